from functools import cache
from pathlib import Path

import pytest

from tests.support.expectations import MARK, NEW_SHEET, check_line, evaluate

SHEETS = {
    f"{path.stem}{index or ''}": sheet
    for path in Path(__file__).parent.glob("*.mexpr")
    for index, sheet in enumerate(path.read_text("utf-8").split(NEW_SHEET))
}
LINES = [
    (name, number)
    for name, text in sorted(SHEETS.items())
    for number, line in enumerate(text.split("\n"), 1)
    if MARK in line
]
evaluated = cache(evaluate)


@pytest.mark.parametrize(("name", "line"), LINES)
def test_line_holds(name, line):
    check_line(SHEETS[name], evaluated(SHEETS[name]), line)


@pytest.mark.parametrize("name", sorted(SHEETS))
def test_unmarked_lines_are_clean(name):
    flagged = {(name, each["line"]) for each in evaluated(SHEETS[name])["diagnostics"]}
    assert flagged <= set(LINES)


@pytest.mark.parametrize("ending", ["\r\n", "\r", " \t\n"])
@pytest.mark.parametrize("name", ["basics", "recovery", "pasted_text"])
def test_line_ends_and_a_byte_order_mark_change_nothing(name, ending):
    assert evaluate("\ufeff" + SHEETS[name].replace("\n", ending)) == evaluated(SHEETS[name])
