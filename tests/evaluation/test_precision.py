"""Precision is raised through everything that a result depends on."""

from fractions import Fraction

import pytest
from mpmath import mp

import mexpr
from mexpr.evaluation.precision import Probe
from mexpr.sheet.sheet import Sheet
from mexpr.syntax.tree_queries import walk
from tests.support.expectations import check_sheet
from tests.support.sheets import only_diagnostic
from tests.values import oracle


def last_value(text, digits):
    return mexpr.evaluate(text, digits)["statements"][-1]["value"]


def part_of_last(text, *parts, digits=12):
    """How each part of the last statement is shown, all asked of one probe."""
    *_, (_, result) = Sheet(text).results()
    probe, statement = Probe(result, digits, None), result.statement
    probe.outcome(statement.body)
    nodes = {statement.source(node): node for node in walk(statement.body)}
    return [probe.outcome(nodes[part]).shown for part in parts]


def iterated(step, value, count):
    for index in range(1, count + 1):
        value = step(index, value)
    return value


# Each loses hundreds of digits: the first value, the step from `x` at index `n`, the count,
# and the first two again for mpmath.
RECURRENCES = {
    "bank": ("e - 1", "n * x - 1", 300, lambda: mp.e - 1, lambda n, x: n * x - 1),
    "logistic": ("1 / pi", "4x * (1 - x)", 900, lambda: 1 / mp.pi, lambda n, x: 4 * x * (1 - x)),
    "logistic from a rational": (
        "0.3",
        "3.9x * (1 - x)",
        900,
        lambda: mp.mpf(3) / 10,
        lambda n, x: 39 * x * (1 - x) / 10,
    ),
    "integral": ("ln(1.1)", "1 / n - 10x", 400, lambda: mp.ln("1.1"), lambda n, x: 1 / n - 10 * x),
    "shift": ("pi", "frac(10x)", 800, lambda: +mp.pi, lambda n, x: mp.frac(10 * x)),
}


@pytest.mark.parametrize("digits", [12, 1000])
@pytest.mark.parametrize("name", RECURRENCES)
def test_an_ill_conditioned_recurrence_over_lines_or_calls(name, digits):
    start, step, count, first, following = RECURRENCES[name]
    with mp.workdps(4_000):
        value = iterated(lambda n, x: following(mp.mpf(n), x), first(), count)
    expected = oracle.rounded_text(oracle.as_fraction(value), digits)
    lines = f"x = {start}" + "".join(f"\nn = {n}; x = {step}" for n in range(1, count + 1))
    calls = f"step(n, x) = {step}\nf(n) = n == 0 ? {start} : step(n, f(n - 1))\nf({count})"
    assert last_value(lines, digits) == expected
    assert last_value(calls, digits) == expected


def test_mullers_recurrence_stays_exact():
    a, b = iterated(
        lambda _, pair: (pair[1], 111 - 1130 / pair[1] + 3000 / (pair[0] * pair[1])),
        (Fraction(2), Fraction(-4)),
        100,
    )
    text = "u(n) = n == 0 ? 2 : n == 1 ? -4 : 111 - 1130 / u(n-1) + 3000 / (u(n-1) * u(n-2))"
    statements = mexpr.evaluate(f"{text}\nu(100)\nu(101)")["statements"]
    assert [each["fraction"] for each in statements[1:]] == [str(a), str(b)]


def test_near_cancellations():
    check_sheet("""
a = 77617; b = 33096
333.75b^6 + a^2 * (11a^2 b^2 - b^6 - 121b^4 - 2) + 5.5b^8 + a / (2b)    #=> ≈ -0.827396059947
h = 1e-1200
(exp(h) - 1 - h) / h^2          #=> ≈ 0.5
(tan(h) - sin(h)) / h^3         #=> ≈ 0.5
sin(pi + 1e-4000)               #=> ≈ -1e-4000
sqrt(2)^2 + 1e-4000 > 2         #=> = true
floor(sqrt(2)^2 - 1e-4000)      #=> = 1
""")


def test_ans_and_total_are_refined_too():
    check_sheet("""
sqrt(10^200 + 1)
ans - 10^100                    #=> ≈ 5e-101

pi + 1e-300
-pi
total                           #=> ≈ 1e-300
""")


def test_a_part_is_refined_on_its_own():
    text = "big = sqrt(10^120 + 1)\n1 + (big - 10^60)"
    assert part_of_last(text, "big - 10^60")[0].text == "5e-61"
    assert part_of_last(text, "big", digits=130)[0].text == "1." + "0" * 120 + "5e60"


def test_the_assumption_is_passed_on():
    check_sheet("""
two = floor(sqrt(2)^2)          #=> ≈ 2
two + 1                         #=> ≈ 3
ans > 0                         #=> ≈ true
f(x) = x + two
f(1) + f(1)                     #=> ≈ 6
true ? 1 : two                  #=> = 1

two
total                           #=> ≈ 2
""")


def test_a_memoised_call_keeps_its_own_assumption_and_no_other():
    text = "f(x) = x\ng(x) = floor(sqrt(2)^2) + f(x)\ng(1) + f(1) + g(2 - 1)"
    shown = part_of_last(text, "f(1)", "g(2 - 1)")
    assert [(each.with_sign, each.assumed) for each in shown] == [
        ("= 1", False),
        ("≈ 3 (assumed)", True),
    ]


def test_a_variable_shown_as_zero_is_still_its_ball():
    check_sheet("""
x = sqrt(2)^2 - 2               #=> ≈ 0
x < 1                           #=> = true
x == 0                          #=> ≈ true
x * 1e6000                      #=> error precision-lost
""")


def test_a_variable_that_cannot_be_refined_is_not_taken_as_equal_to_anything():
    diagnostic = only_diagnostic("""
slow(n) = n == 0 ? 0 : slow(n - 1) + erfc(1 / n)
x = 1e-2000 * slow(400)
x + 1e-5000 > x
""")
    assert diagnostic["code"] == "limit-exceeded"
    assert diagnostic["message"].startswith("`x` is over the limit of 4,000,000 steps")
