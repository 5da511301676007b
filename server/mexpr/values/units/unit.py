"""Named units, and the products of their powers that quantities carry.

Both compare by identity, and equal ones are shared, so that the algebra is cached at the cost of
one look-up. The caches are bounded: nothing is wrong, only slower, if two equal units differ.
"""

from collections.abc import Iterable
from copy import copy
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from typing import TypeAlias

from mexpr.values.faults import Fault
from mexpr.values.senses import Sense
from mexpr.values.units.dimensions import Dimension, Exponent, combined, whole_if_possible

CACHE_SIZE = 4096
MAX_EXPONENT = 100
MAX_ROOT = 1_000
MAX_FACTORS = 16
_MOST_SOURCES = 6

Factors: TypeAlias = tuple[tuple["NamedUnit", Exponent], ...]

_SUPERSCRIPTS = str.maketrans("0123456789-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")


@dataclass(frozen=True, slots=True, eq=False)
class NamedUnit:
    """It is `size` times π to the `pi_power`, in base units."""

    symbol: str
    dimension: Dimension
    size: Fraction = Fraction(1)
    pi_power: int = 0
    # Whether the symbol is a word that has a plural.
    has_plural: bool = False
    # What it is shorthand for, as `mph` is for `mi/h`.
    parts: Factors = ()
    prefix: str = ""
    # Of a temperature that is a point on a scale, the scale's zero in kelvins.
    zero: Fraction | None = None
    # How many calendar months it moves a date by, if it is counted in those.
    months: Fraction | None = None
    is_angle: bool = False
    # Of one that holds a number, as `100km` does, the unit without it.
    bare: Factors = ()


class Unit:
    """`split` has the units that the amount is displayed in, largest first, as in `ft + in`.

    A unit also knows how a value came by it, which decides whether the display may choose another.
    It was written so, or asked for, or else it was derived from the `sources`. Its `sense` says
    what kelvins or a rate are known to count. `plain` is the same unit without all that.
    """

    __slots__ = (
        "dimension",
        "factors",
        "is_asked",
        "is_point",
        "only",
        "plain",
        "sense",
        "sources",
        "split",
        "text",
    )

    def __init__(self, factors: Factors, split: tuple["Unit", ...] = ()) -> None:
        self.factors = factors
        self.split = split
        self.dimension = dimension_of(factors)
        self.only = factors[0][0] if len(factors) == 1 and factors[0][1] == 1 else None
        self.is_point = self.only is not None and self.only.zero is not None
        self.text = self.only.symbol if self.only else text_of(factors)
        self.plain = self
        self.is_asked = False
        self.sense: Sense | None = None
        self.sources: tuple[Unit, ...] = ()

    def __repr__(self) -> str:
        return f"Unit({self.text})"


def dimension_of(factors: Factors) -> Dimension:
    return combined([(named.dimension, exponent) for named, exponent in factors])


@lru_cache(CACHE_SIZE)
def unit_of(factors: Factors, split: tuple[Unit, ...] = ()) -> Unit:
    for _, exponent in factors:
        check_exponent(exponent)
    if len(factors) > MAX_FACTORS:
        raise Fault("limit-exceeded", f"has more than {MAX_FACTORS} different units")
    return Unit(factors, split)


@lru_cache(CACHE_SIZE)
def asked_for(unit: Unit) -> Unit:
    """The unit after `->` or after rounding, which sums and multiples of the value keep too."""
    if unit is PLAIN or unit.is_asked:
        return unit
    if unit is not unit.plain:
        return with_sense(asked_for(unit.plain), unit.sense)
    asked = copy(unit)
    asked.is_asked = True
    return asked


@lru_cache(CACHE_SIZE)
def derived(unit: Unit, *operands: Unit) -> Unit:
    """`unit` as that of a product or a power of values with the units `operands`."""
    if unit is PLAIN or (unit.is_asked and operands == (unit,)):
        return unit
    sources = (source for each in operands for source in each.sources or (each.plain,))
    distinct = [each for each in dict.fromkeys(sources) if each is not PLAIN]
    return _with_sources(unit.plain, tuple(distinct[:_MOST_SOURCES]))


@lru_cache(CACHE_SIZE)
def _with_sources(unit: Unit, sources: tuple[Unit, ...]) -> Unit:
    with_sources = copy(unit)
    with_sources.sources = sources
    return with_sources


@lru_cache(CACHE_SIZE)
def with_sense(unit: Unit, sense: Sense | None) -> Unit:
    if unit.sense is sense or unit is PLAIN:
        return unit
    known = copy(unit)
    known.sense = sense
    return known


def check_exponent(exponent: Exponent) -> None:
    if not -MAX_EXPONENT <= exponent <= MAX_EXPONENT:
        raise Fault("too-large", f"raises a unit beyond the power {MAX_EXPONENT}, the limit")
    if exponent.denominator > MAX_ROOT:
        raise Fault("too-large", f"takes a root of a unit beyond the {MAX_ROOT:,}th, the limit")


def alone(named: NamedUnit) -> Unit:
    return unit_of(((named, 1),))


def gathered(factors: Iterable[tuple[NamedUnit, Exponent]]) -> Factors:
    """With each unit once, where it first stands."""
    exponents: dict[NamedUnit, Exponent] = {}
    for named, exponent in factors:
        exponents[named] = exponents.get(named, 0) + exponent
    return tuple([(named, whole_if_possible(power)) for named, power in exponents.items() if power])


def raised(factors: Factors, power: Exponent) -> Factors:
    return gathered([(named, exponent * power) for named, exponent in factors])


def spelt_out(factors: Factors) -> Factors:
    """Without shorthand."""
    return gathered(
        part
        for named, exponent in factors
        for part in (raised(named.parts, exponent) if named.parts else [(named, exponent)])
    )


def text_of(factors: Factors) -> str:
    """Such as `kN·m`, `J/(kg·K)` or `s⁻¹`."""
    above = [_power_text(named, power) for named, power in factors if power > 0]
    below = [_power_text(named, -power) for named, power in factors if power < 0]
    if not above:
        return "·".join([_power_text(named, power) for named, power in factors])
    if len(below) > 1:
        return f"{'·'.join(above)}/({'·'.join(below)})"
    return "/".join(["·".join(above), *below])


def _power_text(named: NamedUnit, exponent: Exponent) -> str:
    # In a compound unit, a temperature can only be a difference.
    symbol = named.symbol.removeprefix("Δ")
    if exponent.denominator != 1:
        return f"{symbol}^({exponent})"
    return symbol if exponent == 1 else symbol + str(exponent).translate(_SUPERSCRIPTS)


PLAIN = Unit(())


def clock_unit(unit: Unit) -> NamedUnit | None:
    """The unit of time of a duration, or of a duration per something, as in `min/km`."""
    above = [factor for factor in unit.factors if factor[1] > 0]
    is_time = len(above) == 1 and (above[0][0].dimension, above[0][1]) == ((("time", 1),), 1)
    return above[0][0] if is_time else None
