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
