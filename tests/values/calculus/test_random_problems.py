"""No wrong digit, by mpmath. With MEXPR_TEST_SCALE and `-s` it runs more and counts refusals."""

import os
import random
import re
from collections import Counter

import pytest
from mpmath import mp, mpf

import mexpr
from tests.values.calculus import random_problems

SCALE = int(os.environ.get("MEXPR_TEST_SCALE", "1"))
DIGITS = 12
MOST_REFUSED = 0.1
KINDS = [
    (random_problems.equation, 30, 50),
    (random_problems.integral, 8, 25),
    (random_problems.derivative, 100, 150),
    (random_problems.complex_expression, 200, 150),
]


def parts_of(text):
    """The real and the imaginary part, as written."""
    if not text.endswith("i"):
        return text, "0"
    real, sign, size = re.fullmatch(r"(?:(\S+) )?([+-]?) ?(\S*)i", text).groups()
    return real or "0", sign + (size or "1")


def is_right(shown, truth, size):
    """Within half a unit of the last digit. The oracle's own zeros are only nearly 0."""
    if not mpf(shown) or not truth:
        return not mpf(shown) and abs(truth) <= max(size, 1) * mp.eps * 10**6
    unit = mpf(10) ** (mp.floor(mp.log10(abs(truth))) + 1 - DIGITS)
    return abs(mpf(shown) - truth) <= unit * mpf("0.500001")


@pytest.mark.parametrize(
    ("kind", "count", "oracle_digits"), KINDS, ids=lambda each: getattr(each, "__name__", "")
)
def test_each_answer_is_right_or_refused(kind, count, oracle_digits):
    refusals, wrong = Counter(), []
    for seed in range(count * SCALE):
        with mp.workdps(oracle_digits):
            problem = kind(random.Random(seed))
            report = mexpr.evaluate(problem.text, DIGITS)
            if (text := report["statements"][0]["value"]) is None:
                refusals[report["diagnostics"][0]["code"]] += 1
                print("refused:", problem.text, report["diagnostics"][0]["code"])
                continue
            real, imaginary = parts_of(text)
            truth = mp.mpc(problem.answer(mpf(real)))
            parts = ((real, truth.real), (imaginary, truth.imag))
            if not all(is_right(*part, abs(truth)) for part in parts):
                wrong.append((problem.text, text, mp.nstr(truth, 20)))
    print(f"{kind.__name__}: {count * SCALE} tried, {len(wrong)} wrong, refused {dict(refusals)}")
    assert wrong == []
    assert refusals.total() <= MOST_REFUSED * count * SCALE
