"""`interp`, `fit` and the standard errors, against NumPy on random data."""

import os
import random

import numpy
import pytest

from tests.support.expectations import check_sheet
from tests.support.sheets import only_diagnostic, values

SEEDS = range(40 * int(os.environ.get("MEXPR_TEST_SCALE", "1")))


def random_points(seed):
    """Each list as text and as floats. Some are exact decimals, and some are irrational."""
    rng = random.Random(seed)
    count = rng.randint(6, 40)
    xs = sorted(each / 100 for each in rng.sample(range(-900, 900), count))
    ys = [rng.randint(-5000, 5000) / 10 for _ in xs]
    if rng.random() < 0.5:
        xs.reverse()
    x_factor, y_factor = rng.choice([1, 1, 2]), rng.choice([1, 1, 3])
    sheet = f"xs = {xs} * sqrt({x_factor})\nys = {ys} * sqrt({y_factor})\n"
    return rng, sheet, numpy.array(xs) * x_factor**0.5, numpy.array(ys) * y_factor**0.5


def last_value(sheet):
    return float(values(sheet)[-1])


@pytest.mark.parametrize("seed", SEEDS)
def test_random_data_agree_with_numpy(seed):
    rng, sheet, xs, ys = random_points(seed)
    x, degree = round(rng.uniform(min(xs) + 0.001, max(xs) - 0.001), 3), rng.randint(0, 4)
    order = numpy.argsort(xs)
    _, covariance = numpy.polyfit(xs, ys, 1, cov=True)
    expected = {
        f"interp({x}, xs, ys)": numpy.interp(x, xs[order], ys[order]),
        f"fit({x}, xs, ys, {degree})": numpy.polynomial.Polynomial.fit(xs, ys, degree)(x),
        "stderr(ys)": numpy.std(ys, ddof=1) / len(ys) ** 0.5,
        "slope_stderr(ys, xs)": covariance[0, 0] ** 0.5,
    }
    for formula, twin in expected.items():
        assert last_value(sheet + formula) == pytest.approx(twin, rel=1e-9, abs=1e-9), formula


def test_units_temperatures_and_dates():
    check_sheet("""
        interp(150 cm, [1, 2, 4] m, [10, 20, 0] kg)             #=> = 15 kg
        interp([1, 4], [1, 2, 4], [10, 20, 0])                  #=> = [10, 0]
        interp(50 °F, [0, 20] °C, [0, 40] °C)                   #=> = 20 °C
        interp(2027-01-06, [2027-01-01, 2027-01-11], [0, 4])    #=> = 2
        fit(1 h, [0, 10, 20] min, [20, 21, 22] °C)              #=> = 26 °C
        fit(2027-01-21, [2027-01-01, 2027-01-11], [$0, $4])     #=> = 8 USD
        fit(1e20 + 3, 1e20 + [0, 1, 2], [0, 1, 4], 2)           #=> = 9
        stderr([20, 22] °C)                                     #=> = 1 Δ°C
        slope_stderr([2, 4, 6] m, [1, 2, 3] s)                  #=> = 0 m/s
        interp(1 s, [1, 2] m, [1, 2])                           #=> error dimension-mismatch
        fit(1, [1, 2] m, [1, 2])                                #=> error dimension-mismatch
        fit(1, [1, 2, 3], [1, 2])                               #=> error length-mismatch
        fit(1, [1, 1, 2], [1, 2, 3], 2)                         #=> error domain-error
        fit(1, [1, 2], [1, 2], 0.5)                             #=> error domain-error
        slope_stderr([1, 2], [1, 2])                            #=> error domain-error
    """)


def test_curves_can_be_solved_integrated_and_differentiated():
    check_sheet("""
        xs = [0, 1, 2, 4, 5, 6, 8, 9] m
        ys = [9, 8, 6, 5, 3, 2, 1, 0] kg
        solve(interp(x, xs, ys) == 4 kg, x, 0 m, 9 m)           #=> = 4.5 m
        solve(interp(x, xs, ys) == 5 kg, x, 0 m, 9 m)           #=> = 4 m
        solve(interp(x, xs, ys) == 4 kg, x, 1 m)                #=> = 4.5 m
        integrate(interp(x, xs, ys), x, 0 m, 2 m) == 15.5 kg m  #=> = true
        derivative(interp(x, xs, ys), x, 3 m)                   #=> = -0.5 kg/m
        solve(fit(x, [0, 1, 2], [0, 1, 4], 2) == 9, x, 0, 5)    #=> = 3
        solve(fit(3, [0, 1, 2], [0, 1, y], 2) == 9, y)          #=> = 4
    """)


@pytest.mark.parametrize(
    ("formula", "words"),
    [
        ("interp(5, [1, 2, 4], [10, 20, 0])", "5 lies outside 1 to 4"),
        ("interp(2, [1, 3, 2], [1, 2, 3])", "turn back at item 3"),
        ("interp(2, [1, 1, 2], [1, 2, 3])", "repeat at item 2"),
    ],
)
def test_interp_says_why_it_refuses(formula, words):
    assert words in only_diagnostic(formula)["message"]


def test_a_fit_through_many_points_is_within_the_limit():
    assert values("xs = (1..100_000) / 8\nys = xs^2\nfit(-3, xs, ys, 3)")[-1] == "9"
