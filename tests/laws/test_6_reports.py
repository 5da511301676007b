"""Each equation of a report is true when it is read back from the page."""

from itertools import pairwise

import pytest

import mexpr
from mexpr.export.page import page_html
from mexpr.sheet.sheet import Sheet
from tests.export.reading import lines_in
from tests.laws.generator import asked_roundings, assert_none, sound_sheets

_VARIABLES = """
span = 7.2 m; T = 80 °C; x = 3; u = 2; y = x^2; third = 1/3; minus = -4; nearly = 3 - 1e-9/7
vat = 20%; price = $100 / 3; xs = [4, 8, 15]; M_c_Rd = 5 kN m; theta = 30°; e = 0.5
rate = $3/kWh; big = $1,234.50; many = 123456
"""
# Notation that the generator seldom or never writes, and roundings that would mislead.
_HARD_CASES = """
ceil(span -> ft) | (T -> K)^4 | floor(2 * span -> ft) | (span -> ft) * 2 | 120 rpm * u -> Hz
derivative(y, x) * u | derivative(x * y, x) * u | derivative(y, x, 1) + u
derivative(y + x, x, u)^2 | sum(k * u for k in 1..x) + 1 | 2 * sum(k for k in xs if k > x) * u
product(k + 1 for k in 1..3)^u | integrate(u * t + 1, t, 0, x) * u | solve(t^2 == x, t, 1) * u
solve(y - 16 * u, x, 0, 9) + 1 | if(x > u, 1, 2) + 10 | (x < u ? 1 : x < 9 ? 2 : 3) * 5
if(x > u, 1, 2) == 1 | not x > u | floor(nearly) | nearly - 3 | nearly < 3 | third * 3
third == 1/3 | price * 3 | price - $33 | minus^2 | -x^2 | x - minus | u * minus | u^minus
x / minus / u | 2 minus | abs(minus) | (x + 1)! | x / (u / 5) | x / u / 5 | (x / u)^2 | (u)(1/4)
2(1/4) | 2 x u | 2 (x + 1) | x^u^2 | (x^u)^2 | √x * u | 7 mod u * x | u * 7 mod x | 5000 mod 2e3
1e3^u | x / 2e3 | 1½ * u | 2 3/4 in * u | (12k)^u | rate^2 | price + vat | vat of price
xs[u] * x | mean(xs) * u | xs * u | [k + u for k in xs if k > 4] | M_c_Rd / span | sin(theta)^2
theta^2 | exp(e) * e | log(8, u) * x | 80 kg * gravity | (5 ft 3 in) * u | max(big, price)
max(many, 789) * many | max(if(x > u, 9, 2), 5) | [sum(k for k in 1..x), u]
(2 Hz -> rad/s) -> rpm | (120 rpm -> Hz) -> rad/s
"""


def holds(sheet, condition):
    return mexpr.evaluate(f"{sheet}\n{condition}")["statements"][-1]["value"] == "true"


def is_true(sheet, left, sign, right):
    """A rounded side must be right to five digits, half a cent, or its uncertainty's last digit."""
    if holds(sheet, f"({left}) == ({right})"):
        return True
    sizes = (f"1e-5 * max(abs({left}))", f"1e-5 * max(abs(({left}) -> K))", "€0.005")
    sizes += tuple(asked_roundings(sheet, right))
    gap = f"max(abs(({left}) - ({right})))"
    if "±" in sheet:
        sizes = (*(f"nominal({each})" for each in sizes), f"max(uncertainty({right})) / 20")
        gap = f"max(abs(nominal({left}) - nominal({right})))"
    return sign == "≈" and any(holds(f"1 EUR = 1.10 USD\n{sheet}", f"{gap} <= {x}") for x in sizes)


def falsehoods(sheet):
    """In the sheet's last line, which defines a variable. Also how many equations that has."""
    *_, steps = lines_in(page_html(Sheet(sheet), "name"))
    false = [
        f"{sheet}\n  prints {left.formula} {right.lead} {right.formula}"
        for left, right in pairwise(steps)
        if not is_true(sheet, left.formula, right.lead, right.formula)
    ]
    return false, len(steps) - 1


def test_a_report_s_equations_are_true():
    breaches, with_values = [], 0
    for _, sheet in sound_sheets(200, formulas=1):
        false, count = falsehoods(sheet.text)
        breaches += false
        with_values += count == 3
    assert_none(breaches)
    assert with_values > 80


@pytest.mark.parametrize("formula", _HARD_CASES.strip().replace("\n", " | ").split(" | "))
def test_a_hard_case_is_true(formula):
    false, count = falsehoods(f"{_VARIABLES}found = {formula}")
    assert_none(false)
    assert count >= 2
