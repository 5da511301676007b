"""Turns a statement and its inputs into a result."""

import sys

from mexpr.numbers.values import Fault
from mexpr.numbers.work import Pause, Work, precisions_for
from mexpr.sheet.cells import Cell
from mexpr.sheet.evaluator import Evaluator
from mexpr.sheet.names import is_choice, meaning_of, name_problems
from mexpr.sheet.probes import Probe
from mexpr.sheet.refinement import recompute
from mexpr.sheet.results import Result, Total
from mexpr.sheet.warnings import warnings_of
from mexpr.syntax.problems import Code, Problem
from mexpr.syntax.prose import is_prose_problem
from mexpr.syntax.sifting import MOST_PER_STATEMENT
from mexpr.syntax.tokens import AND, COMPARISON, NOT, OR
from mexpr.syntax.tree import Binary, Call, Comparison, Node, Statement, ungrouped

_PAUSES_BEFORE_POSTPONING = 3
# A longer statement reports only its first failure: the search for more is not worth its time.
_MOST_TOKENS_TO_SEARCH = 2_000


class Postponed(Exception):
    pass


def impatience() -> Pause:
    """A pause that gives up after a few hundredths of a second's worth of steps."""
    pauses_left = _PAUSES_BEFORE_POSTPONING

    def pause() -> None:
        nonlocal pauses_left
        pauses_left -= 1
        if pauses_left <= 0:
            raise Postponed

    return pause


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
    if isinstance(result.waits_for, Total) and result.waits_for.cell is cell:
        problems += result.waits_for.problems
    percent_sums: list[Binary] = []
    try:
        if result.waits_for or result.is_function:
            pass
        elif problems:
            if not is_prose_problem(problems[0]):
                # A mistyped `and` reads as a product, whose type error is no mistake of its own.
                faults = _faults(result, digits, pause)
                problems += (each for each in faults if each.code != Code.TYPE_ERROR)
        else:
            probe = Probe(result, digits, pause, evaluator_type=Evaluator)
            outcome = probe.outcome(statement.body)
            if outcome.shown:
                result.value, result.shown = outcome.value, outcome.shown
                result.precision, result.assumed = probe.work.precision, probe.work.assumed
                percent_sums = probe.evaluators[result.precision].percent_sums
            elif outcome.problem:
                is_spent = outcome.problem.code == Code.LIMIT_EXCEEDED
                problems = (not is_spent and _faults(result, digits, pause)) or [outcome.problem]
    except Postponed:
        result.is_pending = True
        return result
    problems.sort(key=lambda problem: problem.start)
    result.problems = tuple(problems or warnings_of(result, percent_sums))
    return result


def _faults(owner: Result, digits: int, pause: Pause | None) -> list[Problem]:
    """The smallest failing expressions among those that must be computed."""
    if owner.statement.token_count > _MOST_TOKENS_TO_SEARCH:
        return []
    found: dict[tuple[int, int], Problem] = {}
    _collect_faults(Probe(owner, digits, pause), owner.statement.body, found)
    return list(found.values())[:MOST_PER_STATEMENT]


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


def compute_total(cell: Cell, addends: list[Result], is_past_blank: bool, digits: int) -> Total:
    total = Total(cell, cell.statement, {str(at): each for at, each in enumerate(addends)})
    total.is_past_blank = is_past_blank
    total.waits_for = next((each.obstacle for each in addends if each.obstacle), None)
    if total.waits_for is None:
        work = Work(limit=sys.maxsize)
        work.restart(precisions_for(digits)[0])
        try:
            total.value = recompute(work, total)
        except Fault as fault:
            total.problems = (
                Problem(Code(fault.code), fault.sentence("`total`"), 0, len(cell.piece.text)),
            )
        total.precision, total.assumed = work.precision, work.assumed
    return total


def counts_toward_total(result: Result) -> bool:
    """Whether it is a number, or would be one if it were mended."""
    if result.value is not None:
        return not isinstance(result.value, bool)
    if result.is_function or (result.problems and is_prose_problem(result.problems[0])):
        return False
    body = ungrouped(result.statement.body)
    is_assertion = isinstance(body, Call) and getattr(
        meaning_of(result, body.callee.name), "takes_condition", False
    )
    return not is_assertion and body.power not in (OR, AND, NOT, COMPARISON)
