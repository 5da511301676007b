"""A day of the Gregorian calendar."""

import datetime
from collections.abc import Hashable, Sequence
from dataclasses import dataclass

from flint import fmpq

from mexpr.values import kinds
from mexpr.values.faults import Fault
from mexpr.values.kinds import Kind, Operation, Rank, Value
from mexpr.values.quantities.quantity import amount_and_unit, amount_in, is_plain_zero
from mexpr.values.real.arithmetic import multiply
from mexpr.values.real.decisions import integer_in
from mexpr.values.shown import Details, Shown
from mexpr.values.spans import between, months_later
from mexpr.values.style import Style
from mexpr.values.units.ratios import exact
from mexpr.values.units.standard import named, unit_from
from mexpr.values.work import Work

# Outside these years a date would not paste back as one.
FIRST, LAST = datetime.date(1900, 1, 1), datetime.date(2199, 12, 31)

_WEEKDAYS = ("Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday")
_COMPARING = ("order", "==")
_CHOOSING = ("min", "max", "clamp", "median", "mean")
_MOVING = {"+": 1, "-": -1}
# Average months come to whole days only in sixteens, which are 487 days.
_LONGEST_WITHOUT_MONTHS = 400


class NotADuration(Fault):
    """What a date is to move by, at `position` among the operands, is no time."""

    def __init__(self, position: int, value: Value, sign: int) -> None:
        noun = "a plain number" if type(value) in kinds.REAL_TYPES else kinds.noun_of(value)
        complaint = f"is a date {'plus' if sign > 0 else 'minus'} {noun}"
        super().__init__("dimension-mismatch", complaint)
        self.position = position
        self.value = value


class LongMove(Fault):
    """A caution. Only the text can tell whether months went into these days."""

    def __init__(self, step_position: int) -> None:
        super().__init__("ambiguous-date", "may hold months of average length")
        self.step_position = step_position


class MovedByUnknown(Fault):
    def __init__(self) -> None:
        super().__init__("type-error", "moves a date by the unknown, but dates move in whole steps")


class MixedWithNumber(Fault):
    """A date and a number stand where two of a kind are needed."""

    def __init__(self, noun: str, needed: str, position: int) -> None:
        super().__init__("type-error", f"is {noun}, where {needed} is needed", position)


@dataclass(frozen=True, slots=True, eq=False)
class Date(Kind):
    rank = Rank.DATE
    noun = "a date"
    counts_toward_total = False
    day: datetime.date

    def apply(self, work: Work, operation: Operation, arguments: Sequence[Value]) -> Value:
        work.spend(6 * len(arguments))
        name = operation.name
        days = [fmpq(each.day.toordinal()) for each in arguments if isinstance(each, Date)]
        if len(days) < len(arguments):
            if name in _MOVING and (arguments[0] is self or name == "+"):
                position = int(arguments[0] is self)
                return self._moved(work, arguments[position], _MOVING[name], position)
            if name in _COMPARING or name in _CHOOSING:
                at = next(at for at, each in enumerate(arguments) if not isinstance(each, Date))
                raise MixedWithNumber(kinds.noun_of(arguments[at]), self.noun, at)
        elif name == "weekday":
            return fmpq(self.day.isoweekday())
        elif name == "-":
            return between(*(each.day for each in arguments if isinstance(each, Date)))
        elif name == "+":
            raise Fault("type-error", "adds two dates, where one must be a time such as `2 weeks`")
        elif name in _COMPARING:
            return operation.implementation(work, *days)
        elif name in _CHOOSING:
            chosen = operation.implementation(work, *days)
            return _on(_whole(work, chosen, "falls between two days"))
        raise MixedWithNumber(self.noun, "a number", list(arguments).index(self))

    def _moved(self, work: Work, time: Value, sign: int, position: int) -> "Date":
        amount, unit = amount_and_unit(time)
        if unit.dimension != named("day").dimension and not is_plain_zero(time):
            raise NotADuration(position, time, sign)
        if isinstance(amount, Kind) and amount.rank is Rank.UNKNOWN:
            raise MovedByUnknown
        if isinstance(amount, Kind) and amount.rank is Rank.UNCERTAIN:
            complaint = (
                "has a tolerance, which a date cannot carry: add its `nominal` or its `worst`"
            )
            raise Fault("type-error", complaint, position)
        if unit.only and unit.only.months and (number := kinds.magnitude_of(amount)) is not None:
            months = multiply(work, number, exact(unit.only.months))
            complaint = "moves a date by part of a month: add the months and the days one by one"
            return self._months_later(sign * _whole(work, months, complaint))
        if unit.text == "day" and unit.only is not named("day"):
            raise Fault("domain-error", "moves a date by days that are not those of the calendar")
        days = _whole(
            work, amount_in(work, time, unit_from("day")), "moves a date by part of a day"
        )
        if abs(days) > _LONGEST_WITHOUT_MONTHS:
            work.cautions.append(LongMove(position))
        return _on(self.day.toordinal() + sign * days)

    def _months_later(self, count: int) -> "Date":
        if not FIRST.year <= (12 * self.day.year + self.day.month - 1 + count) // 12 <= LAST.year:
            raise _out_of_range()
        return Date(months_later(self.day, count))

    def display(self, work: Work, style: Style) -> Shown:
        text = self.day.isoformat()
        return Shown(text, not work.assumed, work.assumed, Details("date", text))

    def identity(self) -> Hashable:
        return self.day

    @property
    def is_exact(self) -> bool:
        return True

    @property
    def bits(self) -> int:
        return 64

    def remarks(self, work: Work, style: Style) -> list[str]:
        return [f"A {_WEEKDAYS[self.day.weekday()]}."]


def date_of(year: int, month: int, day: int) -> Date:
    return Date(datetime.date(year, month, day))


def _on(ordinal: int) -> Date:
    if not FIRST.toordinal() <= ordinal <= LAST.toordinal():
        raise _out_of_range()
    return Date(datetime.date.fromordinal(ordinal))


def _whole(work: Work, value: "Value | None", complaint: str) -> int:
    number = kinds.magnitude_of(value)
    whole = None if number is None else integer_in(work, number)
    if whole is None:
        raise Fault("domain-error", complaint)
    return int(whole)


def _out_of_range() -> Fault:
    return Fault("invalid-date", f"falls outside the years {FIRST.year} to {LAST.year}")
