import pytest

from mexpr.ide.completion import Kind, completions
from tests.support.sheets import at_cursor


@pytest.mark.parametrize(
    ("text", "names"),
    [
        ("[2 * ¦ for price in 1..3]", ["price"]),
        ("sum(pr¦ for price in 1..3)", ["price"]),
        ("[price for price in 1..3 if ¦", ["price"]),
        ("[sum(a * ¦ for b in 1..a) for a in 1..3]", ["b", "a"]),
        ("[sum(b for b in 1..¦) for a in 1..3]", ["a"]),
        ("[price for price in ¦]", []),
        ("[price for price in 1..3] + ¦", []),
        ("[price for price in 1..3]\n¦", []),
    ],
)
def test_a_loop_variable_is_offered_in_its_scope(text, names):
    items = completions(*at_cursor(text)).items
    assert [item.name for item in items if item.kind is Kind.PARAMETER] == names
