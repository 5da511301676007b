"""Bounds a recorded value, and its derivatives, over a box of settings of its sources.

Each step is run on the intervals and the dual numbers that `solve` uses.
"""

from collections.abc import Callable, Hashable, Mapping
from typing import TypeAlias

from flint import arb, fmpq

from mexpr.values.calculus.domains.abstract import Trial
from mexpr.values.calculus.domains.dual import Dual, Perturbation
from mexpr.values.calculus.domains.interval import Interval, ends_of
from mexpr.values.calculus.domains.smooth import INFINITY
from mexpr.values.calculus.rationals import Span
from mexpr.values.calculus.trials import ANYTHING, Enclosure, attempt, enclose_runs
from mexpr.values.faults import Fault
from mexpr.values.kinds import Operation, Value
from mexpr.values.operands import Operand
from mexpr.values.real.numbers import ONE, Real
from mexpr.values.tolerances.graph import Source, Step, computed, steps_to
from mexpr.values.work import Work

Box: TypeAlias = Mapping[Source, Span]
# What does not vary within the box is kept exactly.
_Range: TypeAlias = Real | Enclosure

WHOLE = Span(-ONE, ONE)
# A centre, a half-width and a source.
SPREAD = Operation(
    "±", lambda work, centre, width, source: (Operand(work, source) * width + centre).value, True
)
# These jump, but only ever upward, so what goes into them still tells which way they go.
_STAIRCASES = ("floor", "ceil", "trunc", "round", "sign")
_STEPS_PER_STEP = 40
_RISING = Enclosure(arb(0), INFINITY)


def whole_enclosure(work: Work, last: Step) -> Enclosure:
    """Over all settings. It is wide where a source is used twice, but each step costs only once."""
    for step in steps_to(work, last, lambda each: each.enclosure):
        if step.enclosure is None:
            found = _range_of(work, step, lambda each: each.enclosure or ANYTHING, lambda _: WHOLE)
            is_sound = all(each.enclosure is not ANYTHING for each in step.partials)
            step.enclosure = _as_enclosure(work, found)
            if not is_sound or step.enclosure.may_lack_value:
                step.enclosure = ANYTHING
    return last.enclosure or ANYTHING


class Bounds:
    """Of the last of `steps`, over one box."""

    def __init__(self, work: Work, steps: list[Step], box: Box) -> None:
        self._work = work
        self._steps = steps
        self._ranges: dict[Hashable, _Range] = {}
        work.spend(_STEPS_PER_STEP * len(steps))
        for step in steps:
            self._ranges[step.key] = _range_of(work, step, self._range, box.__getitem__)
        self.values = _as_enclosure(work, self._range(steps[-1]))
        self.may_lack_value = any(
            isinstance(each, Enclosure) and each.may_lack_value for each in self._ranges.values()
        )

    def _range(self, step: Step) -> _Range:
        return self._ranges[step.key]

    def slopes(self) -> dict[Hashable, Enclosure]:
        """Bounds on the difference quotients by each step that varies, by its key."""
        work, trial = self._work, Trial()
        weights = {self._steps[-1].key: Operand(work, 1)}
        for step in reversed(self._steps):
            if step.key not in weights or not isinstance(self._range(step), Enclosure):
                continue
            for operand in step.partials:
                if isinstance(self._range(operand), Enclosure):
                    term = weights[step.key] * _as_value(self._partial(step, operand), trial)
                    known = weights.get(operand.key)
                    weights[operand.key] = term if known is None else known + term
        return {key: _as_enclosure(work, each.value) for key, each in weights.items()}

    def _partial(self, step: Step, varied: Step) -> Enclosure:
        values = self._range(step)
        if isinstance(values, Enclosure) and values.may_jump:
            is_staircase = step.operation and step.operation.name in _STAIRCASES
            return _RISING if is_staircase and step.operands[0] is varied else ANYTHING
        side = Perturbation()

        def slope(trial: Trial) -> Value:
            given = {each: _as_value(self._range(each), trial) for each in step.partials}
            given[varied] = Dual(given[varied], ONE, side)
            return side.parts_of(computed(self._work, step, given.__getitem__))[1]

        found = enclose_runs(self._work, slope)
        return ANYTHING if found.low > found.high else found


def _range_of(
    work: Work, step: Step, range_of: Callable[[Step], _Range], span_of: Callable[[Source], Span]
) -> _Range:
    if step.source:
        span = span_of(step.source)
        return Enclosure(*span.ends) if span.width else span.low
    first, *others = step.partials
    if step.operation is SPREAD and not others and first.source:
        # Exact ends, so that `sqrt(0.1 ± 0.1)` is not thought to leave its domain.
        ends = [computed(work, step, lambda _, end=end: end) for end in span_of(first.source)]  # type: ignore[misc]
        low, high = (ends_of(work, each) for each in ends)
        return Enclosure(low[0], high[1]) if span_of(first.source).width else _real(ends[0])
    ranges = {each: range_of(each) for each in step.partials}

    def run(trial: Trial) -> Value:
        given = {each: _as_value(found, trial) for each, found in ranges.items()}
        return computed(work, step, given.__getitem__)

    if not any(isinstance(each, Enclosure) for each in ranges.values()):
        answer = attempt(work, run, Trial())
        return ANYTHING if isinstance(answer, Fault) else _real(answer)
    found = enclose_runs(work, run)
    return ANYTHING if found.low > found.high else found


def _real(value: Value) -> Real:
    assert isinstance(value, fmpq | arb)
    return value


def _as_value(found: _Range, trial: Trial) -> Value:
    return Interval(found.low, found.high, trial) if isinstance(found, Enclosure) else found


def _as_enclosure(work: Work, value: Value | Enclosure) -> Enclosure:
    return value if isinstance(value, Enclosure) else Enclosure(*ends_of(work, value))
