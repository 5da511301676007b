"""Samples a function of one argument, within a fixed amount of work."""

import math
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise

from mexpr.evaluation.failures import Failure
from mexpr.evaluation.machine import Machine
from mexpr.evaluation.precision import Probe
from mexpr.evaluation.results import Result
from mexpr.ide.calls import callers, direct_calls, first_calls
from mexpr.ide.hover.axes import Axis
from mexpr.sheet.sheet import Sheet
from mexpr.values.faults import Fault
from mexpr.values.kinds import Value, displayed
from mexpr.values.style import for_programs
from mexpr.values.work import Postponed, Work, precisions_for, step_budget

_MOST_SAMPLES = 200
_STEPS_PER_SAMPLE, _STEPS_PER_PLOT = 20_000, 400_000
_HALVINGS = 10
_MOST_CALLS = 20

Point = tuple[float, float]


@dataclass(frozen=True, slots=True)
class Plot:
    x_label: str
    y_label: str
    x_range: tuple[float, float]
    y_range: tuple[float, float]
    # Within a curve, the points may be joined.
    curves: list[list[Point]]
    # In a second colour: the other side of an equation.
    other_curves: Sequence[list[Point]] = ()
    # Each is shaded down to the axis.
    areas: Sequence[list[Point]] = ()
    mark: Point | None = None


def round_step(least: float) -> Fraction:
    """The smallest of 1, 2, 5, 10, 20, … or of their tenths that is at least `least`."""
    unit = Fraction(10) ** math.floor(math.log10(least))
    return next(
        unit * factor for factor in (1, 2, 5, 10, 20) if unit * factor >= least * (1 - 1e-9)
    )


def _widened(low: float, high: float) -> tuple[Fraction, Fraction]:
    """A range with round ends that holds the one given."""
    step = round_step((high - low) / 10)
    return math.floor(low / step + 1e-9) * step, math.ceil(high / step - 1e-9) * step


class Sampler:
    """`compute` gives the height at a value, with a machine for `owner`."""

    def __init__(
        self,
        sheet: Sheet,
        owner: Result,
        compute: Callable[[Machine, Value], Value],
        x_axis: Axis,
        y_axis: Axis,
    ) -> None:
        self._y_axis = y_axis
        self._compute = compute
        self._x_axis = x_axis
        self._sheet = sheet
        self._machine = Machine(Work(), owner)
        self._steps_left = _STEPS_PER_PLOT

    def _over(self, low: Fraction, high: Fraction) -> Value | None:
        if self._steps_left <= 0:
            return None
        self._sheet.pause()
        work = self._machine.work = Work(limit=_STEPS_PER_SAMPLE)
        work.restart(precisions_for(self._sheet.digits)[0])
        work.units = self._machine.owner.units
        try:
            return self._compute(self._machine, self._x_axis.value(low, high))
        except (Failure, Fault):
            return None
        finally:
            self._steps_left -= work.steps + 20

    def at(self, x: Fraction) -> float | None:
        value = self._over(x, x)
        if value is None or (y := self._y_axis.number(value)) is None:
            return None
        # A ball around zero is fine to draw; any other must have a few right digits.
        return y if abs(y) < 1e-30 or displayed(value, for_programs(3)) else None

    def break_in(
        self, low: Fraction, high: Fraction, tolerance: float, halvings: int = _HALVINGS
    ) -> tuple[Fraction, Fraction] | None:
        """The ends of a narrow stretch with a pole, a gap or a jump in it, if there is one."""
        if self._over(low, high) is not None:
            return None
        if not halvings:
            # A ball across a mere corner has no value either.
            left, right = self.at(low), self.at(high)
            is_corner = left is not None and right is not None and abs(left - right) <= tolerance
            return None if is_corner else (low, high)
        middle = (low + high) / 2
        return self.break_in(low, middle, tolerance, halvings - 1) or self.break_in(
            middle, high, tolerance, halvings - 1
        )

    def toward(self, start: Fraction, end: Fraction, tolerance: float) -> list[Point]:
        """The last point that can be joined to `start` on the way to `end`, if there is one."""
        found = self.break_in(start, end, tolerance)
        y = self.at(found[0]) if found and found[0] != start else None
        return [(float(found[0]), y)] if found and y is not None else []


