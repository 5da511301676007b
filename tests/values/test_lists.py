import random
import statistics
from fractions import Fraction

import pytest

import mexpr
from mexpr.ide.hints import hints
from mexpr.sheet.sheet import Sheet
from mexpr.values.style import READABLE
from tests.support.expectations import check_sheet
from tests.support.sheets import only_diagnostic, values


def test_items_carry_units_and_money():
    check_sheet("""
        d = [1 m, 50 cm, 0]                     #=> = [1, 0.5, 0] m
        variance(d)                             #=> = 0.25 m²
        sort(d) -> cm                           #=> = [0, 50, 100] cm
        slope(d, [1, 2, 3] s)                   #=> = -0.5 m/s
        t = [20, 22, 24] °C
        stdev(t)                                #=> = 2 Δ°C
        intercept(t, [1, 2, 3] h)               #=> = 18 °C
        normcdf(20 °C, mean(t), stdev(t))       #=> ≈ 0.158655253931
        range(0 °C, 50 °C, 25 °C)               #=> = [0, 25, 50] °C
        [$1,200, $35.5] + 10%                   #=> shows [$1320.00, $39.05]
        pmt([0, 10%], 1, $100)                  #=> = [-100, -110] USD
        [0.5, 0.25] -> %                        #=> shows [50%, 25%]
        1 m..3 m                                #=> error dimension-mismatch
        max(1, [1, 2] s)                        #=> error dimension-mismatch
    """)


def test_ranges_items_and_empty_lists():
    check_sheet("""
        xs = range(10, 0, -2.5)                 #=> = [10, 7.5, 5, 2.5, 0]
        xs[2..3]                                #=> = [7.5, 5]
        xs == reverse(range(0, 10, 2.5))        #=> = true
        sin(range(0, 90°, 90°))                 #=> = [0, 1]
        xs[6..len(xs)]                          #=> = []
        5..1                                    #=> = []
        sum([]) + product([])                   #=> = 1
        gcd([12, 18])                           #=> = 6
        xs[6]                                   #=> error domain-error
        xs[2..-1]                               #=> error domain-error
        range(0, 1, 0)                          #=> error domain-error
        stdev([5,])                             #=> error domain-error
        [xs, xs]                                #=> error type-error
        [1, true]                               #=> error type-error
        all(isprime([2, 3]))                    #=> = true
        any(x > 9 for x in [1, 2])              #=> = false
        all([1, 2])                             #=> error type-error
        sort([2027-03-01, 2027-01-01])[1]       #=> = 2027-01-01
        len(1..1_000_001)                       #=> error limit-exceeded
        range(0, 1, 1e-400)                     #=> error limit-exceeded
    """)


def test_mistakes_get_the_fix_that_was_meant():
    check_sheet("""
        xs = [4, 8, 15, 16]
        xs(2)                                   #=> error not-a-function; first 8
        xs[0]                                   #=> error domain-error; first 4
        mean(xs > 8)                            #=> error type-error; first 0.5; fix 15.5
        len([5])                                #=> error type-error; first 1
        sum(n for n in 10)                      #=> error type-error; first 55
        percentile(xs, 25)                      #=> error domain-error; first 7
        percentile(4, 8, 15, 16, 25%)           #=> error wrong-arity; first 7
        pv = 1000
        pv(10%, 2, 0, 121)                      #=> error not-a-function; first -100
        g(n) = n > 1 ? 1..n : 5
        g(1)[2]                                 #=> error type-error; first 10
    """)


def test_the_tails_of_the_normal_distribution_keep_their_digits():
    check_sheet("""
        normcdf(-40)                            #=> ≈ 3.65589354092e-350
        1 - normcdf(40)                         #=> ≈ 3.65589354092e-350
        norminv(normcdf(-1000))                 #=> ≈ -1000
        norminv(1 - 1e-50) / norminv(1e-50)     #=> ≈ -1
        norminv(0.5 + 1e-50) / sqrt(2 pi)       #=> ≈ 1e-50
    """)


def test_a_fault_names_its_item():
    assert "divides by zero (at item 2)." in only_diagnostic("1 / [2, 0]")["message"]


def test_rate_before_its_definition_is_not_taken_for_the_function():
    assert "defined further down" in only_diagnostic("100 * rate\nrate = 5%")["message"]


def test_a_huge_mean_with_a_tiny_spread_loses_nothing():
    rng = random.Random(1)
    data = [10**25 + Fraction(rng.randint(0, 999), 1000) for _ in range(101)]
    sheet = f"""xs = [{", ".join(map(str, data))}]
        variance(xs) == {statistics.variance(data)}
        median(xs) == {statistics.median(data)}
        percentile(xs, 25%) == {statistics.quantiles(data, method="inclusive")[0]}"""
    checks = mexpr.evaluate(sheet)["statements"][1:]
    assert [(each["value"], each["exact"]) for each in checks] == [("true", True)] * 3


@pytest.mark.parametrize(
    "formula",
    [
        "[5,]",
        "[]",
        "[120, -0.000001, 1e40, 2.5]",
        "[$1,200, -$35.5]",
        "[70, 5] in -> ft + in",
        "[5,] km/h",
        "[1, 2] CHF",
        "[30°, 45°] -> deg",
    ],
)
def test_what_is_shown_can_be_pasted_back(formula):
    [statement] = mexpr.evaluate(formula)["statements"]
    assert statement["kind"] == "list"
    assert values(f"({formula}) == {statement['text']}") == ["true"]


def test_a_hint_is_short_and_the_value_is_whole():
    sheet = Sheet("(1..5000) * 1000 m")
    [hint] = hints(sheet, sheet.text.whole, READABLE)
    assert hint.label == "= [1000, 2000, 3000, 4000, 5000, …] m (5,000 items)"
    assert values("1..5000") == [str(list(range(1, 5001)))]


def test_a_statistic_inside_a_loop_is_computed_once():
    sheet = "xs = 1..3000\nsum((x - mean(xs))^2 / variance(xs) for x in xs)"
    assert values(sheet)[1] == "2999"


def test_a_series_of_ever_longer_fractions_is_rounded_only_where_that_will_do():
    check_sheet("""
        sum(1.0001^n for n in 1..10950)                 #=> ≈ 19892.1794293
        (1.0001^10951 - 1.0001) / 0.0001                #=> ≈ 19892.1794293
        sum(1.05^n for n in 0..499) * 0.05 - 1.05^500   #=> = -1
        sum(2^n mod 7 for n in 1..18000)                #=> = 42000
    """)


def test_long_sums_and_long_lists_are_within_the_limit():
    data = [at * 7919 % 50_000 / 100 for at in range(50_000)]
    sheet = f"xs = {data}\nmedian(xs)\nsort(xs)[2]\nstdev(xs)\n"
    sheet += "sum(4 (-1)^(k + 1) / (2 * k - 1) for k in 1..100_000)"
    expected = [statistics.median(data), 0.01, statistics.stdev(data), 3.14158265359]
    assert list(map(float, values(sheet)[1:])) == pytest.approx(expected, 1e-11)
