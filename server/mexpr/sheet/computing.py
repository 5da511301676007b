"""Computes a statement: finds its mistakes, or runs it on the machine and warns."""

from mexpr.diagnostics.registry import from_faults, syntax_problems, warnings_of, worded
from mexpr.evaluation.fault_search import smallest_faults
from mexpr.evaluation.meanings import holds_percentage, may_give_list
from mexpr.evaluation.name_errors import name_errors
from mexpr.evaluation.precision import Probe
from mexpr.evaluation.results import Result, Total, UnitResult
from mexpr.problems import Code, Problem, first_in_order
from mexpr.syntax.tree import Nothing, Statement, UnitDeclaration
from mexpr.values.work import Pause, Postponed


def compute(
    home: object,
    statement: Statement,
    inputs: dict[str, Result],
    units: object,
    digits: int,
    pause: Pause | None,
) -> Result:
    result = (UnitResult if statement.units else Result)(home, statement, inputs, units)
    if type(result) is UnitResult:
        result.units_below = units
    if statement.errors:
        result.problems = syntax_problems(statement)
        return result
    for each in inputs.values():
        if each.value is None and (obstacle := each.obstacle):
            result.waits_for = obstacle
            break
    try:
        problems = _problems(result, digits, pause)
    except Postponed:
        result.put_off()
        return result
    if problems:
        result.problems = first_in_order(problems)
    result.is_list = may_give_list(result)
    return result


def _problems(result: Result, digits: int, pause: Pause | None) -> list[Problem]:
    """Fills in the value and gives the warnings, or else gives the errors."""
    problems = [worded(result.statement, each) for each in name_errors(result)]
    if type(result.waits_for) is Total and result.waits_for.home is result.home:
        problems += result.waits_for.problems
    if result.waits_for or result.statement.parameters is not None:
        return problems or warnings_of(result, digits, pause)
    if not problems:
        return _evaluate(result, digits, pause)
    if not problems[0].is_prose:
        # A mistyped `and` reads as a product, whose type error is no mistake of its own.
        faults = smallest_faults(result, digits, pause)
        problems += from_faults(result, [each for each in faults if each.code != Code.TYPE_ERROR])
    return problems


def _evaluate(result: Result, digits: int, pause: Pause | None) -> list[Problem]:
    body = result.statement.body
    if type(body) is Nothing or type(body) is UnitDeclaration:
        return _define_units(result) if isinstance(result, UnitResult) else []
    probe = Probe(result, digits, pause, asks_once=True)
    outcome = probe.outcome(body)
    if outcome.shown:
        result.value, result.shown = outcome.value, outcome.shown
        result.precision, result.assumed = probe.work.precision, probe.work.assumed
        result.is_percentage = holds_percentage(result)
        warnings = warnings_of(result, digits, pause)
        if cautions := probe.cautions():
            warnings += from_faults(result, cautions)
        return (type(result) is UnitResult and _define_units(result)) or warnings
    if outcome.problem is None:
        return []
    is_spent = outcome.problem.code == Code.LIMIT_EXCEEDED
    faults = (not is_spent and smallest_faults(result, digits, pause)) or [outcome.problem]
    return list(from_faults(result, faults))


def _define_units(result: UnitResult) -> list[Problem]:
    from mexpr.evaluation.units import units_after

    size, result.value, result.shown = result.value, None, None
    units = units_after(result, size)
    if isinstance(units, Problem):
        return [units]
    result.units_below = units
    return []
