"""How an amount in one unit is expressed in another, worked out once for each pair."""

from functools import lru_cache
from typing import NamedTuple

from flint import fmpq

from mexpr.values.units.rates import NO_RATES, Rates
from mexpr.values.units.ratios import Ratio, cycles_in, exact, ratio_of, turns_in
from mexpr.values.units.standard import named
from mexpr.values.units.unit import CACHE_SIZE, Unit, alone, raised, spelt_out


class Way(NamedTuple):
    """Multiply by the ratio, and then add the offset."""

    ratio: Ratio
    offset: fmpq
    # One is a point on a scale, such as °C, and the other a difference, such as Δ°C.
    mixes_temperatures: bool
    # People differ over a factor of 2π, as between Hz and rad/s.
    is_doubtful_angle: bool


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
    is_doubtful = _counts_otherwise(source, target) or _counts_otherwise(target, source)
    return Way(ratio, offset, is_mixed, is_doubtful or _loses_turns(source, target))


def is_difference(unit: Unit) -> bool:
    return unit.text.startswith("Δ")


def difference_of(unit: Unit) -> Unit:
    """Δ°C for °C. Any other unit is that of its own differences."""
    return alone(named("Δ" + unit.text)) if unit.is_point else unit


def point_of(unit: Unit) -> Unit:
    """°C for Δ°C."""
    return alone(named(unit.text[1:])) if is_difference(unit) else unit


def has_angle(unit: Unit) -> bool:
    return any(each.is_angle for each, _ in spelt_out(unit.factors))


def _zero(unit: Unit) -> fmpq:
    """How many of its own degrees a scale's zero lies above absolute zero."""
    return exact(unit.only.zero / unit.only.size) if unit.only and unit.only.zero else fmpq(0)


def _counts_otherwise(cyclic: Unit, angular: Unit) -> bool:
    if turns_in(angular.factors):
        # In much of the world, `1/min` is how rpm is written.
        return cyclic.factors == ((named("min"), -1),)
    return bool(cycles_in(cyclic.factors)) and has_angle(angular) and not has_angle(cyclic)


def _loses_turns(source: Unit, target: Unit) -> bool:
    is_bare_rate = target.dimension == (("time", -1),) and not has_angle(target)
    return is_bare_rate and bool(turns_in(source.factors)) and not cycles_in(target.factors)
