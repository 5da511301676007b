"""An amount with a unit. The amount is any scalar, and its arithmetic is left to its own kind."""

from collections.abc import Callable, Hashable, Mapping, Sequence
from typing import ClassVar, NamedTuple, TypeAlias

from flint import fmpq

from mexpr.values import kinds
from mexpr.values.builtins.operators import ADD, MULTIPLY, POWER
from mexpr.values.form_cautions import AMONG_ALIKE, plain_beside_degrees
from mexpr.values.forms import bare, form_of
from mexpr.values.kinds import Kind, Operation, Rank, Value
from mexpr.values.quantities.faults import Mismatch, TemperatureDoubt
from mexpr.values.quantities.kelvins import likely_sense
from mexpr.values.real.arithmetic import multiply
from mexpr.values.real.numbers import Real
from mexpr.values.real.pi_multiples import times_pi
from mexpr.values.senses import DifferenceAsPoint, Sense, TurnDoubt
from mexpr.values.shown import Shown
from mexpr.values.style import BASES, Notation, Style
from mexpr.values.units.conversions import conversion
from mexpr.values.units.nouns import noun_for
from mexpr.values.units.rates import NO_RATES, Rates
from mexpr.values.units.ratios import Ratio
from mexpr.values.units.scope import UnitScope
from mexpr.values.units.turns import turns_lost
from mexpr.values.units.unit import PLAIN, Unit, clock_unit
from mexpr.values.work import Work

Handler: TypeAlias = Callable[[Work, Operation, Sequence[Value]], Value]

# What an operation on quantities costs, beyond that on their amounts.
_STEPS = 4


class Methods(NamedTuple):
    """The work of a quantity, done by modules that build on this one. The package fills it in."""

    handlers: Mapping[str, Handler]
    display: Callable[[Work, "Quantity", Style], Shown]
    notes: Callable[[Work, "Quantity", Style], list[str]]


class Quantity(Kind):
    __slots__ = ("amount", "unit")
    rank = Rank.QUANTITY
    methods: ClassVar[Methods]

    def __init__(self, amount: Value, unit: Unit) -> None:
        self.amount = amount
        self.unit = unit

    @property
    def noun(self) -> str:  # type: ignore[override]
        return noun_for(self.unit)

    def apply(self, work: Work, operation: Operation, arguments: Sequence[Value]) -> Value:
        work.spend(_STEPS)
        if self.unit.text == "°" and operation.name in ("+", "-", *AMONG_ALIKE):
            caution = plain_beside_degrees(
                list(map(bare, arguments)), list(map(form_of, arguments))
            )
            work.cautions += [caution] if caution else []
        return self.methods.handlers[operation.name](work, operation, arguments)

    def display(self, work: Work, style: Style) -> Shown:
        return self.methods.display(work, self, style)

    def takes(self, notation: Notation) -> bool:
        """`5%/year`, `0x1000 B` and `3/8 in` can be written, but no `5% m`."""
        if isinstance(self.amount, Kind) and not self.amount.takes(notation):
            return False
        if notation is Notation.PERCENT:
            return bool(self.unit.dimension) and [power for _, power in self.unit.factors] == [-1]
        if notation in BASES:
            return self.unit.dimension == (("information", 1),)
        if notation is Notation.CLOCK:
            return not isinstance(self.amount, Kind) and clock_unit(self.unit) is not None
        return notation is not Notation.DEGREES

    @property
    def is_duration(self) -> bool:
        return self.unit.dimension == (("time", 1),)

    def identity(self) -> Hashable:
        return kinds.identity_of(self.amount), self.unit

    @property
    def is_exact(self) -> bool:
        return kinds.is_exact(self.amount)

    @property
    def bits(self) -> int:
        return kinds.bits_of(self.amount)

    @property
    def magnitude(self) -> Real | None:
        return kinds.magnitude_of(self.amount)

    @property
    def estimate(self) -> Real | None:
        return kinds.estimate_of(self.amount)

    def remarks(self, work: Work, style: Style) -> list[str]:
        return self.methods.notes(work, self, style)


def amount_and_unit(value: Value) -> tuple[Value, Unit]:
    value = bare(value)
    return (value.amount, value.unit) if type(value) is Quantity else (value, PLAIN)


def with_unit(amount: Value, unit: Unit) -> Value:
    return amount if unit is PLAIN else Quantity(amount, unit)


def is_plain_zero(value: Value) -> bool:
    return type(value) is fmpq and not value


def rates_of(work: Work) -> Rates:
    return work.units.rates if type(work.units) is UnitScope else NO_RATES


def scaled(work: Work, amount: Value, ratio: Ratio) -> Value:
    if ratio.is_one:
        return amount
    if ratio.is_rational and type(amount) is fmpq:
        return multiply(work, amount, ratio.rational)
    pi_power, roots = ratio.pi_power, ratio.roots
    factor: Value = times_pi(ratio.rational, int(pi_power.floor()))
    fraction = [(times_pi(fmpq(1)), pi_power - pi_power.floor())] if pi_power.q != 1 else []
    for base, exponent in (*roots, *fraction):
        factor = kinds.apply(work, MULTIPLY, factor, kinds.apply(work, POWER, base, exponent))
    return kinds.apply(work, MULTIPLY, amount, factor)


def amount_in(work: Work, value: Value, unit: Unit, position: int = -1) -> "Value | None":
    """None if the dimensions differ. An exact 0 goes with any. A warning names the `position`."""
    amount, source = amount_and_unit(value)
    if source is unit or (source is PLAIN and is_plain_zero(value)):
        return amount
    if source.dimension == unit.dimension and (lost := turns_lost(source, unit)):
        work.cautions.append(TurnDoubt(position, lost > 0))
    if source.plain is unit.plain:
        return amount
    way = conversion(source.plain, unit.plain, rates_of(work))
    if way is None:
        return None
    if way.mixes_temperatures:
        raise TemperatureDoubt("mixes a temperature with a difference of temperatures")
    if unit.is_point and likely_sense(amount, source) is Sense.DIFFERENCE:
        work.cautions.append(DifferenceAsPoint(position, unit.text))
    elif source.is_point and unit.sense is Sense.DIFFERENCE:
        work.cautions.append(DifferenceAsPoint(0, source.text))
    amount = scaled(work, amount, way.ratio)
    return kinds.apply(work, ADD, amount, way.offset) if way.offset else amount


def in_one_unit(work: Work, name: str, values: Sequence[Value]) -> tuple[list[Value], Unit]:
    """The amounts in the unit of the first, for the operation called `name`."""
    first = next((at for at, each in enumerate(values) if not is_plain_zero(each)), 0)
    unit = amount_and_unit(values[first])[1]
    work.spend(2 * len(values))
    amounts = []
    for at, value in enumerate(values):
        amount = amount_in(work, value, unit, at)
        if amount is None:
            raise Mismatch(name, (first, at), (unit, amount_and_unit(value)[1]))
        amounts.append(amount)
    return amounts, unit
