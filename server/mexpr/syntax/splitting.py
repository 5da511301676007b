"""Cuts a block of lines into its statements."""

from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from mexpr.syntax.brackets import pair_brackets
from mexpr.syntax.characters import normalised
from mexpr.syntax.labels import skipped_label
from mexpr.syntax.lexer import tokenize
from mexpr.syntax.tokens import END, MAX_TOKENS, Token

_MOST_TOKENS_IN_BLOCK = 5 * MAX_TOKENS


class Piece(NamedTuple):
    """A statement's text, and where in its block that starts."""

    row: int
    column: int
    text: str
    # The names that it defines, where those are plain without parsing.
    names: tuple[str, ...] | None = None


def layout_tokens(text: str) -> list[Token]:
    """Not to be altered: most blocks are one line, and share them with its outline."""
    lex = _remembered_tokens if len(text) < 1000 else tokenize
    return lex(text, _MOST_TOKENS_IN_BLOCK)


_remembered_tokens = lru_cache(maxsize=16)(tokenize)


def split_statements(block: str) -> list[Piece]:
    tokens, normal = layout_tokens(block), normalised(block)
    if len(tokens) > _MOST_TOKENS_IN_BLOCK:
        label = skipped_label(normal, 0, tokens[0].start)
        start = label[0] if label else tokens[0].start
        return [Piece(0, start, block[start:])]
    pieces = []
    row = line_start = counted = 0
    first = 0
    for last in _separators(block, tokens):
        label = skipped_label(normal, tokens[first - 1].end if first else 0, tokens[first].start)
        if label or last > first:
            start = label[0] if label else tokens[first].start
            end = label[1] + 1 if label and last == first else tokens[last - 1].end
            if newlines := block.count("\n", counted, start):
                row, line_start = row + newlines, block.rfind("\n", counted, start) + 1
            counted = start
            pieces.append(Piece(row, start - line_start, block[start:end]))
        first = last + 1
    return pieces


def _separators(block: str, tokens: list[Token]) -> Iterator[int]:
    """The index of each `;` outside a pair of brackets, and of the end."""
    has_semicolon = any(token.kind == ";" for token in tokens)
    closer_of = dict(pair_brackets(block, tokens).pairs) if has_semicolon else {}
    enclosed_until = -1
    for index, token in enumerate(tokens):
        if token in closer_of:
            enclosed_until = max(enclosed_until, closer_of[token].start)
        elif token.kind == END or (token.kind == ";" and token.start > enclosed_until):
            yield index
