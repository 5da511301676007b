"""Follows radians and cycles through products, and warns where a factor of 2π is in doubt."""

from collections.abc import Sequence

from flint import fmpq

from mexpr.values.forms import DEGREES, form_of, with_form
from mexpr.values.kinds import Value, magnitude_of
from mexpr.values.quantities.quantity import Quantity, amount_and_unit
from mexpr.values.real.pi_multiples import PiMultiple
from mexpr.values.senses import (
    ANGULAR,
    CYCLIC,
    Caution,
    PeriodOfRadian,
    Sense,
    TurnDoubt,
    UncancelledAngle,
)
from mexpr.values.style import Form
from mexpr.values.units.conversions import has_angle
from mexpr.values.units.ratios import cycles_in, turns_in
from mexpr.values.units.standard import named
from mexpr.values.units.turns import RATE, count_of, is_torque
from mexpr.values.units.unit import PLAIN, Unit, with_sense
from mexpr.values.work import Work

_TIME, _LENGTH, _VOLUME, _ENERGY = (named(each).dimension for each in ("s", "m", "L", "J"))
# In these, a factor π may be that of a turn: a phase's time, a circumference, a torque's work.
_MAY_HOLD_TURN = frozenset({(), _TIME, _LENGTH, _VOLUME, _ENERGY})


class _Factor:
    """What one operand counts, if that is known."""

    __slots__ = ("counts", "has_pi", "is_angle", "is_per_pi", "is_rate", "unit")

    def __init__(self, value: Value) -> None:
        amount, unit = amount_and_unit(value)
        self.unit, self.is_rate = unit, unit.dimension == RATE
        counts = form_of(value).counts if unit is PLAIN else _count_in_products(unit)
        # Written as one, and not just a multiple of π.
        self.is_angle = unit is PLAIN and counts in ANGULAR
        number = magnitude_of(amount)
        self.has_pi = isinstance(number, PiMultiple) and number.power == 1
        self.is_per_pi = isinstance(number, PiMultiple) and number.power == -1 and unit is PLAIN
        is_turn = counts is None and self.has_pi and unit.dimension in _MAY_HOLD_TURN
        self.counts = Sense.RADIANS if is_turn else counts


def _count_in_products(unit: Unit) -> Sense | None:
    if unit.dimension == RATE:
        return None if unit.sense is Sense.UNSETTLED else count_of(unit)
    if not unit.dimension and has_angle(unit):
        return Sense.DEGREES if unit.text == "°" else Sense.RADIANS
    return unit.sense if unit.sense is Sense.RADIANS else None


def may_count_turns(value: Value) -> bool:
    """A quick test, which few operands pass. One over a time is a rate."""
    if type(value) is not Quantity:
        return type(value) is not fmpq
    unit = value.unit
    return unit.dimension in (RATE, _TIME) or bool(unit.sense) or type(value.amount) is PiMultiple


def with_turns(work: Work, is_product: bool, operands: Sequence[Value], result: Value) -> Value:
    """The result of a product or a quotient, with what it counts."""
    first, second = map(_Factor, operands)
    caution = _doubt_in_product(first, second) if is_product else _doubt_in_quotient(first, second)
    if caution:
        work.cautions.append(caution)
    amount, unit = amount_and_unit(result)
    sense = (_of_product if is_product else _of_quotient)(first, second, unit)
    if sense is None:
        return result
    if unit is not PLAIN:
        return Quantity(amount, with_sense(unit, sense))
    return with_form(result, Form(DEGREES) if sense is Sense.DEGREES else Form(sense=sense))


def root_with_turns(square: Unit, root: Value) -> Value:
    """A rate that is a root, such as `sqrt(k / m)`, is an angular frequency."""
    amount, unit = amount_and_unit(root)
    is_of_rates = any(each.dimension == RATE for each in square.sources)
    if unit.dimension != RATE or is_of_rates:
        return root
    return Quantity(amount, with_sense(unit, Sense.RADIANS))


def _of_product(first: _Factor, second: _Factor, unit: Unit) -> Sense | None:
    if first.is_rate or second.is_rate:
        rate, other = (first, second) if first.is_rate else (second, first)
        if unit.dimension not in (RATE, ()):
            return None
        if other.is_per_pi:
            return Sense.CYCLES
        if other.counts in ANGULAR and rate.counts not in ANGULAR:
            return other.counts
        return rate.counts or (Sense.UNSETTLED if rate.unit.sense and unit.dimension else None)
    is_scaled = PLAIN in (first.unit, second.unit) and unit.dimension in _MAY_HOLD_TURN
    has_turn = first.counts in ANGULAR or second.counts in ANGULAR
    return Sense.RADIANS if is_scaled and has_turn and unit.dimension else None


def _of_quotient(above: _Factor, below: _Factor, unit: Unit) -> Sense | None:
    if below.is_rate:
        return Sense.CYCLES if below.counts in CYCLIC and unit.dimension == _ENERGY else None
    if unit.dimension != RATE:
        is_scaled = below.unit is PLAIN and below.counts is None and unit.dimension
        return above.counts if is_scaled else None
    if not above.unit.dimension and above.counts:
        return above.counts
    if below.counts in ANGULAR:
        return Sense.CYCLES
    if above.is_rate:
        return above.counts or above.unit.sense
    is_period = all(each.dimension == _TIME for each in below.unit.sources)
    return Sense.UNSETTLED if cycles_in(unit.factors) and not is_period else None


def _doubt_in_product(first: _Factor, second: _Factor) -> Caution | None:
    if first.is_rate == second.is_rate:
        return _uncancelled(first, second, 0) or _uncancelled(second, first, 1)
    at, rate, other = (0, first, second) if first.is_rate else (1, second, first)
    is_in_turns = bool(turns_in(rate.unit.factors))
    if turns_in(other.unit.factors) == -1:
        # The table takes hertz for turns, and any other rate for radians.
        lost = (rate.counts not in ANGULAR) - bool(cycles_in(rate.unit.factors))
        return TurnDoubt(at, lost > 0) if lost else None
    if has_angle(other.unit):
        return None
    if other.counts in ANGULAR:
        is_swept = other.unit.dimension in (_LENGTH, _VOLUME) and rate.counts in ANGULAR
        is_doubled = other.unit is PLAIN and rate.counts is Sense.TURNS
        return TurnDoubt(at, False, is_in_turns) if is_swept or is_doubled else None
    # A frequency times a length is the speed of a wave, unless something is known to turn.
    is_radius = other.unit.dimension == _LENGTH and rate.counts is Sense.TURNS_AS_CYCLES
    if is_radius or (rate.counts in CYCLIC and is_torque(other.unit.plain)):
        return TurnDoubt(at, True)
    return None


def _uncancelled(angle: _Factor, other: _Factor, position: int) -> Caution | None:
    if angle.is_angle and not angle.has_pi:
        for each, power in other.unit.factors:
            if each.is_angle and power == -1 and each.pi_power:
                return UncancelledAngle(position, each.symbol)
    return None


def _doubt_in_quotient(above: _Factor, below: _Factor) -> Caution | None:
    if not below.is_rate or above.unit.dimension:
        return None
    if above.counts is None and below.counts in (Sense.TURNS, Sense.DEGREES):
        return PeriodOfRadian(0)
    is_angle = above.is_angle or has_angle(above.unit)
    is_by_turns = turns_in(above.unit.factors) and cycles_in(below.unit.factors)
    return TurnDoubt(1, True) if is_angle and below.counts in CYCLIC and not is_by_turns else None
