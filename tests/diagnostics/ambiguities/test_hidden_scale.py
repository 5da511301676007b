import pytest

import mexpr


@pytest.mark.parametrize(
    ("written", "temperature"),
    [("70°F", "70 degF"), ("70 °F", "70 degF"), ("(1 + 70)°F", "(1 + 70) degF")],
)
def test_a_scale_that_a_quantity_hides_is_warned_of_however_it_is_spaced(written, temperature):
    [warning] = mexpr.evaluate(f"F = 3 N\n{written}")["diagnostics"]
    assert warning["message"].startswith(f"`{written}` is read as degrees of angle")
    assert warning["fixes"][0]["title"].startswith(f"Write `{temperature}`")
