"""Moving a part elsewhere keeps its value, its form and its warnings."""

from functools import cache

import pytest

import mexpr
from tests.laws.generator import Part, assert_none, report_of, results, sound_sheets
from tests.laws.vocabulary import ITEM_SORTS, SORTS

# The line to put above the part's own, what takes the part's place, and the sorts that it suits.
MOVES = {
    "variable": ("moved = {}", "moved", SORTS),
    "function": ("moved() = {}", "moved()", SORTS),
    "argument": ("same(value) = value", "same({})", SORTS),
    "branch": ("", "2 > 1 ? ({}) : 0", SORTS),
    "list": ("moved = [{},]", "moved[1]", ITEM_SORTS),
}


def outcome(text, names, path=None):
    report = mexpr.evaluate(text, path=path) if path else report_of(text)
    found = results(report)
    shown = [[found[name].get(key) for key in ("value", "unit", "display")] for name in names]
    return shown, sorted({each["code"] for each in report["diagnostics"]})


def always_computed(sheet):
    """Out of a branch that is not taken, a part would bring its warnings to light."""
    branches = [part for whole in sheet.definitions.values() for part in whole.branches()]
    return [(name, part) for name, part in sheet.parts() if part not in branches]


# Every move starts from the same sheets.
first_outcome = cache(outcome)


@pytest.mark.parametrize("move", MOVES)
def test_a_moved_part_keeps_its_value_form_and_warnings(move):
    above, in_place, sorts = MOVES[move]
    breaches = []
    for rng, sheet in sound_sheets(150, formulas=1):
        before = first_outcome(sheet.text, tuple(sheet.definitions))
        parts = always_computed(sheet) if move in ("variable", "list") else sheet.parts()
        parts = [(name, part) for name, part in parts if part.sort in sorts]
        # A function's body cannot hold a tolerance.
        parts = [each for each in parts if move != "function" or "±" not in each[1].text]
        for name, part in rng.sample(parts, min(2, len(parts))):
            moved = sheet.replacing(part, Part(part.sort, in_place.format(part.text)))
            line = f"\n{name} ="
            text = f"\n{moved.text}".replace(line, f"\n{above.format(part.text)}{line}")
            if (after := outcome(text, sheet.definitions)) != before:
                breaches.append(f"{sheet.text}\n  gives {before}, but\n{text}\n  {after}")
    assert_none(breaches)


def test_so_does_a_part_in_a_used_file(tmp_path):
    """It goes there with all the lines above it. Of their warnings, `use` repeats the first."""
    breaches = []
    for rng, sheet in sound_sheets(100, formulas=1):
        name, part = rng.choice(always_computed(sheet))
        moved = sheet.replacing(part, Part(part.sort, "moved")).text
        above, _, below = f"\n{moved}".partition(f"\n{name} =")
        (tmp_path / "used.mexpr").write_text(used := f"{above}\nmoved = {part.text}", "utf-8")
        text = f'use "used.mexpr"\n{name} ={below}'
        names = [each for each in sheet.definitions if f"\n{each} =" in text]
        shown, codes = outcome(text, names, tmp_path / "main.mexpr")
        after = shown, sorted({*codes, *outcome(used, [])[1]})
        if after != (before := outcome(sheet.text, names)) or bool(codes) != bool(before[1]):
            breaches.append(f"{sheet.text}\n  gives {before}, but\n{used}\n{text}\n  {after}")
    assert_none(breaches)
