"""`solve` for an unknown that is a date, or that moves one. A date knows no part of a day."""

from collections.abc import Callable, Sequence
from datetime import date
from typing import NamedTuple

from flint import arb, fmpq

from mexpr.values import kinds
from mexpr.values.builtins.rounding import floor
from mexpr.values.date import FIRST, LAST, Date
from mexpr.values.faults import Fault
from mexpr.values.formula import Formula
from mexpr.values.kinds import Value
from mexpr.values.quantities.quantity import amount_and_unit, amount_in, is_plain_zero, with_unit
from mexpr.values.real.decisions import sign_of
from mexpr.values.units.standard import unit_from
from mexpr.values.work import Work

_FURTHEST = 10**15
_WITHOUT_VALUE = ("domain-error", "division-by-zero", "assertion-failed", "invalid-date")
_FIRST_PLACE = 2
_MOST_ONE_BY_ONE = 500
# Longer strides would pass over what comes round each week or month.
_SINGLE_STEPS = 31


class _Scale(NamedTuple):
    """The values that the unknown may take, by number, and the numbers of the user's places."""

    value: Callable[[int], Value]
    places: list[int]
    lowest: int = -_FURTHEST
    highest: int = _FURTHEST


def solve_in_whole_steps(work: Work, formula: Formula, places: Sequence[Value]) -> Value:
    """`places` are a guess or two bounds. Each root is checked by computing the formula there."""
    scale = _scale_of(work, places)

    def sign_at(number: int) -> int | None:
        work.spend(40)
        try:
            difference = kinds.magnitude_of(formula(scale.value(number)))
        except Fault as fault:
            if fault.code not in _WITHOUT_VALUE or number == origin:
                raise
            return None
        if difference is None:
            raise Fault("type-error", "must compare two dates or two numbers", 0)
        return sign_of(work, difference)

    origin = min(scale.places)
    ends = [max(scale.places)] if len(places) == 2 else [scale.highest, scale.lowest]
    if sign_at(origin) == 0:
        return scale.value(origin)
    changes = [change for end in ends if (change := _first_change(sign_at, origin, end))]
    changes.sort(key=lambda change: abs(change[1] - origin))
    for _, after in changes:
        if sign_at(after) == 0:
            return scale.value(after)
    # As with `300 / speed` days, values that will do may lie among others that will not.
    for _, after in changes:
        end, way = (ends[0], 1) if after > origin else (ends[1], -1)
        for number in range(after, end + way, way)[:_MOST_ONE_BY_ONE]:
            if sign_at(number) == 0:
                return scale.value(number)
    complaint = (
        f"has no solution that could be found. Dates move in whole steps, so only whole values "
        f"of `{formula.unknown}` were tried"
    )
    if passing := next((each for each in changes if sign_at(each[1])), None):
        first, second = (kinds.mention(work, scale.value(each)) for each in sorted(passing))
        complaint += f", and the sides pass each other between {first} and {second}"
    if not isinstance(places[0], Date):
        complaint += ". To allow any value, compare two times, as in `work == end - start`"
    raise Fault("no-solution", complaint, 0)


def _first_change(
    sign_at: Callable[[int], int | None], origin: int, end: int
) -> tuple[int, int] | None:
    """Two neighbours of which only the first has the sign of the origin."""
    sign, near, step = sign_at(origin), origin, 1 if end > origin else -1
    while near != end:
        far = near + step if abs(step) < abs(end - near) else end
        if sign_at(far) != sign:
            while abs(far - near) > 1:
                middle = (near + far) // 2
                near, far = (middle, far) if sign_at(middle) == sign else (near, middle)
            return near, far
        near, step = far, step if abs(far - origin) < _SINGLE_STEPS else 2 * step
    return None


def _scale_of(work: Work, places: Sequence[Value]) -> _Scale:
    if days := [each.day.toordinal() for each in places if isinstance(each, Date)]:
        if len(days) < len(places):
            raise Fault("type-error", "needs both of its bounds to be dates, or neither")
        return _Scale(
            lambda day: Date(date.fromordinal(day)), days, FIRST.toordinal(), LAST.toordinal()
        )
    unit = amount_and_unit(next((p for p in places if not is_plain_zero(p)), places[0]))[1]
    if unit.dimension == unit_from("day").dimension:
        unit = unit_from("month" if unit.only and unit.only.months else "day")
    amounts = []
    for at, place in enumerate(places, _FIRST_PLACE):
        amount = amount_in(work, place, unit)
        if not isinstance(amount, fmpq | arb) or not abs(arb(amount)) < _FURTHEST:
            raise Fault("type-error", "is no place to look for what moves a date", at)
        amounts.append(amount)
    # Inward, so that no root lies outside the bounds.
    first, last = -floor(work, -min(amounts)), floor(work, max(amounts))
    numbers = [int(arb(each).unique_fmpz() or 0) for each in (first, last)[: len(places)]]
    if numbers[-1] < numbers[0]:
        raise Fault("no-solution", "has no whole step between its bounds", 0)
    return _Scale(lambda number: with_unit(fmpq(number), unit), numbers)
