"""The calls that a sheet makes of one of its functions."""

from collections.abc import Iterator
from dataclasses import dataclass
from heapq import heappop, heappush

from mexpr.evaluation.failures import Failure
from mexpr.evaluation.machine import Machine
from mexpr.evaluation.precision import Probe
from mexpr.evaluation.refinement import refine_inputs
from mexpr.evaluation.results import Result
from mexpr.ide.descriptions import line_number, one_line
from mexpr.problems import Code
from mexpr.sheet.cells import Cell, cell_of
from mexpr.sheet.sheet import Sheet
from mexpr.syntax.tree import Call, Node
from mexpr.values.faults import Fault, Undecided
from mexpr.values.kinds import Value
from mexpr.values.work import Work, precisions_for

_MOST_CALLERS = 20
# A statement that takes longer than this to reach its call is passed over.
_MOST_STEPS_TO_CALL = 100_000


class Reached(Exception):
    """`node` is the call, if it stands in the statement itself and not in another function."""

    def __init__(self, arguments: list[Value], node: Node | None) -> None:
        self.arguments = arguments
        self.node = node


@dataclass(frozen=True, slots=True)
class FirstCall:
    sheet: Sheet
    function: Result
    caller: Result

    def reach(self, work: Work) -> Reached:
        if work.precision > precisions_for(self.sheet.digits)[0]:
            refine_inputs(self.caller, work.precision, self.sheet.pause)
        machine = Machine(work, self.caller)
        machine.on_call = self._stop_at_function
        try:
            machine.value(self.caller.statement.body)
        except Reached as reached:
            return reached.with_traceback(None)
        except Failure as failure:
            if isinstance(failure.fault, Undecided):
                raise failure.fault from None
        raise Fault(Code.PRECISION_LOST, "is not reached by the call at this precision")

    def _stop_at_function(self, called: Result, arguments: list[Value], node: Node | None) -> None:
        if called is self.function:
            raise Reached(arguments, node)

    def arguments(self, work: Work) -> list[Value]:
        return self.reach(work).arguments


def callers(sheet: Sheet, function: Result) -> Iterator[Result]:
    """The first statements that use `function`, directly or through other functions."""
    queue: list[tuple[int, Cell]] = [(cell_of(function).key, cell_of(function))]
    seen = {cell_of(function)}
    for _ in range(_MOST_CALLERS):
        if not queue:
            return
        cell = heappop(queue)[1]
        if not cell.is_function:
            yield sheet.result(cell, wait=False)
            continue
        for user in sheet.users_of(cell, cell.statement.targets[0].name)[:_MOST_CALLERS]:
            if user not in seen:
                seen.add(user)
                heappush(queue, (user.key, user))


def direct_calls(caller: Result, function: Result) -> list[Call]:
    references = caller.statement.references
    return [
        each
        for each in references
        if isinstance(each, Call) and caller.inputs.get(each.callee.name) is function
    ]


def first_calls(sheet: Sheet, function: Result) -> Iterator[tuple[FirstCall, Reached]]:
    """For each statement that calls `function`, the first call that it makes."""
    for caller in callers(sheet, function):
        call, work = FirstCall(sheet, function, caller), Work(sheet.pause, _MOST_STEPS_TO_CALL)
        for precision in precisions_for(sheet.digits):
            work.restart(precision)
            try:
                yield call, call.reach(work)
            except Undecided:
                continue
            except Fault:
                pass
            break


def first_call(sheet: Sheet, result: Result) -> tuple[FirstCall, Reached] | None:
    """None too for a statement that has no parameters to fill."""
    return next(first_calls(sheet, result), None) if result.statement.parameters else None


def probe_of(sheet: Sheet, result: Result) -> tuple[Probe, str]:
    """A statement's probe. A function's is in its first call, which the sentence names."""
    found = first_call(sheet, result)
    if found is None:
        return Probe(result, sheet.digits, sheet.pause), ""
    call, reached = found
    probe = Probe(result, sheet.digits, sheet.pause, call.arguments)
    line = line_number(sheet, call.caller)
    if reached.node:
        written = one_line(call.caller.statement.source(reached.node))
        return probe, f"In the call `{written}` on line {line}."
    shown = [probe.outcome(parameter).shown for parameter in result.statement.parameters or ()]
    values = one_line(", ".join(each.text if each else "…" for each in shown))
    return probe, f"In the call `{result.name}({values})` that line {line} leads to."
