"""A table, or one row of it."""

from collections.abc import Hashable, Sequence
from functools import cached_property
from typing import cast

from mexpr.values import kinds
from mexpr.values.faults import Fault
from mexpr.values.kinds import Kind, Operation, Rank, Value
from mexpr.values.list_faults import item_called
from mexpr.values.lists import List, list_of, recalled
from mexpr.values.outside_text import printable
from mexpr.values.shown import Details, Shown
from mexpr.values.style import Style
from mexpr.values.tables.columns import Cell, Column
from mexpr.values.tables.faults import BadCell, NoSuchColumn, TextColumn
from mexpr.values.work import Work

_WIDEST_NAME = 30
# Even where lists are whole, the text only sums a table up.
_WIDEST_SUMMARY = 60


class Table(Kind):
    """It holds those `rows` of its columns. Picking rows shares the columns, and copies nothing."""

    rank = Rank.TABLE
    counts_toward_total = False

    def __init__(
        self, columns: Sequence[Column], rows: Sequence[int], is_row: bool = False
    ) -> None:
        self.columns = columns
        self.rows = rows
        self.is_row = is_row
        # What a hover says about how it was read.
        self.notices: Sequence[str] = ()
        # By name and exchange rates: each column that has been used, and the steps that it took.
        self._lists: dict[tuple[str, object], tuple[List, int]] = {}

    @property
    def noun(self) -> str:  # type: ignore[override]
        return "a row" if self.is_row else "a table"

    @cached_property
    def name_column(self) -> Column | None:
        return next((each for each in self.columns if each.is_text), None)

    @cached_property
    def names(self) -> Sequence[str] | None:
        return self.name_column.texts_at(self.rows) if self.name_column else None

    def picked(self, positions: Sequence[int], is_row: bool = False) -> "Table":
        return Table(self.columns, [self.rows[at] for at in positions], is_row)

    def column_called(self, name: str) -> Column:
        for each in self.columns:
            if each.name == name:
                return each
        raise NoSuchColumn(name, [each.name for each in self.columns])

    def values_of(self, work: Work, column: Column) -> Value:
        """A list, or of a row the one value. Every statement pays alike for it, once."""
        if self.is_row:
            return self._checked(column, column.cells_at(work, self.rows))[0]

        def compute() -> List:
            if known := self._lists.get((column.name, work.units)):
                work.take_over(known[1])
                return known[0]
            steps, cautions = work.steps, len(work.cautions)
            made = list_of(work, self._checked(column, column.cells_at(work, self.rows)))
            made.names = self.names
            if made.is_exact and len(work.cautions) == cautions:
                self._lists[column.name, work.units] = made, work.steps - steps
            return made

        return recalled(work, column, (self,), compute)

    def _checked(self, column: Column, cells: list[Cell]) -> list[Value]:
        if column.is_text:
            raise TextColumn(str(next(filter(None, cells), "")), column is self.name_column)
        if str in map(type, cells):
            first, *others = (at for at, each in enumerate(cells) if isinstance(each, str))
            location = column.locate(self.rows[first]) if column.locate else None
            row = item_called(self.names, first) if self.names else f"row {self.rows[first] + 1:,}"
            raise BadCell(column, str(cells[first]), row, location, len(others), self.is_row)
        return cast("list[Value]", cells)

    def apply(self, work: Work, operation: Operation, arguments: Sequence[Value]) -> Value:
        raise WholeTable(self, next(at for at, each in enumerate(arguments) if each is self))

    def display(self, work: Work, style: Style) -> Shown:
        if style.list_width is None and not self.is_exact:
            # Only the whole text is made while the precision can still be raised.
            for column in self.columns:
                for cell in column.cells_at(work, self.rows):
                    if not isinstance(cell, str):
                        work.spend(8)
                        kinds.display(work, cell, style)
        width = style.list_width or _WIDEST_SUMMARY
        names = self._first_names(width)
        if self.is_row:
            text = (
                ": ".join(filter(None, (names, self._cells(work, style, width)))) or "an empty row"
            )
        else:
            text = self._summary(names, width)
        details = Details("row" if self.is_row else "table", text, is_text_exact=True, quoted=names)
        return Shown(text, self.is_exact and not work.assumed, work.assumed, details)

    def _first_names(self, width: int) -> str:
        names = self.name_column.texts_at(self.rows[:width]) if self.name_column else ()
        return _first_of([printable(each, _WIDEST_NAME) for each in names], width - 12)

    def _summary(self, names: str, width: int) -> str:
        count = len(self.rows)
        size = f"table of {count:,} row{'s' * (count != 1)}"
        if self.name_column and count:
            return f"{size}: {names}"
        return f"{size} ({_first_of([each.name for each in self.columns], width - 12)})"

    def _cells(self, work: Work, style: Style, width: int) -> str:
        parts = []
        for column in self.columns[:width]:
            [cell] = column.cells_at(work, self.rows)
            if not isinstance(cell, str):
                shown = kinds.display(work, cell, style)
                parts.append(f"{column.name} {shown.sign} {shown.text}")
        return _first_of(parts, width)

    def identity(self) -> Hashable:
        return self

    @cached_property
    def is_exact(self) -> bool:
        return all(each.is_exact for each in self.columns)

    @cached_property
    def bits(self) -> int:
        return sum(each.bits for each in self.columns)

    def remarks(self, work: Work, style: Style) -> list[str]:
        return list(self.notices)


class WholeTable(Fault):
    """It stands where one of its columns is needed."""

    def __init__(self, table: Table, operand: int | None) -> None:
        super().__init__("type-error", f"is {table.noun}: pick one of its columns", operand)
        self.value = table


def _first_of(parts: Sequence[str], width: int) -> str:
    """As many as fit, and at least one."""
    count, used = 0, -2
    for part in parts:
        if (used := used + len(part) + 2) > width and count:
            break
        count += 1
    return ", ".join([*parts[:count], *["…"] * (count < len(parts))])
