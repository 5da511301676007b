"""Sheets for tests: with a cursor marked in them, edited, or made up at random."""

import re

import mexpr
from mexpr.sheet.sheet import Sheet
from mexpr.sheet.text import Position, Span, Text, TextEdit

CURSOR, SELECTION_START, SELECTION_END = "¦", "«", "»"


def _position_of(text, mark):
    lines = re.sub("[¦«»]", "", text[: text.index(mark)]).split("\n")
    return Position(len(lines) - 1, len(lines[-1]))


def marked(text):
    """The sheet without its marks, and the span between « and », or the empty one at ¦."""
    marks = (CURSOR, CURSOR) if CURSOR in text else (SELECTION_START, SELECTION_END)
    return Sheet(re.sub("[¦«»]", "", text)), Span(*(_position_of(text, mark) for mark in marks))


def at_cursor(text):
    sheet, span = marked(text)
    return sheet, span.start


def text_in(sheet, span):
    lines = sheet.text.lines[span.start.line : span.end.line + 1]
    lines[-1] = lines[-1][: span.end.column]
    return "\n".join(lines)[span.start.column :]


def values(text):
    return [each["value"] for each in mexpr.evaluate(text)["statements"]]


def codes(text):
    return [each["code"] for each in mexpr.evaluate(text)["diagnostics"]]


def only_diagnostic(text):
    [diagnostic] = mexpr.evaluate(text)["diagnostics"]
    return diagnostic


def fixed(text, fix):
    """`text` after one of the fixes that `mexpr.evaluate` reports."""
    edits = [
        TextEdit(
            Span(
                Position(edit["line"] - 1, edit["column"] - 1),
                Position(edit["end_line"] - 1, edit["end_column"] - 1),
            ),
            edit["text"],
        )
        for edit in fix["edits"]
    ]
    return Text(text).edited(edits)


NAMES = ("a", "b", "c", "x", "𝑦", "rate")


def random_expression(rng, names, depth=2):
    def part():
        return random_expression(rng, names, depth - 1)

    def gap():
        return rng.choice(("", " ", " ", "  "))

    if depth == 0 or rng.random() < 0.2:
        return rng.choice((*names, *names, "2", "3", "0.5", "7", "1,234.5", "pi"))
    return rng.choice(
        (
            lambda: f"{part()}{gap()}{rng.choice('+-*/')}{gap()}{part()}",
            lambda: f"{part()} {rng.choice('+-*')} {part()}",
            lambda: f"({gap()}{part()}{gap()})",
            lambda: f"[{part()}]({part()})",
            lambda: f"2{rng.choice(names)}",
            lambda: f"-{part()}",
            lambda: f"({part()}){rng.choice(('^2', '²', ' ^ -1', '%', ' % 3', ' % -3', '%-3'))}",
            lambda: f"{rng.choice(('abs', 'sin', 'f'))}{gap()}({part()})",
            lambda: f"max({part()},{gap()}{part()})",
            lambda: f"({part()} > 1{gap()}?{gap()}{part()}{gap()}:{gap()}{part()})",
            lambda: f"({part()} +\n    {part()})",
        )
    )()


def random_line(rng):
    """Mostly sound, and leaning on all that ties statements together."""
    names = (*NAMES, "ans", "total")

    def formula():
        return random_expression(rng, names)

    return rng.choice(
        (
            *[lambda: f"{rng.choice(NAMES)} = {formula()}"] * 6,
            *[formula] * 3,
            lambda: f"{rng.choice(NAMES)}={rng.randint(0, 3)}  # note",
            lambda: f"f({rng.choice(NAMES)}) = {formula()}",
            lambda: f"{rng.choice(NAMES)} = {formula()};{formula()}",
            lambda: rng.choice(("", "", "# note", "## Heading", "total", "ans", "  + 1", "1 < 2")),
            lambda: rng.choice(
                ("", "", "(1 +", "2) * 3", "a = max(", ")", "1/0", "total = 4", "ans = 1")
            ),
        )
    )()


def random_sheet(rng, length=10):
    start = [f"{name} = {index + 2}" for index, name in enumerate(NAMES)] + ["f(x) = x + a", ""]
    return "\n".join(start + [random_line(rng) for _ in range(length)]) + "\n"


# Each line changes how others read, or what they depend on beyond the values of their names.
_ENTANGLED = (
    *("m = 2", "m = 2 kg", "s = 3", "to = 4", "k = 3", "unit = 2", "i = 5", "in = 1", "solve = 1"),
    *("d = 10 m / 2 s", "d = 3 km to m", "d * 5k", "d + 1 m/s", "2i * 6 ft 2 in", "d -> km"),
    *("unit box", "unit crate, box", "1 box = 12 kg", "1 box = nope", "1 crate = 2 boxes"),
    *("n = 3 boxes", "n -> kg", "n + 1 crate", "1 EUR = 1.1 USD", "1 EUR = 2 USD", "1 EUR = ("),
    *("p = 5 EUR", "p = $4", "p + $1", "p + vat", "vat = 19%", "vat = 0.19", "vat = b", "b = 19%"),
    *("xs = [1, 2, 3]", "xs = 2", "xs = a..5", "xs = 1/0", "1 / xs[2]^2", "ans[2]^2", "ys = xs"),
    *("ys[1]!", "g(v) = v[2]^2", "g(xs)", "sum(a * t for t in 1..3)", "[1, 2,", "3]"),
    *("a = 2", "a = 3", "b = a^2", "b = 2a", "b = a + 2", "c = b + 1", "c = f(b)", "f(x) = x + a"),
    *(
        "solve(c == 10, a)",
        "derivative(c, a)",
        "solve(b == 9, a, 1, 9)",
        "w = solve(x^2 == b, x, 1)",
    ),
    *("Rent: $5", "Extras:", "total", "ans", "", "unit price = 4", "unit price * 2", "price = 3"),
    *("theta = 45", "theta = 45°", "sin(theta)", "h(x) = f(x) + 1", "h(1)", "f(1)"),
)


def entangled_line(rng):
    return rng.choice(_ENTANGLED)
