"""How far a result moves when each input behind it grows by 1%. The sheet is not changed."""

from dataclasses import dataclass

from mexpr.evaluation.failures import Failure
from mexpr.evaluation.formulas import Variation, behind
from mexpr.evaluation.machine import Machine
from mexpr.evaluation.meanings import UNITS
from mexpr.evaluation.refinement import refine_inputs
from mexpr.evaluation.results import Result, Total
from mexpr.syntax.tree import Node
from mexpr.values.changes import Change, can_grow, change_between, grown
from mexpr.values.faults import Fault, Undecided
from mexpr.values.kinds import Kind
from mexpr.values.work import LAST_PRECISION, MAX_STEPS, Pause, Work, precisions_for

_MOST_STEPS = 2 * MAX_STEPS


@dataclass(frozen=True, slots=True)
class Driver:
    source: Result
    # The name of it that was varied, if it has one.
    name: str
    # Without it, `reason` says why there is none.
    change: Change | None
    reason: str = ""


def inputs_behind(owner: Result) -> list[tuple[Result, str]]:
    """The lines behind a result that draw on no other value, once for each name that is used."""
    rates = owner.rate_definitions if isinstance(owner.value, Kind) else []
    reached = behind([*owner.inputs.values(), *rates])
    uses = {use for user in (*reached, owner) for use in user.inputs.items()}
    holds_value = dict.fromkeys(reached, False)
    found = []
    for each in reached:
        is_derived = any(holds_value[used] for name, used in each.inputs.items() if name != UNITS)
        holds_value[each] = is_derived or each.value is not None
        if not is_derived and not isinstance(each, Total) and can_grow(each.value):
            names = [target.name for target in each.statement.targets]
            found += [(each, name) for name in names if (name, each) in uses] or [(each, "")]
    return found


def drivers_of(
    owner: Result, node: Node, digits: int, pause: Pause | None
) -> tuple[list[Driver], int]:
    """The strongest first, and how many inputs the limit of work left untried."""
    sources, drivers, steps = inputs_behind(owner), [], 0
    for source, name in sources:
        if steps > _MOST_STEPS:
            break
        work = Work(pause)
        drivers.append(_driver(work, owner, node, source, name, digits, pause))
        steps += work.steps
    drivers.sort(key=lambda each: -each.change.size if each.change else 1)
    return drivers, len(sources) - len(drivers)


def _driver(
    work: Work,
    owner: Result,
    node: Node,
    source: Result,
    name: str,
    digits: int,
    pause: Pause | None,
) -> Driver:
    used = [*owner.inputs.items(), *((UNITS, each) for each in owner.rate_definitions)]
    variation = Variation(source, name, used)
    work.restart(precisions_for(digits)[0])
    work.steps += 4 * len(variation.reached)
    work.pace(0)
    if variation.reaches_unit:
        return Driver(source, name, None, "not tried, since it defines a unit")
    # Short of the last precision, at which a change could be taken for zero.
    for precision in (each for each in precisions_for(digits) if each < LAST_PRECISION):
        if precision > precisions_for(digits)[0]:
            refine_inputs(owner, precision, pause)
        work.restart(precision)
        machine = Machine(work, owner)
        try:
            before, value = machine.value(node), machine.read(source)
            assert value is not None
            variation.try_out(machine, grown(work, value), node)
            return Driver(source, name, change_between(work, before, machine.value(node)))
        except (Failure, Fault) as error:
            if not isinstance(error.fault if isinstance(error, Failure) else error, Undecided):
                return Driver(source, name, None, "no value after the change")
    return Driver(source, name, None, "no change that can be told from 0")
