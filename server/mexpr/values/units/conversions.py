"""How an amount in one unit is expressed in another, worked out once for each pair."""

from functools import lru_cache
from typing import NamedTuple

from flint import fmpq

from mexpr.values.senses import Sense
from mexpr.values.units.dimensions import Dimension
from mexpr.values.units.rates import NO_RATES, Rates
from mexpr.values.units.ratios import Ratio, exact, ratio_of
from mexpr.values.units.standard import named
from mexpr.values.units.unit import CACHE_SIZE, Unit, alone, raised, spelt_out, with_sense

TEMPERATURE: Dimension = (("temperature", 1),)


class Way(NamedTuple):
    """Multiply by the ratio, and then add the offset."""

    ratio: Ratio
    offset: fmpq
    # One is a point on a scale, such as °C, and the other a difference, such as Δ°C.
    mixes_temperatures: bool


@lru_cache(CACHE_SIZE)
def conversion(source: Unit, target: Unit, rates: Rates = NO_RATES) -> Way | None:
    """None if their dimensions differ."""
    if rates.common(source.dimension) != rates.common(target.dimension):
        return None
    ratio, offset = ratio_of(source.factors + raised(target.factors, -1), rates), fmpq(0)
    has_point = source.is_point or target.is_point
    if has_point:
        offset = _zero(source) * ratio.rational - _zero(target)
    is_mixed = has_point and (is_difference(source) or is_difference(target))
    return Way(ratio, offset, is_mixed)


def is_difference(unit: Unit) -> bool:
    return unit.text.startswith("Δ")


def difference_of(unit: Unit) -> Unit:
    """Δ°C for °C. Any other unit is that of its own differences."""
    if unit.is_point:
        return alone(named("Δ" + unit.text))
    is_in_kelvins = unit.dimension == TEMPERATURE and not is_difference(unit)
    return with_sense(unit, Sense.DIFFERENCE) if is_in_kelvins else unit


def point_of(unit: Unit) -> Unit:
    """°C for Δ°C."""
    return alone(named(unit.text[1:])) if is_difference(unit) else unit


def has_angle(unit: Unit) -> bool:
    return any(each.is_angle for each, _ in spelt_out(unit.factors))


def _zero(unit: Unit) -> fmpq:
    """How many of its own degrees a scale's zero lies above absolute zero."""
    return exact(unit.only.zero / unit.only.size) if unit.only and unit.only.zero else fmpq(0)
