"""Turns a quantity into a unit of the user's."""

from fractions import Fraction

from flint import fmpq

from mexpr.values.faults import Fault
from mexpr.values.kinds import Value, noun_of
from mexpr.values.quantities.quantity import amount_and_unit
from mexpr.values.real.numbers import Real
from mexpr.values.real.pi_multiples import split_pi
from mexpr.values.units.ratios import ratio_of
from mexpr.values.units.scope import UnitScope

_MOST_BITS = 2_000


def with_definition(scope: UnitScope, name: str, size: Value) -> UnitScope:
    """The faults speak of the unit's name."""
    amount, unit = amount_and_unit(size)
    if not isinstance(amount, Real):
        raise Fault("type-error", f"cannot be a unit whose size is {noun_of(amount)}")
    if unit.is_point:
        complaint = f"cannot be a point on the {unit.text} scale: a difference is Δ{unit.text}"
        raise Fault("ambiguous-temperature", complaint)
    parts, ratio = split_pi(amount), ratio_of(unit.factors)
    if parts is None or ratio.roots or ratio.pi_power.q != 1:
        raise Fault("domain-error", "needs an exact size: round it, or make it a variable")
    number, pi_power = parts[0] * ratio.rational, parts[1] + int(ratio.pi_power.p)
    if number <= 0:
        raise Fault("domain-error", "needs a size that is more than zero")
    if number.height_bits() + abs(pi_power) > _MOST_BITS:
        raise Fault("too-large", "has a size with too many digits for a unit")
    months = unit.only.months if unit.only and not pi_power else None
    return scope.defining(
        name, unit.dimension, _fraction(number), pi_power, months and months * _fraction(parts[0])
    )


def _fraction(number: fmpq) -> Fraction:
    return Fraction(int(number.p), int(number.q))
