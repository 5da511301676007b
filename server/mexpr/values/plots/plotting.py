"""Carries out `plot`: formulas become curves, and tables points."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import partial
from typing import Any, cast

from flint import fmpq

from mexpr.values import kinds
from mexpr.values.calculus.trials import attempt
from mexpr.values.faults import DomainError, Fault
from mexpr.values.forms import bare
from mexpr.values.formula import Formula
from mexpr.values.kinds import Kind, Rank, Value, noun_of
from mexpr.values.lists import List
from mexpr.values.outside_text import printable, quoted
from mexpr.values.plots.axes import Axis
from mexpr.values.plots.plot import (
    Plot,
    Point,
    Scale,
    Series,
    decades_around,
    range_around,
    range_of_heights,
    spans_decades,
)
from mexpr.values.plots.sampling import (
    MOST_SAMPLES,
    OutOfSamples,
    Sampler,
    even_places,
    logarithmic_places,
)
from mexpr.values.quantities.quantity import is_plain_zero
from mexpr.values.tables.columns import Column
from mexpr.values.tables.faults import ListsAlone
from mexpr.values.tables.table import Table
from mexpr.values.tables.view import as_table
from mexpr.values.work import MAX_STEPS, Work

MAX_SERIES = 12
# A slow formula gets fewer samples, so that the plot keeps up with the typing.
_STEPS_FOR_SAMPLES = MAX_STEPS // 8
_FEWEST_SAMPLES = 12
_STEPS_PER_POINT = 5


def plot(work: Work, labels: Sequence[str], arguments: Sequence[Any]) -> Plot:
    """`arguments` are a value for each label; or a formula for each, and the ends of the range."""
    if len(arguments) == len(labels):
        return _plot_tables(work, labels, arguments)
    return _plot_over(work, labels, arguments[:-2], *arguments[-2:])


def _plot_tables(work: Work, labels: Sequence[str], values: Sequence[Value]) -> Plot:
    """With no range. One list alone is drawn against the names or the numbers of its rows."""
    if len(values) > 1 and all(isinstance(each, List) for each in values):
        raise ListsAlone
    plotter = _Plotter(work, len(values))
    for at, (label, value) in enumerate(zip(labels, values, strict=True)):
        if isinstance(value, List) and len(values) == 1:
            value = as_table(value, label)
        if not isinstance(value, Table):
            complaint = (
                f"is {noun_of(value)}: a formula needs a range, as in `plot(…, x, from, to)`"
            )
            raise Fault("type-error", complaint, at)
        plotter.add_table(at, label, value)
    xs = [x for series in plotter.series for x, _ in series.points]
    if not xs:
        raise DomainError("has no points to draw")
    if names := plotter.categories:
        return plotter.plot(Scale(plotter.x_name, "", 0.5, len(names) + 0.5, categories=names))
    if plotter.x_axis.is_dates:
        margin = max(1.0, (max(xs) - min(xs)) // 30)
        return plotter.plot(
            plotter.x_axis.scale(plotter.x_name, min(xs) - margin, max(xs) + margin)
        )
    is_log = spans_decades(min(xs), max(xs))
    ends = decades_around(min(xs), max(xs)) if is_log else range_around(xs)
    return plotter.plot(plotter.x_axis.scale(plotter.x_name, *ends, is_log))


def _plot_over(
    work: Work, labels: Sequence[str], formulas: Sequence[Formula], start: Value, end: Value
) -> Plot:
    plotter = _Plotter(work, len(formulas))
    x_axis, unknown = plotter.x_axis, formulas[0].unknown
    low, high = _range_of(x_axis, (start, end), len(formulas) + 1)
    is_log = not x_axis.is_dates and spans_decades(float(low), float(high))
    for at, (label, formula) in enumerate(zip(labels, formulas, strict=True)):
        plotter.add_formula(at, label, formula, low, high, is_log)
    return plotter.plot(x_axis.scale(unknown, float(low), float(high), is_log))


def _range_of(axis: Axis, ends: Sequence[Value], first_operand: int) -> list[Fraction]:
    for at, each in enumerate(ends, first_operand):
        _require_drawable(each, at)
    axis.take_unit(ends[::-1][:1])
    axis.take_unit(ends)
    numbers = []
    for at, each in enumerate(ends, first_operand):
        if not axis.takes(each):
            raise _other_dimension(each, axis, "the range", at)
        if (number := axis.number(each)) is None:
            raise Fault("domain-error", "is too large to draw", at)
        numbers.append(Fraction(f"{number:.13g}"))
    low, high = sorted(numbers)
    if high - low <= max(abs(high) / 10**9, Fraction(1, 10**200)):
        raise DomainError("needs a range whose ends lie apart")
    return [low, high]


def _require_drawable(value: Value, operand: int) -> None:
    value = bare(value)
    is_date = isinstance(value, Kind) and value.rank is Rank.DATE
    if not is_date and kinds.estimate_of(value) is None:
        raise Fault("type-error", f"is {noun_of(value)}, which cannot be drawn", operand)


def _other_dimension(value: Value, axis: Axis, others: str, operand: int) -> Fault:
    example = fmpq(1) if axis.example is None else axis.example
    complaint = f"is {noun_of(value)}, but {others} is {noun_of(example)}"
    return Fault("dimension-mismatch", complaint, operand)


class _Plotter:
    """`at` is the index of the argument that a series comes from."""

    def __init__(self, work: Work, count: int) -> None:
        self.x_axis, self._y_axis = Axis(work), Axis(work)
        self.x_name = ""
        self.categories: Sequence[str] = ()
        self.series: list[Series] = []
        self._work = work
        self._count = count

    def add_table(self, at: int, label: str, table: Table) -> None:
        table = table.picked(range(len(table.rows))) if table.is_row else table
        columns = [each for each in table.columns if not each.is_text]
        x_column = None
        if len(columns) == 1 and table.name_column and self._count == 1:
            self.categories, self.x_name = table.names or (), table.name_column.name
            xs: Sequence[float | None] = range(1, len(table.rows) + 1)
        elif len(columns) < 2:
            raise Fault("type-error", "needs two columns of values to be drawn", at)
        else:
            first = x_column = columns.pop(0)
            self.x_name = self.x_name or first.name
            xs = self._numbers(at, table, first, self.x_axis, "the x axis")
        for column in columns:
            ys = self._numbers(at, table, column, self._y_axis, self._first_series)
            points = [
                (x, y) for x, y in zip(xs, ys, strict=True) if x is not None and y is not None
            ]
            if len(points) < len(ys):
                raise Fault("domain-error", "has a value that cannot be drawn", at)
            is_named = self._count > 1 and label.isidentifier()
            name = f"{label}.{column.name}" if is_named else column.name
            across = zip(points, self._spreads(table, x_column, self.x_axis), strict=False)
            upward = zip(points, self._spreads(table, column, self._y_axis), strict=True)
            bars = [[(each, y) for each in ends] for (_, y), ends in across if ends]
            bars += [[(x, each) for each in ends] for (x, _), ends in upward if ends]
            self._add(Series(name, points=points, bands=bars))

    def _spreads(
        self, table: Table, column: Column | None, axis: Axis
    ) -> list[tuple[float, float] | None]:
        values = column and table.values_of(self._work, column)
        return list(map(axis.spread, values.items)) if isinstance(values, List) else []

    @property
    def _first_series(self) -> str:
        return f"{quoted(self.series[0].name)}, on the same axis," if self.series else "the rest"

    def _numbers(
        self, at: int, table: Table, column: Column, axis: Axis, others: str
    ) -> list[float | None]:
        try:
            values = table.values_of(self._work, column)
        except Fault as fault:
            fault.operand = at
            raise
        assert isinstance(values, List)
        items = values.formed_items
        if items:
            _require_drawable(items[0], at)
            axis.take_unit(items[:: len(items) // 20 + 1])
            if not axis.takes(items[0]):
                clash = _other_dimension(items[0], axis, others, at)
                clash.complaint = f"has the column {quoted(column.name)}, which {clash.complaint}"
                raise clash
        numbers = []
        for each in items:
            self._work.spend(_STEPS_PER_POINT)
            numbers.append(axis.number(each))
        return numbers

    def add_formula(
        self, at: int, label: str, formula: Formula, low: Fraction, high: Fraction, is_log: bool
    ) -> None:
        work, allowance = self._work, _STEPS_FOR_SAMPLES // self._count
        answer, cost = self._first_value(formula, low, high)
        if isinstance(answer, Table):
            self.add_table(at, label, answer)
            return
        most = max(_FEWEST_SAMPLES, min(MOST_SAMPLES, allowance // cost))
        places = logarithmic_places(low, high, most) if is_log else even_places(low, high, most)
        last_step = work.steps + len(places) * cost + max(allowance, len(places) * cost)
        answers: dict[object, Value | None] = {}

        def value_at(x: Value) -> Value | None:
            key = kinds.identity_of(x)
            if key not in answers:
                if work.steps > last_step:
                    raise OutOfSamples
                found = attempt(work, formula, x)
                answers[key] = None if isinstance(found, Fault) else found
            return answers[key]

        for name, function, example in _parts_of(label, answer, value_at):
            _require_drawable(example, at)
            sampler = Sampler(function, self.x_axis, self._y_axis)
            curves = sampler.curves(places)
            if not curves or not self._y_axis.takes(example):
                raise self._why_not_drawn(at, function, places)
            self._add(Series(name, curves, bands=sampler.bands))

    def _why_not_drawn(
        self, at: int, function: Callable[[Value], Value | None], places: Sequence[Fraction]
    ) -> Fault:
        for x in places:
            value = function(self.x_axis.value(x, x))
            if value is not None and not self._y_axis.takes(value):
                return _other_dimension(value, self._y_axis, self._first_series, at)
        return Fault("domain-error", "is too large to draw", at)

    def _first_value(self, formula: Formula, low: Fraction, high: Fraction) -> tuple[Value, int]:
        """A value other than a plain 0 if there is one, since it tells the unit, and its cost."""
        work, shares = (
            self._work,
            [Fraction(each, 32) for each in (17, 32, 0, 7, 25, *range(1, 32, 2))],
        )
        answers = []
        for share in shares:
            x, before = low + (high - low) * share, work.steps
            answer = attempt(work, formula, self.x_axis.value(x, x))
            answers.append((answer, work.steps - before))
            if not isinstance(answer, Fault) and not is_plain_zero(answer):
                return answer, work.steps - before
        for answer, cost in answers:
            if not isinstance(answer, Fault):
                return answer, cost
        raise cast(Fault, answers[0][0])

    def _add(self, series: Series) -> None:
        if len(self.series) == MAX_SERIES:
            raise Fault("limit-exceeded", f"is over the limit of {MAX_SERIES} series in a plot")
        self.series.append(series)

    def plot(self, x_scale: Scale) -> Plot:
        curves = [curve for each in self.series for curve in each.curves]
        on_curves = [y for curve in curves for _, y in curve]
        on_points = [
            y for each in self.series for x, y in each.points if 0 <= x_scale.share(x) <= 1
        ]
        heights = (
            on_curves
            + on_points
            + [y for each in self.series for band in each.bands for _, y in band]
        )
        if not heights:
            raise DomainError("has no points to draw in this range")
        has_breaks = any(len(each.curves) > 1 for each in self.series)
        is_log = spans_decades(min(heights), max(heights)) and not self._y_axis.is_dates
        if is_log and not x_scale.is_log and (has_breaks or any(map(_dips_to_zero, curves))):
            is_log = False
        ends = (
            decades_around(min(heights), max(heights))
            if is_log
            else range_of_heights(self.series, x_scale)
        )
        name = self.series[0].name if len(self.series) == 1 else ""
        return Plot(x_scale, self._y_axis.scale(name, *ends, is_log), self.series)


def _parts_of(
    label: str, example: Value, value_at: Callable[[Value], Value | None]
) -> list[tuple[str, Callable[[Value], Value | None], Value]]:
    """The name, the function and one value of each curve: a list gives one for each item."""
    if not isinstance(example, List):
        return [(label, value_at, example)]
    count = len(example.items)

    def item_at(index: int, x: Value) -> Value | None:
        found = value_at(x)
        is_alike = isinstance(found, List) and len(found.items) == count
        return found.formed_items[index] if is_alike and isinstance(found, List) else None

    return [
        (
            printable(example.names[at]) if example.names else f"item {at + 1}",
            partial(item_at, at),
            item,
        )
        for at, item in enumerate(example.items[: MAX_SERIES + 1])
    ]


def _dips_to_zero(curve: Sequence[Point]) -> bool:
    """As `(x - π)^2` does between two samples, none of which is 0."""
    heights = [y for _, y in curve]
    at = heights.index(min(heights))
    return 0 < at < len(heights) - 1 and heights[at - 1] + heights[at + 1] > 6 * heights[at]
