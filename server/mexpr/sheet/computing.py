"""Computes a statement: finds its mistakes, or runs it on the machine and warns."""

from collections.abc import Iterator

from mexpr.diagnostics.registry import from_faults, syntax_problems, warnings_of, worded
from mexpr.evaluation.fault_search import smallest_faults
from mexpr.evaluation.meanings import FILE, MISSING, is_use, may_give_list
from mexpr.evaluation.name_errors import name_errors
from mexpr.evaluation.precision import Probe
from mexpr.evaluation.results import FileResult, Result, Total, UnitResult
from mexpr.problems import Code, Problem, first_in_order
from mexpr.syntax.tree import Nothing, Setting, Statement, UnitDeclaration
from mexpr.values.work import Pause, Postponed

# A variable may have the name of a built-in function.
_OF_NAMES = (Code.UNKNOWN_NAME, Code.NOT_A_VALUE)


def compute(
    home: object,
    statement: Statement,
    inputs: dict[str, Result],
    units: object,
    digits: int,
    pause: Pause | None,
) -> Result:
    defines_units = statement.units or is_use(statement)
    result = (UnitResult if defines_units else Result)(home, statement, inputs, units)
    if type(result) is UnitResult:
        result.units_below = units
    if statement.errors:
        result.problems = syntax_problems(statement)
        return result
    if statement.paths:
        result.problems = tuple(_file_problems(result))
        if result.problems or is_use(statement):
            return result
    for name, each in inputs.items():
        if each.value is None and name != MISSING and (obstacle := each.obstacle):
            result.waits_for = obstacle
            break
    try:
        problems = _problems(result, digits, pause)
    except Postponed:
        result.put_off()
        return result
    if problems and MISSING in inputs:
        problems = _unless_names_are_missing(result, problems)
    if problems:
        result.problems = first_in_order(problems)
    result.is_list = may_give_list(result)
    return result


def _file_problems(result: Result) -> Iterator[Problem]:
    """It also brings in the units of a used sheet."""
    from mexpr.diagnostics.topics.files import file_problem

    for path in result.statement.paths:
        file = result.inputs[FILE + path.text]
        assert isinstance(file, FileResult)
        problem = file_problem(path, file)
        if file.units and isinstance(result, UnitResult):
            from mexpr.evaluation.units import units_joined

            if isinstance(units := units_joined(result, file.units), Problem):
                problem = units
            else:
                result.units_below = units
        if problem:
            yield problem


def _unless_names_are_missing(result: Result, problems: list[Problem]) -> list[Problem]:
    """Below a broken `use` line, a name that may have come from there waits for that line."""
    others = [each for each in problems if each.code not in _OF_NAMES or each.is_prose]
    if len(others) < len(problems):
        result.waits_for = result.waits_for or result.inputs[MISSING]
    return others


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
    if type(body) in (Nothing, UnitDeclaration, Setting):
        return _define_units(result) if isinstance(result, UnitResult) else []
    probe = Probe(result, digits, pause, asks_once=True)
    outcome = probe.outcome(body)
    if outcome.shown:
        result.value, result.shown = outcome.value, outcome.shown
        result.precision, result.assumed = probe.work.precision, probe.work.assumed
        result.doubts = probe.work.doubts
        warnings = warnings_of(result, digits, pause)
        cautions = probe.cautions()
        if outcome.shown.details and outcome.shown.details.uncertainty:
            from mexpr.evaluation.tolerances import linearity_warnings

            cautions += linearity_warnings(result, probe.work)
        if cautions:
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
