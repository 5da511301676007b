"""A formula for as long as it is a polynomial, whose integral is exact.

It holds from the start of a `Piece` to its end, which a kink or a step brings nearer. Whatever is
no polynomial raises `Undecided`.
"""

from __future__ import annotations

from collections.abc import Sequence
from itertools import zip_longest

from flint import arb, fmpq

from mexpr.values.builtins.rounding import floor
from mexpr.values.calculus.domains.abstract import AbstractValue, Layer, Trial
from mexpr.values.faults import Undecided
from mexpr.values.kinds import Operation, Value
from mexpr.values.real.arithmetic import add, divide, multiply, subtract
from mexpr.values.real.decisions import compare, sign_of
from mexpr.values.real.numbers import ONE, ZERO, Real, bits_of
from mexpr.values.work import Work

_HIGHEST_DEGREE = 32


class Piece(Trial):
    def __init__(self, start: Real, end: Real) -> None:
        super().__init__(strict=True)
        self.start = start
        self.end = end


def coefficients_of(value: Value) -> Sequence[Real]:
    if isinstance(value, Polynomial):
        return value.coefficients
    if not isinstance(value, fmpq | arb):
        raise Undecided
    return (value,)


def value_at(work: Work, coefficients: Sequence[Real], place: Real) -> Real:
    value: Real = ZERO
    for coefficient in reversed(coefficients):
        value = add(work, multiply(work, value, place), coefficient)
    return value


class Polynomial(AbstractValue):
    __slots__ = ("coefficients", "trial")
    layer = Layer.POLYNOMIAL
    trial: Piece

    def __init__(self, coefficients: Sequence[Real], piece: Piece) -> None:
        # From the constant up. There are at least two, and the last is not an exact 0.
        self.coefficients = coefficients
        self.trial = piece

    @property
    def bits(self) -> int:
        return sum(map(bits_of, self.coefficients))

    def _made(self, coefficients: list[Real]) -> Value:
        while len(coefficients) > 1 and coefficients[-1] == 0:
            coefficients.pop()
        return Polynomial(coefficients, self.trial) if len(coefficients) > 1 else coefficients[0]

    def add(self, work: Work, first: Value, second: Value) -> Value:
        pairs = list(zip_longest(coefficients_of(first), coefficients_of(second), fillvalue=ZERO))
        work.spend(2 * len(pairs))
        return self._made([add(work, *pair) for pair in pairs])

    def multiply(self, work: Work, first: Value, second: Value) -> Value:
        left, right = coefficients_of(first), coefficients_of(second)
        if len(left) + len(right) - 2 > _HIGHEST_DEGREE:
            raise Undecided
        work.spend(4 * len(left) * len(right))
        product: list[Real] = [ZERO] * (len(left) + len(right) - 1)
        for start, one in enumerate(left):
            for at, other in enumerate(right, start):
                product[at] = add(work, product[at], multiply(work, one, other))
        return self._made(product)

    def negated(self, work: Work) -> Value:
        return self._made([-each for each in self.coefficients])

    def raised(self, work: Work, exponent: Real) -> Value:
        if not (isinstance(exponent, fmpq) and exponent.q == 1 and 0 < exponent <= _HIGHEST_DEGREE):
            raise Undecided
        product: Value = self
        for _ in range(int(exponent.p) - 1):
            product = self.multiply(work, product, self)
        return product

    def smooth(self, work: Work, operation: Operation) -> Value:
        raise Undecided

    def _line(self, work: Work) -> tuple[Real, int]:
        """Its value at the start, and whether it rises or falls."""
        if len(self.coefficients) > 2:
            raise Undecided
        start = value_at(work, self.coefficients, self.trial.start)
        return start, sign_of(work, self.coefficients[1])

    def _end_at(self, work: Work, level: Real) -> None:
        offset, slope = self.coefficients
        place = divide(work, subtract(work, level, offset), slope)
        if compare(work, place, self.trial.end) < 0:
            self.trial.end = place

    def sign(self, work: Work) -> Value:
        start, trend = self._line(work)
        sign = sign_of(work, start) or trend
        if sign != trend:
            self._end_at(work, ZERO)
        return fmpq(sign)

    def floor(self, work: Work) -> Value:
        start, trend = self._line(work)
        whole = floor(work, start)
        if trend < 0 and not compare(work, start, whole):
            whole = subtract(work, whole, ONE)
        self._end_at(work, whole if trend < 0 else add(work, whole, ONE))
        return whole