def _called_with(sheet: Sheet, function: Result, axis: Axis) -> list[float]:
    values = [reached.arguments[0] for _, reached in first_calls(sheet, function)]
    for caller in callers(sheet, function):
        probe = Probe(caller, sheet.digits, step_budget())
        with suppress(Postponed):
            for call in direct_calls(caller, function)[:_MOST_CALLS]:
                values += [
                    value
                    for each in call.arguments
                    if (value := probe.outcome(each).value) is not None
                ]
    return [number for value in values if (number := axis.number(value)) is not None]


def x_range_for(arguments: list[float]) -> tuple[Fraction, Fraction]:
    low, high = min(arguments, default=0.0), max(arguments, default=0.0)
    if max(-low, high) < 1e-200:
        return Fraction(-10), Fraction(10)
    if high - low <= 1e-4 * abs(high):
        return _widened(min(0, 2 * low), max(0, 2 * high))
    margin = (high - low) / 10
    return _widened(max(low - margin, 0) if low >= 0 else low - margin, high + margin)


def y_range_for(heights: list[float], has_breaks: bool) -> tuple[float, float]:
    ordered = sorted(heights)
    low, high = ordered[0], ordered[-1]
    cut = len(ordered) // 20
    usual = ordered[-1 - cut] - ordered[cut]
    if has_breaks and usual > 0:
        # The values beside a pole would flatten all the rest.
        low, high = max(low, ordered[cut] - usual / 2), min(high, ordered[-1 - cut] + usual / 2)
    if high - low <= 1e-4 * abs(high) + 1e-200:
        margin = abs(high) / 10 if abs(high) > 1e-30 else 1.0
        low, high = low - margin, high + margin
    bottom, top = _widened(low, high)
    return float(bottom), float(top)


def curves_of(
    sampler: Sampler, low: Fraction, high: Fraction, extra: Sequence[Fraction] = ()
) -> tuple[list[list[Point]], list[float], bool]:
    """The curves, the sampled heights, and whether they have breaks. `extra` are sampled too."""
    step = round_step(float(high - low) / _MOST_SAMPLES)
    steps = range(math.ceil(low / step), math.floor(high / step) + 1)
    xs = sorted({*(index * step for index in steps), *extra})
    samples = [(x, sampler.at(x)) for x in xs]
    heights = sorted(y for _, y in samples if y is not None)
    if not heights:
        return [], [], True
    tolerance = (heights[len(heights) * 9 // 10] - heights[len(heights) // 10]) / 200
    curves: list[list[Point]] = []
    for (left, before), (right, after) in pairwise([(xs[0], None), *samples]):
        if before is None or after is None or sampler.break_in(left, right, tolerance):
            if before is not None:
                curves[-1] += sampler.toward(left, right, tolerance)
            if after is not None:
                curves.append(sampler.toward(right, left, tolerance))
        if after is not None:
            curves[-1].append((float(right), after))
    return curves, heights, len(curves) > 1 or len(heights) < len(samples)


def plot_of(sheet: Sheet, function: Result) -> Plot | None:
    """None if the function has no value anywhere in the range."""
    if function.obstacle:
        return None
    x_axis, y_axis = Axis(sheet.digits), Axis(sheet.digits)
    low, high = x_range_for(_called_with(sheet, function, x_axis))
    sampler = Sampler(
        sheet, function, lambda machine, x: machine.call(function, [x]), x_axis, y_axis
    )
    curves, heights, has_breaks = curves_of(sampler, low, high)
    if not heights:
        return None
    parameter = function.statement.parameter_names[0]
    return Plot(
        x_axis.label(parameter),
        y_axis.label(f"{function.name}({parameter})"),
        (float(low), float(high)),
        y_range_for(heights, has_breaks),
        curves,
    )
