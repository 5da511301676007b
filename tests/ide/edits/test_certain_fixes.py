"""With fixes marked certain by the test, so that it does not depend on which rules do so."""

from dataclasses import replace
from pathlib import Path

import pytest

from mexpr.cli.main import main
from mexpr.ide.edits import certain_fixes
from mexpr.problems import Code, Edit, Fix
from mexpr.sheet.sheet import Sheet

MENDED = {
    "one": ["1"],
    "two": ["one + one"],
    "either": ["1", "2"],
    "ping": ["pong"],
    "pong": ["ping"],
}


@pytest.fixture(autouse=True)
def _rules(monkeypatch):
    diagnose = certain_fixes.all_diagnostics

    def with_fixes(sheet, disabled):
        for each in diagnose(sheet, disabled):
            problem = each.problem
            if problem.code == Code.UNKNOWN_NAME:
                start, end = problem.start, problem.end
                texts = MENDED.get(each.cell.statement.text[start:end], [])
                fixes = [Fix("", (Edit(start, end, text),), is_certain=True) for text in texts]
                guess = Fix("", (Edit(start, end, "0"),))
                yield replace(each, problem=replace(problem, fixes=(guess, *fixes)))

    monkeypatch.setattr(certain_fixes, "all_diagnostics", with_fixes)


@pytest.mark.parametrize(
    ("text", "fixed"),
    [
        ("a = two\r\nb = one  # one\n", "a = 1 + 1\r\nb = 1  # one\n"),
        ("guess + 1\neither", "guess + 1\neither"),
        ("ping", "pong"),
    ],
)
def test_only_sole_certain_fixes_are_made_until_none_is_left(text, fixed):
    sheet = Sheet(text)
    assert certain_fixes.fixed_text(sheet)[0] == fixed
    assert (sheet.text.edited(certain_fixes.fix_all(sheet)), str(sheet.text)) == (fixed, text)


def test_check_writes_the_fixes_and_reports_the_rest(tmp_path, capsys):
    (path := Path(tmp_path, "a.mexpr")).write_text("one\n1 / 0\n")
    assert main(["check", "--fix", str(path)]) == 1
    out = capsys.readouterr().out
    assert path.read_text() == "1\n1 / 0\n"
    assert (out.startswith("made 1 fix in"), "unknown-name" in out) == (True, False)
    assert "division-by-zero" in out
