"""Chooses the unit that reads best, for a result whose unit nobody asked for.

Only the readable style does so. The value keeps its own unit, which is the one that programs get.
"""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import cache, lru_cache
from math import log10

from mexpr.values import kinds
from mexpr.values.forms import bare, form_of, with_form
from mexpr.values.kinds import Value
from mexpr.values.quantities.quantity import Quantity, amount_and_unit, scaled
from mexpr.values.senses import ANGULAR, Sense
from mexpr.values.units.conversions import conversion, has_angle
from mexpr.values.units.dimensions import PHYSICAL, Dimension, combined
from mexpr.values.units.nouns import noun_for, usual_units
from mexpr.values.units.standard import find, named, unit_from
from mexpr.values.units.tidying import ladder, named_units
from mexpr.values.units.turns import RATE
from mexpr.values.units.unit import CACHE_SIZE, NamedUnit, Unit, asked_for, spelt_out, unit_of
from mexpr.values.units.written import with_number
from mexpr.values.work import Work

# A result moves within its family, each of which starts with its smallest unit.
_FAMILIES = (
    "nm, μm, mm, m, km",
    "mm^2, cm^2, m^2, km^2",
    "nL, μL, mL, L, m^3",
    "mm^3, cm^3, m^3",
    "mm^4, cm^4, m^4",
    "ng, μg, mg, g, kg, t",
    "N mm, N m, kN m, MN m",
    "ns, μs, ms, s, min, h, day, year",
    "B, KiB, MiB, GiB, TiB, PiB, EiB",
    "bit, Kibit, Mibit, Gibit, Tibit",
)
_CUSTOMARY_FAMILIES = (
    "in, ft, mi",
    "in^2, ft^2",
    "in^3, ft^3",
    "in^4",
    "oz, lb",
    "lbf, kip",
    "lbf /ft, kip /ft",
    "psi, ksi",
    "lbf in, lbf ft, kip ft",
    "ft /s",
    "ft /s^2",
    "hp",
    "tsp, tbsp, cup, gal",
)
# These move along their prefixes.
_PREFIXED = "N Pa J W Wh eV V A Ω S F H C Ah Wb T Hz mol M B bit bps Bps VA Nm Gy Sv Bq lm lx"
_CUSTOMARY = "in ft yd mi lb oz slug lbf ozf kip gal qt pint cup floz tbsp tsp acre hp BTU thou"
_BASE_UNITS = tuple(PHYSICAL.values())

# The powers of ten between which an amount is left in a unit that its inputs have,
_WIDE = (-2, 5)
# and between which it is left in any other unit, or moved to one that an input has.
_NARROW = (-1, 4)
# A unit of time gives way to the next at 1000 seconds, 2 hours, 3 days and 3 years.
_FEWEST = {"min": 1000 / 60, "h": 2, "day": 3, "year": 3}
_MARGIN = 1e-12


def readable_unit(quantity: Quantity) -> Unit:
    unit = quantity.unit
    if not unit.sources or unit.is_asked or not (size := kinds.rough_float(quantity)):
        return unit
    power = log10(abs(size)) + _MARGIN

    def power_in(other: Unit) -> float:
        way = conversion(unit.plain, other)
        assert way is not None
        return power + way.ratio.logarithm

    if unit.plain.text == "L/km" and power < 0:
        return with_number(unit.plain, Fraction(1, 100))
    start, inputs, family = _choices(unit)
    low, high = _WIDE if _is_made_of_inputs(start, unit.sources) else _NARROW
    if start in inputs and low <= power_in(start) < high:
        return start
    fitting = [each for each in inputs if _NARROW[0] <= power_in(each) < _NARROW[1]]
    if fitting:
        return min(fitting, key=lambda each: (power_in(each) < 0, abs(power_in(each))))
    if start.text in ("s", "min") and (low, high) == _NARROW:
        high = 3
    elif start.text in ("h", "day", "year") and power_in(start) > 0:
        # Hours of work and days of rent are counted, however many there are.
        return start
    if low <= power_in(start) < high or not family:
        return start
    large_enough = [each for each in family if power_in(each) >= log10(_FEWEST.get(each.text, 1))]
    best = large_enough[-1] if large_enough else family[0]
    # Beyond its family's reach, an amount needs an exponent in any unit.
    return best if -1 <= power_in(best) < 6 else start


def in_readable_unit(work: Work, quantity: Quantity) -> Quantity:
    return _converted(work, quantity, readable_unit(quantity))


def in_one_readable_unit(work: Work, items: Sequence[Value]) -> Sequence[Value]:
    """A list's items, in the unit that suits the largest, and bound to stay in it."""
    if not items or not amount_and_unit(items[0])[1].sources:
        return items
    quantities = [each for each in map(bare, items) if isinstance(each, Quantity)]
    unit = readable_unit(max(quantities, key=lambda each: abs(kinds.rough_float(each) or 0)))
    return [
        with_form(_converted(work, quantity, unit), form_of(item))
        for quantity, item in zip(quantities, items, strict=True)
    ]


def _converted(work: Work, quantity: Quantity, unit: Unit) -> Quantity:
    if unit.plain is quantity.unit.plain:
        return Quantity(quantity.amount, asked_for(unit))
    way = conversion(quantity.unit.plain, unit)
    assert way is not None
    return Quantity(scaled(work, quantity.amount, way.ratio), asked_for(unit))


