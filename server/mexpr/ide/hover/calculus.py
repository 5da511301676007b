"""The plots of `solve`, with both sides and the root, and of `integrate`, with its area."""

from fractions import Fraction
from functools import cache

from mexpr.evaluation.compiler import Compiler, formula_program
from mexpr.evaluation.formulas import TrialFormula
from mexpr.evaluation.machine import Machine
from mexpr.evaluation.meanings import meaning_of
from mexpr.evaluation.precision import Probe
from mexpr.evaluation.results import Result
from mexpr.ide.calls import first_call
from mexpr.ide.hover.axes import Axis
from mexpr.ide.hover.plots import Plot, Sampler, curves_of, x_range_for, y_range_for
from mexpr.problems import shorten
from mexpr.sheet.sheet import Sheet
from mexpr.syntax.tree import Call, Name, Node
from mexpr.syntax.tree_queries import is_equation, ungrouped
from mexpr.values.builtins.on_demand import INTEGRATE, SOLVE
from mexpr.values.kinds import Value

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
        self.x_axis, self._y_axis = Axis(sheet.digits), Axis(sheet.digits)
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

        return Sampler(
            self._sheet,
            owner,
            lambda machine, x: formula_for(machine)(x),
            self.x_axis,
            self._y_axis,
        )

    def _labels(self, *nodes: Node) -> tuple[str, str]:
        texts = (" ".join(self._owner.statement.source(each).split()) for each in nodes)
        heights = " and ".join(shorten(each, _WIDEST_LABEL) for each in texts)
        return self.x_axis.label(self._unknown.name), self._y_axis.label(heights)

    def root(self, formula: Node, places: list[float]) -> Plot | None:
        sides = formula.children if is_equation(formula) else (formula,)
        (low, high), root = x_range_for(places), Fraction(places[0])
        samplers = [self._sampler(each) for each in sides]
        level = samplers[0].at(root)
        drawn = [curves_of(each, low, high, (root,)) for each in samplers]
        if level is None:
            return None
        heights = [y for _, each, _ in drawn for y in each]
        bottom, top = y_range_for(heights, any(has_breaks for *_, has_breaks in drawn))
        if not bottom <= level <= top:
            bottom, top = y_range_for([bottom, top, level], False)
        axis = [[(float(low), 0.0), (float(high), 0.0)]]
        other = drawn[1][0] if len(drawn) > 1 else axis
        ranges = (float(low), float(high)), (bottom, top)
        return Plot(*self._labels(*sides), *ranges, drawn[0][0], other, mark=(places[0], level))

    def area(self, formula: Node, bounds: list[float]) -> Plot | None:
        (low, high), (start, end) = x_range_for(bounds), sorted(bounds)
        ends = (Fraction(start), Fraction(end))
        curves, heights, has_breaks = curves_of(self._sampler(formula), low, high, ends)
        if all(len(curve) < 2 for curve in curves):
            return None
        inside = ([point for point in curve if start <= point[0] <= end] for curve in curves)
        bottom, top = y_range_for([0.0, *heights], has_breaks)
        ranges = (float(low), float(high)), (min(bottom, 0.0), max(top, 0.0))
        return Plot(*self._labels(formula), *ranges, curves, areas=list(filter(None, inside)))
