"""Looks up the units of a statement, and carries out the statements that define units."""

from dataclasses import replace
from weakref import ref

from mexpr.evaluation.results import Result
from mexpr.problems import Code, Problem, quote
from mexpr.syntax.tree import Conversion, Factor, Measure, Target, UnitDefinition
from mexpr.syntax.tree_queries import walk
from mexpr.syntax.words.context import ONE
from mexpr.values.faults import Fault
from mexpr.values.kinds import Operation, Value
from mexpr.values.quantities.converting import converting_to, measuring_in
from mexpr.values.quantities.defining import with_definition
from mexpr.values.units.conversions import difference_of
from mexpr.values.units.scope import STANDARD, UnitScope
from mexpr.values.units.table import AMBIGUOUS
from mexpr.values.units.unit import Unit
from mexpr.values.units.written import Unreadable, unit_written, with_number
from mexpr.values.work import Work


class UnreadableUnit(Fault):
    def __init__(self, factor: Factor) -> None:
        is_ambiguous = factor.name in AMBIGUOUS
        code = Code.AMBIGUOUS_UNIT if is_ambiguous else Code.UNKNOWN_NAME
        super().__init__(code, f"holds {quote(factor.name)}, which is not one known unit")
        self.factor = factor


def scope_of(owner: Result) -> UnitScope:
    return owner.units if isinstance(owner.units, UnitScope) else STANDARD


def unit_of_run(scope: UnitScope, factors: tuple[Factor, ...]) -> Unit:
    # A `Fraction` is slow to hash.
    run = tuple(
        [
            (each.name, 1, 1)
            if each.exponent is ONE
            else (each.name, *each.exponent.as_integer_ratio())
            for each in factors
        ]
    )
    try:
        return unit_written(scope, run)
    except Unreadable as unreadable:
        raise UnreadableUnit(factors[unreadable.index]) from None


def operation_for(owner: Result, node: Measure | Conversion) -> Operation:
    """Gives an amount its units, or converts it."""
    scope = scope_of(owner)
    try:
        if isinstance(node, Measure):
            unit = unit_of_run(scope, node.factors)
            # With no amount it is a divisor, as in `12e-6/°C`.
            return measuring_in(unit if node.amount else difference_of(unit))
        return converting_to(tuple([_unit_of_target(scope, each) for each in node.targets]))
    except Fault as fault:
        return _failing(fault)


def _unit_of_target(scope: UnitScope, target: Target) -> Unit:
    unit = unit_of_run(scope, target.factors)
    return unit if target.scale is ONE or target.scale == 1 else with_number(unit, target.scale)


def _failing(fault: Fault) -> Operation:
    def fail(work: Work, value: Value) -> Value:
        raise fault.with_traceback(None)

    return Operation("measure", fail, takes_any=True)


def units_after(owner: Result, size: Value | None) -> UnitScope | Problem:
    """The units that hold below a `unit` statement, or a definition whose right side is `size`."""
    scope, statement = scope_of(owner), owner.statement
    body = statement.body
    try:
        if size is None or not isinstance(body, UnitDefinition):
            return scope.declaring([unit.name for unit in statement.units])
        if _mentions_itself(scope, body):
            raise Fault(Code.INVALID_ASSIGNMENT, "is defined by itself")
        below = with_definition(scope, body.unit.name, size)
        if below.rates is scope.rates:
            return below
        return replace(below, rate_sources=(*scope.rate_sources, ref(owner)))
    except Fault as fault:
        name = statement.units[0]
        return Problem(Code(fault.code), fault.sentence(quote(name.name)), name.start, name.end)


def units_joined(owner: Result, used: object) -> UnitScope | Problem:
    """The units that hold below a `use` line, given those at the end of the used sheet."""
    assert isinstance(used, UnitScope)
    try:
        return used if owner.units is None else scope_of(owner).joining(used)
    except Fault as fault:
        [path] = owner.statement.paths
        return Problem(Code(fault.code), fault.sentence(quote(path.text)), path.start, path.end)


def _mentions_itself(scope: UnitScope, definition: UnitDefinition) -> bool:
    old = scope.find(definition.unit.name)
    measures = (node for node in walk(definition.size) if isinstance(node, Measure))
    return old is not None and any(
        scope.find(factor.name) is old for measure in measures for factor in measure.factors
    )
