"""Whether a unit counts radians or cycles, and whether a conversion between two keeps to that."""

from functools import lru_cache

from mexpr.values.senses import ANGULAR, Sense
from mexpr.values.units.dimensions import Dimension
from mexpr.values.units.ratios import cycles_in, turns_in
from mexpr.values.units.standard import named
from mexpr.values.units.unit import CACHE_SIZE, Unit, spelt_out

RATE: Dimension = (("time", -1),)
_BY_SYMBOL = {"rev": Sense.TURNS, "°": Sense.DEGREES}


@lru_cache(CACHE_SIZE)
def written_count(unit: Unit) -> Sense | None:
    """What the symbols of a rate say that it counts."""
    if unit.dimension != RATE:
        return None
    for each, power in spelt_out(unit.factors):
        if each.is_angle and power == 1:
            return _BY_SYMBOL.get(each.symbol, Sense.RADIANS)
    return Sense.CYCLES if cycles_in(unit.factors) == 1 else None


def count_of(unit: Unit) -> Sense | None:
    is_known = unit.sense is not None and unit.sense is not Sense.UNSETTLED
    return unit.sense if is_known else written_count(unit.plain)


@lru_cache(CACHE_SIZE)
def is_torque(unit: Unit) -> bool:
    """A force times a length, where joules would be an energy."""
    parts = sorted(each.dimension for each, power in spelt_out(unit.factors) if power == 1)
    is_energy = unit.dimension == named("J").dimension
    return is_energy and parts == sorted([named("N").dimension, named("m").dimension])


@lru_cache(CACHE_SIZE)
def turns_lost(source: Unit, target: Unit) -> int:
    """The power of 2π that a conversion lacks, if each unit counts what it seems to."""
    if source.dimension != RATE:
        # A power over a frequency is the energy of a cycle, and a torque is that of a radian.
        return -1 if source.sense is Sense.CYCLES and is_torque(target.plain) else 0
    if cycles_in(source.factors) and cycles_in(target.factors):
        return 0
    have, wanted = count_of(source), count_of(target)
    if have is None and wanted in (Sense.TURNS, Sense.DEGREES):
        have = Sense.CYCLES
    if wanted is None and have is Sense.TURNS and turns_in(source.factors):
        # In much of the world, `1/min` is how rpm is written.
        wanted = Sense.CYCLES
    if have is None or wanted is None:
        return 0
    by_table = _is_by_turns(source, target) - _is_by_turns(target, source)
    return (wanted in ANGULAR) - (have in ANGULAR) - by_table


def _is_by_turns(cyclic: Unit, turning: Unit) -> bool:
    """Between `Hz` and `rpm`, the table takes a cycle for a turn. Elsewhere it is a radian."""
    return bool(cycles_in(cyclic.factors) and turns_in(turning.factors))


def count_after_conversion(source: Unit, target: Unit) -> Sense | None:
    have, wanted = count_of(source), written_count(target.plain)
    if wanted is None or (wanted is Sense.CYCLES and cycles_in(source.factors)):
        return have
    return Sense.TURNS_AS_CYCLES if wanted is Sense.CYCLES and have is Sense.TURNS else None
