import pytest

from mexpr.ide.edits.actions import refactorings
from mexpr.sheet.sheet import Sheet
from mexpr.sheet.text import Position, Span


def listed(text, first, last=None):
    sheet = Sheet(text)
    span = Span(Position(first, 0), Position(first, 0) if last is None else Position(last, 1))
    actions = [each for each in refactorings(sheet, span) if "list" in each.title]
    return sheet.text.edited(actions[0].edits) if actions else None


@pytest.mark.parametrize(
    ("text", "lines", "expected"),
    [
        ("a = 7\n1,200\n-3\n$4\nb", (2,), "a = 7\n[\n    1_200,\n    -3,\n    $4,\n]\nb"),
        ("xs = 1\n2\n3", (0,), "xs = [\n    1,\n    2,\n    3,\n]"),
        ("xs =\n1\n2\n3", (3,), "xs = [\n    1,\n    2,\n    3,\n]"),
        ("1\n2\n3\n4", (0, 2), "[\n    1,\n    2,\n    3,\n]\n4"),
        ("1\n2", (0,), None),
        ("1\n2\nx\n4", (0, 3), None),
        ("[\n1\n2\n3\n]", (2,), None),
        ("1\n" * 3000, (1500,), None),
    ],
)
def test_a_column_becomes_a_list(text, lines, expected):
    assert listed(text, *lines) == expected
