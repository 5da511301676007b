"""Solving and integrating count against the limit of work, and can be interrupted."""

import pytest

import mexpr
from mexpr.sheet.sheet import Sheet
from tests.support.sheets import only_diagnostic

LONG = ["integrate(sin(x), x, 0, 3000)", "solve(sin(x) + cos(x) == 1.5, x)"]


class Interrupted(BaseException):
    pass


@pytest.mark.parametrize("text", LONG)
def test_a_pause_may_abandon_the_work(text):
    pauses = []

    def pause():
        pauses.append(None)
        if len(pauses) == 5:
            raise Interrupted

    with pytest.raises(Interrupted):
        list(Sheet(text, 12, pause).results())
    assert len(pauses) == 5


def test_a_pause_may_compute_another_integral():
    inner = []

    def pause():
        inner.append(mexpr.evaluate("integrate(exp(x), x, 0, 1)", 30)["statements"][0]["value"])

    [(_, result)] = Sheet(LONG[0], 12, pause).results()
    assert result.shown.text == "1.97568219989"
    assert set(inner) == {"1.71828182845904523536028747135"}


def test_an_endless_integral_meets_the_limit():
    assert only_diagnostic("integrate(sin(x), x, 0, 1e9)")["code"] == "limit-exceeded"


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("integrate(sin(1/x), x, 0, 1)", "near `x` = 0."),
        ("integrate(1/(t - 3 s), t, 0 s, 5 s)", "near `t` = 3 s."),
        ("solve(x^2 == -1 m^2, x, 1 m, 2 m)", "from 1 m to 2 m."),
        ("solve(sin(x) + cos(x) == sqrt(2), x, 0, 2)", "Near 0.785398 the sides come very close"),
        ("solve(2027-01-01 + n * 1 week == 2027-03-01, n)", "pass each other between 8 and 9"),
        ("a = 1; b = 2; solve(b == 3, a)", "does not depend on `a`."),
    ],
)
def test_a_refusal_names_the_place(text, words):
    assert words in only_diagnostic(text)["message"]
