"""The units of the table, each built when it is first asked for."""

from fractions import Fraction
from functools import cache

from mexpr.values.units import table
from mexpr.values.units.dimensions import Dimension
from mexpr.values.units.lookup import Spelling, spellings
from mexpr.values.units.plurals import plural_of
from mexpr.values.units.unit import Factors, NamedUnit, Unit, dimension_of, gathered, unit_of

_MONTHS = {"month": 1, "year": 12, "decade": 120, "century": 1200}


def find(name: str) -> NamedUnit | None:
    spelling = spellings().get(name)
    return spelling and _built(spelling)


@cache
def named(name: str) -> NamedUnit:
    return _built(spellings()[name])


@cache
def unit_from(text: str) -> Unit:
    """Reads a product in the notation of the table's sizes, such as `J /kg /K`."""
    return unit_of(_terms(text)[2])


def prefix_size(prefix: str) -> Fraction:
    if not prefix:
        return Fraction(1)
    _, base, exponent = table.PREFIXES[prefix]
    return Fraction(base) ** exponent


@cache
def _built(spelling: Spelling) -> NamedUnit:
    row, prefix = spelling
    size, pi_power, factors, base = _terms(row.size.removeprefix("="))
    for part, exponent in factors:
        size *= part.size ** int(exponent)
        pi_power += part.pi_power * int(exponent)
    parts: Factors = ()
    if row.size.startswith("="):
        (first, exponent), *rest = factors
        parts = ((named(prefix + first.symbol), exponent), *rest)
    symbol = spelling.symbol
    return NamedUnit(
        symbol,
        base or dimension_of(factors),
        size * prefix_size(prefix),
        pi_power,
        has_plural=(symbol, plural_of(symbol)) in row.names and symbol not in table.INVARIABLE,
        parts=parts,
        prefix=prefix,
        zero=Fraction(table.ZEROS[symbol]) if symbol in table.ZEROS else None,
        months=Fraction(_MONTHS[symbol]) if symbol in _MONTHS else None,
        is_angle=row.heading == "Angle",
    )


def _terms(text: str) -> tuple[Fraction, int, Factors, Dimension]:
    """The number, the power of π, the units and the base dimension in a size."""
    number, pi_power, factors = Fraction(1), 0, []
    base: Dimension = ()
    for term in text.split():
        name, _, power = term.removeprefix("/").partition("^")
        exponent = int(power or 1) * (-1 if term.startswith("/") else 1)
        if name == "pi":
            pi_power += exponent
        elif name[0].isdigit():
            number *= Fraction(name) ** exponent
        elif name.startswith("["):
            base = ((name[1:-1], 1),)
        else:
            factors.append((named(name), exponent))
    return number, pi_power, gathered(factors), base
