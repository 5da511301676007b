"""`2 + 3 =`"""

from mexpr.syntax.mistakes.declaration import Declaration
from mexpr.syntax.mistakes.wording import certain, problem_at
from mexpr.syntax.problems import Code, Problem, quote, removing
from mexpr.syntax.tokens import Token


def trailing_equals(text: str, equals: Token) -> Problem:
    message = "A formula needs no `=` after it: its result is shown anyway."
    title = f"Remove {quote(text[equals.start :])}"
    fix = removing(title, text, equals.start, len(text), "remove the `=`")
    return problem_at(Code.INVALID_ASSIGNMENT, message, equals, certain(fix))


RULE = Declaration(
    code=Code.INVALID_ASSIGNMENT,
    summary="A formula ends in `=`.",
    example="2 + 3 =",
    mended="2 + 3",
)
