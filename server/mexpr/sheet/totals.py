"""The value of `total`."""

from mexpr.evaluation.meanings import meaning_of
from mexpr.evaluation.refinement import recompute
from mexpr.evaluation.results import Result, Total
from mexpr.sheet.cells import Cell
from mexpr.syntax.mistakes.prose import is_prose_problem
from mexpr.syntax.problems import Code, Problem
from mexpr.syntax.tokens import AND, COMPARISON, NOT, OR
from mexpr.syntax.tree import Call, ungrouped
from mexpr.values.builtins.table import BUILTINS
from mexpr.values.real.numbers import Fault
from mexpr.values.work import Pause, Postponed, Work, precisions_for


def compute_total(
    cell: Cell, addends: list[Result], is_past_blank: bool, digits: int, pause: Pause
) -> Total:
    total = Total(cell, cell.statement, {str(at): each for at, each in enumerate(addends)})
    total.is_past_blank = is_past_blank
    total.waits_for = next((each.obstacle for each in addends if each.obstacle), None)
    if total.waits_for is None:
        work = Work(pause)
        work.restart(precisions_for(digits)[0])
        try:
            total.value = recompute(work, total)
        except Postponed:
            total.is_pending = True
        except Fault as fault:
            message = fault.sentence("`total`")
            total.problems = (Problem(Code(fault.code), message, 0, len(cell.piece.text)),)
        total.precision, total.assumed = work.precision, work.assumed
    return total


def counts_toward_total(result: Result) -> bool:
    """Whether it is a number, or would be one if it were mended."""
    if result.value is not None:
        return not isinstance(result.value, bool)
    if result.is_function or (result.problems and is_prose_problem(result.problems[0])):
        return False
    body = ungrouped(result.statement.body)
    if isinstance(body, Call):
        return meaning_of(result, body.callee.name) is not BUILTINS["assert"]
    return body.power not in (OR, AND, NOT, COMPARISON)
