from xml.etree import ElementTree

import pytest

from mexpr.ide.hover.hover import hover
from tests.support.sheets import at_cursor


def card(text, can_show_svg=False):
    return hover(*at_cursor(text), can_show_svg=can_show_svg).card


def rows(text):
    """Of the table, without its rule."""
    lines = card(text).drawing.partition("\n\n")[0].split("\n")
    return [" ".join(line.split()) for line in (lines[0], *lines[2:])]


def test_a_short_list_has_its_figures_and_a_chart_and_its_items_once():
    text = "¦xs = [4, 15.5, 8] m"
    assert card(text).notes[0] == ("3 items · least `4 m` · mean ≈ `9.16667 m` · greatest `15.5 m`")
    assert card(text).code == ["xs = [4, 15.5, 8] m"]
    assert card(text, can_show_svg=True).drawing == ""
    assert "┤" in card(text).drawing
    chart = ElementTree.fromstring(card(text, can_show_svg=True).svg)
    assert len(chart.find(".//{*}polyline[@stroke-width='2']").get("points").split()) == 3


def test_a_long_list_shows_its_ends_and_its_chart_keeps_a_spike():
    text = "¦xs = [n == 1234 ? 90 : 1 for n in 1..5000]"
    assert rows(text)[-4:] == ["9 1", "⋮ ⋮", "4999 1", "5000 1"]
    assert card(text).drawing.partition("┤")[0].split()[-1] == "80"


@pytest.mark.parametrize(
    "formula", ["[]", "[5,]", "[7, 7]", "[1e999, 1]", "[-e, e]", "[1e-320, 0]"]
)
def test_odd_lists(formula):
    assert "item" in card(f"¦xs = {formula}").notes[0]


@pytest.mark.parametrize(
    ("text", "table"),
    [
        ("[n¦^2 + 1 for n in 1..3]", ["n n^2", "1 1", "2 4", "3 9"]),
        ("n = 9\n[2n for ¦n in 1..2]", ["n", "1", "2"]),
        ("[n¦^2 for n in 1..4 if n > 2]", ["n n^2", "3 9", "4 16"]),
        ("[n for n in 2..3 if n ¦> 2]", ["n n > 2", "2 false", "3 true"]),
        ("[1¦/n for n in 0..1]", ["n 1/n", "0 no value", "1 1"]),
        ("f(k) = sum(k¦*n for n in 1..k)\nf(2)", ["n k*n", "1 2", "2 4"]),
        ("[sum(a¦*b for b in 1..a) for a in 1..2]", ["a b a*b", "1 1 1", "2 1 2", "2 2 4"]),
        ("sum(¦n for n in 1..1000)", ["n", "1", "2", "3", "4", "5", "⋮"]),
    ],
)
def test_a_part_of_a_comprehension_shows_its_first_values(text, table):
    assert rows(text) == table


def test_a_part_that_is_the_same_for_each_item_has_one_value():
    assert card("[n + 2 ¦* 3 for n in 1..3]").code == ["2 * 3 = 6"]
