"""Lists as tables. Those with the same rows stand side by side."""

from collections.abc import Hashable, Iterator
from itertools import islice

from mexpr.evaluation.results import Result
from mexpr.export.blocks import Entry, Table, Toned, width_of
from mexpr.export.lines import head_of, label_of
from mexpr.export.working import MOST_ITEMS_IN_LINE, MOST_TOKENS, Working, items_of
from mexpr.ide.descriptions import line_number
from mexpr.values.kinds import Value
from mexpr.values.lists import List

_MOST_ROWS = 1_000
# In characters: the width of a page, and what a column takes besides its text.
_WIDTH, _PADDING = 82, 3
_WIDEST_HEAD = 24
_MOST_ITEMS_ACROSS = 10


def rows_of(result: Result) -> Hashable:
    """Equal for lists that can share a table. None for any other value."""
    return len(result.value.items) or None if isinstance(result.value, List) else None


def needs_table(working: Working) -> bool:
    """Whether a list that stands alone is too long for its line."""
    value = working.result.value
    if not isinstance(value, List) or len(value.items) > MOST_ITEMS_IN_LINE:
        return isinstance(value, List)
    return working.final is None or len(working.final.text) > _WIDTH * 2 // 3


def tables_of(lists: list[Working]) -> Iterator[Table]:
    """As many as it takes to fit the page."""
    columns = [_cells(each) for each in lists]
    first = lists[0].result.value
    assert first is not None
    count = len(items_of(first))
    caption = f"The first {_MOST_ROWS:,} of {count:,} items" * (count > _MOST_ROWS)
    if len(lists) == 1:
        yield _folded(columns[0], caption)
        return
    numbers: list[Entry] = ["", *(Toned("aside", str(at + 1)) for at in range(len(columns[0])))]
    side_by_side, width = [numbers], _width(numbers)
    for working, cells in zip(lists, columns, strict=True):
        column: list[Entry] = [_head(working), *cells]
        if width + _width(column) > _WIDTH and len(side_by_side) > 1:
            yield _table(side_by_side, caption)
            side_by_side, width = [numbers], _width(numbers)
        side_by_side.append(column)
        width += _width(column)
    yield _table(side_by_side, caption)


def _table(columns: list[list[Entry]], caption: str) -> Table:
    heads, *rows = map(list, zip(*columns, strict=True))
    return Table(heads, rows, frozenset({0}), caption)


def _folded(cells: list[Entry], caption: str) -> Table:
    """One list, read across the page. Each row starts with the places of its items."""
    across = int(max(1, min(_MOST_ITEMS_ACROSS, (_WIDTH - 10) // _width(cells), len(cells))))
    across = 5 if 5 < across < _MOST_ITEMS_ACROSS and len(cells) > 2 * across else across
    rows: list[list[Entry]] = []
    for start in range(0, len(cells), across):
        part = cells[start : start + across]
        places = f"{start + 1}–{start + len(part)}" if len(part) > 1 else str(start + 1)
        rows.append([Toned("aside", places), *part, *[""] * (across - len(part))])
    return Table([], rows, frozenset({0}), caption)


def _width(column: list[Entry]) -> float:
    return _PADDING + max(map(width_of, column))


def _head(working: Working) -> Entry:
    result = working.result
    if name := head_of(working) or label_of(result):
        return name
    if result.statement.token_count <= MOST_TOKENS:
        formula = working.formula(working.unconverted(result.statement.body)).whole
        if formula.width <= _WIDEST_HEAD:
            return formula
    return f"Line {line_number(working.sheet, result)}"


def _cells(working: Working) -> list[Entry]:
    value = working.result.value
    assert value is not None
    return [_cell(working, item) for item in islice(items_of(value), _MOST_ROWS)]


def _cell(working: Working, item: Value) -> str:
    shown = working.shown(item)
    return shown.marked if shown else "≈ 0"
