"""The record of how a value follows from its tolerances: a graph of operations on sources.

Each source is a number from -1 to 1. Running the graph backward gives the value's gradient, and
running it forward gives the value at other settings of the sources.
"""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TypeAlias, TypeVar

from flint import fmpq

from mexpr.values.builtins.powers import sqrt
from mexpr.values.calculus.domains.composites import is_nil
from mexpr.values.calculus.trials import Enclosure
from mexpr.values.kinds import Kind, Operation, Value, apply
from mexpr.values.real.arithmetic import absolute, add, multiply
from mexpr.values.real.numbers import ONE, ZERO, Real
from mexpr.values.work import Work


@dataclass(frozen=True, slots=True)
class Source:
    """One independent tolerance. It is known by where it is written, so by any run of that line."""

    home: object
    start: int
    end: int
    # Its positions in the loops around it, and in its list.
    indices: tuple[int, ...]
    name: str = field(compare=False)
    # Words the value that it has at a setting from -1 to 1.
    mention: Callable[[Work, fmpq], str] = field(compare=False)


_Key = TypeVar("_Key")
Setting: TypeAlias = Mapping[Source, fmpq]


class Step(Kind):
    """A source, or an operation on real numbers and other steps."""

    __slots__ = (
        "enclosure",
        "gradient",
        "is_checked",
        "nominal",
        "operands",
        "operation",
        "partials",
        "source",
    )

    def __init__(
        self,
        nominal: Real,
        operation: Operation | None,
        operands: Sequence[Real | Step] = (),
        partials: Mapping[Step, Real] | None = None,
        source: Source | None = None,
    ) -> None:
        self.nominal = nominal
        self.operation = operation
        self.operands = operands
        # For each step among the operands, the derivative by it at the nominal values.
        self.partials = partials or {}
        self.source = source
        # Kept once known: the derivative by each source, and bounds over all settings.
        self.gradient: dict[Source, Real] | None = None if source is None else {source: ONE}
        self.enclosure: Enclosure | None = None
        # Whether it is a line's result, which has been tested for being about linear.
        self.is_checked = False

    @property
    def key(self) -> Hashable:
        """Equal for steps that always have the same value."""
        return self.source or self


def steps_to(
    work: Work, last: Step, is_known: Callable[[Step], object] = lambda _: False
) -> list[Step]:
    """All behind it and itself, operands first. What lies behind a known step is left out."""
    ordered: dict[Step, None] = {}
    stack = [last]
    while stack:
        step = stack[-1]
        work.spend(2)
        waiting = () if is_known(step) else step.partials
        if step not in ordered and (missing := [each for each in waiting if each not in ordered]):
            stack += reversed(missing)
        else:
            ordered[stack.pop()] = None
    return list(ordered)


def sources_of(steps: Iterable[Step]) -> list[Source]:
    return list(dict.fromkeys(each.source for each in steps if each.source))


def gradient_of(work: Work, last: Step) -> dict[Source, Real]:
    """By reverse accumulation, so a sum of many sources takes linear time."""
    if last.gradient is None:
        gradient: dict[Source, Real] = {}
        weights: dict[Step, Real] = {last: ONE}
        for step in reversed(steps_to(work, last, lambda each: each.gradient is not None)):
            if step.gradient is None:
                _accumulate(work, weights, step.partials, weights[step])
            else:
                _accumulate(work, gradient, step.gradient, weights[step])
        last.gradient = gradient
    return last.gradient


def _accumulate(
    work: Work, sums: dict[_Key, Real], terms: Mapping[_Key, Real], weight: Real
) -> None:
    work.spend(6 * len(terms))
    for key, term in terms.items():
        sums[key] = add(work, sums.get(key, ZERO), multiply(work, weight, term))


def variance_of(work: Work, step: Step) -> Real:
    variance: Real = ZERO
    for slope in gradient_of(work, step).values():
        work.spend(4)
        variance = add(work, variance, multiply(work, slope, slope))
    return variance


def uncertainty_of(work: Work, step: Step) -> Real:
    """The root of the sum of the squares of what each source contributes (JCGM 100, 5.1.2)."""
    slopes = [each for each in gradient_of(work, step).values() if not is_nil(each)]
    return absolute(work, slopes[0]) if len(slopes) == 1 else sqrt(work, variance_of(work, step))


def replayed(work: Work, steps: Sequence[Step], values: dict[Hashable, Value]) -> Value:
    """The last step's value. `values` has those of the first steps by key, and gains the others."""
    for step in steps:
        if step.key not in values:
            values[step.key] = computed(work, step, lambda each: values[each.key])
    return values[steps[-1].key]


def computed(work: Work, step: Step, value_of: Callable[[Step], Value]) -> Value:
    assert step.operation is not None
    work.spend(8)
    operands = (value_of(each) if isinstance(each, Step) else each for each in step.operands)
    return apply(work, step.operation, *operands)
