"""The unit that a person would choose for a result."""

from functools import cache

from mexpr.values.units.dimensions import PHYSICAL, Dimension
from mexpr.values.units.lookup import spellings
from mexpr.values.units.standard import named, unit_from
from mexpr.values.units.unit import (
    PLAIN,
    Factors,
    NamedUnit,
    Unit,
    alone,
    dimension_of,
    gathered,
    raised,
    spelt_out,
    unit_of,
)

_LENGTH: Dimension = (("length", 1),)
_TIME: Dimension = (("time", 1),)
_MINUTE, _DAY = 60, 86_400

# A jumble of units becomes one of these, with the prefix that reads best.
_NAMED = "m kg s A K mol N Pa J W C V Ω S F H Wb T lx"
_LADDERS = {"m": "nm μm mm m km", "kg": "ng μg mg g kg", "K": "K", "Ah": "μAh mAh Ah"}
_NOT_IN_THOUSANDS = ("c", "d", "da", "h")
# Or one of these, unless it is made of lengths and times already.
_UNNAMED = ("m^2", "m^3", "m /s", "m /s^2", "/s", "m^3 /s")


def tidied(factors: Factors) -> tuple[Unit, tuple[Unit, ...]]:
    """The unit, and the multiples of it to choose from by size, if that choice is ours."""
    if _is_torque(factors):
        return unit_from("N m"), ()
    factors = _with_watt_hours(_without_numbers(_without_scales(factors)))
    dimension = dimension_of(factors)
    if not factors or not dimension or (len(factors) == 1 and factors[0][1] == 1):
        return unit_of(factors) if factors else PLAIN, ()
    if not _is_usual(factors):
        if symbol := _symbol_for(factors, dimension):
            return unit_from(symbol), ladder(symbol)
        if _needs_base_units(factors, dimension):
            return in_base_units(dimension), ()
    return unit_of(_without_hertz(factors)), ()


@cache
def ladder(symbol: str) -> tuple[Unit, ...]:
    """A unit's multiples by thousands, smallest first."""
    if symbol in _LADDERS:
        return tuple(map(unit_from, _LADDERS[symbol].split()))
    prefixes = [each for each in spellings()[symbol].row.prefixes if each not in _NOT_IN_THOUSANDS]
    multiples = [named(prefix + symbol) for prefix in ("", *prefixes) if "i" not in prefix]
    return tuple(map(alone, sorted(multiples, key=lambda each: each.size)))


@cache
def named_units() -> dict[Dimension, str]:
    return {named(symbol).dimension: symbol for symbol in _NAMED.split()}


def in_base_units(dimension: Dimension) -> Unit:
    """Of a physical dimension."""
    powers = dict(dimension)
    return unit_of(
        tuple([(named(unit), powers[base]) for base, unit in PHYSICAL.items() if base in powers])
    )


def _is_torque(factors: Factors) -> bool:
    """A power over a speed of turning, which has the dimension of an energy."""
    is_per_angle = any(each.is_angle and power == -1 for each, power in spelt_out(factors))
    return is_per_angle and any(
        each.dimension == named("W").dimension == dimension_of((*factors, (named("s"), -1)))
        for each, _ in factors
    )


def _without_scales(factors: Factors) -> Factors:
    """`100km` can only stand alone under the line."""
    below = [factor for factor in factors if factor[1] < 0]
    stays = below[0] if len(below) == 1 < len(factors) and below[0][1] == -1 else None
    return gathered(
        part
        for each, power in factors
        for part in (
            raised(each.bare, power) if each.bare and (each, power) != stays else [(each, power)]
        )
    )


def _without_numbers(factors: Factors) -> Factors:
    """Angles and `ppm` go, except from such as `rad/s²`."""
    parts = spelt_out(factors)
    numbers = [(each, power) for each, power in parts if not each.dimension]
    if not numbers:
        return factors
    rest = tuple([factor for factor in parts if factor not in numbers])
    is_timed = len(rest) > 0 and all(each.dimension == _TIME and power < 0 for each, power in rest)
    return factors if is_timed and [power for _, power in numbers] == [1] else rest


def _with_watt_hours(factors: Factors) -> Factors:
    """For `kW·h/day` and the like. Alone, `kW·h` is a jumble like any other."""
    hours = (named("h"), 1)
    if len(factors) > 2 and hours in factors:
        for each, power in factors:
            if power == 1 and each.symbol == each.prefix + "W" and each.symbol + "h" in spellings():
                rest = [factor for factor in factors if factor not in (hours, (each, 1))]
                return gathered([(named(each.symbol + "h"), 1), *rest])
    return factors


def _without_hertz(factors: Factors) -> Factors:
    """`bit·kHz` reads better as `bit/s`."""
    if len(factors) == 1:
        return factors
    return gathered(
        (named("s"), -1) if power == 1 and each.symbol.endswith("Hz") else (each, power)
        for each, power in factors
    )


def _is_usual(factors: Factors) -> bool:
    """Whether people leave this pair as it is: `kN·m`, `N/mm²`, `kWh/km`, `L/km`, `rad/s`."""
    if len(factors) != 2 or any(power.denominator != 1 for _, power in factors):
        return False
    (first, exponent), (second, power) = sorted(factors, key=lambda each: _rank(*each))
    if exponent != 1:
        return False
    if first.dimension == named("N").dimension:
        return [base for base, _ in second.dimension] == ["length"]
    if power > 0:
        return False
    if first.dimension == named("J").dimension and dimension_of(factors) != _TIME:
        is_foreign = first.symbol != first.prefix + "J"
        is_per_time = second.dimension == _TIME
        is_per_space = [base for base, _ in second.dimension] == ["length"]
        return (is_per_time and second.size >= _DAY) or (
            is_foreign and (is_per_time or is_per_space)
        )
    is_volume = first.dimension == named("L").dimension
    return not first.dimension or (is_volume and power == -1)


def _rank(each: NamedUnit, power: object) -> tuple[bool, bool]:
    return power != 1, each.dimension != named("N").dimension


def _symbol_for(factors: Factors, dimension: Dimension) -> str | None:
    symbol = named_units().get(dimension)
    lasts_long = any(
        each.dimension == _TIME and each.size >= _MINUTE and power > 0
        for each, power in spelt_out(factors)
    )
    return {"J": "Wh", "C": "Ah"}.get(symbol, symbol) if symbol and lasts_long else symbol


def _needs_base_units(factors: Factors, dimension: Dimension) -> bool:
    if any(base not in PHYSICAL or power.denominator != 1 for base, power in dimension):
        return False
    if any(power.denominator != 1 for _, power in factors):
        return True
    if all(dimension != unit_from(each).dimension for each in _UNNAMED):
        return False
    parts = spelt_out(factors)
    if dimension == unit_from("m /s^2").dimension and (named("s"), -2) not in parts:
        return True
    return any(each.dimension not in (_LENGTH, _TIME) for each, _ in parts)
