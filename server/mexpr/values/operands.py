"""Lets a formula over values of any kind be written with Python's operators."""

from __future__ import annotations

from flint import fmpq

from mexpr.values.builtins import operators
from mexpr.values.builtins.table import BUILTINS
from mexpr.values.forms import bare
from mexpr.values.kinds import Operation, Value, apply
from mexpr.values.work import Work


class Operand:
    """A value and the work that pays for each operation on it."""

    __slots__ = ("value", "work")

    def __init__(self, work: Work, value: Value | int) -> None:
        self.work = work
        self.value: Value = fmpq(value) if type(value) is int else value  # type: ignore[assignment]

    def _with(self, operation: Operation, *others: Operand | Value | int) -> Operand:
        work = self.work
        work.spend(3)
        values = (
            each.value if isinstance(each, Operand) else Operand(work, each).value
            for each in others
        )
        return Operand(work, bare(apply(work, operation, self.value, *values)))

    def __add__(self, other: Operand | Value | int) -> Operand:
        return self._with(operators.ADD, other)

    def __sub__(self, other: Operand | Value | int) -> Operand:
        return self._with(operators.SUBTRACT, other)

    def __mul__(self, other: Operand | Value | int) -> Operand:
        return self._with(operators.MULTIPLY, other)

    __radd__, __rmul__ = __add__, __mul__

    def __truediv__(self, other: Operand | Value | int) -> Operand:
        return self._with(operators.DIVIDE, other)

    def __pow__(self, other: Operand | Value | int) -> Operand:
        return self._with(operators.POWER, other)

    def __neg__(self) -> Operand:
        return self._with(operators.NEGATE)

    def call(self, builtin: str, *others: Operand | Value | int) -> Operand:
        return self._with(BUILTINS[builtin], *others)

    def compare(self, other: Operand | Value | int) -> int:
        order = self._with(operators.ORDER, other).value
        return 0 if order == 0 else 1 if order == 1 else -1

    @property
    def is_zero(self) -> bool:
        return self._with(operators.EQUAL, 0).value is True
