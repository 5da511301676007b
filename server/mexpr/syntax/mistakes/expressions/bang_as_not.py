"""`!true`"""

from mexpr.syntax.mistakes.declaration import Declaration
from mexpr.syntax.mistakes.wording import problem_at, writing
from mexpr.syntax.problems import Code, Problem
from mexpr.syntax.tokens import Token


def bang_as_not(text: str, bang: Token) -> Problem:
    fix = writing(text, bang.start, bang.end, "not")
    message = "`!` is the factorial and follows its value. To negate, write `not`."
    return problem_at(Code.UNEXPECTED_TOKEN, message, bang, fix)


RULE = Declaration(
    code=Code.UNEXPECTED_TOKEN,
    summary="`!` stands before a condition.",
    example="!true",
    mended="not true",
)
