"""`2 > 1 ? 3, 4`"""

from mexpr.syntax.mistakes.declaration import Declaration
from mexpr.syntax.mistakes.wording import problem_at
from mexpr.syntax.problems import Code, Problem, replacing
from mexpr.syntax.tokens import Token


def missing_branch(question: Token, following: Token) -> Problem:
    message = "This `?` has no `:` and second branch, as in `x > 0 ? 1 : 2`."
    colon = replacing("Write `:` for the comma", following.start, following.end, " :")
    return problem_at(Code.MISSING_OPERAND, message, question, *[colon] * (following.kind == ","))


RULE = Declaration(
    code=Code.MISSING_OPERAND,
    summary="A `?` has no `:`.",
    example="2 > 1 ? 3, 4",
    mended="2 > 1 ? 3 : 4",
)
