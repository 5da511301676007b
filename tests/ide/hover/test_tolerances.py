from mexpr.ide.explain.explaining import explain
from mexpr.ide.hover.hover import hover
from mexpr.ide.markup import Card, Linked
from mexpr.sheet.sheet import Sheet
from mexpr.sheet.text import Position, Span
from mexpr.values.style import READABLE
from tests.support.sheets import at_cursor

INPUTS = "small = 3 m ± 3 cm\nlarge = 2 m ± 4 cm\n"


def notes(text):
    return hover(*at_cursor(text), READABLE).card.notes


def test_the_budget_has_the_largest_share_first_and_then_the_worst_case():
    assert notes(INPUTS + "¦both = small + large")[:5] == [
        "64% from `large`, `± 0.040 m`, line 2",
        "36% from `small`, `± 0.030 m`, line 1",
        "Independent sources, combined to first order as the root of a sum of squares.",
        "Worst case, proven over all the tolerances: `4.93 m` to `5.07 m`",
        "With nominal values: `3 m + 2 m`",
    ]


def test_no_digits_are_offered_beyond_the_uncertainty():
    assert not any("More digits" in note for note in notes(INPUTS + "¦part = small / 7"))


def test_a_source_links_to_its_line():
    card = Card(notes=[Linked("`a_1` * ", "line 2", "/work (old)/a.mexpr", 2)])
    assert card.markdown() == "`a_1` \\* [line 2](file:///work%20%28old%29/a.mexpr#L2)"


def test_no_worst_case_is_claimed_past_a_branch_that_may_change():
    for line in (
        "¦y = small > 3.01 m ? 2 small : small",
        "(small > 3.01 m ? 9 m : small) ¦* 2 + 1/0",
    ):
        assert "For the worst case, write `worst(…)`." in notes(INPUTS + line)


def test_the_steps_use_nominal_values():
    sheet = Sheet(INPUTS + "small / (small + large)")
    *_, (_, result) = sheet.results()
    lines = explain(sheet, result, None, "steps", READABLE)
    assert lines[1] == "# With nominal values:"
    assert [line for line in lines if "±" in line] == ["≈ 0.6000 ± 0.0054"]


def test_a_plot_has_a_band_one_uncertainty_wide():
    *_, (_, result) = Sheet("k = 2 ± 0.5\nplot(k x, x, 1, 4)").results()
    [band] = result.value.series[0].bands
    assert sorted(y for x, y in band if x == 4) == [6, 10]


def test_an_edit_of_a_tolerance_reaches_an_assertion_past_an_unchanged_condition():
    sheet = Sheet("x = 5 ± 1\nok = x < 7\nassert(ok)")
    assert [each.has_error for _, each in sheet.results()] == [False, False, False]
    sheet.edit(Span(Position(0, 8), Position(0, 9)), "3")
    assert [each.has_error for _, each in sheet.results()] == [False, False, True]
