"""`4186 J/kg K`"""

from mexpr.syntax.mistakes.declaration import Declaration
from mexpr.syntax.problems import Code, Edit, Fix, Problem, quote, wrapping
from mexpr.syntax.tokens import Token


def product_after_slash(
    text: str, slash: Token | None, first: Token, cut: tuple[int, int], last: Token
) -> Problem:
    """`J/kg K`. The divisor runs from `first` to `cut`, and the units in doubt on to `last`."""
    divisor, doubtful = text[first.start : cut[0]], text[cut[1] : last.end]
    both = text[first.start : last.end]
    divide = wrapping(f"Divide by {quote(f'({both})')}", first.start, last.end, "divide by both")
    if slash:
        place = len(text[: slash.start].rstrip())
        edits: tuple[Edit, ...] = (Edit(place, place, f" {doubtful}"), Edit(cut[0], last.end, ""))
    else:
        edits = (Edit(*cut, " * 1 "),)
    multiply = Fix(f"Multiply by {quote(doubtful)}", edits, "divide by the first only")
    message = (
        f"It is unclear whether this divides by {quote(both)}, or by {quote(divisor)} alone. "
        "Put the divisor in brackets."
    )
    return Problem(Code.AMBIGUOUS_UNIT, message, first.start, last.end, (divide, multiply))


RULE = Declaration(
    code=Code.AMBIGUOUS_UNIT,
    summary="Several units follow a slash.",
    example="4186 J/kg K",
    mended="4186 J/(kg K)",
)
