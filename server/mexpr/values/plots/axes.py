"""Turns the values along one axis of a plot into floats of one unit, and back."""

import datetime
import math
from collections.abc import Sequence
from fractions import Fraction

from flint import arb, fmpq

from mexpr.values import kinds
from mexpr.values.date import FIRST, LAST, Date
from mexpr.values.faults import Fault
from mexpr.values.forms import DEGREES, PERCENT, bare, form_of, with_form
from mexpr.values.kinds import Value, magnitude_of
from mexpr.values.plots.plot import Scale
from mexpr.values.quantities.quantity import amount_and_unit, amount_in, is_plain_zero, with_unit
from mexpr.values.quantities.readable_units import in_one_readable_unit
from mexpr.values.real.arithmetic import divide, multiply
from mexpr.values.real.numbers import across
from mexpr.values.real.pi_multiples import times_pi
from mexpr.values.style import Form, Notation
from mexpr.values.units.unit import PLAIN
from mexpr.values.work import Work, precisions_for

_LARGEST = 1e300
_FEWEST_RIGHT_BITS = 8
_NEGLIGIBLE = 1e-30
# How many of each make 1.
_PER_ONE = {PERCENT: 100.0, DEGREES: 180 / math.pi}


class Axis:
    """It takes its unit, which may be percent or degrees, from the first values that it gets."""

    def __init__(self, work: Work | None = None) -> None:
        self._work = Work(limit=10**12)
        self._work.restart(work.precision if work else precisions_for(12)[0])
        self._work.units = work.units if work else None
        # The value that it took its unit from.
        self.example: Value | None = None
        self._unit = PLAIN
        self._notation: Notation | None = None

    @property
    def is_dates(self) -> bool:
        return isinstance(self.example, Date)

    def take_unit(self, values: Sequence[Value]) -> None:
        """From the largest, unless it has one. An exact 0 goes with any unit."""
        values = [each for each in values if not is_plain_zero(bare(each))]
        if self.example is not None or not values:
            return
        self.example = max(values, key=lambda each: abs(kinds.rough_float(each) or 0))
        notation = form_of(self.example).notation
        self._notation = notation if notation in _PER_ONE else None
        if amount_and_unit(self.example)[1] is not PLAIN:
            self._unit = amount_and_unit(in_one_readable_unit(self._work, [self.example])[0])[1]

    def takes(self, value: Value) -> bool:
        if isinstance(value, Date) or self.is_dates:
            return isinstance(value, Date) and self.is_dates
        return self._amount(value) is not None

    def _amount(self, value: Value) -> Value | None:
        try:
            return amount_in(self._work, bare(value), self._unit)
        except Fault:
            return None

    def number(self, value: Value) -> float | None:
        """None for a value that does not belong here, is too large, or is not known well enough."""
        self.take_unit([value])
        if isinstance(value, Date):
            return float(value.day.toordinal()) if self.is_dates else None
        amount = kinds.estimate_of(self._amount(value))
        number = None if self.is_dates else kinds.rough_float(amount)
        if number is None or abs(number) > _LARGEST:
            return None
        is_rough = isinstance(amount, arb) and amount.rel_accuracy_bits() < _FEWEST_RIGHT_BITS
        if is_rough and isinstance(amount, arb):
            return 0.0 if abs(amount) < _NEGLIGIBLE else None
        return number * _PER_ONE[self._notation] if self._notation else number

    def spread(self, value: Value) -> tuple[float, float] | None:
        """The numbers that lie one uncertainty under and over a value, if it has one."""
        if magnitude_of(value) is not None or kinds.estimate_of(value) is None:
            return None
        from mexpr.values.tolerances.budget import one_uncertainty_off

        low, high = map(self.number, one_uncertainty_off(self._work, value))
        return None if low is None or high is None else (low, high)

    def value(self, low: Fraction, high: Fraction) -> Value:
        """One value, or a ball that holds all from `low` to `high`."""
        if self.is_dates:
            return Date(datetime.date.fromordinal(round(low)))
        amount = across(low, high)
        if self._notation is PERCENT:
            amount = divide(self._work, amount, fmpq(100))
        elif self._notation is DEGREES:
            amount = multiply(self._work, amount, times_pi(fmpq(1, 180)))
        return with_form(with_unit(amount, self._unit), Form(self._notation))

    def scale(self, name: str, low: float, high: float, is_log: bool = False) -> Scale:
        sign = self._notation.value if self._notation else ""
        unit = " ".join(filter(None, (sign, self._unit.text)))
        if self.is_dates:
            low, high = max(low, FIRST.toordinal() - 400), min(high, LAST.toordinal() + 400)
        return Scale(name, unit, low, high, is_log, self.is_dates)
