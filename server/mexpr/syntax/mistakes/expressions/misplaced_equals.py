"""`if(2 = 5, 1, 0)`"""

from mexpr.syntax.mistakes.declaration import Declaration
from mexpr.syntax.mistakes.wording import problem_at
from mexpr.syntax.problems import Code, Problem, replacing
from mexpr.syntax.tokens import Token


def misplaced_equals(equals: Token) -> Problem:
    message = "`=` defines a name, and only at the start of a statement. To compare, write `==`."
    fix = replacing("Compare with `==`", equals.start, equals.end, "==", "compare with `==`")
    return problem_at(Code.INVALID_ASSIGNMENT, message, equals, fix)


RULE = Declaration(
    code=Code.INVALID_ASSIGNMENT,
    summary="A comparison is written with one `=`.",
    example="if(2 = 5, 1, 0)",
    mended="if(2 == 5, 1, 0)",
)
