"""A sheet that was saved with format version 1 keeps its values."""

import re
from decimal import ROUND_HALF_UP, Context

import pytest

from mexpr import evaluate
from tests.release.corrections import LINES_SINCE_VERSION_1, TOTALS_SINCE_VERSION_1
from tests.release.running import valued_statements
from tests.release.version_1.answers import read_answers

SHEETS = read_answers()


def is_corrected(lines, number):
    if lines[number].text != "total":
        return any(re.search(kind, lines[number].text) for kind in LINES_SINCE_VERSION_1.values())
    block = re.split(r"\n\n|\n##", "\n".join(line.text for line in lines[:number]))[-1]
    return any(re.search(kind, block, re.MULTILINE) for kind in TOTALS_SINCE_VERSION_1.values())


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
