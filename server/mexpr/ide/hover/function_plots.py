"""Plots a function of one argument unasked, within a fixed amount of work."""

from collections.abc import Callable
from contextlib import suppress
from fractions import Fraction

from mexpr.evaluation.failures import Failure
from mexpr.evaluation.machine import Machine
from mexpr.evaluation.precision import Probe
from mexpr.evaluation.results import Result
from mexpr.ide.calls import callers, direct_calls, first_calls
from mexpr.sheet.sheet import Sheet
from mexpr.values.faults import Fault
from mexpr.values.kinds import Value
from mexpr.values.plots.axes import Axis
from mexpr.values.plots.plot import Plot, Series, range_of_heights, widened
from mexpr.values.plots.sampling import OutOfSamples, Sampler, even_places
from mexpr.values.work import Postponed, Work, precisions_for, step_budget

_STEPS_PER_SAMPLE, _STEPS_PER_PLOT = 20_000, 400_000
_MOST_CALLS = 20


def bounded(
    sheet: Sheet, owner: Result, compute: Callable[[Machine, Value], Value]
) -> Callable[[Value], Value | None]:
    """A function for a `Sampler`. `compute` gives a height, with a machine for `owner`."""
    machine, steps_left = Machine(Work(), owner), _STEPS_PER_PLOT

    def height_at(x: Value) -> Value | None:
        nonlocal steps_left
        if steps_left <= 0:
            raise OutOfSamples
        sheet.pause()
        work = machine.work = Work(limit=_STEPS_PER_SAMPLE)
        work.restart(precisions_for(sheet.digits)[0])
        work.units = owner.units
        try:
            return compute(machine, x)
        except (Failure, Fault):
            return None
        finally:
            steps_left -= work.steps + 20

    return height_at


def _called_with(sheet: Sheet, function: Result, axis: Axis) -> list[float]:
    values = [reached.arguments[0] for _, reached in first_calls(sheet, function)]
    for caller in callers(sheet, function):
        probe = Probe(caller, sheet.digits, step_budget())
        with suppress(Postponed):
            for call in direct_calls(caller, function)[:_MOST_CALLS]:
                outcomes = map(probe.outcome, call.arguments)
                values += [each.value for each in outcomes if each.value is not None]
    return [number for value in values if (number := axis.number(value)) is not None]


def range_for(arguments: list[float]) -> tuple[Fraction, Fraction]:
    """One that shows what the function does around these arguments."""
    low, high = min(arguments, default=0.0), max(arguments, default=0.0)
    if max(-low, high) < 1e-200:
        return Fraction(-10), Fraction(10)
    if high - low <= 1e-4 * abs(high):
        return widened(min(0, 2 * low), max(0, 2 * high))
    margin = (high - low) / 10
    return widened(max(low - margin, 0) if low >= 0 else low - margin, high + margin)


def plot_of(sheet: Sheet, function: Result) -> Plot | None:
    """None if the function has no value anywhere in the range."""
    if function.obstacle:
        return None
    x_axis, y_axis = Axis(), Axis()
    low, high = range_for(_called_with(sheet, function, x_axis))
    if x_axis.is_dates:
        return None
    height_at = bounded(sheet, function, lambda machine, x: machine.call(function, [x]))
    sampler = Sampler(height_at, x_axis, y_axis)
    curves = sampler.curves(even_places(low, high))
    if not curves:
        return None
    parameter = function.statement.parameter_names[0]
    series = [Series(f"{function.name}({parameter})", curves, bands=sampler.bands)]
    x_scale = x_axis.scale(parameter, float(low), float(high))
    return Plot(x_scale, y_axis.scale(series[0].name, *range_of_heights(series, x_scale)), series)
