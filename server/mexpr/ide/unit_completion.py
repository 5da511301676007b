"""The units to offer where one can be written."""

import re
from collections.abc import Collection
from itertools import islice

from mexpr.evaluation.units import scope_of
from mexpr.ide.cursor import Cursor
from mexpr.syntax.tokens import CLOSE, CURRENCY, NUMBER, STRAY_CLOSE, TABLE, TIME, UNIT_KINDS
from mexpr.values.units.lookup import long_name, rows, spellings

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
_ENDS_AMOUNT = (NUMBER, TIME, CLOSE, STRAY_CLOSE)
_BEFORE_UNIT = ("to", "in", "per", "->", "→")
# In a table, a word after a number or in a heading's brackets can only be a unit.
_IN_CELL = re.compile(r"[\d(\[][^|]{0,40}$")


def is_place_for_unit(cursor: Cursor, prefix: str, own: Collection[str]) -> bool:
    """After an amount or a word of conversion, and the factors of the unit that are there."""
    tokens, start = cursor.tokens_before(len(prefix)), cursor.offset - len(prefix)
    if not tokens:
        return False
    last = tokens[-1]
    if last.kind == TABLE:
        return bool(_IN_CELL.search(cursor.statement.text, max(start - 41, 0), start))
    if last.end > start:
        return False
    if last.text in ("/", "*") and len(tokens) > 1:
        before = tokens[-2]
        is_price = last.text == "/" and len(tokens) > 2 and tokens[-3].kind == CURRENCY
        is_in_run = before.kind in UNIT_KINDS or before.text in own or is_price
        return is_in_run and (before.end, last.end) == (last.start, start)
    return last.kind in _ENDS_AMOUNT or last.text in _BEFORE_UNIT or last.text.isdecimal()


def is_place_for_scale(cursor: Cursor, prefix: str) -> bool:
    return any(each.kind == NUMBER for each in cursor.tokens_before(len(prefix))[-1:])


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
