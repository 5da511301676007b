"""A formula over a narrow range, with a record of its steps and of what follows if one is 0.

Where `u` is 0, `3 u^2 + 1` is exactly 1. So a change of sign in a step can prove a root at which
the formula itself only touches 0.
"""

from __future__ import annotations

import operator
from collections.abc import Callable
from contextlib import suppress

from flint import fmpq

from mexpr.values.calculus.domains.abstract import AbstractValue, Layer, Trial
from mexpr.values.calculus.domains.composites import clear_sign, is_nil
from mexpr.values.faults import Fault, Undecided
from mexpr.values.kinds import Operation, Value, apply
from mexpr.values.operands import Operand
from mexpr.values.real.numbers import ZERO, Real
from mexpr.values.real.pi_multiples import PiMultiple
from mexpr.values.work import OutOfSteps, Work

_MOST_STEPS = 2_000
# Where the one is 0, the other is at a crest or a trough.
_QUARTER_TURN_FROM = {"sin": "cos", "cos": "sin"}


class Trace(Trial):
    def __init__(self) -> None:
        super().__init__(strict=True)
        self.steps: list[Traced] = []

    def replay(self, work: Work, wanted: Traced, unknown: Value) -> Value:
        """The value of one step at a place in the range."""
        values: dict[Value, Operand] = {self.steps[0]: Operand(work, unknown)}
        for step in self.steps[1 : self.steps.index(wanted) + 1]:
            if step.values is not None:
                terms = (
                    values[each] if _is_step(each) else Operand(work, each) for each in step.parts
                )
                values[step] = step.compute(*terms)
        return values[wanted].value


class Traced(AbstractValue):
    __slots__ = ("compute", "levels", "parts", "trial", "values")
    layer = Layer.TRACED
    trial: Trace

    def __init__(
        self,
        work: Work,
        values: Value | None,
        trace: Trace,
        compute: Callable[..., Operand] = operator.pos,
        parts: tuple[Value, ...] = (),
    ) -> None:
        if len(trace.steps) == _MOST_STEPS:
            raise Undecided
        trace.steps.append(self)
        # Over the range. None unless it is proven continuous on all of it.
        self.values = values
        self.trial = trace
        self.compute = compute
        self.parts = parts
        # For a step that may be 0 in the range, the exact value that this one has wherever it is.
        self.levels: dict[Traced, Real] = {}
        if values is not None and not clear_sign(work, values):
            self.levels[self] = ZERO

    def _step(self, work: Work, compute: Callable[..., Operand], *parts: Value) -> Traced:
        if any(isinstance(each, AbstractValue) and not _is_step(each) for each in parts):
            raise Undecided
        ranges = [each.values if isinstance(each, Traced) else each for each in parts]
        values = None
        if None not in ranges:
            with suppress(Undecided):
                values = compute(
                    *(Operand(work, each) for each in ranges if each is not None)
                ).value
        made = Traced(work, values, self.trial, compute, parts)
        for cause in (cause for each in parts if isinstance(each, Traced) for cause in each.levels):
            levels = [
                each.levels.get(cause) if isinstance(each, Traced) else each for each in parts
            ]
            known = [Operand(work, each) for each in levels if each is not None]
            if len(known) == len(parts):
                level = _exactly(compute, known)
            else:
                is_nil_product = compute is operator.mul and is_nil(known[0].value)
                level = ZERO if is_nil_product and ranges[levels.index(None)] is not None else None
            if level is not None:
                made.levels[cause] = level
        return made

    def add(self, work: Work, first: Value, second: Value) -> Value:
        return self._step(work, operator.add, first, second)

    def multiply(self, work: Work, first: Value, second: Value) -> Value:
        return self._step(work, operator.mul, first, second)

    def negated(self, work: Work) -> Value:
        return self._step(work, operator.neg, self)

    def raised(self, work: Work, exponent: Real) -> Value:
        return self._step(work, operator.pow, self, exponent)

    def absolute(self, work: Work) -> Value:
        return self._step(work, lambda term: term.call("abs"), self)

    def smooth(self, work: Work, operation: Operation) -> Value:
        made = self._step(
            work, lambda term: Operand(work, apply(work, operation, term.value)), self
        )
        other = _QUARTER_TURN_FROM.get(operation.name)
        if other and made.values is not None and (sign := clear_sign(work, made.values)):
            cause = self._step(work, lambda term: term.call(other), self)
            if cause in cause.levels:
                made.levels[cause] = fmpq(sign)
        return made

    def sign(self, work: Work) -> Value:
        return self._constant(work, "sign")

    def floor(self, work: Work) -> Value:
        return self._constant(work, "floor")

    def _constant(self, work: Work, name: str) -> Value:
        answer = None if self.values is None else Operand(work, self.values).call(name).value
        if not isinstance(answer, fmpq):
            raise Undecided
        return answer


def _is_step(value: Value) -> bool:
    return isinstance(value, Traced)


def _exactly(compute: Callable[..., Operand], terms: list[Operand]) -> Real | None:
    if compute is operator.mul and any(is_nil(each.value) for each in terms):
        return ZERO
    try:
        level = compute(*terms).value
    except OutOfSteps:
        raise
    except Fault:
        return None
    return level if isinstance(level, fmpq | PiMultiple) else None
