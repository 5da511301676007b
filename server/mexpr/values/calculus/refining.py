"""Narrows a change of sign down to a proven root."""

from collections.abc import Callable
from typing import Any

from flint import arb, fmpq

from mexpr.values.calculus.rationals import (
    exact_candidates,
    is_decimal,
    spans_magnitudes,
    split_point,
)
from mexpr.values.calculus.trials import as_ball, value_at
from mexpr.values.faults import Fault, Undecided
from mexpr.values.real.numbers import ZERO, Real
from mexpr.values.work import Work

_MOST_ROUNDS = 600
_MOST_EXACT_BITS = 4_000
# Nearer to zero than this, a root is not looked for by its magnitude.
_TINY = fmpq(1, 10) ** 5_000


def refined_root(work: Work, function: Callable[[Any], Any], low: fmpq, high: fmpq) -> Real:
    """`function` is continuous, and has opposite signs at `low` and `high`, or is 0 at one.

    The root is exact if a simple number is one, and otherwise a ball with a change of sign.
    """
    ends = [value_at(work, function, each) for each in (low, high)]
    for place, value in zip((low, high), ends, strict=True):
        if isinstance(value, Fault):
            raise value
        if value == 0:
            return place
    return Bracket(work, function, low, high, *ends).root()  # type: ignore[arg-type]


class Bracket:
    def __init__(
        self,
        work: Work,
        function: Callable[[Any], Any],
        low: fmpq,
        high: fmpq,
        at_low: Real,
        at_high: Real,
    ) -> None:
        if not (at_low < 0 < at_high or at_high < 0 < at_low):
            raise Undecided
        self._work = work
        self._function = function
        self._low, self._at_low = low, at_low
        self._high, self._at_high = high, at_high
        self._rises = at_low < 0

    def root(self) -> Real:
        self._try_as_line()
        blur = self._find_magnitude()
        if self._low < self._high:
            self._close_in(self._estimate() if blur is None else blur)
        low, high = self._low, self._high
        if low == high:
            return low
        self._work.spend(100 + self._work.precision // 4)
        ball = arb(low).union(arb(high))
        for candidate in exact_candidates(low, high):
            if _is_simple(candidate, ball) and value_at(self._work, self._function, candidate) == 0:
                return candidate
        return ball

    def _narrow(self, place: fmpq, exactly: bool = False) -> Real | None:
        """Moves an end there. None if the sign there cannot be told."""
        work = self._work
        work.spend(30 + 20 * work.product_cost)
        value = value_at(work, self._function, place if exactly else as_ball(work, place))
        if isinstance(value, Fault) or not (value < 0 or value > 0 or value == 0):
            return None
        if value == 0 or (value < 0) == self._rises:
            self._low, self._at_low = place, value
        if value == 0 or (value > 0) == self._rises:
            self._high, self._at_high = place, value
        return value

    def _try_as_line(self) -> None:
        """Gives the exact root of a linear equation, however long."""
        first, last = self._at_low, self._at_high
        if isinstance(first, fmpq) and isinstance(last, fmpq):
            if first.height_bits() + last.height_bits() > _MOST_EXACT_BITS:
                return
            place = self._low + (self._high - self._low) * first / (first - last)
            is_short = place.height_bits() < 400
            if is_short and value_at(self._work, self._function, place) == 0:
                self._low = self._high = place

    def _find_magnitude(self) -> fmpq | None:
        """Gives a place at which the sign cannot be told, if it comes upon one."""
        while self._low < self._high and spans_magnitudes(self._low, self._high):
            if self._high - self._low < _TINY:
                return ZERO
            place = split_point(self._low, self._high)
            if self._narrow(place, exactly=True) is None:
                return place
        return None

    def _estimate(self) -> fmpq:
        """By secants, and by halving where they make too little headway."""
        work = self._work
        x0, y0 = arb(self._low), work.ball(self._at_low)
        x1, y1 = arb(self._high), work.ball(self._at_high)
        steps = [4 * (x1 - x0)] * 2
        for _ in range(_MOST_ROUNDS):
            x = (x1 - y1.mid() * (x1 - x0).mid() / (y1.mid() - y0.mid())).mid()
            is_inside = x.is_finite() and self._low <= x <= self._high
            if not (is_inside and 4 * abs(x - x1) < steps[0]):
                x = arb((self._low + self._high) / 2).mid()
            steps = [steps[1], abs(x - x1).mid()]
            least = (abs(x) * arb((1, 6 - work.precision))).mid().fmpq()
            if self._high - self._low < 4 * least:
                break
            # A secant may stall at an end that is no root.
            place = min(max(x.fmpq(), self._low + least), self._high - least)
            if (y := self._narrow(place)) is None or y == 0:
                return place
            x0, y0, x1, y1 = x1, y1, x, work.ball(y)
        return (self._low + self._high) / 2

    def _close_in(self, middle: fmpq) -> None:
        """Looks to both sides for the nearest places whose signs can be told."""
        scale = abs(middle) or min(self._high - self._low, fmpq(1))
        reach, growth = scale / 2 ** (self._work.precision - 6), 16
        while middle - reach > self._low or middle + reach < self._high:
            for place in (middle - reach, middle + reach):
                if self._low < place < self._high:
                    self._narrow(place)
            reach *= growth
            growth = min(growth * growth, 2 ** (self._work.precision // 16))


def _is_simple(candidate: Real, ball: arb) -> bool:
    """Whether it is too short, or too round, to lie in the ball by chance."""
    if not isinstance(candidate, fmpq) or not candidate:
        return True
    above, below = candidate.p.bit_length(), candidate.q.bit_length()
    return above + below < ball.rel_accuracy_bits() or is_decimal(candidate)
