"""A formula over a box of complex numbers, as `acb.integral` asks for to bound its error.

The bound holds only if one analytic function covers the whole box. So whatever has a cut, a kink or
a jump raises `Undecided` unless the box is on one side of it.
"""

from flint import acb, arb, fmpq

from mexpr.values.calculus.domains.abstract import AbstractValue, Layer, Trial
from mexpr.values.calculus.domains.interval import Interval
from mexpr.values.calculus.domains.smooth import SMOOTH
from mexpr.values.faults import Undecided
from mexpr.values.kinds import Operation, Value
from mexpr.values.real.numbers import ZERO, Real
from mexpr.values.work import Work

_WHOLE_UP_TO = arb((1, 20_000))


def box_of(work: Work, value: Value) -> acb | arb:
    if isinstance(value, Analytic):
        return value.box
    if isinstance(value, Interval):
        return value.ball
    assert isinstance(value, fmpq | arb)
    return work.ball(value)


class Analytic(AbstractValue):
    __slots__ = ("box", "trial")
    layer = Layer.ANALYTIC
    trial: Trial

    def __init__(self, box: acb | arb, trial: Trial) -> None:
        if not box.is_finite():
            raise Undecided
        self.box = box if isinstance(box, acb) else acb(box)
        self.trial = trial

    def add(self, work: Work, first: Value, second: Value) -> Value:
        return Analytic(box_of(work, first) + box_of(work, second), self.trial)

    def subtract(self, work: Work, first: Value, second: Value) -> Value:
        if first is second:
            return ZERO
        return Analytic(box_of(work, first) - box_of(work, second), self.trial)

    def multiply(self, work: Work, first: Value, second: Value) -> Value:
        work.spend(work.product_cost)
        return Analytic(box_of(work, first) * box_of(work, second), self.trial)

    def divide(self, work: Work, first: Value, second: Value) -> Value:
        work.spend(4 * work.product_cost)
        return Analytic(box_of(work, first) / box_of(work, second), self.trial)

    def negated(self, work: Work) -> Value:
        return Analytic(-self.box, self.trial)

    def raised(self, work: Work, exponent: Real) -> Value:
        box = self.box
        if isinstance(exponent, fmpq) and exponent.q == 1 and exponent.height_bits() < 60:
            work.spend(exponent.height_bits() * (1 + work.product_cost))
            return Analytic((box if exponent > 0 else 1 / box) ** abs(exponent.p), self.trial)
        power = work.elementary(exponent)
        if box.real > 0:
            return Analytic(box**power, self.trial)
        if box.real < 0 and isinstance(exponent, fmpq) and exponent.q % 2:
            return Analytic((-box) ** power * (-1 if exponent.p % 2 else 1), self.trial)
        raise Undecided

    def smooth(self, work: Work, operation: Operation) -> Value:
        function, box = SMOOTH[operation.name], self.box
        work.spend(4 * work.special_cost if function.is_special else 10 + 40 * work.product_cost)
        start, end = function.domain
        if not (start < box.real < end and abs(box) < function.reach):
            raise Undecided
        if function.has_imaginary_cuts and box.real.contains(0) and not abs(box.imag) < 1:
            raise Undecided
        return Analytic(function.on_ball(box), self.trial)

    def clear_sign(self, work: Work) -> int:
        return 1 if self.box.real > 0 else -1 if self.box.real < 0 else 0

    def sign(self, work: Work) -> Value:
        if not (sign := self.clear_sign(work)) and not self.box.is_zero():
            raise Undecided
        return fmpq(sign)

    def floor(self, work: Work) -> Value:
        real = self.box.real
        if self.box.is_zero():
            return ZERO
        if not abs(real) < _WHOLE_UP_TO or real.contains_integer():
            raise Undecided
        return real.mid().floor().mid().fmpq()
