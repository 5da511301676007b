"""`5 km -> m < 1 m`"""

from mexpr.syntax.mistakes.declaration import Declaration
from mexpr.syntax.problems import Code, Problem, quote, wrapping
from mexpr.syntax.tokens import Token
from mexpr.syntax.tree import Node


def conversion_needs_brackets(text: str, conversion: Node, following: Token) -> Problem:
    message = (
        f"A conversion comes last, so it needs brackets before "
        f"{quote(text[following.start : following.end])}."
    )
    fix = wrapping("Put the conversion in brackets", conversion.start, conversion.end)
    return Problem(Code.UNEXPECTED_TOKEN, message, following.start, following.end, (fix,))


RULE = Declaration(
    code=Code.UNEXPECTED_TOKEN,
    summary="A formula goes on after a conversion.",
    example="5 km -> m < 1 m",
    mended="(5 km -> m) < 1 m",
)
