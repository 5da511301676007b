"""How far a result moves when each input behind it grows by 1%. The sheet is not changed."""

from dataclasses import dataclass

from mexpr.evaluation.failures import Failure
from mexpr.evaluation.formulas import dependants
from mexpr.evaluation.machine import Machine
from mexpr.evaluation.meanings import UNITS
from mexpr.evaluation.refinement import refine_inputs
from mexpr.evaluation.results import Result, Total, UnitResult
from mexpr.syntax.tree import Node
from mexpr.values.changes import Change, can_grow, change_between, grown
from mexpr.values.faults import Fault, Undecided
from mexpr.values.kinds import Kind
from mexpr.values.work import LAST_PRECISION, MAX_STEPS, Pause, Work, precisions_for

_MOST_STEPS = 2 * MAX_STEPS


@dataclass(frozen=True, slots=True)
class Driver:
    source: Result
    # Without it, `reason` says why there is none.
    change: Change | None
    reason: str = ""


def inputs_behind(owner: Result) -> list[Result]:
    """The lines that it draws on, and that draw on no other value."""
    rates = owner.rate_definitions if isinstance(owner.value, Kind) else []
    reached = dependants(owner, [*owner.inputs.values(), *rates])
    holds_value = dict.fromkeys(reached, False)
    found = []
    for each in reached:
        if each is owner:
            continue
        is_derived = any(holds_value[used] for name, used in each.inputs.items() if name != UNITS)
        holds_value[each] = is_derived or each.value is not None
        if not is_derived and not isinstance(each, Total) and can_grow(each.value):
            found.append(each)
    return found


def drivers_of(
    owner: Result, node: Node, digits: int, pause: Pause | None
) -> tuple[list[Driver], int]:
    """The strongest first, and how many inputs the limit of work left untried."""
    sources, drivers, steps = inputs_behind(owner), [], 0
    for source in sources:
        if steps > _MOST_STEPS:
            break
        work = Work(pause)
        drivers.append(_driver(work, owner, node, source, digits, pause))
        steps += work.steps
    drivers.sort(key=lambda each: -each.change.size if each.change else 1)
    return drivers, len(sources) - len(drivers)


def _driver(
    work: Work, owner: Result, node: Node, source: Result, digits: int, pause: Pause | None
) -> Driver:
    reached = dependants(source, [*owner.inputs.values(), *owner.rate_definitions])
    work.restart(precisions_for(digits)[0])
    work.steps += 4 * len(reached)
    work.pace(0)
    between = [each for each in reached if reached[each] and not each.is_function][1:]
    if any(isinstance(each, UnitResult) for each in between):
        return Driver(source, None, "not tried, since it defines a unit")
    # Short of the last precision, at which a change could be taken for zero.
    for precision in (each for each in precisions_for(digits) if each < LAST_PRECISION):
        if precision > precisions_for(digits)[0]:
            refine_inputs(owner, precision, pause)
        work.restart(precision)
        machine = Machine(work, owner)
        try:
            before, value = machine.value(node), machine.read(source)
            assert value is not None
            machine.trial_values[source] = grown(work, value)
            machine.forget_calls()
            for each in between:
                machine.trial_values[each] = machine.recompute(each)
            return Driver(source, change_between(work, before, machine.value(node)))
        except (Failure, Fault) as error:
            if not isinstance(error.fault if isinstance(error, Failure) else error, Undecided):
                return Driver(source, None, "no value after the change")
    return Driver(source, None, "no change that can be told from 0")
