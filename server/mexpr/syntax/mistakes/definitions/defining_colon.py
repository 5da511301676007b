"""`y := 3`"""

from mexpr.syntax.mistakes.declaration import Declaration
from mexpr.syntax.mistakes.definitions.wording import head_problem
from mexpr.syntax.mistakes.wording import certain
from mexpr.syntax.problems import Code, Problem, quote, replacing
from mexpr.syntax.tokens import Token


def colon(text: str, first: Token, last: Token) -> Problem:
    is_spaced = text[first.start - 1] != " " and text.startswith(" ", last.end)
    sign = " =" if is_spaced else "="
    fix = replacing("Define it with `=`", first.start, last.end, sign, "define with `=`")
    message = f"A name is defined with `=`, not {quote(text[first.start : last.end])}."
    return head_problem(message, first, last, certain(fix))


RULE = Declaration(
    code=Code.INVALID_ASSIGNMENT,
    summary="A definition has a colon.",
    example="y := 3",
    mended="y = 3",
)
