import pytest

from mexpr.ide.edits.actions import refactorings
from tests.support.sheets import marked


def outcomes(text, title):
    sheet, span = marked(text)
    actions = (each for each in refactorings(sheet, span) if each.title.startswith(title))
    return {action.title: sheet.text.edited(action.edits) for action in actions}


def test_a_result_is_offered_in_other_units():
    assert outcomes("x = 1609.344 m¦  # a lap", "Convert") == {
        "Convert to `km` → 1.609344 km": "x = 1609.344 m -> km  # a lap",
        "Convert to `mi` → 1 mi": "x = 1609.344 m -> mi  # a lap",
    }


def test_a_conversion_gets_a_new_target():
    assert list(outcomes("¦100 °C -> K", "Convert").values()) == ["100 °C -> °C", "100 °C -> °F"]


def test_money_is_offered_where_there_is_a_rate():
    assert outcomes("¦$11", "Convert") == {}
    assert list(outcomes("1 EUR = $1.10\n¦$11", "Convert")) == ["Convert to `EUR` → €10.00"]


@pytest.mark.parametrize("text", ["¦1 + 2", "¦2027-01-01", "¦3 m + 2 s", "¦f(x) = x * 1 m"])
def test_only_a_quantity_is_converted(text):
    assert outcomes(text, "Convert") == {}


@pytest.mark.parametrize(
    ("comment", "after"),
    [
        ("# = 4 km", "# = 6 m"),
        ("# = 4 km/h", "# = 6 m  # = 4 km/h"),
        ("# = 4 at a guess", "# = 6 m  # = 4 at a guess"),
    ],
)
def test_a_result_comment_with_a_unit_is_brought_up_to_date(comment, after):
    assert list(outcomes(f"¦2 * 3 m  {comment}", "Write").values()) == [f"2 * 3 m  {after}"]
