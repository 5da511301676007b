"""Cuts `1h30min` and `5ft11in` into their parts. The lexer reads `h30min` as one name."""

import re

from mexpr.syntax.tokens import NAME, NUMBER, Token
from mexpr.syntax.words.reading import Reading

GLUED = re.compile(r"[0-9][a-z]{1,3}[0-9]")
_PARTS = re.compile(r"(?:[a-z]{1,3}[0-9]{1,2}){1,3}[a-z]{1,3}")
_PART = re.compile("[a-z]+|[0-9]+")


def split_glued_parts(reading: Reading) -> None:
    tokens = reading.tokens[: reading.start]
    for index in range(reading.start, len(reading.tokens)):
        token = reading.tokens[index]
        follows_number = reading.kind_at(index - 1) == NUMBER and reading.touches(index)
        tokens += (follows_number and token.kind == NAME and _parts(reading, token)) or [token]
    reading.tokens[:] = tokens


def _parts(reading: Reading, token: Token) -> list[Token]:
    written = reading.text[token.start : token.end]
    if not _PARTS.fullmatch(written) or not reading.is_free(token):
        return []
    parts = [
        Token((NAME, NUMBER)[at % 2], token.start + part.start(), token.start + part.end(), part[0])
        for at, part in enumerate(_PART.finditer(written))
    ]
    are_units = all(reading.is_free(p) and reading.vocabulary.is_unit(p.text) for p in parts[::2])
    return parts if are_units else []
