"""Each limit at and past its edge. A refusal names the limit and spares the rest of the sheet."""

import math
from fractions import Fraction

import pytest
from mpmath import mp

import mexpr
from mexpr.evaluation import calls, refinement
from mexpr.sheet import one_pass
from tests.values import oracle
from tests.values.capped import evaluate_capped

WORK = "limit of 4,000,000 steps"


def answer(text):
    report = mexpr.evaluate(text)
    assert report["diagnostics"] == []
    return report["statements"][-1]["value"]


def check_refusal(text, limit, code="limit-exceeded", evaluate=mexpr.evaluate):
    report = evaluate(f"{text}\n\n6 * 7")
    [diagnostic] = report["diagnostics"]
    assert diagnostic["code"] == code
    assert limit in diagnostic["message"]
    assert len(diagnostic["message"]) < 200
    assert [each["value"] for each in report["statements"][-2:]] == [None, "42"]


def test_file_size():
    at_limit = "6 * 7 #".ljust(20_000_000, "x")
    assert answer(at_limit) == "42"
    [diagnostic] = mexpr.evaluate(at_limit + "x")["diagnostics"]
    assert diagnostic["code"] == "limit-exceeded"
    assert "20 MB" in diagnostic["message"]


@pytest.mark.parametrize(
    ("before", "after"),
    [("(", ")"), ("abs(", ")"), ("-", ""), ("√", ""), ("1^", ""), ("false ? 0 : ", "")],
)
def test_nesting(before, after):
    assert answer(before * 200 + "1" + after * 200) == "1"
    for depth in (201, 20_000):
        check_refusal(before * depth + "1" + after * depth, "limit of 200 levels")


def test_tokens():
    assert answer("-1" + "+1" * 99_999) == "99998"
    check_refusal("1" + "+1" * 100_000, "limit of 200,000 tokens")


def test_length_of_a_literal():
    assert answer("9" * 10_000 + " + 1") == "1e10000"
    check_refusal("9" * 10_001, "10,000 digits")


def test_call_depth():
    count = "count(n) = n == 1 ? 1 : count(n - 1) + 1\n"
    assert answer(count + "count(10000)") == "10000"
    check_refusal(count + "count(10001)", "limit of 10,000 nested calls")


def test_magnitude():
    assert answer("9.9 * 10^10^17") == "9.9e100000000000000000"
    assert answer("0.1^10^17") == "1e-100000000000000000"
    for text in ("10 * 10^10^17", "9^9^9^9", "1e" + "9" * 9_000, "2" + "⁹" * 9_000):
        check_refusal(text, "1e+10^17", "too-large")
    check_refusal("0.9 * 0.1^10^17", "1e-10^17", "too-large")


def test_length_of_an_exact_number():
    report = mexpr.evaluate("10^99999 + 1 - 10^99999\n10^100001 / 10^100000")
    assert [(each["value"], each["exact"]) for each in report["statements"]] == [
        ("1", True),
        ("10", False),
    ]


@pytest.mark.parametrize("start", ["3", "3/7", "pi"])
def test_repeated_squaring(start):
    check_refusal(f"x = {start}" + "\nx = x * x" * 200, "limit of magnitude", "too-large")


def test_thousands_of_unclosed_lines():
    report = evaluate_capped("(1 + 2\n" * 2_000 + "\n6 * 7")
    assert [each["code"] for each in report["diagnostics"]] == ["unclosed-bracket"] * 2_000
    assert report["statements"][-1]["value"] == "42"


BRANCHING = "f(d, x) = d == 0 ? x : f(d - 1, 2x) + f(d - 1, 2x + {})\nf(40, {})"
LONG = "x = (7/3)^118000\n"
ENDLESS = {
    "branching": BRANCHING.format(1, 1),
    "branching on balls": BRANCHING.format("sin(x)", "e + sign(sqrt(2)^2 - 2)"),
    "branching on long integers": BRANCHING.format(1, "7^100000"),
    "a long body": "f(n) = f(n + 1)" + " + 1" * 20_000 + "\nf(0)",
    "a deep body": "f(n) = " + "-(" * 95 + "f(n + 1)" + ")" * 95 + "\nf(0)",
    "long operands in waiting": LONG + "f(n) = " + "-x + (" * 90 + "f(n+1)" + ")" * 90 + "\nf(0)",
    "long arguments": LONG + "max(" + "-x, " * 30_000 + "1)",
}


@pytest.mark.parametrize("name", ENDLESS)
def test_work(name):
    check_refusal(ENDLESS[name], WORK, evaluate=evaluate_capped)


def loan(days):
    growth = 1 + Fraction(54, 365_000)
    return 420_000 * growth**days - 75 * (growth**days - 1) / (growth - 1)


