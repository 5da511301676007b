"""Recomputes the variables behind an expression at a higher precision."""

from mexpr.evaluation.failures import Failure
from mexpr.evaluation.machine import Machine
from mexpr.evaluation.results import Result
from mexpr.syntax.problems import Code
from mexpr.values.faults import Fault
from mexpr.values.kinds import Value, is_exact
from mexpr.values.work import Pause, Work


def _needs_refining(result: Result, precision: int) -> bool:
    if result.refined and precision in result.refined:
        return False
    if result.value is None:
        return result.is_function and result.obstacle is None
    return result.precision < precision and not is_exact(result.value)


def refine_inputs(owner: Result, precision: int, pause: Pause | None) -> None:
    """Each result has its own allowance, so its cost does not depend on who asks first."""
    pacer = Work(pause)
    pacer.restart(precision)
    stack = [(result, False) for result in owner.inputs.values()]
    while stack:
        result, has_inputs = stack.pop()
        pacer.pace(4)
        if not _needs_refining(result, precision):
            continue
        if not has_inputs:
            stack.append((result, True))
            stack += [(each, False) for each in result.inputs.values()]
            continue
        work = Work(pause)
        work.restart(precision)
        refined = (None, False) if result.is_function else _refined(work, result)
        result.refined = {**(result.refined or {}), precision: refined}
        pacer.pace(work.steps + 20)


def _refined(work: Work, result: Result) -> tuple[Value | None, bool]:
    """No value if this precision is past a limit. After any other fault the old ball stands."""
    try:
        return Machine(work, result).recompute(result), work.assumed
    except (Failure, Fault) as error:
        fault = error.fault if isinstance(error, Failure) else error
    is_past_limit = fault is not None and fault.code == Code.LIMIT_EXCEEDED
    return None if is_past_limit else result.value, result.assumed
