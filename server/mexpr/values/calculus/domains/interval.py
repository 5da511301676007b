"""Interval arithmetic: encloses the values that a formula takes over a range of its unknown.

Each is held by its two ends, because a ball cannot tell `1e-20` to 1 from 0 to 1. Where there may
be a jump or a place without a value, it covers the values that there are and tells its `Trial`.
"""

from __future__ import annotations

from flint import arb, fmpq

from mexpr.values.calculus.domains.abstract import AbstractValue, Layer, Trial
from mexpr.values.calculus.domains.smooth import INFINITY, SMOOTH, Smooth
from mexpr.values.faults import DomainError, Undecided
from mexpr.values.kinds import Operation, Value
from mexpr.values.real.arithmetic import division_by_zero
from mexpr.values.real.numbers import ZERO, Real
from mexpr.values.work import Work

_NIL, _MINUS_INFINITY = arb(0), -INFINITY
_WHOLE_UP_TO = arb((1, 20_000))
# Around the least value of the gamma function.
_GAMMA_FALLS_TO, _GAMMA_RISES_FROM = 1.4616, 1.4617


def _down(ball: arb) -> arb:
    return ball.lower() if ball.is_finite() else _MINUS_INFINITY


def _up(ball: arb) -> arb:
    return ball.upper() if ball.is_finite() else INFINITY


def ends_of(work: Work, value: Value) -> tuple[arb, arb]:
    if isinstance(value, Interval):
        return value.low, value.high
    assert isinstance(value, fmpq | arb)
    ball = work.ball(value)
    return ball.lower(), ball.upper()


def _product(first: arb, second: arb) -> arb:
    """An infinite end is never reached, so zero times it is zero."""
    return _NIL if first.is_zero() or second.is_zero() else first * second


