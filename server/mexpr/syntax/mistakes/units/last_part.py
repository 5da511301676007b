"""`5 ft 3` and `1 h 45`, whose last part has no unit."""

from mexpr.syntax.mistakes.declaration import Declaration
from mexpr.syntax.problems import Code, Problem, quote, replacing
from mexpr.syntax.tokens import Token

_NEXT_SMALLER = {
    **dict.fromkeys(("ft", "foot", "feet"), "in"),
    **dict.fromkeys(("h", "hr", "hrs", "hour", "hours"), "min"),
    **dict.fromkeys(("min", "minute", "minutes"), "s"),
    **dict.fromkeys(("lb", "lbs", "pound", "pounds"), "oz"),
    **dict.fromkeys(("st", "stone"), "lb"),
    **dict.fromkeys(("m", "meter", "meters", "metre", "metres"), "cm"),
}


def last_part_without_unit(unit: str, number: Token) -> Problem | None:
    """`number` follows an amount of `unit`."""
    smaller = _NEXT_SMALLER.get(unit)
    if smaller is None:
        return None
    meant = quote(f"{number.text} {smaller}")
    fix = replacing(f"Write {meant}", number.end, number.end, f" {smaller}", "add the last unit")
    message = f"Each part of an amount needs its unit, as in {meant}."
    return Problem(Code.MISSING_OPERATOR, message, number.start, number.end, (fix,))


RULE = Declaration(
    code=Code.MISSING_OPERATOR,
    summary="The last part of an amount has no unit.",
    example="5 ft 3",
    mended="5 ft 3 in",
)
