"""Finds a spelling in the table. Importing this module does not load the table."""

from functools import cache
from typing import NamedTuple


class Row(NamedTuple):
    heading: str
    symbols: tuple[str, ...]
    # Each with its plural.
    names: tuple[tuple[str, str], ...]
    size: str
    prefixes: tuple[str, ...]


class Spelling(NamedTuple):
    row: Row
    prefix: str

    @property
    def symbol(self) -> str:
        return self.prefix + self.row.symbols[0]


def is_unit(name: str) -> bool:
    """Whether the name reads as a unit, be it an ambiguous one or the `sq` of `sq ft`."""
    return name in spellings() or name in _other_words()


def long_name(symbol: str) -> str:
    """`kilometer` for `km`. A unit without a name keeps its symbol."""
    from mexpr.values.units import table

    row, prefix = spellings().get(symbol) or (None, "")
    if row is None:
        return symbol
    if not row.names:
        return next((prefix + each for each in row.symbols if prefix + each != symbol), symbol)
    return (table.PREFIXES[prefix][0] if prefix else "") + row.names[0][0]


@cache
def rows() -> tuple[Row, ...]:
    from mexpr.values.units import currencies, table

    found = []
    heading = ""
    for line in table.UNITS.strip().splitlines():
        if line.startswith("#"):
            heading = line[2:]
            continue
        symbols, names, size, prefixes = line.split("|")
        plurals = tuple([_with_plural(name) for name in names.split()])
        found.append(
            Row(heading, tuple(symbols.split()), plurals, size.strip(), tuple(prefixes.split()))
        )
    for code in currencies.DECIMALS:
        signs = (currencies.SIGNS[code],) if code in currencies.SIGNS else ()
        found.append(Row("Money", (code, *signs), currencies.NAMES.get(code, ()), f"[{code}]", ()))
    return tuple(found)


def _with_plural(name: str) -> tuple[str, str]:
    singular, _, plural = name.partition("/")
    return singular, plural or singular + "s"


@cache
def spellings() -> dict[str, Spelling]:
    """Every way to write a unit. One without a prefix wins over one with."""
    from mexpr.values.units import table

    found: dict[str, Spelling] = {}
    plain: dict[str, Spelling] = {}
    for row in rows():
        names = [name for pair in row.names for name in pair]
        plain.update(dict.fromkeys((*row.symbols, *names), Spelling(row, "")))
        for prefix in row.prefixes:
            spelling, word = Spelling(row, prefix), table.PREFIXES[prefix][0]
            for symbol in row.symbols:
                found[prefix + symbol] = spelling
                if prefix == "μ":
                    found["u" + symbol] = spelling
            for name in names:
                found[word + name] = spelling
    found.update(plain)
    found.update({name: found[symbol] for name, symbol in table.IRREGULAR.items()})
    for name in table.ONLY_WITH_PREFIX:
        del found[name]
    return found


@cache
def _other_words() -> frozenset[str]:
    from mexpr.values.units import table

    return frozenset((*table.AMBIGUOUS, *table.POWER_WORDS, *table.FLUID_WORDS))
