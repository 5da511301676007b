import pytest

from mexpr.ide.navigation import definition_at, references_at
from tests.support.sheets import at_cursor


def underlined(text):
    """The sheet with definitions in <> and uses in []."""
    sheet, position = at_cursor(text)
    lines = list(sheet.text.lines)
    found = ((each.span, each.is_definition) for each in references_at(sheet, position))
    for (start, end), is_definition in sorted(found, reverse=True):
        line, marks = lines[start.line], "<>" if is_definition else "[]"
        name = line[start.column : end.column].join(marks)
        lines[start.line] = line[: start.column] + name + line[end.column :]
    return "\n".join(lines)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("¦x = 1\nx = x + 1\nx", "<x> = 1\nx = [x] + 1\nx"),
        ("x = 1\nx = x + 1\nx¦", "x = 1\n<x> = x + 1\n[x]"),
        ("x = 1\nf(x) = ¦x * x\nx", "x = 1\nf(<x>) = [x] * [x]\nx"),
        ("¦x = 1\nf(x) = x\ng(y) = x", "<x> = 1\nf(x) = x\ng(y) = [x]"),
        ("f(n) = ¦f(n - 1)\nf(3)\nf(n) = f(n)", "<f>(n) = [f](n - 1)\n[f](3)\nf(n) = f(n)"),
        ("¦x = 1\n(x + * x", "<x> = 1\n([x] + * [x]"),
        ("µ = 1\n¦μ", "<µ> = 1\n[μ]"),
        ("¦pi\npi\npi = 3\npi", "[pi]\n[pi]\npi = 3\npi"),
        ("1 ¦+ 2", "1 + 2"),
        ("1 EUR = $2\n¦€5 + 1 EUR\n€1 = $3\n€5", "1 <EUR> = $2\n[€]5 + 1 [EUR]\n€1 = $3\n€5"),
    ],
)
def test_references_follow_redefinition_and_parameters(text, expected):
    assert underlined(text) == expected


@pytest.mark.parametrize(
    ("text", "start"),
    [
        ("x = 1\ny = x = 2\n¦x\nx = 3", (1, 4)),
        ("f(a, b) = a + ¦b", (0, 5)),
        ("5\nf(x) = x\n¦ans", (0, 0)),
        ("¦sqrt(4)", None),
        ("¦£1 = $1.25", (0, 0)),
        ("£1 = $1.25\n5 ¦GBP", (0, 0)),
    ],
)
def test_definition(text, start):
    found = definition_at(*at_cursor(text))
    assert (found and found[1].start) == start
