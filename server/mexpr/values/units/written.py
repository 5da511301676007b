"""The unit that a run of names spells."""

from collections.abc import Sequence
from fractions import Fraction
from functools import lru_cache
from typing import TypeAlias

from mexpr.values.faults import Fault
from mexpr.values.units.dimensions import Exponent
from mexpr.values.units.ratios import ratio_of
from mexpr.values.units.scope import UnitScope
from mexpr.values.units.standard import named
from mexpr.values.units.table import FLUID_WORDS, POWER_WORDS
from mexpr.values.units.unit import (
    CACHE_SIZE,
    PLAIN,
    Factors,
    NamedUnit,
    Unit,
    check_exponent,
    dimension_of,
    gathered,
    raised,
    text_of,
    unit_of,
)

UnitPowers: TypeAlias = Sequence[tuple[str, Exponent]]


class Unreadable(Exception):
    """The name at `index` is unknown, ambiguous, or a word such as `sq` with nothing to change."""

    def __init__(self, index: int) -> None:
        self.index = index


@lru_cache(CACHE_SIZE)
def unit_written(scope: UnitScope, run: tuple[tuple[str, int, int], ...]) -> Unit:
    """Each name comes with the numerator and the denominator of its power."""
    powers = [(name, above if below == 1 else Fraction(above, below)) for name, above, below in run]
    factors = gathered(_factors(scope, powers))
    if len(factors) > 1 or (factors and factors[0][1] != 1):
        factors = gathered((_as_difference(each), power) for each, power in factors)
    return unit_of(factors) if factors else PLAIN


def _factors(scope: UnitScope, run: UnitPowers) -> list[tuple[NamedUnit, Exponent]]:
    factors = []
    word: tuple[str, Exponent] | None = None
    for index, (name, exponent) in enumerate(run):
        check_exponent(exponent)
        unit = scope.find(name)
        if unit is None and not word and (name in POWER_WORDS or name in FLUID_WORDS):
            word = name, exponent
            continue
        if unit is None:
            raise Unreadable(index)
        if word and word[0] in FLUID_WORDS:
            if unit is not named("oz"):
                raise Unreadable(index - 1)
            unit = named("floz")
        if word:
            # In `/sq ft`, the slash reaches the feet.
            exponent = (exponent if exponent > 0 else -exponent) * word[1]
            exponent *= POWER_WORDS.get(word[0], 1)
        factors.append((unit, exponent))
        word = None
    if word:
        raise Unreadable(len(run) - 1)
    return factors


def _as_difference(unit: NamedUnit) -> NamedUnit:
    return unit if unit.zero is None else named("Δ" + unit.symbol)


@lru_cache(CACHE_SIZE)
def with_number(unit: Unit, scale: Fraction) -> Unit:
    """For a target that holds a number: `L/100km`, or `15 min`, which counts quarter hours."""
    if scale <= 0 or unit.is_point or max(scale.numerator, scale.denominator) > 10**30:
        raise Fault("domain-error", "converts to a unit that cannot hold that number")
    above = tuple([each for each in unit.factors if each[1] > 0])
    below = raised(tuple([each for each in unit.factors if each[1] < 0]), -1)
    if above and below and scale.numerator == 1:
        number, text = scale.denominator, text_of(below)
        symbol = (
            f"{number}{text}" if len(below) == 1 and text[0] not in "eEM" else f"({number} {text})"
        )
        return unit_of((*above, (_numbered(symbol, Fraction(number), below), -1)))
    written = scale if scale.denominator == 1 else f"({scale})"
    return unit_of(((_numbered(f"× {written} {unit.text}".strip(), scale, unit.factors), 1),))


def _numbered(symbol: str, number: Fraction, factors: Factors) -> NamedUnit:
    ratio = ratio_of(factors)
    if ratio.roots or ratio.pi_power.q != 1:
        raise Fault("domain-error", "converts to a unit that cannot hold that number")
    size = number * Fraction(int(ratio.rational.p), int(ratio.rational.q))
    return NamedUnit(symbol, dimension_of(factors), size, int(ratio.pi_power.p), bare=factors)
