"""`2 m^pi`"""

from mexpr.syntax.mistakes.declaration import Declaration
from mexpr.syntax.problems import Code, Problem
from mexpr.syntax.tokens import Token


def unit_power(sign: Token) -> Problem:
    message = (
        "A unit's power is a short, plain number, as in `m^2`, `s^-1` or `m^(1/2)`. "
        "To raise a whole quantity, put it in brackets."
    )
    return Problem(Code.UNEXPECTED_TOKEN, message, sign.start, sign.end)


RULE = Declaration(
    code=Code.UNEXPECTED_TOKEN, summary="A unit's power is not a plain number.", example="2 m^pi"
)
