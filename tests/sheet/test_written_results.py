import pytest

from mexpr.ide.edits.actions import quick_fixes
from mexpr.ide.hints import hints
from mexpr.markdown import open_sheet
from mexpr.sheet.diagnostics import all_diagnostics
from mexpr.sheet.sheet import Sheet
from mexpr.sheet.text import Position, Span
from mexpr.values.style import READABLE
from tests.support.sheets import codes, fixed, only_diagnostic


@pytest.mark.parametrize(
    ("text", "mended"),
    [
        ("2 h + 1 h  # = 4 h  # why", "2 h + 1 h  # = 3 h  # why"),
        ("a = (1 +\n  2) * 2 # = 5", "a = (1 +\n  2) * 2 # = 6"),
        ("1 + 1; 2 + 2  # = 2; = 5", "1 + 1; 2 + 2  # = 2; = 4"),
        ("x = 5  # = 4", "x = 5  # = 5"),
    ],
)
def test_a_stale_result_gets_a_warning_whose_fix_updates_it(text, mended):
    diagnostic = only_diagnostic(text)
    assert (diagnostic["code"], diagnostic["severity"]) == ("stale-result", "warning")
    assert text.split("\n")[-1][diagnostic["column"] - 1] == "#"
    assert fixed(text, diagnostic["fixes"][0]) == mended
    assert codes(mended) == []
    assert list(all_diagnostics(Sheet(text), ["stale-result"])) == []


@pytest.mark.parametrize(
    "text", ["3 * $40  # = 3 days", "360  # = 30 years", "1 + 1  # = 3 or so", "# = 4", "1 #=> 2"]
)
def test_the_users_own_note_gets_none(text):
    assert codes(text) == []


def test_a_mistake_leaves_no_warnings_on_the_lines_that_wait_for_it():
    assert codes("a = 1/0  # = 2\na + 1  # = 3") == ["division-by-zero"]


def test_a_result_is_shown_once():
    sheet = Sheet("a = 2\na + 1  # = 3\na + 2  # = 9\na * $40  # = 2 days\n1/0 + a  # = 3")

    def hinted_lines():
        return [hint.position.line for hint in hints(sheet, sheet.text.whole, READABLE)]

    assert hinted_lines() == [2, 3]
    sheet.edit(Span(Position(0, 4), Position(0, 5)), "7")
    assert hinted_lines() == [1, 3]


def test_one_fix_updates_all_stale_results_of_a_note():
    note = "> ```mexpr\n> 1 + 1  # = {}\n> 2 + 2  # = {}\n> 3 + 3\n> ```\n"
    sheet = open_sheet(note.format(7, 8), is_markdown=True)
    one, every = quick_fixes(sheet, Span(Position(1, 0), Position(1, 0)))
    assert sheet.text.edited(one.edits) == note.format(2, 8)
    assert sheet.text.edited(every.edits) == note.format(2, 4)
