"""A compiled expression: instructions for a stack machine, with its names looked up."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple, TypeAlias

from mexpr.syntax.tree import Node

# What each instruction takes as its argument, and does.
PUSH = 0  # A value.
READ = 1  # A result: pushes its value.
BINARY = 2  # An operation, on the top two values.
SLOT = 3  # The index of a parameter or a local: pushes its value.
APPLY = 4  # An operation and its number of arguments.
RETURN = 5  # Ends a program.
BRANCH = 6  # A label, to go to if the top value is false.
JUMP = 7  # A label.
COMPARE = 8  # A `Link` of a chain of comparisons.
CALL = 9  # A function (None for the one that is running), its number of arguments, and its cost.
NEXT = 10  # A slot and a label: puts a loop's next item in the slot, or leaves the loop.
PAY = 11  # Pays for the instructions so far, as jumps, calls and returns also do.
ACT = 12  # For all that is rare: a function that is given the machine, its stack and its slots.

# The node is the one to blame if the instruction fails.
Instruction: TypeAlias = tuple[int, Any, Node]


class Label:
    __slots__ = ("position",)
    position: int


class Fork(Label):
    """Where a branch goes if its condition is false. A list of conditions takes a detour."""

    __slots__ = ("detour", "for_lists")

    def __init__(self, for_lists: Callable[[], Sequence[Any]]) -> None:
        # The parts of the detour. They are compiled, after the end of the program, when needed.
        self.for_lists = for_lists
        self.detour: Label | None = None


class Link(NamedTuple):
    operator: str
    # Of its left side among the operands.
    position: int
    # Where to go if it is false. None for the last link.
    end: Label | None


class Program:
    __slots__ = ("code", "local_count")

    def __init__(self, code: list[Instruction], local_count: int) -> None:
        self.code = code
        # Its slots are the statement's parameters, and then as many for its locals as this says.
        self.local_count = local_count
