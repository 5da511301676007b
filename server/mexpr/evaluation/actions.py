"""The rarer instructions, each a function of the machine's state, its stack and its slots."""

from collections.abc import Callable
from typing import Any, NamedTuple, Protocol, TypeAlias

from mexpr.evaluation.failures import Failure
from mexpr.evaluation.program import Program
from mexpr.evaluation.results import Result
from mexpr.syntax.tree import Node
from mexpr.values.builtins.logic import ASSERT
from mexpr.values.faults import Fault
from mexpr.values.kinds import Value, bits_of
from mexpr.values.work import Work

# What waits on the stack is paid for by size, so the work limit bounds its memory too.
HELD_BITS_PER_STEP = 1_000

Slots: TypeAlias = list[Value | None]
# By result; or by result and name, where one of a line's several names is varied.
TrialValues: TypeAlias = dict[Result | tuple[Result, str], Value]


class Chain(NamedTuple):
    """Stands on the stack for the middle of `a < b < c`, once `a < b` has given a list."""

    holds: Value
    side: Value


class State(Protocol):
    work: Work
    # The statement whose code is running.
    running: Result
    # The sides of the last comparison.
    compared: tuple[Value, ...]
    # What variables hold for the time being, while a formula is tried out.
    trial_values: TrialValues
    nested_formulas: int
    # What operations have warned of, and in how many nested formulas they are still heard.
    cautions: dict[tuple[Node, str], Failure]
    heard_depth: int

    def run(self, program: Program, owner: Result, slots: Slots) -> Value: ...

    def recompute(self, result: Result) -> Value: ...

    def read(self, result: Result, name: str = "") -> Value | None: ...

    def forget_calls(self) -> None: ...

    @classmethod
    def fresh(cls, work: Work, owner: Result) -> "State": ...

    @staticmethod
    def literal_value(owner: Result) -> Value | None: ...


Action: TypeAlias = Callable[[State, list[Any], Slots], None]


def fail(node: Node, state: State, stack: list[Any], slots: Slots) -> None:
    raise Failure(node)


def hold(state: State, stack: list[Any], slots: Slots) -> None:
    state.work.spend(bits_of(stack[-1]) // HELD_BITS_PER_STEP)


def fail_assertion(has_evidence: bool, state: State, stack: list[Any], slots: Slots) -> None:
    ASSERT.implementation(state.work, False, *(state.compared if has_evidence else ()))


def start_loop(state: State, stack: list[Any], slots: Slots) -> None:
    """While a loop runs, the stack holds what it has collected and the items still to come."""
    from mexpr.values.picking import each_of

    stack[-1:] = [], each_of(state.work, stack[-1])


def collect(state: State, stack: list[Any], slots: Slots) -> None:
    hold(state, stack, slots)
    item = stack.pop()
    stack[-2].append(item)


def end_loop(state: State, stack: list[Any], slots: Slots) -> None:
    from mexpr.values.lists import list_of

    stack[-2:] = [list_of(state.work, stack[-2])]


def calling(function: Callable[..., Value], count: int) -> Action:
    """Calls a function with the top `count` of the stack, among which may be formulas."""

    def act(state: State, stack: list[Any], slots: Slots) -> None:
        try:
            stack[-count:] = [function(state.work, *stack[-count:])]
        except Fault as fault:
            if not isinstance(place := fault.place, Failure):
                raise
            fault.place = None
            raise Failure(place.node, fault, place.origin) from None

    return act
