"""No argument, in any position, makes a built-in raise, abort or stay silent."""

from itertools import product

import pytest

from mexpr.values.builtins.table import GROUPS
from tests.values.capped import evaluate_capped

EXTREME = [
    "0",
    "-3",
    "-7/2",
    "sqrt(2)^2 - 2",
    "pi / 2",
    "sin(exp(10^6))",
    "1e5000",
    "1e-5000",
    "-1e200000",
    "1e-200000",
    "2^400000",
    "1e100000000000000000",
    "-1e-100000000000000000",
]
AWKWARD = [
    *EXTREME,
    *(f"-({each})" for each in EXTREME),
    "1",
    "85",
    "1e17",
    "sqrt(2)^2",
    "cos(pi)",
    "1e6000 * (sqrt(2)^2 - 2)",
    "1e4500 * sqrt(2)^2",
    "1 + 1e-6000",
    "1 - 1e-6000",
    "1e99999",
    "(7/3)^118000",
    "9^9^9",
]
CODES = {"domain-error", "division-by-zero", "too-large", "precision-lost", "type-error"}
# Of one number where a list is needed, of a range that is too long, and of `rate`.
CODES |= {"wrong-arity", "limit-exceeded", "no-solution"}


def calls(count, arguments):
    return [
        f"{builtin.name}({', '.join(chosen)})"
        for title, group in GROUPS.items()
        if title != "Tables and plots"
        for builtin in group
        if builtin.parameters and count in builtin.argument_counts
        if count < 3 or len(builtin.required) == 3
        for chosen in product(arguments, repeat=count)
    ]


@pytest.mark.parametrize(
    ("count", "arguments", "digits"),
    [(1, AWKWARD, 12), (1, AWKWARD, 1000), (2, EXTREME, 12), (3, EXTREME[::2], 12)],
)
def test_each_call_has_a_value_or_an_error(count, arguments, digits):
    lines = calls(count, arguments)
    report = evaluate_capped("\n".join(lines), digits)
    errors = {
        each["line"]: each["code"] for each in report["diagnostics"] if each["severity"] == "error"
    }
    assert set(errors.values()) <= CODES
    for line, statement in zip(lines, report["statements"], strict=True):
        assert (statement["value"] is None) == (statement["line"] in errors), line