@lru_cache(CACHE_SIZE)
def _choices(unit: Unit) -> tuple[Unit, tuple[Unit, ...], tuple[Unit, ...]]:
    """The unit to start from, the inputs' units that could take its place, and its family."""
    own = unit.plain
    if own.split or not own.dimension or has_angle(own) or "temperature" in _bases_of(own, 1):
        return own, (), ()
    # Hertz would read as cycles, and `ms⁻¹` as a speed.
    if own.dimension == RATE and unit.sense in ANGULAR:
        return unit_from("rad /s"), (), ()
    if own.dimension == RATE and (unit.sense is Sense.UNSETTLED or own is unit_from("/ms")):
        return unit_from("/s"), (), ()
    noun = noun_for(own)
    inputs = tuple(
        each
        for each in unit.sources
        if each.dimension == own.dimension and noun_for(each) == noun and not each.split
    )
    start = own if own in inputs else _in_system_of(unit.sources, _simplified(own))
    return start, inputs, _family_of(start)


def _bases_of(unit: Unit, sign: int) -> list[str]:
    return [base for base, power in unit.dimension if power * sign > 0]


def _units_above(unit: Unit) -> set[NamedUnit]:
    return {each for each, power in spelt_out(unit.factors) if power > 0}


@lru_cache(CACHE_SIZE)
def _is_made_of_inputs(unit: Unit, sources: tuple[Unit, ...]) -> bool:
    """A longer formula may leave an input's unit by chance, as a beam's deflection has metres."""
    above = set[NamedUnit]().union(*map(_units_above, sources))
    return len(sources) <= 2 and _units_above(unit) <= above


def _simplified(unit: Unit) -> Unit:
    """`N·m` for `cm·N`, and `W/m` for `kg·L/(m²·s³)`."""
    factors = unit.factors
    dimensions = [each.dimension for each, power in factors if power == 1]
    force, length = named("N").dimension, named("m").dimension
    if len(factors) == 2 and sorted(dimensions) == sorted([force, length]):
        first, second = sorted(factors, key=lambda each: each[0].dimension != force)
        is_usual = second[0].symbol in ("m", "mm", "ft", "in")
        return unit_of((first, second)) if is_usual else unit_from("N m")
    has_period = any(
        each.dimension == named("s").dimension and each.size > 1 for each, _ in factors
    )
    is_in_base_units = len(factors) == 3 and all(each.symbol in _BASE_UNITS for each, _ in factors)
    if len(factors) < 3 or has_period or is_in_base_units:
        return unit
    shorter = _short_unit(unit.dimension)
    return shorter if shorter and len(shorter.factors) < len(factors) else unit


def _short_unit(dimension: Dimension) -> Unit | None:
    if usual := usual_units().get(dimension):
        return unit_from(usual)
    for power in (-1, 1, -2, 2, -3):
        for base in map(named, _BASE_UNITS):
            if symbol := named_units().get(combined([(dimension, 1), (base.dimension, -power)])):
                return unit_of(((named(symbol), 1), (base, power)))
    return None


def _in_system_of(sources: tuple[Unit, ...], unit: Unit) -> Unit:
    """Feet and pounds give no newtons."""
    if any(map(_is_customary, _mechanical_units((unit,)))):
        return unit
    inputs = list(_mechanical_units(sources))
    if not inputs or not all(map(_is_customary, inputs)):
        return unit
    families = (
        each for each in _parsed(_CUSTOMARY_FAMILIES) if each[0].dimension == unit.dimension
    )
    family = next(families, (unit,))
    return family[len(family) // 3]


def _mechanical_units(units: tuple[Unit, ...]) -> Iterator[NamedUnit]:
    """Both systems share the units of time, and of whatever has no length or mass in it."""
    for unit in units:
        for each, _ in spelt_out(unit.factors):
            if any(base in ("length", "mass") for base, _ in each.dimension):
                yield each


def _is_customary(unit: NamedUnit) -> bool:
    return unit.symbol in _CUSTOMARY.split()


def _family_of(unit: Unit) -> tuple[Unit, ...]:
    root = unit.only.symbol.removeprefix(unit.only.prefix) if unit.only else None
    if unit.only and root in _PREFIXED.split() and "i" not in unit.only.prefix:
        return ladder(root) if find(unit.only.symbol) is unit.only else ()
    families = _parsed(_FAMILIES) + _parsed(_CUSTOMARY_FAMILIES)
    if family := next((each for each in families if unit in each), None):
        return family
    (first, power), *rest = unit.factors
    if rest and power == 1 and all(power < 0 for _, power in rest):
        # `kB/day` moves as `kB` does. Speeds and rates of work have their customary units.
        is_fixed = first.dimension in (named("m").dimension, named("s").dimension)
        above = () if is_fixed else _family_of(unit_of(((first, 1),)))
        return tuple(unit_of((*each.factors, *rest)) for each in above if each.only)
    is_metric = all(each.symbol in ("cm", "dm", "cL", "dL") for each, _ in unit.factors)
    alike = (each for each in _parsed(_FAMILIES) if each[0].dimension == unit.dimension)
    return next(alike, ()) if is_metric else ()


@cache
def _parsed(families: tuple[str, ...]) -> list[tuple[Unit, ...]]:
    return [tuple(map(unit_from, family.split(", "))) for family in families]
