"""An error says what to do, and a fix's title shows the mended text."""

import pytest

import mexpr
from mexpr.sheet.diagnostics import all_diagnostics
from mexpr.sheet.sheet import Sheet


@pytest.mark.parametrize(
    ("text", "advice"),
    [
        ("5 kg -> m", "Choose a unit that measures the same thing."),
        ("20 kN - 3 mm", "Look for a wrong unit or a missing factor."),
        ("1/0", "Change the divisor, or test it first with `if`."),
        ("[1, 2] + [1, 2, 3]", "Give both the same number of items."),
        ("5 h + 3 m", "is a time plus a length."),
    ],
)
def test_an_error_ends_with_advice_unless_it_has_a_fix(text, advice):
    [diagnostic] = mexpr.evaluate(text)["diagnostics"]
    assert diagnostic["message"].endswith(advice)


@pytest.mark.parametrize(
    ("text", "title"),
    [("5 h + 3 m", "Write `3 min`"), ("2 kN + 3 kN -> kg", "Write `2 kN + 3 kN -> kgf`")],
)
def test_a_fix_for_a_mistaken_unit_shows_the_mended_text(text, title):
    [diagnostic] = all_diagnostics(Sheet(text))
    assert title in [each.title for each in diagnostic.problem.fixes]
