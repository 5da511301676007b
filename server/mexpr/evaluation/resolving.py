"""Decides, once, what each name in a statement is, and so how the statement reads."""

from collections.abc import Callable

from mexpr.syntax.statements import parse_statement, parse_untried
from mexpr.syntax.tree import Statement, Word

Scope = Callable[[str], Word]


def resolve(text: str, scope: Scope, try_fixes: bool = True) -> Statement:
    return parse_statement(text) if try_fixes else parse_untried(text)
