"""A saved sheet keeps its values, and a script or a settings file goes on working."""

import json
import re
from decimal import ROUND_HALF_UP, Context
from pathlib import Path

import pytest

from mexpr import evaluate
from mexpr.lsp.settings import Settings, read_settings
from tests.release.answers import read_answers, valued_statements
from tests.release.interface import INTERFACE, interface_of

SHEETS = read_answers()
RELEASED = json.loads(INTERFACE.read_text(encoding="utf-8"))

_DATE = r"(?<![\w.])(19|20|21)\d\d-\d\d-\d\d(?![\w.])"
_DIGIT_LIST = r"\[\d+(,[1-9]\d*)+\]"
# The only lines whose value may change, by kind.
CORRECTED_LINES = {
    "a date is no subtraction": _DATE,
    "digits and commas in square brackets are a list": _DIGIT_LIST,
    "the assumption needs a ball that shrinks": r"cos\(exp\(10\^7\)\)|erf\(200\)|tanh\(10\^4\)",
}
# A `total` may change if one of these is in its block.
CORRECTED_TOTALS = {
    "it counts labelled lines, and a label alone starts a block": r"^[A-Z][\w ]*:",
    "it waits for a broken line that may hold an amount": r"^\d+ for \w+$|^\w+ \w+ \w+ = \d",
    "it passes over dates and lists": f"{_DATE}|{_DIGIT_LIST}",
}


def is_corrected(lines, number):
    if lines[number].text != "total":
        return any(re.search(kind, lines[number].text) for kind in CORRECTED_LINES.values())
    block = re.split(r"\n\n|\n##", "\n".join(line.text for line in lines[:number]))[-1]
    return any(re.search(kind, block, re.MULTILINE) for kind in CORRECTED_TOTALS.values())


def is_kept(answer, statement):
    if statement.get("unit") or statement.get("kind", "number") not in ("number", "boolean"):
        return False
    if answer.exact or not statement["exact"] or statement["value"] == answer.value:
        return statement["value"] == answer.value and statement["exact"] >= answer.exact
    # A value that has become exact may show more digits.
    rounded = Context(prec=12, rounding=ROUND_HALF_UP).create_decimal
    return rounded(statement["value"]) == rounded(answer.value)


@pytest.mark.parametrize("name", SHEETS)
def test_a_released_value_stays(name):
    lines = SHEETS[name]
    found = valued_statements(evaluate("\n".join(line.text for line in lines)))
    changed = []
    for number, (text, answers) in enumerate(lines):
        now = found.get(number, [])
        kept = len(now) >= len(answers) and all(map(is_kept, answers, now))
        if not kept and not is_corrected(lines, number):
            shown = [each.get("text", each["value"]) for each in now]
            changed.append(f"{number + 1}: `{text}` was {answers[-1]}, and is {shown or 'nothing'}")
    assert not changed, "\n".join(changed)


def test_the_corrections_excuse_few_of_thousands_of_values():
    excused = [
        is_corrected(lines, number)
        for lines in SHEETS.values()
        for number, line in enumerate(lines)
        if line.answers
    ]
    assert len(excused) > 3_000
    assert sum(excused) < 20


def test_flags_fields_codes_and_settings_stay():
    today = interface_of(Path(__file__).parents[2])
    lost = [(part, each) for part in RELEASED for each in RELEASED[part] if each not in today[part]]
    assert not lost


def test_the_server_reads_the_released_settings():
    codes = RELEASED["warning codes"]
    section = {"digits": 20, "groupDigits": False, "inlayHints": False, "disabledWarnings": codes}
    settings, complaints = read_settings(section, Settings())
    assert not complaints
    assert (settings.digits, settings.group_digits, settings.inlay_hints) == (20, False, False)
    assert list(settings.disabled_warnings) == codes
