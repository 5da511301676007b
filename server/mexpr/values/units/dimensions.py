"""Dimensions, as powers of base dimensions."""

from collections.abc import Iterable
from fractions import Fraction
from typing import TypeAlias

Exponent: TypeAlias = int | Fraction
# Base dimensions with their powers, sorted. A base is physical, such as `length`, or the code of a
# currency, or `#` and the name of something that the user counts.
Dimension: TypeAlias = tuple[tuple[str, Exponent], ...]

COUNTED = "#"
# In the order in which their units are written, with those units.
PHYSICAL = {
    "mass": "kg",
    "length": "m",
    "amount": "mol",
    "luminosity": "cd",
    "information": "B",
    "time": "s",
    "current": "A",
    "temperature": "K",
}


def whole_if_possible(exponent: Exponent) -> Exponent:
    """Integers are several times quicker than fractions."""
    return exponent.numerator if exponent.denominator == 1 else exponent


def combined(powers: Iterable[tuple[Dimension, Exponent]]) -> Dimension:
    exponents: dict[str, Exponent] = {}
    for dimension, power in powers:
        for base, exponent in dimension:
            exponents[base] = exponents.get(base, 0) + exponent * power
    return tuple(
        sorted([(base, whole_if_possible(power)) for base, power in exponents.items() if power])
    )


def is_currency(base: str) -> bool:
    return base not in PHYSICAL and not base.startswith(COUNTED)
