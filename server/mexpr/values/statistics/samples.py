"""The data of a statistic, with their unit set aside."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple, cast

from mexpr.values.builtins.operators import SUBTRACT
from mexpr.values.faults import Fault
from mexpr.values.forms import bare
from mexpr.values.kinds import REAL_TYPES, Kind, Rank, Value, apply, noun_of
from mexpr.values.lists import amounts_of, in_unit
from mexpr.values.real.numbers import Real, in_range
from mexpr.values.work import Work

if TYPE_CHECKING:
    from mexpr.values.units.unit import Unit


_SCALARS = (Rank.UNKNOWN, Rank.UNCERTAIN)


class Sample(NamedTuple):
    """The amounts are real, or stand for the unknown of an equation."""

    amounts: Sequence[Value]
    unit: "Unit | None"

    @property
    def reals(self) -> Sequence[Real] | None:
        is_real = REAL_TYPES.issuperset(map(type, self.amounts))
        return cast("Sequence[Real]", self.amounts) if is_real else None

    def point(self, amount: Value) -> Value:
        """A value like the data."""
        return in_unit(in_range(amount) if type(amount) in REAL_TYPES else amount, self.unit)  # type: ignore[arg-type]

    def difference(self, amount: Value) -> Value:
        """A distance between the data, which for temperatures has a unit of its own."""
        if self.unit is None:
            return amount
        from mexpr.values.units.conversions import difference_of

        return in_unit(amount, difference_of(self.unit))


def sample_of(work: Work, values: Sequence[Value]) -> Sample:
    sample = Sample(*amounts_of(work, values))
    if sample.reals is None:
        for each in sample.amounts:
            if isinstance(each, Kind) and each.rank is Rank.COMPLEX:
                raise Fault("type-error", f"has {noun_of(each)}, where a real one is needed")
    return sample


def plain_number(work: Work, value: Value, operand: int) -> Value:
    """For a rate, a count or a share."""
    if type(value) in REAL_TYPES:
        return value
    if isinstance(value, Kind) and value.rank is Rank.QUANTITY:
        from mexpr.values.quantities.arithmetic import plain_number as without_unit

        value = without_unit(work, [value] * (operand + 1), operand)
    if isinstance(value, bool) or (isinstance(value, Kind) and value.rank not in _SCALARS):
        raise Fault("type-error", f"is {noun_of(value)}, where a real number is needed", operand)
    return value


def are_dates(values: Sequence[Value]) -> bool:
    return bool(values) and isinstance(values[0], Kind) and values[0].rank is Rank.DATE


def days_if_dates(work: Work, values: Sequence[Value]) -> Sequence[Value]:
    """Dates become the time since the first of them."""
    if not are_dates(values):
        return values
    return [bare(apply(work, SUBTRACT, each, values[0])) for each in values]
