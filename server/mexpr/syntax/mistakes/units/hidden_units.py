"""`9.81 m/s^2`, where `m` is a variable."""

from mexpr.syntax.mistakes.declaration import Declaration
from mexpr.syntax.problems import Code, Edit, Fix, Problem, apply_edits, quote, replacing
from mexpr.syntax.tokens import Token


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


RULE = Declaration(
    code=Code.AMBIGUOUS_UNIT,
    summary="A variable stands among units, and has the symbol of one.",
    example="m = 2\n9.81 m/s^2",
    mended="m = 2\n9.81 meter/s^2",
)
