"""The time between two dates, which knows them, and so knows its length in calendar months."""

import calendar
import datetime
from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from flint import fmpq

from mexpr.values import kinds
from mexpr.values.forms import bare, form_of, with_form
from mexpr.values.kinds import Operation, Value
from mexpr.values.quantities.quantity import Quantity, amount_and_unit, amount_in
from mexpr.values.senses import Caution
from mexpr.values.style import Form
from mexpr.values.units.ratios import exact
from mexpr.values.units.standard import named, unit_from
from mexpr.values.units.unit import NamedUnit, Unit, alone
from mexpr.values.work import Work

_DAYS_IN_MONTH = exact(named("month").size / named("day").size)


class AverageMonths(Caution):
    """By the calendar the span is `count` whole `unit`s. `orders` are those of a comparison, with
    months of average length and by the calendar."""

    def __init__(self, position: int, count: int, unit: str, orders: Sequence[Value] = ()) -> None:
        super().__init__("ambiguous-date", position)
        self.count = count
        self.unit = unit
        self.orders = orders


def months_later(day: datetime.date, count: int) -> datetime.date:
    """On the month's last day, if it has no such day."""
    year, month = divmod(12 * day.year + day.month - 1 + count, 12)
    return datetime.date(year, month + 1, min(day.day, calendar.monthrange(year, month + 1)[1]))


class Span(NamedTuple):
    """The earlier date and the later. The sign is that of the value that has this in its form."""

    start: datetime.date
    end: datetime.date

    def _split(self, months: int) -> tuple[int, int, int]:
        """The whole periods of so many months, the days left, and the days in the next period."""
        count = (
            12 * (self.end.year - self.start.year) + self.end.month - self.start.month
        ) // months
        count -= months_later(self.start, count * months) > self.end
        reached, next_one = (months_later(self.start, (count + n) * months) for n in (0, 1))
        return count, (self.end - reached).days, (next_one - reached).days

    def _counted_in(self, unit: NamedUnit) -> fmpq:
        count, days, period = self._split(_months_in(unit))
        return count + fmpq(days, period)

    def as_shown(self, work: Work, value: Value) -> Value:
        """What splits into the calendar's years, months and days, when they have their average."""
        unit = amount_and_unit(value)[1]
        sizes = [size for each in unit.split if (size := _months_in(each.only))]
        if not sizes:
            return value
        count, days, _ = self._split(min(sizes))
        length = _sign_of(value) * (count * min(sizes) * _DAYS_IN_MONTH + days)
        amount = amount_in(work, Quantity(length, unit_from("day")), unit)
        assert amount is not None
        return Quantity(amount, unit)

    def after(
        self, work: Work, operation: Operation, operands: Sequence[Value], result: Value
    ) -> Value:
        """The `result` of an operation that took months for average, once the calendar is heard."""
        at = next(at for at, each in enumerate(operands) if form_of(each).span is self)
        if operation.name == "->":
            return self._converted(work, result)
        if len(operands) == 2:
            other = bare(operands[1 - at])
            unit = amount_and_unit(other)[1]
            if operation.name in ("order", "==") and unit.only and _months_in(unit.only):
                own = Quantity(_sign_of(operands[at]) * self._counted_in(unit.only), unit)
                answer = kinds.apply(work, operation, *((other, own) if at else (own, other)))
                if answer != result:
                    self._warn(work, at, unit.only, (result, answer))
            elif operation.name == "*" or (operation.name == "/" and not at):
                self._check_count(work, at, unit, 1 if operation.name == "/" else -1)
        return result

    def _converted(self, work: Work, result: Value) -> Value:
        unit = amount_and_unit(result)[1]
        if not any(_months_in(each.only) for each in unit.split):
            self._check_count(work, 0, unit, 1)
            return result
        if unit.only and _months_in(unit.only):
            return Quantity(_sign_of(result) * self._counted_in(unit.only), unit)
        return with_form(result, Form(span=self))

    def _check_count(self, work: Work, at: int, unit: Unit, power: int) -> None:
        for each in (each for each, found in unit.factors if found == power and _months_in(each)):
            count = self._counted_in(each)
            average = (self.end - self.start).days / (_months_in(each) * _DAYS_IN_MONTH)
            if count.floor() != average.floor() or (count.q == 1 and count != average):
                self._warn(work, at, each)

    def _warn(self, work: Work, at: int, unit: NamedUnit, orders: Sequence[Value] = ()) -> None:
        count = int(self._counted_in(unit).floor())
        work.cautions.append(AverageMonths(at, count, alone(unit).text, orders))


def _months_in(unit: NamedUnit | None) -> int:
    """0 for a unit that is not counted in whole calendar months."""
    months = unit.months if unit and unit.months else Fraction(0)
    return months.numerator if months.denominator == 1 and months <= 1200 else 0


def _sign_of(value: Value) -> int:
    return -1 if (kinds.rough_float(value) or 0) < 0 else 1


def between(first: datetime.date, second: datetime.date) -> Value:
    """`first - second`"""
    days = Quantity(fmpq((first - second).days), unit_from("day"))
    return with_form(days, Form(span=Span(*sorted((first, second)))))
