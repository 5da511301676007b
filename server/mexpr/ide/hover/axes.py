"""Turns the values along one axis of a plot into plain numbers of one unit, and back."""

from fractions import Fraction

from mexpr.values.faults import Fault
from mexpr.values.kinds import Value, rough_float
from mexpr.values.quantities.quantity import amount_and_unit, amount_in, is_plain_zero, with_unit
from mexpr.values.real.numbers import across
from mexpr.values.units.unit import PLAIN, Unit
from mexpr.values.work import Work, precisions_for


class Axis:
    """It takes the unit of the first value that it is given."""

    def __init__(self, digits: int) -> None:
        self._unit: Unit | None = None
        self._precision = precisions_for(digits)[0]

    def number(self, value: Value) -> float | None:
        if self._unit is None and not is_plain_zero(value):
            self._unit = amount_and_unit(value)[1]
        work = Work()
        work.restart(self._precision)
        try:
            amount = amount_in(work, value, self._unit or PLAIN)
        except Fault:
            return None
        return rough_float(amount)

    def value(self, low: Fraction, high: Fraction) -> Value:
        return with_unit(across(low, high), self._unit or PLAIN)

    def label(self, name: str) -> str:
        return f"{name} in {self._unit.text}" if self._unit and self._unit is not PLAIN else name
