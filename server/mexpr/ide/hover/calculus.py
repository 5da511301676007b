"""The plots of `solve`, with both sides and the root, and of `integrate`, with its area."""

from dataclasses import replace
from fractions import Fraction
from functools import cache

from mexpr.evaluation.compiler import Compiler, formula_program
from mexpr.evaluation.formulas import TrialFormula
from mexpr.evaluation.machine import Machine
from mexpr.evaluation.meanings import meaning_of
from mexpr.evaluation.precision import Probe
from mexpr.evaluation.results import Result
from mexpr.ide.calls import first_call
from mexpr.ide.hover.function_plots import bounded, range_for
from mexpr.problems import shorten
from mexpr.sheet.sheet import Sheet
from mexpr.syntax.tree import Call, Name, Node
from mexpr.syntax.tree_queries import is_equation, ungrouped
from mexpr.values.builtins.on_demand import INTEGRATE, SOLVE
from mexpr.values.kinds import Value
from mexpr.values.plots.axes import Axis
from mexpr.values.plots.plot import Plot, Point, Series, range_of_heights
from mexpr.values.plots.sampling import Sampler, even_places

_LARGEST = 1e200
_WIDEST_LABEL = 20


def calculus_plot(sheet: Sheet, probe: Probe, call: Call, value: Value) -> Plot | None:
    """`value` is that of the call. None for any other function, or if nothing can be drawn."""
    function = meaning_of(probe.owner, call.callee.name)
    if function not in (SOLVE, INTEGRATE) or not isinstance(call.arguments[1], Name):
        return None
    plotter = _Plotter(sheet, probe.owner, call.arguments[1])
    bounds = [probe.outcome(each).value for each in call.arguments[2:] if len(call.arguments) == 4]
    places = [value, *bounds] if function is SOLVE else bounds
    xs = [
        x for each in places if each is not None and (x := plotter.x_axis.number(each)) is not None
    ]
    if len(xs) < len(places) or max(map(abs, xs)) > _LARGEST:
        return None
    formula = ungrouped(call.arguments[0])
    return plotter.root(formula, xs) if function is SOLVE else plotter.area(formula, xs)


class _Plotter:
    def __init__(self, sheet: Sheet, owner: Result, unknown: Name) -> None:
        self.x_axis, self._y_axis = Axis(), Axis()
        self._sheet = sheet
        self._owner = owner
        self._unknown = unknown

    def _sampler(self, node: Node) -> Sampler:
        owner, unknown = self._owner, self._unknown
        found = first_call(self._sheet, owner)

        @cache
        def formula_for(machine: Machine) -> TrialFormula:
            slots: list[Value | None] = [*found[1].arguments] if found else []
            count = len(owner.statement.parameter_names) + len(owner.statement.locals)
            slots += [None] * (count - len(slots))
            slot, program = Compiler(owner).slot_of(unknown), formula_program(owner, node)
            return TrialFormula(machine, node, program, unknown, slot, slots)

        height_at = bounded(self._sheet, owner, lambda machine, x: formula_for(machine)(x))
        return Sampler(height_at, self.x_axis, self._y_axis)

    def _series(self, node: Node, low: Fraction, high: Fraction, *extra: Fraction) -> Series:
        """`extra` are sampled too."""
        curves = self._sampler(node).curves(sorted({*even_places(low, high), *extra}))
        return Series(shorten(self._owner.statement.source(node), _WIDEST_LABEL), curves)

    def _plot(
        self,
        series: list[Series],
        ends: tuple[Fraction, Fraction],
        level: float,
        mark: Point | None,
    ) -> Plot:
        """Its range holds the height `level`."""
        x_scale = self.x_axis.scale(self._unknown.name, float(ends[0]), float(ends[1]))
        name = series[0].name if len(series) == 1 else ""
        y_scale = self._y_axis.scale(name, *range_of_heights(series, x_scale, level))
        return Plot(x_scale, y_scale, series, mark)

    def root(self, formula: Node, places: list[float]) -> Plot | None:
        sides = formula.children if is_equation(formula) else (formula,)
        ends, root = range_for(places), Fraction(places[0])
        series = [self._series(each, *ends, root) for each in sides]
        level = self._sampler(sides[0]).at(root)
        return None if level is None else self._plot(series, ends, level, (places[0], level))

    def area(self, formula: Node, bounds: list[float]) -> Plot | None:
        ends, (start, end) = range_for(bounds), sorted(bounds)
        series = self._series(formula, *ends, Fraction(start), Fraction(end))
        if all(len(curve) < 2 for curve in series.curves):
            return None
        inside = ([each for each in curve if start <= each[0] <= end] for curve in series.curves)
        areas = [[(each[0][0], 0.0), *each, (each[-1][0], 0.0)] for each in inside if each]
        plot = self._plot([series], ends, 0.0, None)
        return replace(plot, series=[replace(series, bands=areas)])
