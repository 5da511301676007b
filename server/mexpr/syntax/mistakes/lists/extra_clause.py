"""`[k for k in 1..9 if k > 1 if k < 5]`"""

from mexpr.syntax.mistakes.declaration import Declaration
from mexpr.syntax.problems import Code, Problem
from mexpr.syntax.tokens import Token


def extra_clause(word: Token) -> Problem:
    message = "A list is built with one `for` and at most one `if`: `[x^2 for x in xs if x > 0]`."
    return Problem(Code.UNEXPECTED_TOKEN, message, word.start, word.end)


RULE = Declaration(
    code=Code.UNEXPECTED_TOKEN,
    summary="A list is built with a second `for` or `if`.",
    example="[k for k in 1..9 if k > 1 if k < 5]",
)
