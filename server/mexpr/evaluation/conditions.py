"""Conditions that are lists: comparisons, choices and assertions go item by item."""

from collections.abc import Callable
from typing import Any

from mexpr.evaluation.actions import Chain, Slots, State
from mexpr.values.faults import Fault
from mexpr.values.kinds import Value, mention
from mexpr.values.list_faults import NotACondition, item_called
from mexpr.values.lists import List, chosen_items, item_by_item, truths_of
from mexpr.values.work import Work

_MOST_ROWS_NAMED = 5


def compare_items(
    work: Work, holds: Callable[[Value, Value], bool], left: Value | Chain, right: Value
) -> Value:
    if not isinstance(left, Chain):
        return item_by_item(work, holds, (left, right), with_forms=True)
    operands = (left.side, right, left.holds)
    return item_by_item(
        work, lambda a, b, so_far: so_far and holds(a, b), operands, with_forms=True
    )


def enter_choice(state: State, stack: list[Any], slots: Slots) -> None:
    """A branch is computed for all the items, so a fault waits to see if its item takes it."""
    state.work.defers_faults += 1


def push_whether_taken(branch: bool, state: State, stack: list[Any], slots: Slots) -> None:
    """The condition lies under the value of the first branch, if that has been computed."""
    condition = stack[-1 if branch else -2]
    state.work.spend(len(condition.items) // 8)
    usable = (each for at, each in enumerate(condition.items) if at not in condition.faults)
    if not isinstance(next(usable, True), bool):
        raise NotACondition(condition, None)
    stack.append(any(each is branch for each in condition.items))


def leave_choice(state: State, stack: list[Any], slots: Slots) -> None:
    state.work.defers_faults -= 1
    stack[-3:] = [chosen_items(state.work, *stack[-3:])]


def assert_all(has_evidence: bool, state: State, stack: list[Any], slots: Slots) -> None:
    work, condition = state.work, stack.pop()
    failed = [at for at, holds in enumerate(truths_of(work, condition, 0)) if not holds]
    if failed:
        rows = [item_called(condition.names, at) for at in failed[:_MOST_ROWS_NAMED]]
        rows += [f"{len(failed) - len(rows):,} more"] * (len(failed) > len(rows))
        complaint = f"does not hold for {', '.join(rows[:-1])}{' and ' * (len(rows) > 1)}{rows[-1]}"
        if has_evidence:
            left, right = (mention(work, _item(each, failed[0])) for each in state.compared)
            there = ": " if len(failed) == 1 else ". In the first, "
            complaint += f"{there}the left side is {left} and the right side is {right}"
        raise Fault("assertion-failed", complaint)
    stack.append(True)


def _item(side: Value, index: int) -> Value:
    return side.formed_items[index] if isinstance(side, List) else side
