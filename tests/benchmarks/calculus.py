"""Everyday equations and integrals, against mpmath's estimates at the same twelve digits.

`python -m tests.benchmarks.calculus` runs it alone. Our time is that of a whole sheet, parsing
included; mpmath is given a Python function.
"""

import time
from statistics import median

from mpmath import cos, exp, findroot, log, mp, mpf, pi, quad, sin, sqrt

import mexpr

_ROUNDS, _DIGITS, _TARGET_MS = 9, 12, 50
_LOAN = (
    "price = $300_000; interest = 5%; monthly = interest / 12; "
    "payment = price * monthly / (1 - (1 + monthly)^-300); "
)


def _payment(price, interest):
    return price * interest / 12 / (1 - (1 + interest / 12) ** -300)


# fmt: off
CASES = [
    ("solve(cos(x) == x, x, 1)", lambda: findroot(lambda x: cos(x) - x, 1)),
    ("solve(x^3 - 2x - 5 == 0, x, 2, 3)", lambda: findroot(lambda x: x**3 - 2 * x - 5, (2, 3))),
    ("solve(x * exp(x) == 10, x)", lambda: findroot(lambda x: x * exp(x) - 10, 1)),
    ("solve(d^2 * pi / 4 == 20 cm^2, d, 1 cm)", lambda: findroot(lambda d: d**2 * pi / 4 - 20, 1)),
    (_LOAN + "solve(payment == $1_500, price)",
     lambda: findroot(lambda price: _payment(price, mpf("0.05")) - 1500, 300_000, verify=False)),
    (_LOAN + "solve(payment == $1_500, interest)",
     lambda: findroot(lambda interest: _payment(300_000, interest) - 1500, 0.05)),
    ("integrate(x^2, x, 0, 3)", lambda: quad(lambda x: x**2, [0, 3])),
    ("integrate(exp(-x^2), x, 0, 1)", lambda: quad(lambda x: exp(-(x**2)), [0, 1])),
    ("integrate(sin(x)/x, x, 0, 10)", lambda: quad(lambda x: sin(x) / x, [0, 10])),
    ("integrate(sqrt(1 - x^2), x, 0, 1)", lambda: quad(lambda x: sqrt(1 - x**2), [0, 1])),
    ("integrate(ln(x), x, 0, 1)", lambda: quad(log, [0, 1])),
    ("integrate(abs(sin(x)), x, 0, 4)", lambda: quad(lambda x: abs(sin(x)), [0, pi, 4])),
]
# fmt: on


def _timed(action, *arguments):
    start = time.process_time()
    answer = action(*arguments)
    return time.process_time() - start, answer


def calculus():
    for text, estimate in CASES:
        with mp.workdps(_DIGITS):
            rounds = [(_timed(mexpr.evaluate, text), _timed(estimate)) for _ in range(_ROUNDS)]
        (_, report), (_, expected) = rounds[-1]
        assert abs(float(report["statements"][-1]["value"]) / expected - 1) < 1e-9, text
        ours, theirs = (median(each[side][0] for each in rounds) * 1e3 for side in (0, 1))
        verdict = "met" if ours < _TARGET_MS else "MISSED"
        times = f"{ours:.2f} ms / {theirs:.2f} ms = {ours / theirs:.1f}x"
        print(f"{text.removeprefix(_LOAN)}: {times} (target {_TARGET_MS} ms, {verdict})")


if __name__ == "__main__":
    calculus()
