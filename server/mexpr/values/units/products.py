"""The unit of a product, a quotient or a power, worked out once for each pair of units."""

from bisect import bisect_right
from functools import lru_cache
from math import inf
from typing import NamedTuple

from mexpr.values.units.cancelling import cancelled
from mexpr.values.units.dimensions import Exponent
from mexpr.values.units.rates import NO_RATES, Rates
from mexpr.values.units.ratios import Ratio, ratio_of
from mexpr.values.units.standard import named, unit_from
from mexpr.values.units.tidying import ladder, tidied
from mexpr.values.units.unit import CACHE_SIZE, PLAIN, Factors, Unit, dimension_of, raised

# An amount that is displayed as 1000 moves up to the next prefix.
_NEARLY = 1 - 5e-13
_LARGEST_LOGARITHM = 300


class Plan(NamedTuple):
    """What to multiply a bare amount by, and its unit then. Both may depend on its size."""

    choices: tuple[tuple[Unit, Ratio], ...]
    # The size of amount from which each choice but the first applies.
    thresholds: tuple[float, ...] = ()

    def choice(self, size: float | None) -> tuple[Unit, Ratio]:
        return self.choices[bisect_right(self.thresholds, size) if size else 0]


@lru_cache(CACHE_SIZE)
def product(first: Unit, second: Unit, exponent: int, rates: Rates = NO_RATES) -> Plan:
    """Of `first` and `second` to the `exponent`, which is 1 or -1."""
    others = raised(second.factors, exponent)
    left = cancelled(first.factors, others, rates)
    is_written_ratio = len(left) == 2 and not (first.dimension and second.dimension)
    if not rates.common(dimension_of(left)) and not is_written_ratio:
        left = ()
    unit, multiples = tidied(left)
    if unit.text == "Wh" and multiples:
        multiples = _watt_hours(first.factors + others) or multiples
        unit = multiples[0] if len(multiples) == 1 else unit
    return plan(first.factors + others, unit, multiples, rates)


@lru_cache(CACHE_SIZE)
def power(unit: Unit, exponent: Exponent) -> Plan:
    factors = raised(unit.factors, exponent)
    return plan(factors, *(tidied(factors) if unit.dimension else (PLAIN, ())))


@lru_cache(CACHE_SIZE)
def reciprocal(unit: Unit) -> Plan:
    """One over a period is a frequency, though any other number over it is only a rate."""
    if unit.only and unit.only.symbol == unit.only.prefix + "s":
        return plan(raised(unit.factors, -1), unit_from("Hz"), ladder("Hz")[2:])
    return power(unit, -1)


def plan(
    factors: Factors, unit: Unit, multiples: tuple[Unit, ...] = (), rates: Rates = NO_RATES
) -> Plan:
    """Beyond the reach of the `multiples`, the amount is in `unit`."""
    plain, *choices = [
        (each, ratio_of(factors + raised(each.factors, -1), rates)) for each in (unit, *multiples)
    ]
    if len(choices) < 2 or abs(plain[1].logarithm) > _LARGEST_LOGARITHM - 30:
        return Plan((plain,))
    thresholds = [_NEARLY * 10**-ratio.logarithm for _, ratio in choices]
    end = inf if unit.text == "Wh" else 1000 * thresholds[-1]
    return Plan((plain, *choices, plain), (*thresholds, end))


def _watt_hours(factors: Factors) -> tuple[Unit, ...]:
    """Kilowatts give kilowatt hours, however few or many."""
    for each, _ in factors:
        if each.symbol == each.prefix + "W" and each.size >= 1:
            symbols = ("Wh", "kWh") if each is named("W") else (each.symbol + "h",)
            return tuple(map(unit_from, symbols))
    return ()
