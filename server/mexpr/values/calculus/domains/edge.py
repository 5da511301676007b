"""How a formula behaves just inside an end of an integral, where it may have no value.

At each distance `t` from the end, over 0 and up to a reach of at most 1, the value lies in
`centre + size * t^degree`. If the degree is not over 0, the centre is 0.
"""

from __future__ import annotations

from flint import arb, fmpq

from mexpr.values.calculus.domains.abstract import AbstractValue, Layer, Trial
from mexpr.values.calculus.domains.composites import clear_sign, is_nil
from mexpr.values.calculus.domains.interval import Interval, ends_of
from mexpr.values.calculus.domains.smooth import INFINITY, SMOOTH
from mexpr.values.faults import Undecided
from mexpr.values.kinds import Operation, Value, apply
from mexpr.values.operands import Operand
from mexpr.values.real.numbers import HALF, ONE, ZERO, Real
from mexpr.values.work import Work

# For `t` up to 1, `ln(t)` lies between 0 and `-12 t^(-1/32)`, since 32/e is under 12.
_LOGARITHM_DEGREE, _LOGARITHM_SIZE = fmpq(-1, 32), -12
_FINEST_DEGREE = 1024


class Reach(Trial):
    def __init__(self, distance: fmpq) -> None:
        super().__init__(strict=True)
        self.distance = arb(distance)

    def powers(self, work: Work, degree: fmpq) -> Operand:
        """All the values of `t^degree`."""
        if not degree:
            return Operand(work, 1)
        furthest = work.elementary(self.distance) ** arb(degree)
        ends = (arb(0), furthest.upper()) if degree > 0 else (furthest.lower(), INFINITY)
        return Operand(work, Interval(*ends, self))


class Edge(AbstractValue):
    __slots__ = ("centre", "degree", "size", "trial")
    layer = Layer.EDGE
    trial: Reach

    def __init__(self, centre: Value, size: Value, degree: fmpq, reach: Reach) -> None:
        self.centre = centre
        self.size = size
        self.degree = degree
        self.trial = reach

    def _made(self, centre: Operand, *terms: tuple[Operand, fmpq]) -> Value:
        """From a constant, and sizes with their degrees."""
        work, reach = centre.work, self.trial
        kept = [(size, degree) for size, degree in terms if not is_nil(size.value)]
        if not kept:
            return centre.value
        lowest = min(degree for _, degree in kept)
        if lowest <= 0:
            kept, centre = [*kept, (centre, ZERO)], Operand(work, 0)
        sizes = [size * reach.powers(work, degree - lowest) for size, degree in kept]
        return Edge(centre.value, sum(sizes[1:], sizes[0]).value, lowest, reach)

    def values(self, work: Work) -> Operand:
        return self.trial.powers(work, self.degree) * self.size + self.centre

    def add(self, work: Work, first: Value, second: Value) -> Value:
        (a, b, p), (c, d, q) = _terms(work, first), _terms(work, second)
        return self._made(a + c, (b, p), (d, q))

    def multiply(self, work: Work, first: Value, second: Value) -> Value:
        (a, b, p), (c, d, q) = _terms(work, first), _terms(work, second)
        terms = [
            (x * y, r)
            for x, y, r in ((a, d, q), (c, b, p), (b, d, p + q))
            if not is_nil(x.value) and not is_nil(y.value)
        ]
        return self._made(a * c, *terms)

    def negated(self, work: Work) -> Value:
        return self.multiply(work, self, -ONE)

    def raised(self, work: Work, exponent: Real) -> Value:
        centre, size, degree = _terms(work, self)
        if not is_nil(self.centre):
            slopes = self.values(work) ** (Operand(work, exponent) - 1) * exponent
            return self._made(centre**exponent, (size * slopes, degree))
        if isinstance(exponent, fmpq):
            return self._made(centre, (size**exponent, degree * exponent))
        if not abs(exact := exponent * degree) < _FINEST_DEGREE:
            raise Undecided
        lower = (exact * _FINEST_DEGREE - 1).lower().floor().fmpq() / _FINEST_DEGREE
        return self._made(centre, (size**exponent * Interval(arb(0), arb(1), self.trial), lower))

    def smooth(self, work: Work, operation: Operation) -> Value:
        centre, size, degree = _terms(work, self)
        x = Operand(work, self)
        if operation.name == "log1p" and self.centre == -1:
            return (x + 1).call("ln").value
        if operation.name == "atanh" and self.centre in (ONE, -ONE):
            return (((x + 1).call("ln") - (-x + 1).call("ln")) / 2).value
        if operation.name == "ln" and self.centre == 0:
            growth = Operand(work, Interval(arb(_LOGARITHM_SIZE), arb(0), self.trial)) * degree
            terms = [(growth, _LOGARITHM_DEGREE)] if degree else []
            return self._made(centre, *terms, (size.call("ln"), ZERO))
        arguments = self.values(work)
        values = Operand(work, apply(work, operation, arguments.value))
        if degree <= 0:
            return self._made(centre, (values, ZERO))
        value, slope = (
            Operand(work, apply(work, operation, self.centre)),
            SMOOTH[operation.name].slope,
        )
        if operation.name in ("cos", "cosh") and slope(centre, value).value == 0:
            # It is flat here, so the second derivative leads.
            bend = values * (HALF if operation.name == "cosh" else -HALF)
            return self._made(value, (size**2 * bend, 2 * degree))
        return self._made(value, (size * slope(arguments, values), degree))

    def clear_sign(self, work: Work) -> int:
        return clear_sign(work, self.size if self.centre == 0 else self.values(work).value)

    def sign(self, work: Work) -> Value:
        if not (sign := self.clear_sign(work)):
            raise Undecided
        return fmpq(sign)

    def floor(self, work: Work) -> Value:
        low, high = ends_of(work, self.values(work).value)
        if not (high - low < 1 and abs(low) < 2**100):
            raise Undecided
        whole = high.floor().fmpq()
        return whole if Operand(work, self).compare(whole) > 0 else whole - 1


def _terms(work: Work, value: Value) -> tuple[Operand, Operand, fmpq]:
    if isinstance(value, Edge):
        return Operand(work, value.centre), Operand(work, value.size), value.degree
    return Operand(work, value), Operand(work, 0), ZERO
