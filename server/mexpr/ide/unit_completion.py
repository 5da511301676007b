"""The units to offer where one can be written."""

import re

from mexpr.evaluation.units import scope_of
from mexpr.ide.cursor import Cursor
from mexpr.values.units.lookup import is_unit, long_name, rows, spellings

_MOST_UNITS = 60
# After a number or a word of conversion, with the factors of the unit that are there already.
_PLACE = re.compile(
    r"(?:(?<![\w.])[\d.][\d_.]*+(?:[eE][+-]?\d+)?|\s(?:to|in)\s|->|→)\s*((?:[^\W\d]+(?:\^-?\d+)?[/*·])*+)$"
)


def is_place_for_unit(before: str) -> bool:
    found = _PLACE.search(before[-200:])
    return found is not None and all(map(is_unit, re.findall(r"[^\W\d]+", found[1])))


def own_units(cursor: Cursor) -> list[tuple[str, str]]:
    """Those that the sheet declares above the cursor."""
    scope = scope_of(cursor.sheet.result(cursor.cell, wait=False))
    return [(name, "a unit of this sheet") for name in scope.names()]


def units_starting(prefix: str) -> list[tuple[str, str]]:
    """Each spelling with what it stands for. The word itself comes first, then the plain units."""
    known = spellings()
    if prefix:
        names = [name for name in known if name.lower().startswith(prefix.lower())]
        names.sort(
            key=lambda name: (
                name != prefix,
                not name.startswith(prefix),
                bool(known[name].prefix),
                len(name),
            )
        )
    else:
        names = [row.symbols[0] for row in rows() if row.symbols[0] in known]
    return [(name, _meaning(name)) for name in names[:_MOST_UNITS]]


def _meaning(name: str) -> str:
    spelling = spellings()[name]
    return f"{long_name(spelling.symbol)} ({spelling.row.heading.lower()})"
