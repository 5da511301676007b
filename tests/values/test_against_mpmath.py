"""Every digit shown is right. Set MEXPR_TEST_SCALE to run that many times more sheets."""

import os
import random
from fractions import Fraction

import pytest

import mexpr
from mexpr.values.builtins import constants
from mexpr.values.builtins.table import BUILTINS, GROUPS
from tests.values import oracle, random_lists
from tests.values.random_sheets import random_lines

SCALE = int(os.environ.get("MEXPR_TEST_SCALE", "1"))
LINES_PER_SHEET = 25
# Against pint, against `datetime`, and against mpmath in tests of their own.
CHECKED_ELSEWHERE = [
    *constants.PHYSICAL,
    *GROUPS["Dates"],
    *GROUPS["Curves through points"],
    *GROUPS["Tables and plots"],
    BUILTINS["all"],
    BUILTINS["any"],
    *GROUPS["Solving and calculus"],
    *GROUPS["Tolerances"],
    *GROUPS["Complex numbers"],
]


def acceptable(line, digits):
    """The pairs of text and `exact` that are right. Only a tie allows two."""
    is_proven = "assumption" not in line.used
    if line.value is None:
        return {(None, False)}
    if isinstance(line.value, bool):
        return {(str(line.value).lower(), is_proven)}
    if oracle.is_rational(line.value):
        text, is_exact = oracle.expected_text(line.value, digits)
        return {(text, is_exact and is_proven)}
    value, doubt = oracle.as_fraction(line.value), Fraction(1, 10 ** (digits + 25))
    return {(oracle.rounded_text(value * (1 + side), digits), False) for side in (-doubt, doubt)}


def check_sheet(seed, digits):
    lines = random_lines(random.Random(f"{seed} {digits}"), digits, LINES_PER_SHEET)
    text = "\n".join(line.text for line in lines)
    report = mexpr.evaluate(text, digits)
    for line, statement in zip(lines, report["statements"], strict=True):
        codes = {
            each["code"]
            for each in report["diagnostics"]
            if each["line"] == statement["line"] and each["severity"] == "error"
        }
        context = f"seed {seed}, line {statement['line']} of\n{text}"
        assert line.error in codes if line.error else not codes, context
        assert (statement["value"], statement["exact"]) in acceptable(line, digits), context
    return lines


@pytest.mark.parametrize(("digits", "sheets"), [(1, 25), (5, 25), (26, 25), (100, 15), (1000, 4)])
def test_random_sheets(digits, sheets):
    for seed in range(sheets * SCALE):
        check_sheet(seed, digits)


def test_random_sheets_at_the_default_digits_reach_every_builtin_and_operator():
    lines = [line for seed in range(150 * SCALE) for line in check_sheet(seed, 12)]
    assert {label for line in lines for label in line.used} == {
        *(builtin.name for builtin in BUILTINS.values() if builtin not in CHECKED_ELSEWHERE),
        *(f"a {symbol} b" for symbol in oracle.INFIX),
        *(f"{symbol}a" for symbol in oracle.PREFIX),
        *(f"a{symbol}" for symbol in oracle.POSTFIX),
        *oracle.COMPARISONS,
        *random_lists.LABELS,
        *("and", "or", "not", "?", "own function", "assumption"),
    }
