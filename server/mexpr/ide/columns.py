"""The table behind a `.column` or a `["row"]`, and where the name of a column comes from."""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from mexpr.evaluation.results import Result
from mexpr.ide.calls import probe_of
from mexpr.ide.cursor import Cursor, local_of
from mexpr.sheet.cells import Cell, cell_of
from mexpr.sheet.sheet import Sheet
from mexpr.syntax.characters import normal_name
from mexpr.syntax.outlines import comment_start
from mexpr.syntax.tree import Call, ColumnOf, Comprehension, Index, Name, Node, Statement, TableOf
from mexpr.syntax.tree_queries import walk
from mexpr.values.kinds import Value, displayed
from mexpr.values.lists import List
from mexpr.values.outside_text import comparable, printable
from mexpr.values.style import Style
from mexpr.values.tables.columns import Column
from mexpr.values.tables.table import Table
from mexpr.values.tables.view import view_of

_BEING_PICKED = re.compile(r'(?<=[\w\])])(?:\.(?P<column>\w*)|\["(?P<row>[^"]*))$')
_MOST_ROWS_OFFERED = 200
_CELLS_IN_DETAIL = 3


def columns_in(statement: Statement) -> list[Name]:
    """The names that its headings give, and those that it picks, from left to right."""
    body = statement.body
    if isinstance(body, TableOf):
        return [Name(each.start, each.name_end, each.name) for each in body.headings]
    picked = (each.column for each in walk(body) if isinstance(each, ColumnOf))
    return sorted(picked, key=lambda each: each.start) if "." in statement.text else []


def _value_of(sheet: Sheet, result: Result, node: Node) -> Value | None:
    """A loop's variable stands for the table that it goes through."""
    local = local_of(result.statement, node)
    if local and isinstance(local.scope, Comprehension):
        node = local.scope.source
    return probe_of(sheet, result)[0].outcome(node).value


def picked_column(sheet: Sheet, result: Result, name: Name) -> Column | None:
    """None if the table has no value, or no such column."""
    picks = (each for each in walk(result.statement.body) if isinstance(each, ColumnOf))
    source = next((each.source for each in picks if each.column.start == name.start), None)
    table = _value_of(sheet, result, source) if source else None
    columns = table.columns if isinstance(table, Table) else ()
    return next((each for each in columns if each.name == name.name), None)


def followers(
    sheets: Iterable[Sheet], name: str, places: set[tuple[object, int]]
) -> Iterator[tuple[Cell, Name]]:
    """Each `.name` whose column has its name from one of `places`, which are cells and offsets.

    That is a heading, or a variable or another column that `table` or `sweep` was given.
    """
    for sheet in sheets:
        for _, result in sheet.results():
            if f".{name}" not in normal_name(result.statement.text):
                continue
            for each in columns_in(result.statement):
                column = picked_column(sheet, result, each) if each.name == name else None
                # In a function that nobody calls, there is only the name to go by.
                is_unknown = each.name == name and column is None and result.is_function
                if is_unknown or (column and column.origin in places):
                    places.add((result.home, each.start))
                    yield cell_of(result), each


class Offers(NamedTuple):
    """What can follow `t.` or `t["`: each name with a glimpse of its value."""

    typed: str
    names: list[tuple[str, str]]
    are_rows: bool


def offers_at(cursor: Cursor, before: str, style: Style) -> Offers | None:
    """`before` is the line up to the cursor. None if nothing is being picked there."""
    found = _BEING_PICKED.search(before)
    if found is None or comment_start(before) < found.start():
        return None
    result, end = cursor.result(), cursor.offset - len(found[0])
    sources = (each for each in walk(result.statement.body) if each.end == end)
    source = next(
        (each for each in sources if isinstance(each, Name | Call | Index | ColumnOf)), None
    )
    value = _value_of(cursor.sheet, result, source) if source else None
    if found["row"] is not None and isinstance(value, Table | List):
        return Offers(found["row"], list(_rows(value, found["row"], style)), True)
    if found["column"] is None or not isinstance(value, Table):
        return None
    views = view_of(value.picked(range(len(value.rows))[:_CELLS_IN_DETAIL]), style)
    more = ", …" * (len(value.rows) > _CELLS_IN_DETAIL)
    names = [
        (each.name, f"{', '.join(each.cells)}{more} {each.unit}".strip())
        for each in views
        if not each.is_text and found["column"].casefold() in each.name.casefold()
    ]
    return Offers(found["column"], names, False)


def _rows(source: Table | List, typed: str, style: Style) -> Iterator[tuple[str, str]]:
    wanted, count = typed.casefold(), 0
    for at, name in enumerate(source.names or ()):
        if (
            name
            and wanted in name.casefold()
            and '"' not in name
            and comparable(printable(name)) == comparable(name)
        ):
            row = (
                source.picked((at,), True) if isinstance(source, Table) else source.formed_items[at]
            )
            shown = displayed(row, style)
            yield printable(name), shown.marked if shown else ""
            if (count := count + 1) == _MOST_ROWS_OFFERED:
                return
