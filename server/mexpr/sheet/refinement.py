"""Recomputes the variables behind an expression at a higher precision."""

import sys
from contextlib import suppress

from mexpr.numbers import statistics
from mexpr.numbers.values import Fault, Value, is_exact
from mexpr.numbers.work import Pause, Work
from mexpr.sheet.evaluator import Evaluator, Failure, read
from mexpr.sheet.results import Result, Total


def _needs_refining(result: Result, precision: int) -> bool:
    if result.refined and precision in result.refined:
        return False
    if result.value is None:
        return result.is_function and result.obstacle is None
    return result.precision < precision and not is_exact(result.value)


def refine_inputs(owner: Result, precision: int, pause: Pause | None) -> None:
    """Each result has its own allowance, so its cost does not depend on who asks first."""
    pacer = Work(pause, limit=sys.maxsize)
    pacer.restart(precision)
    stack = [(result, False) for result in owner.inputs.values()]
    while stack:
        result, has_inputs = stack.pop()
        pacer.spend(4)
        if not _needs_refining(result, precision):
            continue
        if not has_inputs:
            stack.append((result, True))
            stack += [(each, False) for each in result.inputs.values()]
            continue
        work = Work(pause)
        work.restart(precision)
        # If this fails, the wider ball that the result has is still right.
        refined = (result.value, result.assumed)
        if not result.is_function:
            with suppress(Failure, Fault):
                refined = (recompute(work, result), work.assumed)
        result.refined = {**(result.refined or {}), precision: refined}
        pacer.spend(work.steps + 20)


def recompute(work: Work, result: Result) -> Value:
    if isinstance(result, Total):
        addends = [read(work, each) for each in result.inputs.values()]
        return statistics.total(
            work, *(each for each in addends if each is not None and not isinstance(each, bool))
        )
    work.spend(result.statement.token_count)
    return Evaluator(work, result).value(result.statement.body)
