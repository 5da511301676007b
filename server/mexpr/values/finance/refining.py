"""Narrows a change of sign down to a proven root."""

from collections.abc import Callable

from flint import arb, fmpq

from mexpr.values.real.numbers import Real
from mexpr.values.work import Work


def refined_root(work: Work, function: Callable[[Real], Real], low: fmpq, high: fmpq) -> Real:
    """`function` is continuous, and changes sign once from `low` to `high`, which are positive."""
    at_low, at_high = work.ball(function(low)), work.ball(function(high))
    if at_high.is_zero():
        return high
    direction = 1 if at_low < 0 else -1

    def narrow(x: fmpq) -> arb:
        nonlocal low, high
        work.spend(30 + 20 * work.product_cost)
        y = work.ball(function(x))
        if y * direction < 0:
            low = max(low, x)
        elif y * direction > 0:
            high = min(high, x)
        return y

    (x0, y0), (x1, y1), last_step = (arb(low), at_low), (arb(high), at_high), arb(high) * 4
    while True:
        x = (x1 - y1.mid() * (x1 - x0).mid() / (y1 - y0).mid()).mid()
        if not (x.is_finite() and low <= x <= high and 2 * abs(x - x1) < last_step):
            x = arb((low + high) / 2).mid()
        last_step = abs(x - x1).mid()
        (x0, y0), (x1, y1) = (x1, y1), (x, narrow(x.fmpq()))
        if y1.contains(0) or last_step < x * arb((1, 4 - work.precision)):
            break
    middle = x.fmpq()
    reach = middle / 2 ** (work.precision - 4)
    while middle - reach > low or middle + reach < high:
        for end in (middle - reach, middle + reach):
            if low < end < high:
                narrow(end)
        reach *= 256
    simple = _simplest(low, high)
    if simple is not None and function(simple) == 0:
        return simple
    return arb(low).union(arb(high))


def _simplest(low: fmpq, high: fmpq) -> fmpq | None:
    rest, before, now = (low + high) / 2, (0, 1), (1, 0)
    while now[1].bit_length() < 64:
        whole = int(rest.floor())
        before, now = now, (whole * now[0] + before[0], whole * now[1] + before[1])
        if low <= fmpq(*now) <= high:
            return fmpq(*now)
        rest = 1 / (rest - whole)
    return None
