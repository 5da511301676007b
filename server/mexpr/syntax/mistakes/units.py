"""The words and the fixes for each way to miswrite units or a conversion."""

from mexpr.syntax.problems import Code, Edit, Fix, Problem, apply_edits, quote, replacing, wrapping
from mexpr.syntax.tokens import Token
from mexpr.syntax.tree import Node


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


def hidden_units(text: str, hidden: list[Token], long_names: list[str], last: Token) -> Problem:
    """`9.81 m/s^2`, where `m` is a variable. The run ends with `last`."""
    first = hidden[0]
    name = quote(text[first.start : first.end])
    edits = [Edit(t.start, t.end, long) for t, long in zip(hidden, long_names, strict=True)]
    fixes = []
    if apply_edits(text, edits) != text:
        fixes.append(Fix(f"Write the unit as `{long_names[0]}`", tuple(edits), f"write out {name}"))
    before = text[: first.start].rstrip()
    if len(hidden) == 1 and first is last and not before[-1].isdigit():
        sign = "/" if before.endswith("/") else "*"
        start = len(before.rstrip("/*·⋅∙×").rstrip())
        title = f"{'Divide' if sign == '/' else 'Multiply'} by the variable {name}"
        fixes.append(replacing(title, start, first.start, f" {sign} "))
    message = f"{name} is your variable here, but it stands among units as if it were one."
    return Problem(Code.AMBIGUOUS_UNIT, message, first.start, first.end, tuple(fixes))


def unit_power(sign: Token) -> Problem:
    message = (
        "A unit's power is a short, plain number, as in `m^2`, `s^-1` or `m^(1/2)`. "
        "To raise a whole quantity, put it in brackets."
    )
    return Problem(Code.UNEXPECTED_TOKEN, message, sign.start, sign.end)


def missing_target(text: str, arrow: Token) -> Problem:
    written = quote(text[arrow.start : arrow.end])
    message = f"A unit must follow {written}, or else `hex`, `bin`, `oct`, `%` or `fraction`."
    return Problem(Code.MISSING_OPERAND, message, arrow.start, arrow.end)


def conversion_needs_brackets(text: str, conversion: Node, following: Token) -> Problem:
    message = (
        f"A conversion comes last, so it needs brackets before "
        f"{quote(text[following.start : following.end])}."
    )
    fix = wrapping("Put the conversion in brackets", conversion.start, conversion.end)
    return Problem(Code.UNEXPECTED_TOKEN, message, following.start, following.end, (fix,))
