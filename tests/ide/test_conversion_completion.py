import re

import pytest

from mexpr.ide.conversion_completion import conversions
from mexpr.ide.cursor import cursor_at
from mexpr.values.style import READABLE
from tests.support.sheets import at_cursor


def offered(text):
    prefix = re.search(r"(\w*)¦", text)[1]
    found = conversions(cursor_at(*at_cursor(text)), prefix, READABLE)
    return found and dict(found.offers)


def test_only_units_of_the_right_dimension_are_offered_with_their_values():
    found = offered("x = 1500 m\nx -> ¦")
    assert next(iter(found.items())) == ("km", "= 1.5 km")
    assert {"mi", "ft", "in", "cm"} <= found.keys()
    assert not {"kg", "s", "hex"} & found.keys()


@pytest.mark.parametrize(
    ("text", "name", "value"),
    [
        ("2 h to mi¦", "min", "= 120 min"),
        ("max(1, (10 m/s -> km/¦", "km/h", "= 36 km/h"),
        ("3 m^3/h -> L/m¦", "L/min", "= 50 L/min"),
        ("2 MPa -> N/m¦", "N/mm^2", "= 2 N/mm²"),
        ("3 J -> N ¦", "m", "= 3 N·m"),
        ("10 m/s -> k¦", "km/h", "= 36 km/h"),
        ("100 °C -> ¦", "°F", "= 212 °F"),
        ("1 sprint = 2 weeks\n28 days -> ¦", "sprint", "= 2 sprints"),
        ("1 EUR = $2\n$4 -> ¦", "EUR", "= €2.00"),
        ("[1, 2] kg -> ¦", "g", "first item = 1000 g"),
        ("255 -> ¦", "hex", "= 0xFF"),
        ("pi -> d¦", "deg", "= 180°"),
    ],
)
def test_an_offer(text, name, value):
    assert offered(text)[name] == value


@pytest.mark.parametrize("text", ["5 k¦", "5 in ¦", "f(x) = x -> ¦", "(1 m -> cm) + ¦", "y -> ¦"])
def test_there_is_no_answer_without_a_value_to_convert(text):
    assert offered(text) is None
