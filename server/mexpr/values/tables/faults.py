"""The ways in which picking from a table can fail. Rules add the places and the fixes."""

from collections.abc import Sequence

from mexpr.values.faults import Fault
from mexpr.values.outside_text import quoted
from mexpr.values.tables.columns import Column, Location

_MOST_LISTED = 6


def listed(names: Sequence[str]) -> str:
    *first, last = map(quoted, names[:_MOST_LISTED])
    if len(names) > _MOST_LISTED:
        return f"{', '.join(first)} and {len(names) - len(first):,} more"
    return f"{', '.join(first)} and {last}" if first else last


class NoSuchColumn(Fault):
    def __init__(self, name: str, known: Sequence[str]) -> None:
        super().__init__("unknown-name", f"has no column {quoted(name)}, only {listed(known)}", 0)
        self.name = name
        self.known = known


class NoSuchRow(Fault):
    """`column` is the name of one that is called so, if there is one."""

    def __init__(self, name: str, known: Sequence[str], column: str = "") -> None:
        self.column = column
        others = f", only {listed(known)}" if known else ""
        super().__init__("unknown-name", f"has no row {quoted(name)}{others}", 0)
        self.name = name
        self.known = known


class BadCell(Fault):
    """A cell that is empty or unreadable, in a column of values. `others` counts the rest."""

    def __init__(
        self,
        column: Column,
        text: str,
        row: str,
        location: Location | None,
        others: int,
        is_of_row: bool,
    ) -> None:
        cell = f"the unreadable cell {quoted(text)}" if text else "an empty cell"
        where = location.words if location and location.words else f"in {row}"
        more = f", and {others:,} more with no value" if others else ""
        super().__init__("invalid-data", f"has {cell} {where}{more}")
        self.column = column.name
        self.location = location
        self.is_of_row = is_of_row


class TextColumn(Fault):
    def __init__(self, text: str, names_rows: bool) -> None:
        such_as = f", such as {quoted(text)}," if text else ""
        complaint = f"is text{such_as} and cannot be computed with"
        if names_rows and text and '"' not in text:
            complaint += ". It names the rows: pick one with " + quoted(f'["{text}"]')
        super().__init__("type-error", complaint)


class NotATable(Fault):
    def __init__(self, noun: str) -> None:
        super().__init__("type-error", f"is {noun}, and only a table has columns", 0)


class ListsAlone(Fault):
    def __init__(self) -> None:
        complaint = "does not say which list is the x axis: put it first in a `table`"
        super().__init__("type-error", complaint)


class BadFile(Fault):
    """`line` counts from 0, and is None for a fault of the whole file."""

    def __init__(self, complaint: str, line: int | None = None, code: str = "invalid-data") -> None:
        super().__init__(code, complaint, 0)
        self.line = line
        self.location: Location | None = None


class AmbiguousCell(BadFile):
    """`readings` has the text of the cell's value under each option of `read` that settles it."""

    def __init__(self, cell: str, location: Location, readings: dict[str, str]) -> None:
        doubt = "may start with the day or with the year"
        if len(set(readings.values())) > 1:
            doubt = f"can be {' or '.join(readings.values())}"
        options = " or ".join(f"`{each}`" for each in readings)
        complaint = f"has {quoted(cell)} {location.words}, which {doubt}. Add {options}"
        super().__init__(complaint)
        self.location = location
        self.readings = readings
