"""`1 <> 2`"""

from mexpr.syntax.mistakes.declaration import Declaration
from mexpr.syntax.mistakes.wording import certain, writing
from mexpr.syntax.problems import Code, Problem

# Operators of other languages, and ours.
FOREIGN_OPERATORS = {
    "&&": "and",
    "||": "or",
    "<>": "!=",
    "!==": "!=",
    "===": "==",
    "=<": "<=",
    "=>": ">=",
    "< =": "<=",
    "> =": ">=",
    "! =": "!=",
    "\\cdot": "*",
    "\\times": "*",
    "\\div": "/",
}


def foreign_operator(text: str, start: int, end: int, written: str) -> Problem:
    ours = FOREIGN_OPERATORS[written]
    message = f"`{written}` is written `{ours}` here."
    # `=>` also leads to a result, and `||` also joins resistors.
    fix = certain(writing(text, start, end, ours), written not in ("=>", "||", "! ="))
    return Problem(Code.UNEXPECTED_TOKEN, message, start, end, (fix,))


RULE = Declaration(
    code=Code.UNEXPECTED_TOKEN,
    summary="An operator comes from another language.",
    example="1 <> 2",
    mended="1 != 2",
)
