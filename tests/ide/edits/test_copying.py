import pytest

from mexpr.ide.cursor import cursor_at
from mexpr.ide.edits.copying import result_as_comment, result_text
from mexpr.values.style import READABLE
from tests.support.sheets import at_cursor, marked


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("¦x = 6 * 700", "4200"),
        ("1 + «2 * 3»", "6"),
        ("1; 2 + ¦2", "4"),
        ("¦(1", None),
        ("¦", None),
    ],
)
def test_the_result_is_ready_to_paste(text, expected):
    assert result_text(*marked(text)) == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("¦6 * 7 ", "6 * 7  # = 42"),
        ("¦(1 +\n  1/3)", "(1 +\n  1/3)  # ≈ 1.33333"),
        ("¦6 * 7  # why", "6 * 7  # = 42  # why"),
        ("¦6 * 7  # = 41  # why", "6 * 7  # = 42  # why"),
        ("¦6 * 7  # = 42", None),
        ("¦x = 5", None),
        ("¦1 + 1; 2 + 2", None),
    ],
)
def test_a_result_is_written_as_a_comment(text, expected):
    sheet, position = at_cursor(text)
    edit = result_as_comment(cursor_at(sheet, position), READABLE)
    assert (edit and sheet.text.edited([edit])) == expected
