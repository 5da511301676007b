"""Tells a temperature in kelvins from a difference in kelvins, where that can be done."""

from mexpr.values.kinds import Value, rough_float
from mexpr.values.senses import Sense
from mexpr.values.units.conversions import TEMPERATURE, is_difference
from mexpr.values.units.unit import Unit

# A temperature is seldom lower than this, and a difference seldom higher.
_COLDEST_KELVINS = 150


def known_sense(unit: Unit) -> Sense | None:
    if unit.is_point:
        return Sense.POINT
    return Sense.DIFFERENCE if is_difference(unit) else unit.sense


def likely_sense(amount: Value, unit: Unit) -> Sense | None:
    """Kelvins that nothing has settled are judged by their size. `77 K` may be either."""
    if known := known_sense(unit):
        return known
    size = rough_float(amount)
    if size is None or unit.only is None:
        return None
    if size * unit.only.size >= _COLDEST_KELVINS:
        return Sense.POINT
    return Sense.DIFFERENCE if unit.sources else None


def sense_of_sum(
    is_sum: bool, first: Unit, second: Unit, subtrahend: Value, result: Value
) -> Sense | None:
    """Of two amounts on a scale without an offset. `result` is in the first one's unit."""
    one, other = known_sense(first), known_sense(second)
    if is_sum:
        if Sense.POINT in (one, other):
            return Sense.POINT
        return one if one is other else None
    if one is Sense.DIFFERENCE or likely_sense(subtrahend, second) is Sense.POINT:
        return Sense.DIFFERENCE
    if one is Sense.POINT or other is Sense.DIFFERENCE:
        return one
    is_small = rough_float(result) is not None and likely_sense(result, first.plain) is None
    return Sense.DIFFERENCE if is_small else None


def sense_of_product(first: Unit, second: Unit) -> Sense | None:
    """A multiple is what its amount was. Kelvins per watt, or per metre, are a difference."""
    for unit, other in ((first, second), (second, first)):
        if unit.dimension == TEMPERATURE and not other.dimension:
            return known_sense(unit)
        above = [each.dimension for each, power in unit.factors if power > 0]
        if len(unit.factors) > 1 and TEMPERATURE in above and above[0] == TEMPERATURE:
            return Sense.DIFFERENCE if unit.factors[-1][1] < 0 else None
    return None
