"""A flat list of numbers of one dimension."""

from collections.abc import Sequence

from mexpr.values.faults import Fault
from mexpr.values.kinds import Operation, Value
from mexpr.values.work import Work


def list_of(work: Work, items: Sequence[Value]) -> Value:
    raise Fault("type-error", "is not supported")


def items_of(work: Work, value: Value) -> Sequence[Value]:
    raise Fault("type-error", "is not supported")


LIST_OF = Operation("list", lambda work, *items: list_of(work, items), takes_any=True)
ITEM_AT = Operation("item", lambda work, *items: list_of(work, items), takes_any=True)
COUNT_UP = Operation("..", lambda work, *items: list_of(work, items), takes_any=True)
