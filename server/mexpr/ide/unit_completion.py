"""The units to offer where one can be written."""

import re
from collections.abc import Collection
from itertools import islice

from mexpr.evaluation.units import scope_of
from mexpr.ide.cursor import Cursor
from mexpr.syntax.characters import CURRENCY_SIGNS
from mexpr.values.units.lookup import is_unit, long_name, rows, spellings

_MOST_UNITS = 60
# Of the units that start alike, these are the likeliest.
_EVERYDAY = frozenset(
    [
        "kg",
        "km",
        "kN",
        "kW",
        "kWh",
        "kJ",
        "kPa",
        "kB",
        "kHz",
        "cm",
        "mm",
        "mg",
        "mL",
        "ms",
        "min",
        "mi",
        "mph",
        "month",
        "MB",
        "MW",
        "MPa",
        "MHz",
        "GB",
        "GHz",
        "GPa",
        "TB",
        "day",
        "days",
        "hour",
        "hours",
        "week",
        "weeks",
        "months",
        "year",
        "years",
        "ft",
        "lb",
        "oz",
        "deg",
    ]
)
# After an amount or a word of conversion, with the factors of the unit that are there already.
_NUMBER = r"[\d.][\d_.,]*+(?:[eE][+-]?\d+)?"
_PLACE = re.compile(
    rf"(?:(?P<amount>(?<![\w.]){_NUMBER}(?<!,)|[¼-¾⅐-⅞])|[{CURRENCY_SIGNS}]{_NUMBER}/|[)\]]"
    r"|\s(?:to|in|per)\s|->|→)\s*(?P<run>(?:[^\W\d]+(?:\^-?\d+)?[/*·])*+)$"
)


def is_place_for_unit(before: str, own: Collection[str]) -> bool:
    found = _PLACE.search(before[-200:])
    return found is not None and all(
        word in own or is_unit(word) for word in re.findall(r"[^\W\d²³]+", found["run"])
    )


def is_place_for_scale(before: str) -> bool:
    found = _PLACE.search(before[-200:])
    return found is not None and bool(found["amount"]) and not found["run"]


def own_units(cursor: Cursor) -> Collection[str]:
    """Those that the sheet declares above the cursor."""
    return scope_of(cursor.sheet.result(cursor.cell, wait=False)).names()


def units_starting(prefix: str) -> list[tuple[str, str]]:
    """One spelling of each, with what it stands for. The word itself is first, then usual units."""
    known = spellings()
    if prefix:
        names = [name for name in known if name.lower().startswith(prefix.lower())]
        names.sort(
            key=lambda name: (
                name != prefix,
                not name.startswith(prefix),
                name not in _EVERYDAY,
                bool(known[name].prefix),
                len(name),
            )
        )
    else:
        names = [row.symbols[0] for row in rows() if row.symbols[0] in known]
    best: dict[str, str] = {}
    for name in names:
        best.setdefault(known[name].symbol, name)
    return [(name, _meaning(name)) for name in islice(best.values(), _MOST_UNITS)]


def _meaning(name: str) -> str:
    spelling = spellings()[name]
    return f"{long_name(spelling.symbol)} ({spelling.row.heading.lower()})"
