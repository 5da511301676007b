"""Writing an input in another unit changes no result without a diagnostic."""

from dataclasses import replace

import pytest

import mexpr
from tests.laws.generator import assert_none, sound_sheets
from tests.laws.vocabulary import SORTS


def answers(sheet):
    """Each variable in the unit of its sort, and whether the sheet has a diagnostic."""
    shown = [
        f"{name} -> {SORTS[part.sort].unit}" if SORTS[part.sort].unit else name
        for name, part in sheet.definitions.items()
    ]
    report = mexpr.evaluate("\n".join([sheet.text, *shown]))
    found = [(each["value"], each["unit"]) for each in report["statements"][-len(shown) :]]
    return found, bool(report["diagnostics"])


def is_same(first, second):
    """An exact value may have more digits than its twin that went through π."""
    try:
        return first[1] == second[1] and float(first[0]) == pytest.approx(float(second[0]), 1e-10)
    except ValueError:
        return first == second


def test_another_unit_changes_no_result_in_silence():
    breaches, compared = [], 0
    for rng, sheet in sound_sheets(300, formulas=1):
        inputs = [part for _, part in sheet.parts() if part.respellings]
        # A length times a count of cycles is a row of waves, and rightly has no warning.
        if any(part.template == "<length> * <angle>" for _, part in sheet.parts()):
            inputs = [each for each in inputs if each.sort != "turning"]
        before, is_flagged = answers(sheet)
        for old in () if is_flagged else inputs:
            other = sheet.replacing(old, replace(old, template=rng.choice(old.respellings)))
            after, is_flagged = answers(other)
            compared += not is_flagged
            if not is_flagged and not all(map(is_same, before, after)):
                breaches.append(f"{sheet.text}\n  gives {before}, but\n{other.text}\n  {after}")
    assert compared > 200
    assert_none(breaches)
