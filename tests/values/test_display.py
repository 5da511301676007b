from decimal import Decimal
from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import mexpr
from mexpr.sheet.sheet import Sheet
from mexpr.values.kinds import restyled
from mexpr.values.style import FULL
from tests.values import oracle


def shown(text, digits=12):
    [statement] = mexpr.evaluate(text, digits)["statements"]
    return statement["value"], statement["exact"]


@pytest.mark.parametrize(
    ("text", "digits", "expected"),
    [
        ("0", 12, "= 0"),
        ("-0.0", 12, "= 0"),
        ("1.50", 12, "= 1.5"),
        ("0.000001", 12, "= 0.000001"),
        ("0.00000099", 12, "= 9.9e-7"),
        ("1e30 - 1", 12, "= " + "9" * 30),
        ("1e30", 12, "= 1e30"),
        ("1e30 + 1", 12, "≈ 1e30"),
        ("1e30 + 1", 31, "= 1.000000000000000000000000000001e30"),
        ("1 + 1e-29", 1, "= 1." + "0" * 28 + "1"),
        ("1 + 1e-30", 12, "≈ 1"),
        ("-2/3", 3, "≈ -0.667"),
        # Carries.
        ("1 - 1e-40", 12, "≈ 1"),
        ("1e-6 - 1e-50", 12, "≈ 0.000001"),
        ("1e12 - 1/3", 12, "≈ 1e12"),
        ("1e30 - 1e-30", 40, "≈ 1e30"),
        # Zeros are written only where they are digits.
        ("1e11 + 1/3", 12, "≈ 100000000000"),
        ("1e12 + 1/3", 12, "≈ 1e12"),
        ("1000pi", 3, "≈ 3.14e3"),
        # Ties.
        ("1 + 5e-31", 31, "≈ 1." + "0" * 29 + "1"),
        ("-1 - 5e-31", 31, "≈ -1." + "0" * 29 + "1"),
        ("1.25 * sqrt(2)^2", 1, "≈ 3"),
        ("-1.25 * sqrt(2)^2", 1, "≈ -3"),
        ("1.25 * sqrt(2)^2 - 1e-900", 1, "≈ 2"),
    ],
)
def test_examples(text, digits, expected):
    value, is_exact = shown(text, digits)
    assert f"{'=' if is_exact else '≈'} {value}" == expected


@st.composite
def fractions_near_edges(draw):
    figures = draw(st.text("0000999945", min_size=1, max_size=34))
    nudge = draw(st.sampled_from((0, 0, Fraction(1, 3), Fraction(-1, 7 * 10**40))))
    exponent = draw(st.sampled_from((-7, -6, -5, 0, 1, 11, 12, 13, 29, 30, 31, 400, -400)))
    scale = Fraction(10) ** (exponent - len(figures))
    return draw(st.sampled_from((1, -1))) * (int(figures) + nudge) * scale


DIGITS = st.sampled_from((1, 2, 11, 12, 29, 30, 31, 33, 1000))


@settings(max_examples=600)
@given(fractions_near_edges(), DIGITS)
def test_a_rational_is_shown_as_decimal_rounds_it(number, digits):
    assert shown(str(number), digits) == oracle.expected_text(number, digits)


@settings(max_examples=400)
@given(fractions_near_edges().filter(bool), DIGITS)
def test_so_is_a_ball(number, digits):
    assert shown(f"({number}) * e / e", digits) == (oracle.rounded_text(number, digits), False)


@settings(max_examples=200)
@given(fractions_near_edges(), DIGITS)
def test_what_is_shown_can_be_pasted_back(number, digits):
    text, _ = shown(str(number), digits)
    [(_, result)] = Sheet(str(number), digits).results()
    for pasted in (text, restyled(result.shown, FULL.with_digits(digits)).text):
        again, is_exact_again = shown(pasted, digits)
        assert is_exact_again
        assert Decimal(again) == Decimal(text)


@pytest.mark.parametrize(
    "text", ["4.28124773176e369693099", "-9.99e100000000000000000", "1.5e-100000000000000000"]
)
def test_so_can_the_extremes(text):
    assert shown(text) == (text, False)


@pytest.mark.parametrize(
    "grouped",
    ["999", "-999", "1_000", "-1_234.56789", "0.12345", "12_345_678", "1.2345e30", "false"],
)
def test_only_the_integer_part_is_grouped(grouped):
    plain = grouped.replace("_", "")
    [(_, result)] = Sheet(plain).results()
    assert restyled(result.shown, FULL).text == grouped
    assert restyled(result.shown, FULL._replace(groups_digits=False)).text == plain