class Interval(AbstractValue):
    __slots__ = ("high", "low", "trial")
    layer = Layer.INTERVAL
    trial: Trial

    def __init__(self, low: arb, high: arb, trial: Trial) -> None:
        self.low = low
        self.high = high
        self.trial = trial

    @property
    def ball(self) -> arb:
        return self.low.union(self.high)

    def _of_both(self, low: arb, high: arb, first: Value, second: Value) -> Interval:
        other = second if first is self else first
        trial = self.trial.newer(other.trial) if isinstance(other, Interval) else self.trial
        return Interval(low, high, trial)

    def add(self, work: Work, first: Value, second: Value) -> Value:
        (a, b), (c, d) = ends_of(work, first), ends_of(work, second)
        return self._of_both(_down(a + c), _up(b + d), first, second)

    def subtract(self, work: Work, first: Value, second: Value) -> Value:
        if first is second:
            return ZERO
        (a, b), (c, d) = ends_of(work, first), ends_of(work, second)
        return self._of_both(_down(a - d), _up(b - c), first, second)

    def multiply(self, work: Work, first: Value, second: Value) -> Value:
        if first is second:
            return self.raised(work, fmpq(2))
        work.spend(6 + 2 * work.product_cost)
        (a, b), (c, d) = ends_of(work, first), ends_of(work, second)
        if c < 0 and not a < 0:
            a, b, c, d = c, d, a, b
        if c >= 0:
            low, high = _product(a, c if a >= 0 else d), _product(b, d if b >= 0 else c)
            return self._of_both(_down(low), _up(high), first, second)
        # Both reach below zero.
        across = [_down(x * y) for x, y in ((a, d), (c, b)) if y > 0]
        low = min(across) if across else _down(b * d)
        high = max(_up(a * c), _up(b * d) if b > 0 and d > 0 else _NIL)
        return self._of_both(low, high, first, second)

    def negated(self, work: Work) -> Interval:
        return Interval(_down(-self.high), _up(-self.low), self.trial)

    def raised(self, work: Work, exponent: Real) -> Value:
        low, high = self.low, self.high
        is_falling = exponent < 0
        if not (is_falling or exponent > 0):
            raise Undecided
        parts: list[Interval] = []
        if is_falling and low <= 0 <= high:
            if low == high:
                raise division_by_zero()
            self.trial.note_gap(is_pole=True)
        if high > 0 or (high == 0 and not is_falling):
            parts.append(self._sizes_raised(work, max(low, _NIL), high, exponent))
        if low < 0:
            if isinstance(exponent, fmpq) and exponent.q % 2:
                size = self._sizes_raised(work, max(_down(-high), _NIL), _up(-low), exponent)
                parts.append(size.negated(work) if exponent.p % 2 else size)
            elif isinstance(exponent, arb) and exponent.contains_integer():
                raise Undecided
            elif not parts:
                raise DomainError("has no real value for a negative number")
            else:
                self.trial.note_gap()
        low, high = min(each.low for each in parts), max(each.high for each in parts)
        return Interval(low, high, self.trial)

    def _sizes_raised(self, work: Work, low: arb, high: arb, exponent: Real) -> Interval:
        if isinstance(exponent, fmpq) and exponent.q <= 2 and exponent.height_bits() < 32:
            work.spend(8 + exponent.height_bits() * (1 + 3 * work.product_cost))
        else:
            work.spend(16 + 150 * work.product_cost)
        power, is_falling = work.ball(exponent), exponent < 0

        def at(size: arb) -> arb:
            if size.is_zero() or not size.is_finite():
                return INFINITY if size.is_zero() == is_falling else _NIL
            return size**power

        least, most = (at(high), at(low)) if is_falling else (at(low), at(high))
        return Interval(max(_down(least), _NIL), _up(most), self.trial)

    def smooth(self, work: Work, operation: Operation) -> Value:
        name, function = operation.name, SMOOTH[operation.name]
        if function.trend:
            return self._monotonic(work, function, function.trend)
        if name == "cosh":
            return self.absolute(work)._monotonic(work, function, 1)
        if name in ("sin", "cos"):
            return self._wave(work, function, 0.5 if name == "sin" else 0)
        is_gamma = name in ("gamma", "lgamma")
        if self.low > (_GAMMA_RISES_FROM if is_gamma else 0):
            return self._monotonic(work, function, -1 if name == "trigamma" else 1)
        if is_gamma and self.low > 0 and self.high < _GAMMA_FALLS_TO:
            return self._monotonic(work, function, -1)
        ball = work.special(self.ball)
        ball = function.on_ball(ball) if abs(ball) < function.reach else arb.nan()
        if not ball.is_finite():
            self.trial.note_gap(is_pole=True)
        return Interval(_down(ball), _up(ball), self.trial)

    def _monotonic(self, work: Work, function: Smooth, trend: int) -> Interval:
        (start, end), low, high = function.domain, self.low, self.high
        if function.includes_ends:
            is_outside, is_inside = high < start or low > end, low >= start and high <= end
        else:
            is_outside = high <= start or low >= end
            is_inside = (low > start or start < -1) and (high < end or end > 1)
        if is_outside:
            raise DomainError("has no value there")
        if not is_inside:
            self.trial.note_gap(is_pole=low >= start and high <= end)
        reach = function.reach

        def at(x: arb) -> arb:
            if function.reach < 2**32 and x < -work.precision:
                return at(arb(-work.precision)).union(function.limits[trend < 0])
            ball: arb = function.on_ball(
                (work.special if function.is_special else work.elementary)(x)
            )
            return ball

        first = arb.nan() if low < -reach else at(min(max(low, start), reach))
        last = arb.nan() if high > reach else at(max(min(high, end), -reach))
        least, most = (first, last) if trend > 0 else (last, first)
        floor, ceiling = function.limits
        return Interval(max(_down(least), floor), min(_up(most), ceiling), self.trial)

    def _wave(self, work: Work, function: Smooth, crest: float) -> Interval:
        """It has a crest at `crest` half turns."""
        low, high = function.limits
        first, last = (self.low / arb.pi() - crest).lower(), (self.high / arb.pi() - crest).upper()
        if last - first < 2 and abs(first) < _WHOLE_UP_TO:
            ends = [function.on_ball(work.elementary(each)) for each in (self.low, self.high)]
            if not ((first / 2).ceil() > (last / 2).floor()):
                ends.append(high)
            if not (((first - 1) / 2).ceil() > ((last - 1) / 2).floor()):
                ends.append(low)
            low, high = max(low, min(map(_down, ends))), min(high, max(map(_up, ends)))
        return Interval(low, high, self.trial)

    def _signs(self) -> list[int]:
        possible = ((-1, self.low < 0), (1, self.high > 0), (0, self.low <= 0 <= self.high))
        return [sign for sign, is_possible in possible if is_possible]

    def clear_sign(self, work: Work) -> int:
        return 1 if self.low > 0 else -1 if self.high < 0 else 0

    def sign(self, work: Work) -> Value:
        signs = self._signs()
        if len(signs) == 1:
            return fmpq(signs[0])
        self.trial.note_jump()
        return Interval(arb(min(signs)), arb(max(signs)), self.trial)

    def order(self, work: Work) -> Value:
        signs = self._signs()
        return fmpq(signs[0] if len(signs) == 1 else self.trial.choose(signs))

    def floor(self, work: Work) -> Value:
        low, high = _down(self.low.floor()), _up(self.high.floor())
        if low == high and abs(low) < _WHOLE_UP_TO:
            return low.fmpq()
        self.trial.note_jump()
        return Interval(low, high, self.trial)

    def absolute(self, work: Work) -> Interval:
        mirrored = self.negated(work)
        low, high = max(self.low, mirrored.low, _NIL), max(self.high, mirrored.high)
        return Interval(low, high, self.trial)

    def larger(self, work: Work, first: Value, second: Value) -> Value:
        (a, b), (c, d) = ends_of(work, first), ends_of(work, second)
        if a >= d or c >= b:
            return first if a >= d else second
        return self._of_both(max(a, c), max(b, d), first, second)

    def of_whole_numbers(self, work: Work, operation: Operation) -> Value:
        if self.low.ceil() > self.high:
            raise DomainError("needs a whole number")
        raise Undecided
