"""Turns a statement and its inputs into a result."""

from mexpr.advice.ambiguities.warnings import warnings_of
from mexpr.advice.names.mistakes import name_problems
from mexpr.evaluation.evaluator import Evaluator
from mexpr.evaluation.meanings import is_choice, meaning_of
from mexpr.evaluation.precision import Probe
from mexpr.evaluation.results import Result, Total
from mexpr.sheet.cells import Cell
from mexpr.syntax.mistakes.merging import MOST_PER_STATEMENT
from mexpr.syntax.mistakes.prose import is_prose_problem
from mexpr.syntax.problems import Code, Problem
from mexpr.syntax.tokens import AND, OR
from mexpr.syntax.tree import Call, Comparison, Node, Statement
from mexpr.values.work import Pause, Postponed

# A longer statement reports only its first failure: the search for more is not worth its time.
_MOST_TOKENS_TO_SEARCH = 2_000


def compute(
    cell: Cell, statement: Statement, inputs: dict[str, Result], digits: int, pause: Pause | None
) -> Result:
    result = Result(cell, statement, inputs)
    if statement.problems:
        result.problems = statement.problems
        return result
    for each in inputs.values():
        if each.value is None and (obstacle := each.obstacle):
            result.waits_for = obstacle
            break
    problems = name_problems(result)
    if isinstance(result.waits_for, Total) and result.waits_for.home is cell:
        problems += result.waits_for.problems
    try:
        if result.waits_for or result.is_function:
            problems = problems or warnings_of(result, {})
        elif not problems:
            problems = _evaluate(result, digits, pause)
        elif not is_prose_problem(problems[0]):
            # A mistyped `and` reads as a product, whose type error is no mistake of its own.
            faults = _faults(result, digits, pause)
            problems += (each for each in faults if each.code != Code.TYPE_ERROR)
    except Postponed:
        result.is_pending = True
        return result
    if problems:
        problems.sort(key=lambda problem: problem.start)
        result.problems = tuple(problems[:MOST_PER_STATEMENT])
    return result


def _evaluate(result: Result, digits: int, pause: Pause | None) -> list[Problem]:
    """Fills in the value and gives the warnings, or else gives the errors."""
    probe = Probe(result, digits, pause, evaluator_type=Evaluator)
    outcome = probe.outcome(result.statement.body)
    if outcome.shown:
        result.value, result.shown = outcome.value, outcome.shown
        result.precision, result.assumed = probe.work.precision, probe.work.assumed
        return warnings_of(result, probe.evaluators[result.precision].percent_sums)
    if outcome.problem is None:
        return []
    is_spent = outcome.problem.code == Code.LIMIT_EXCEEDED
    return (not is_spent and _faults(result, digits, pause)) or [outcome.problem]


def _faults(owner: Result, digits: int, pause: Pause | None) -> list[Problem]:
    """The smallest failing expressions among those that must be computed."""
    if owner.statement.token_count > _MOST_TOKENS_TO_SEARCH:
        return []
    found: dict[tuple[int, int], Problem] = {}
    _collect_faults(Probe(owner, digits, pause), owner.statement.body, found)
    return list(found.values())


def _collect_faults(probe: Probe, node: Node, found: dict[tuple[int, int], Problem]) -> None:
    outcome = probe.outcome(node)
    if outcome.shown:
        return
    problem, known = outcome.problem, len(found)
    # A part whose digits are lost is harmless unless the whole's are lost too.
    is_lost = problem is not None and problem.code == Code.PRECISION_LOST
    for child in _always_computed(probe.owner, node):
        inner = probe.outcome(child).problem
        if is_lost or inner is None or inner.code not in (Code.PRECISION_LOST, Code.LIMIT_EXCEEDED):
            _collect_faults(probe, child, found)
    if problem and len(found) == known:
        found[problem.start, problem.end] = problem


def _always_computed(owner: Result, node: Node) -> tuple[Node, ...]:
    if isinstance(node, Comparison):
        return node.operands[:2]
    is_unknown = isinstance(node, Call) and meaning_of(owner, node.callee.name) is None
    is_lazy = is_unknown or is_choice(owner, node) or node.power in (AND, OR)
    return node.children[:1] if is_lazy else node.children
