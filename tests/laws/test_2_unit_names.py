"""Giving a variable a unit's name changes no result without a diagnostic."""

import re

import mexpr
from tests.laws.generator import assert_none, report_of, sound_sheets

_WORD = re.compile(r"(?<![\w$€])[^\W\d]\w*(?![\w(])")
_NO_UNITS = {"pi", "gravity", "true", "false", "not", "and", "of", "for", "in", "k", "Δ"}
_NO_UNITS |= {"if", "then", "else", "as", "to", "off", "von"}


def is_algebra(name, value):
    """The language leaves `2 L + 2 W` alone, and `m1 + 2 m2`."""
    return len(name.rstrip("2346")) == 1 and value["unit"] is None


def test_a_unit_s_name_changes_no_result_in_silence():
    breaches, changed = [], 0
    for rng, sheet in sound_sheets(300):
        lines, before = sheet.lines(), report_of(sheet.text)["statements"]
        at = rng.randrange(len(sheet.definitions)) + len(lines) - len(sheet.definitions)
        words = set(_WORD.findall("\n".join(lines[at + 1 :]))) - _NO_UNITS - set(sheet.definitions)
        # In `250*mm`, a variable is what anyone would expect.
        words -= set(re.findall(r"\*(\w+)", sheet.text))
        for name in sorted(each for each in words if not is_algebra(each, before[at])):
            text = re.sub(rf"\b{before[at]['name']}\b", name, sheet.text)
            report = mexpr.evaluate(text)
            pairs = zip(before, report["statements"], strict=True)
            line = next((old["line"] for old, new in pairs if old["text"] != new["text"]), None)
            changed += line is not None
            if line and all(each["line"] != line for each in report["diagnostics"]):
                breaches.append(f"{text}\n  changes line {line}")
    assert changed > 100
    assert_none(breaches)
