"""The ways in which an operation on lists can fail. A rule adds the marks and the fixes."""

from collections.abc import Callable, Sequence

from mexpr.values import kinds
from mexpr.values.faults import DomainError, Fault
from mexpr.values.kinds import Value
from mexpr.values.outside_text import quoted
from mexpr.values.senses import Caution

MAX_ITEMS = 1_000_000


class NotAList(Fault):
    def __init__(self, value: Value, operand: int | None) -> None:
        super().__init__(
            "type-error", f"is {kinds.noun_of(value)}, where a list is needed", operand
        )
        self.value = value


class NotACondition(Fault):
    def __init__(self, value: Value, operand: int | None) -> None:
        noun = "a list of numbers" if kinds.is_list(value) else kinds.noun_of(value)
        super().__init__("type-error", f"is {noun}, where true or false is needed", operand)


class ComparedList(Fault):
    def __init__(self, operand: int) -> None:
        super().__init__("type-error", "is a list, where one number is needed", operand)


class LengthMismatch(Fault):
    """`positions` are those of the two lists among the operands."""

    def __init__(self, positions: tuple[int, int], lengths: tuple[int, int]) -> None:
        complaint = f"pairs a list of {counted(lengths[0])} with one of {lengths[1]:,}"
        super().__init__("length-mismatch", complaint)
        self.positions = positions
        self.lengths = lengths


class RowsOutOfOrder(Fault):
    """A caution: two lists have the same rows, and are paired by position."""

    def __init__(self, first: Sequence[str], second: Sequence[str]) -> None:
        one, other = next(pair for pair in zip(first, second, strict=True) if pair[0] != pair[1])
        complaint = f"pairs row {quoted(one)} with row {quoted(other)}: the rows are in two orders"
        super().__init__("row-mismatch", complaint)


class NoSuchItem(DomainError):
    def __init__(self, position: str, length: int, is_table: bool = False) -> None:
        whole, part = ("table", "row") if is_table else ("list", "item")
        known = (
            f"{part}s count from 1 to {length:,}, or back from -1"
            if length
            else f"the {whole} is empty"
        )
        super().__init__(f"asks for {part} {position}, but {known}")
        self.position = position
        self.length = length


def counted(count: int) -> str:
    return f"{count:,} item{'s' * (count != 1)}"


def item_called(names: Sequence[str] | None, index: int) -> str:
    return f"row {quoted(names[index])}" if names and names[index] else f"item {index + 1:,}"


def too_many_items() -> Fault:
    return Fault("limit-exceeded", f"is over the limit of {MAX_ITEMS:,} items in a list")


def repoint(fault: Fault, new_position: Callable[[int], int]) -> None:
    """Changes which operands a fault names."""
    if fault.operand is not None:
        fault.operand = new_position(fault.operand)
    if positions := vars(fault).get("positions", ())[:100]:
        moved = tuple(map(new_position, positions))
        is_pair = fault.code == "dimension-mismatch"
        vars(fault)["positions"] = moved if is_pair else tuple(dict.fromkeys(moved))


class NotAShare(DomainError):
    """`operand_at` should lie between 0 and 1. It may be a percentage that lacks its sign."""

    def __init__(self, complaint: str, operand_at: int) -> None:
        super().__init__(complaint)
        self.operand_at = operand_at


class PooledBound(Caution):
    """`max(xs, 0)`, in which the number may be meant as a bound on each item."""

    def __init__(self, position: int) -> None:
        super().__init__("ambiguous-number", position)
