"""Reads `use "steel.mexpr"`, and knows a line that was meant to be one."""

import re

from mexpr.syntax.errors import MalformedUse, Span
from mexpr.syntax.tokens import NAME, TEXT, Token
from mexpr.syntax.tree import Quoted, Statement, Use

USE_WORDS = ("use", "import", "include")
_QUOTES = "\"'`“”„‘’"
_BARE_PATH = rf"[\s(<{_QUOTES}]++([^{_QUOTES}\n]*?\.(?i:mexpr|md|markdown))[\s)>{_QUOTES}]*+"


def read_use(text: str, tokens: list[Token]) -> Statement | None:
    """For a statement whose first word is among `USE_WORDS`. None if it is a formula."""
    word, following = tokens[:2]
    if word.kind != NAME:
        return None
    statement = Statement(text, tokens, 0, Use(word.start, len(text)), token_count=len(tokens) - 1)
    if following.kind == TEXT and len(tokens) == 3:
        statement.paths = (Quoted(following.start, following.end, following.text),)
        return statement
    # No formula holds a quote or a file's ending, so none is taken for a `use` line.
    path = re.compile(_BARE_PATH).fullmatch(text, word.end)
    is_quoting = following.kind == TEXT or text.startswith('"', following.start)
    if not path and not (word.text == "use" and is_quoting):
        return None
    statement.errors = (MalformedUse(word.start, len(text), path and Span(*path.span(1))),)
    return statement