HEAVY = {
    "deep on rationals": (
        "h(n) = n == 1 ? 1 : h(n - 1) + 1 / n\nh(10000)",
        lambda: mp.harmonic(10_000),
    ),
    "deep on long rationals": (
        "owed(n, x) = n == 0 ? x : owed(n - 1, x * (1 + 5.4% / 365) - 75)\nowed(9999, 420000)",
        lambda: loan(9_999),
    ),
    "deep on balls": (
        "s(n) = n == 1 ? 0 : s(n - 1) + ln(n)\ns(10000)",
        lambda: mp.loggamma(10_001),
    ),
    "fibonacci": ("f(n) = n < 2 ? n : f(n - 1) + f(n - 2)\nf(5000)", lambda: mp.fib(5_000)),
    "sum of fractions": (
        " + ".join(f"1/{n}" for n in range(1, 50_001)),
        lambda: mp.harmonic(50_000),
    ),
    "sum of roots": (
        " + ".join(f"√{n}" for n in range(1, 50_001)),
        lambda: mp.zeta(-0.5) - mp.zeta(-0.5, 50_001),
    ),
    "factorial": ("25000!", lambda: Fraction(math.factorial(25_000))),
}


@pytest.mark.parametrize("name", HEAVY)
def test_honest_heavy_work_succeeds(name):
    text, expected = HEAVY[name]
    with mp.workdps(40):
        assert answer(text) == oracle.rounded_text(oracle.as_fraction(expected()), 12)


def test_the_variables_behind_one_result_share_a_limit(monkeypatch):
    monkeypatch.setattr(refinement, "MAX_REFINING_STEPS", 500_000)
    variables = "".join(f"v{n} = slow({n + 5})\n" for n in range(7))
    text = "slow(n) = n == 0 ? 0 : slow(n - 1) + erfc(1 / n)\n" + variables
    every = " + ".join(f"v{n}" for n in range(7))
    assert answer(text + "v0 + 1e-2000 > v0") == "true"
    check_refusal(f"{text}x = {every}\nx + 1e-2000 > x", "limit of 500,000 steps")
    one_by_one = "".join(f"v{n} + 1e-2000 > v{n}\n" for n in range(7))
    check_refusal(f"{text}{one_by_one}x = {every}\nx + 1e-2000 > x", "limit of 500,000 steps")


def chain_of_functions(count, body="f{a}(x) + 1"):
    links = (f"f{n}(x) = {body.format(a=n - 1, b=n - 2)}\nf{n}(1)\n" for n in range(2, count))
    return "f0(x) = x\nf1(x) = x\n" + "".join(links)


def test_functions_that_each_call_the_one_before_are_each_entered_once(monkeypatch):
    entered, enter = [], calls._program_for
    monkeypatch.setattr(calls, "_program_for", lambda *call: entered.append(1) or enter(*call))
    assert answer(chain_of_functions(300)) == "299"
    assert len(entered) < 310


def test_calls_taken_over_from_other_lines_do_not_change_what_is_within_the_limit():
    assert answer(chain_of_functions(60, "f{a}(x) + f{b}(x)")) == "1548008755920"
    count = "count(n) = n == 1 ? 1 : count(n - 1) + 1\ncount(10000)\n"
    check_refusal(count + "count(10001)", "limit of 10,000 nested calls")


@pytest.mark.parametrize(
    ("text", "limit"),
    [
        ("1\n" * 250_001, "250,000 statements"),
        ("1;" * 250_001, "250,000 statements"),
        ("\n" * 2_000_000, "2,000,000 lines"),
    ],
    ids=["lines", "semicolons", "blank"],
)
def test_too_many_statements_or_lines_are_refused_before_any_is_read(text, limit):
    report = mexpr.evaluate(text)
    assert report["statements"] == []
    assert [limit in each["message"] for each in report["diagnostics"]] == [True]


@pytest.mark.parametrize(
    ("name", "limit"), [("MAX_ERRORS", "120 errors"), ("MAX_BROKEN_CHARACTERS", "120 characters")]
)
def test_a_file_of_errors_is_read_only_up_to_a_limit(monkeypatch, name, limit):
    monkeypatch.setattr(one_pass, name, 120)
    report = mexpr.evaluate("6 * 7\n" + "1/0\n" * 3_000)
    notice, *errors = report["diagnostics"]
    assert limit in notice["message"]
    assert notice["line"] == errors[-1]["line"] + 1 < 1_200
    assert report["statements"][0]["value"] == "42"


def test_warnings_do_not_count_toward_the_limit_on_errors(monkeypatch):
    monkeypatch.setattr(one_pass, "MAX_ERRORS", 10)
    report = mexpr.evaluate("sin(60)\n" * 200)
    assert len(report["statements"]) == len(report["diagnostics"]) == 200


def test_a_long_repair_is_offered_once():
    first, *others = mexpr.evaluate("1" + " + 2)" * 100)["diagnostics"]
    assert first["fixes"]
    assert others
    assert all(len(fix["edits"]) <= 20 for each in others for fix in each["fixes"])


def test_a_long_statement_whose_tree_was_dropped_is_refined(monkeypatch):
    monkeypatch.setattr(one_pass, "_MOST_BYTES_NEVER_EVICTED", 0)
    long = "x = sqrt(2)" + " + 1" * 20_000
    assert answer(f"{long}\nx + 1e-60 > x") == "true"
