"""`round(pi, places=2)`"""

from mexpr.syntax.mistakes.declaration import Declaration
from mexpr.syntax.mistakes.expressions.misplaced_equals import misplaced_equals
from mexpr.syntax.mistakes.wording import ARGUMENT_NAME_LABEL, problem_at
from mexpr.syntax.problems import Code, Problem, quote, replacing
from mexpr.syntax.tokens import Token
from mexpr.syntax.tree import Node


def named_argument(text: str, name: Node, equals: Token) -> Problem:
    message = "Arguments go by position and have no names. To compare, write `==`."
    title = f"Remove {quote(text[name.start : equals.end])}"
    fix = replacing(title, name.start, equals.end, "", ARGUMENT_NAME_LABEL)
    return problem_at(
        Code.INVALID_ASSIGNMENT, message, equals, fix, *misplaced_equals(equals).fixes
    )


RULE = Declaration(
    code=Code.INVALID_ASSIGNMENT,
    summary="An argument has a name.",
    example="round(pi, places=2)",
    mended="round(pi, 2)",
)
