"""A table or a list as a grid of text, for any format to lay out."""

from collections.abc import Sequence
from typing import NamedTuple

from flint import fmpq

from mexpr.values import kinds
from mexpr.values.faults import Fault
from mexpr.values.forms import form_of, with_form
from mexpr.values.kinds import Value
from mexpr.values.lists import List
from mexpr.values.outside_text import printable
from mexpr.values.quantities.display import stands_with_each_item
from mexpr.values.quantities.quantity import amount_and_unit
from mexpr.values.quantities.readable_units import in_one_readable_unit
from mexpr.values.style import Notation, Style, for_programs
from mexpr.values.tables.columns import Cell, Column
from mexpr.values.tables.table import Table
from mexpr.values.work import Work, own_precision, precisions_for

# Stands for the rows or the columns that are left out.
GAP = "⋮"
_LAST_ROWS = 2
_WIDEST_TEXT = 60
# The caller bounds the number of cells.
_NO_LIMIT = 10**12


class ColumnView(NamedTuple):
    name: str
    # Empty if there is none, or if each cell has its own.
    unit: str
    cells: list[str]
    is_text: bool

    @property
    def head(self) -> str:
        return f"{self.name} ({self.unit})" if self.unit else self.name


def as_table(items: List, name: str) -> Table:
    """Beside the names of its rows, or else their numbers."""
    count = len(items.items)
    first = (
        Column("item", _Positions(count)) if not items.names else Column("name", items.names, True)
    )
    return Table([first, Column(name, items.formed_items)], range(count))


class _Positions(Sequence[Value]):
    def __init__(self, count: int) -> None:
        self._count = count

    def __len__(self) -> int:
        return self._count

    def __getitem__(self, index: int) -> Value:  # type: ignore[override]
        return fmpq(index + 1)


def view_of(table: Table, style: Style, most_rows: int | None = None) -> list[ColumnView]:
    """Of a longer table it has the first rows, a row of `GAP`, and the last rows."""
    rows, gap = table.rows, None
    if most_rows is not None and len(rows) > most_rows:
        gap = most_rows - _LAST_ROWS - 1
        rows = [*rows[:gap], *rows[-_LAST_ROWS:]]
    views = [_view(column, rows, style) for column in table.columns]
    for view in views if gap is not None else ():
        view.cells.insert(gap or 0, GAP)
    return views


def _view(column: Column, rows: Sequence[int], style: Style) -> ColumnView:
    work = Work(limit=_NO_LIMIT)
    with own_precision():
        work.restart(precisions_for(style.digits)[0])
        cells, unit = _without_unit(work, column.cells_at(work, rows), style)
    return ColumnView(column.name, unit, [_text(each, style) for each in cells], column.is_text)


def _without_unit(work: Work, cells: list[Cell], style: Style) -> tuple[list[Cell], str]:
    """The unit that all the values share goes into the head."""
    values = [each for each in cells if not isinstance(each, str)]
    units = {amount_and_unit(each)[1].plain for each in values}
    has_times = any(form_of(each).notation is Notation.CLOCK for each in values)
    if has_times or len(units) != 1 or not units.pop().text:
        return cells, ""
    try:
        converted = iter(in_one_readable_unit(work, values) if style.is_readable else values)
    except Fault:
        return cells, ""
    cells = [each if isinstance(each, str) else next(converted) for each in cells]
    unit = next(amount_and_unit(each)[1] for each in cells if not isinstance(each, str))
    if stands_with_each_item(unit, style):
        return cells, ""
    return [
        each if isinstance(each, str) else with_form(amount_and_unit(each)[0], form_of(each))
        for each in cells
    ], unit.text


def _text(cell: Cell, style: Style) -> str:
    if isinstance(cell, str):
        return printable(cell, _WIDEST_TEXT)
    shown = kinds.displayed(cell, style)
    # Only a zero that rests on the assumption needs more precision to be shown.
    return shown.marked if shown else "≈ 0"


def column_values(table: Table, column: Column, digits: int) -> tuple[str | None, list[str | None]]:
    """For programs: the unit, and the value of each cell. Without one unit, each has its own."""
    work = Work(limit=_NO_LIMIT)
    with own_precision():
        work.restart(precisions_for(digits)[0])
        cells = column.cells_at(work, table.rows)
    if column.is_text:
        return None, list(map(str, cells))
    shown = [
        None if isinstance(each, str) else kinds.displayed(each, for_programs(digits), True)
        for each in cells
    ]
    units = {each.details.unit if each.details else None for each in shown if each}
    if len(units) > 1:
        return None, [each.text if each else None for each in shown]
    return next(iter(units), None), [each.value if each else None for each in shown]
