"""Growing a value by 1%, and the change that this makes to another."""

from dataclasses import dataclass

from flint import fmpq

from mexpr.values import kinds
from mexpr.values.builtins.on_demand import NOMINAL
from mexpr.values.kinds import Kind, Rank, Value
from mexpr.values.operands import Operand
from mexpr.values.quantities.quantity import Quantity, amount_and_unit, with_unit
from mexpr.values.shown import Shown
from mexpr.values.work import Work

_GROWTH = fmpq(101, 100)
CHANGE_DIGITS = 4


@dataclass(frozen=True, slots=True)
class Change:
    difference: Shown
    # As a percentage of the size before; None if that has no meaning.
    share: Shown | None
    # For ordering only.
    size: float


def can_grow(value: Value | None) -> bool:
    if isinstance(value, Kind):
        return value.rank not in (Rank.DATE, Rank.TABLE, Rank.PLOT)
    return not (value is None or isinstance(value, bool))


def grown(work: Work, value: Value) -> Value:
    """A temperature grows by 1% of the number that is written."""
    amount, unit = amount_and_unit(value)
    return with_unit((Operand(work, amount) * _GROWTH).value, unit)


def change_between(work: Work, before: Value, after: Value) -> Change:
    if kinds.magnitude_of(before) is None and kinds.estimate_of(before) is not None:
        before, after = (NOMINAL.implementation(work, each) for each in (before, after))
    difference, share = Operand(work, after) - before, None
    size = difference.call("abs").value
    is_date = not can_grow(before)
    if not (is_date or amount_and_unit(before)[1].is_point or Operand(work, before).is_zero):
        percentage = difference / Operand(work, before).call("abs") * 100
        share, size = (
            kinds.show(work, percentage.value, CHANGE_DIGITS),
            percentage.call("abs").value,
        )
    elif isinstance(size, Quantity):
        size = size.amount
    return Change(
        kinds.show(work, difference.value, CHANGE_DIGITS), share, kinds.rough_float(size) or 0
    )
