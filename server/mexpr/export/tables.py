"""Tables and lists. Lists with the same rows stand side by side."""

from collections.abc import Hashable, Iterator

from mexpr.evaluation.results import Result
from mexpr.export.blocks import Entry, Table, Toned, width_of
from mexpr.export.lines import head_of, label_of
from mexpr.export.notation import row, words
from mexpr.export.working import MOST_ITEMS_IN_LINE, MOST_TOKENS, Working
from mexpr.ide.descriptions import line_number
from mexpr.values.lists import List
from mexpr.values.tables.table import Table as TableValue
from mexpr.values.tables.view import ColumnView, as_table, view_of

_MOST_ROWS = 1_000
# A report names its data files, and need not repeat them.
_MOST_ROWS_OF_FILE = 40
# In characters: the width of a page, and what a column takes besides its text.
_WIDTH, _PADDING = 82, 3
_WIDEST_HEAD = 24
_ITEMS_ACROSS = (10, 5, 4, 3, 2, 1)

# Its head and its cells, and whether they are text.
_Column = tuple[list[Entry], bool]


def rows_of(result: Result) -> Hashable:
    """Equal for lists that can share a table. None for any other value."""
    value = result.value
    if not isinstance(value, List) or not value.items:
        return None
    return len(value.items), tuple(value.names or ())


def needs_table(working: Working) -> bool:
    """Whether a list that stands alone has row names, or is too long for its line."""
    value = working.result.value
    assert isinstance(value, List)
    if value.names or len(value.items) > MOST_ITEMS_IN_LINE:
        return True
    return working.final is None or len(working.final.text) > _WIDTH * 2 // 3


def tables_of_table(working: Working, table: TableValue) -> Iterator[Table]:
    most = _MOST_ROWS_OF_FILE if working.result.statement.paths else _MOST_ROWS
    views = view_of(table, working.style, most)
    columns: list[_Column] = [([each.head, *each.cells], each.is_text) for each in views]
    return _fitted(columns, f"{len(table.rows):,} rows in all" * (len(table.rows) > most))


def tables_of_lists(lists: list[Working]) -> Iterator[Table]:
    values = [value for each in lists if isinstance(value := each.result.value, List)]
    count, style = len(values[0].items), lists[0].style
    caption = f"The first {_MOST_ROWS:,} of {count:,} items" * (count > _MOST_ROWS)
    first_rows = range(min(count, _MOST_ROWS))
    pairs = [view_of(as_table(each, "").picked(first_rows), style) for each in values]
    (rows, only), *_ = pairs
    if len(lists) == 1 and not rows.is_text:
        return iter([_folded(only, caption)])
    names = (each if rows.is_text else Toned("aside", each) for each in rows.cells)
    columns: list[_Column] = [(["", *names], True)]
    for working, (_, view) in zip(lists, pairs, strict=True):
        columns.append(([_head(working, view.unit), *view.cells], False))
    return _fitted(columns, caption)


def _fitted(columns: list[_Column], caption: str) -> Iterator[Table]:
    """As many tables as it takes to fit the page. Each starts with the first column."""
    groups = [columns[:1]]
    for column in columns[1:]:
        if len(groups[-1]) > 1 and sum(_width(each) for each, _ in (*groups[-1], column)) > _WIDTH:
            groups.append(columns[:1])
        groups[-1].append(column)
    for group in groups:
        heads, *rows = map(list, zip(*(cells for cells, _ in group), strict=True))
        texts = frozenset(at for at, (_, is_text) in enumerate(group) if is_text)
        yield Table(heads, rows, texts, caption)


def _folded(view: ColumnView, caption: str) -> Table:
    """One list, read across the page. Each row starts with the places of its items."""
    cells: list[Entry] = [*view.cells]
    fitting = (each for each in _ITEMS_ACROSS if each * _width(cells) <= _WIDTH - 10)
    across = min(next(fitting, 1), len(cells))
    rows: list[list[Entry]] = []
    for start in range(0, len(cells), across):
        part = cells[start : start + across]
        places = f"{start + 1}–{start + len(part)}" if len(part) > 1 else str(start + 1)
        rows.append([Toned("aside", places), *part, *[""] * (across - len(part))])
    unit = f"In {view.unit}" * bool(view.unit)
    return Table([], rows, frozenset({0}), ". ".join(filter(None, (unit, caption))))


def _width(column: list[Entry]) -> float:
    return _PADDING + max(map(width_of, column))


def _head(working: Working, unit: str) -> Entry:
    result, symbol = working.result, head_of(working)
    label, after = label_of(result), f" ({unit})" * bool(unit)
    if not (symbol or label) and result.statement.token_count <= MOST_TOKENS:
        formula = working.formula(working.unconverted(result.statement.body)).whole
        symbol = formula if formula.width <= _WIDEST_HEAD else None
    if symbol:
        return row(symbol, words(after)) if unit else symbol
    return (label or f"Line {line_number(working.sheet, result)}") + after
