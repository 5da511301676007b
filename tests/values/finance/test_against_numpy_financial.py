import random

import numpy_financial as npf
import pytest

import mexpr
from tests.support.sheets import codes, values


def computed(name, *arguments):
    [value] = values(f"{name}({', '.join(map(str, arguments))})")
    return float(value)


def loans(count):
    rng = random.Random(16)
    for _ in range(count):
        # Given an integer rate, numpy-financial 1.1 cuts the answer to an integer.
        rate = rng.choice((0.0, rng.randint(-50, -1) / 2000, rng.randint(1, 200) / 2000))
        periods = rng.choice((rng.randint(1, 120), rng.randint(10, 600) / 10))
        yield rate, periods, rng.randint(1000, 99_999), -rng.randint(0, 500), rng.randint(0, 1)


@pytest.mark.filterwarnings("ignore::RuntimeWarning")
@pytest.mark.parametrize(("rate", "periods", "now", "end", "timing"), list(loans(40)))
def test_annuities(rate, periods, now, end, timing):
    payment = float(npf.pmt(rate, periods, now, end, timing))
    assert computed("pmt", rate, periods, now, end, timing) == pytest.approx(payment, 1e-9)
    for name in ("pv", "fv"):
        for optional in ((), (now, timing)):
            arguments = (rate, periods, end, *optional)
            expected = float(getattr(npf, name)(rate, periods, end, *(optional or (0,))))
            assert computed(name, *arguments) == pytest.approx(expected, 1e-9)
    # At a rate of 0, numpy-financial's `nper` has the wrong sign.
    expected = float(npf.nper(rate, payment, now, end, timing)) if rate else periods
    assert computed("nper", rate, payment, now, end, timing) == pytest.approx(expected, 1e-7)
    if rate and periods > 1:
        expected = float(npf.rate(periods, payment, now, end, timing, guess=0.01, tol=1e-12))
        found = computed("rate", periods, payment, now, end, timing)
        assert found == pytest.approx(expected, 1e-7)


@pytest.mark.parametrize("seed", range(20))
def test_cash_flows(seed):
    rng = random.Random(seed)
    flows = [-rng.randint(500, 9000), *(rng.randint(0, 900) for _ in range(rng.randint(1, 40)))]
    rate = rng.randint(-20, 40) / 100
    # A spreadsheet discounts the first flow too, and numpy-financial does not.
    assert computed("npv", rate, flows) == pytest.approx(npf.npv(rate, [0, *flows]), 1e-9)
    assert computed("irr", flows) == pytest.approx(npf.irr(flows), 1e-8)


@pytest.mark.parametrize(
    ("call", "value", "rates"),
    [
        ("irr([-1600, 10000, -10000])", "0.25", "25% and 400%"),
        ("irr([-1600, 10000, -10000], 300%)", "4", "25% and 400%"),
        ("irr([-1000, 3600, -4310, 1716], 19%)", "0.2", "10%, 20% and 30%"),
        ("irr([1, -2.200001, 1.2100011])", "0.1", "10% and 10.0001%"),
        ("rate(2, 230, -100, -362)", "0.1", "10% and 20%"),
    ],
)
def test_several_rates_give_the_nearest_to_the_guess_and_a_warning(call, value, rates):
    report = mexpr.evaluate(call)
    [statement], [warning] = report["statements"], report["diagnostics"]
    assert (statement["value"], statement["exact"]) == (value, True)
    assert (warning["code"], warning["severity"]) == ("several-solutions", "warning")
    assert rates in warning["message"]


@pytest.mark.parametrize(
    "call", ["irr([-100, 230, -140])", "irr([0, 0])", "irr([5,])", "rate(10, 100, 1000)"]
)
def test_no_rate(call):
    assert codes(call) == ["no-solution"]


@pytest.mark.parametrize(
    ("call", "value"),
    [
        ("irr([-100, 220, -121])", "0.1"),
        ("irr([0, -$100, $110, 0])", "0.1"),
        ("rate(10, -100, 1000)", "0"),
        ("rate(1_000_000, -1, 1000)", "0.001"),
        ("rate(360, pmt(1.06^(1/12) - 1, 360, 1000), 1000)", "0.00486755056534"),
        ("irr([n == 0 ? -1000 : 1 for n in 0..40_000])", "0.001"),
        ("irr([-1, 1e30])", "999999999999999999999999999999"),
    ],
)
def test_one_rate_gets_no_warning_and_needs_no_assumption(call, value):
    report = mexpr.evaluate(call)
    [statement] = report["statements"]
    assert float(statement["value"]) == pytest.approx(float(value), 1e-11)
    assert (statement["assumed"], report["diagnostics"]) == (False, [])
