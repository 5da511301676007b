"""Recomputes the variables behind an expression at a higher precision.

Each has its own allowance, so its cost does not depend on who asks first. The heavy ones behind
one result also share a limit, for which they count even when they have been refined already.
"""

from mexpr.evaluation.failures import Failure
from mexpr.evaluation.machine import Machine
from mexpr.evaluation.results import Refined, Result
from mexpr.problems import Code
from mexpr.values.faults import Fault
from mexpr.values.kinds import is_exact
from mexpr.values.work import MAX_STEPS, Pause, Work

MAX_REFINING_STEPS = 2 * MAX_STEPS
_HEAVY_STEPS = MAX_STEPS // 100
_NONE_HEAVY: frozenset[tuple[int, int]] = frozenset()


def _needs_refining(result: Result, precision: int) -> bool:
    if result.value is None:
        return result.is_function and result.obstacle is None
    return result.precision < precision and not is_exact(result.value)


def refine_inputs(owner: Result, precision: int, pause: Pause | None) -> None:
    """Raises a `Fault` past the shared limit."""
    pacer = Work(pause)
    pacer.restart(precision)
    heavy = _NONE_HEAVY
    stack = [(result, False) for result in owner.inputs.values()]
    while stack:
        result, has_inputs = stack.pop()
        pacer.pace(4)
        if not _needs_refining(result, precision):
            continue
        if not (result.refined and precision in result.refined):
            if not has_inputs:
                stack.append((result, True))
                stack += [(each, False) for each in result.inputs.values()]
                continue
            work = Work(pause)
            work.restart(precision)
            refined = _refined(work, result)
            result.refined = {**(result.refined or {}), precision: refined}
            pacer.pace(work.steps + 20)
        if not (behind := result.refined[precision].heavy) <= heavy:
            heavy |= behind
            if sum(steps for _, steps in heavy) > MAX_REFINING_STEPS:
                complaint = (
                    f"is over the limit of {MAX_REFINING_STEPS:,} steps of work "
                    "for more digits of the variables behind it"
                )
                raise Fault(Code.LIMIT_EXCEEDED, complaint)


def _refined(work: Work, result: Result) -> Refined:
    """No value if this precision is past a limit. After any other fault the old ball stands."""
    value, assumed, heavy = result.value, result.assumed, _NONE_HEAVY
    try:
        if not result.is_function:
            value = Machine(work, result).recompute(result)
            assumed = work.assumed
    except (Failure, Fault) as error:
        fault = error.fault if isinstance(error, Failure) else error
        if fault is not None and fault.code == Code.LIMIT_EXCEEDED:
            value = None
    for each in result.inputs.values():
        if (behind := (each.refined or {}).get(work.precision)) and not behind.heavy <= heavy:
            heavy = heavy | behind.heavy if heavy else behind.heavy
    if work.steps > _HEAVY_STEPS:
        heavy |= {(id(result), work.steps)}
    return Refined(value, assumed, heavy)
