"""`5 km ->`"""

from mexpr.syntax.mistakes.declaration import Declaration
from mexpr.syntax.problems import Code, Problem, quote
from mexpr.syntax.tokens import Token


def missing_target(text: str, arrow: Token) -> Problem:
    written = quote(text[arrow.start : arrow.end])
    message = f"A unit must follow {written}, or else `hex`, `bin`, `oct`, `%` or `fraction`."
    return Problem(Code.MISSING_OPERAND, message, arrow.start, arrow.end)


RULE = Declaration(
    code=Code.MISSING_OPERAND, summary="A conversion has no unit.", example="5 km ->"
)
