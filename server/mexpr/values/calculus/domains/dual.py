"""Dual numbers: a value with its one-sided derivative. Both may be abstract values themselves.

Where a sign or a comparison is a tie, the slope tells which way it goes just to that side.
"""

from __future__ import annotations

from itertools import count

from flint import arb, fmpq

from mexpr.values.calculus.domains.abstract import AbstractValue, Layer
from mexpr.values.calculus.domains.composites import clear_sign
from mexpr.values.calculus.domains.smooth import SMOOTH
from mexpr.values.faults import DomainError, Fault, Undecided
from mexpr.values.kinds import Operation, Value, apply, bits_of
from mexpr.values.operands import Operand
from mexpr.values.real.numbers import HALF, ONE, ZERO, Real
from mexpr.values.work import Work

_LAYERS = count(Layer.DUAL)


class Perturbation:
    """The infinitesimal of one derivative, which tells its dual numbers from those of another."""

    def __init__(self) -> None:
        self.layer = next(_LAYERS)
        # Whether the other side may give another answer.
        self.has_met_tie = False

    def parts_of(self, value: Value) -> tuple[Value, Value]:
        """The value and its slope."""
        if isinstance(value, Dual) and value.side is self:
            return value.value, value.slope
        return value, ZERO


class Dual(AbstractValue):
    __slots__ = ("layer", "side", "slope", "value")
    trial = None

    def __init__(self, value: Value, slope: Value, side: Perturbation) -> None:
        self.value = value
        self.slope = slope
        self.side = side
        self.layer = side.layer

    @property
    def bits(self) -> int:
        return bits_of(self.value) + bits_of(self.slope)

    def _terms(self, work: Work, value: Value) -> tuple[Operand, Operand | None]:
        """A constant has no slope."""
        if isinstance(value, Dual) and value.side is self.side:
            return Operand(work, value.value), Operand(work, value.slope)
        return Operand(work, value), None

    def _made(self, value: Operand, slope: Operand | None, more: Operand | None = None) -> Dual:
        slope = slope + more if slope and more else slope or more
        return Dual(value.value, slope.value if slope else ZERO, self.side)

    def add(self, work: Work, first: Value, second: Value) -> Value:
        (u, du), (v, dv) = self._terms(work, first), self._terms(work, second)
        return self._made(u + v, du, dv)

    def subtract(self, work: Work, first: Value, second: Value) -> Value:
        (u, du), (v, dv) = self._terms(work, first), self._terms(work, second)
        return ZERO if first is second else self._made(u - v, du, dv and -dv)

    def multiply(self, work: Work, first: Value, second: Value) -> Value:
        (u, du), (v, dv) = self._terms(work, first), self._terms(work, second)
        return self._made(u * v, du and du * v, dv and dv * u)

    def divide(self, work: Work, first: Value, second: Value) -> Value:
        (u, du), (v, dv) = self._terms(work, first), self._terms(work, second)
        ratio = u / v
        return self._made(ratio, du and du / v, dv and -(dv * ratio / v))

    def negated(self, work: Work) -> Value:
        return self._made(-Operand(work, self.value), -Operand(work, self.slope))

    def power(self, work: Work, base: Value, exponent: Value) -> Value:
        if isinstance(exponent, fmpq) and exponent in (ZERO, ONE):
            return base if exponent else ONE
        (u, du), (v, dv) = self._terms(work, base), self._terms(work, exponent)
        value = u**v
        try:
            return self._made(value, du and du * v * u ** (v - 1), dv and dv * value * u.call("ln"))
        except Fault as fault:
            raise _without_slope(fault) from None

    def raised(self, work: Work, exponent: Real) -> Value:
        return self.power(work, self, exponent)

    def smooth(self, work: Work, operation: Operation) -> Value:
        value = Operand(work, apply(work, operation, self.value))
        try:
            slope = SMOOTH[operation.name].slope(Operand(work, self.value), value)
        except Fault as fault:
            raise _without_slope(fault) from None
        return self._made(value, slope * self.slope)

    def clear_sign(self, work: Work) -> int:
        return clear_sign(work, self.value)

    def _settled(self, work: Work, name: str, value: Value) -> fmpq:
        """What has jumps must not have one within the range, nor at an end that is left out."""
        if isinstance(value, AbstractValue) and value.layer in (Layer.EDGE, Layer.POLYNOMIAL):
            raise Undecided
        answer = Operand(work, value).call(name).value
        if not isinstance(answer, fmpq):
            raise Undecided
        return answer

    def _heading(self, work: Work) -> fmpq:
        self.side.has_met_tie = True
        if not (sign := self._settled(work, "sign", self.slope)):
            raise Fault("domain-error", "may jump here, so no derivative can be proven")
        return sign

    def sign(self, work: Work) -> Value:
        return self._settled(work, "sign", self.value) or self._heading(work)

    def floor(self, work: Work) -> Value:
        whole = self._settled(work, "floor", self.value)
        rest = (Operand(work, self.value) - whole).value
        return whole if self._settled(work, "sign", rest) or self._heading(work) > 0 else whole - 1

    def absolute(self, work: Work) -> Value:
        value, slope = Operand(work, self.value), Operand(work, self.slope)
        sign = value.call("sign")
        if sign.value != 0:
            return self._made(value.call("abs"), slope * sign)
        self.side.has_met_tie = True
        return self._made(sign, slope.call("abs"))

    def larger(self, work: Work, first: Value, second: Value) -> Value:
        (u, du), (v, dv) = (
            (Operand(work, part) for part in self.side.parts_of(each)) for each in (first, second)
        )
        sign = (u - v).call("sign")
        if not isinstance(sign.value, fmpq | arb):
            return self._made(u.call("max", v), (du + dv + sign * (du - dv)) * HALF)
        if sign.value != 0:
            return first if sign.value == 1 else second
        self.side.has_met_tie = True
        return self._made(u, du.call("max", dv))

    def of_whole_numbers(self, work: Work, operation: Operation) -> Value:
        raise DomainError("needs whole numbers, so it has no derivative")


def _without_slope(fault: Fault) -> Fault:
    if fault.code in ("division-by-zero", "domain-error"):
        return Fault("domain-error", "has no finite slope there")
    return fault
