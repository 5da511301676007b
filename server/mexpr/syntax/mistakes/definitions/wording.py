"""What the wording of mistakes in the head of a definition shares."""

from mexpr.syntax.problems import Code, Fix, Problem
from mexpr.syntax.tokens import NAME, Token


def head_problem(message: str, first: Token, last: Token, *fixes: Fix) -> Problem:
    return Problem(Code.INVALID_ASSIGNMENT, message, first.start, last.end, fixes)


def names_in(text: str, tokens: list[Token]) -> list[str]:
    return [text[token.start : token.end] for token in tokens if token.kind == NAME]
