"""Makes one list of a column of numbers. As pasted it is no mistake: each line is a statement."""

import re

from mexpr.sheet.sheet import Sheet
from mexpr.sheet.text import Position, Span, TextEdit
from mexpr.syntax.numerals import CELL, plain_cell

_CELL_LINE = re.compile(rf"\s*({CELL})\s*")
_HEAD_LINE = re.compile(rf"([^\W\d]\w* *=)\s*({CELL})?\s*")
_LEAST_CELLS = 3
# Editors ask at each move of the cursor, so a longer column has to be selected.
_MOST_CELLS_UNSELECTED = 1_000


def column_as_list(sheet: Sheet, span: Span) -> TextEdit | None:
    """For the selected lines, or else the column that the cursor is in."""
    lines, first = sheet.text.lines, span.start.line
    last = span.end.line - (span.end.column == 0 and span.end.line > first)
    if first == last:
        top, bottom = max(first - _MOST_CELLS_UNSELECTED, 0), first + _MOST_CELLS_UNSELECTED
        if not _CELL_LINE.fullmatch(lines[first]) and not _HEAD_LINE.fullmatch(lines[first]):
            return None
        while last + 1 < len(lines) and last < bottom and _CELL_LINE.fullmatch(lines[last + 1]):
            last += 1
        while first > top and _CELL_LINE.fullmatch(lines[first]):
            first -= 1
        first += not _CELL_LINE.fullmatch(lines[first]) and not _is_open_head(
            lines[first], span, first
        )
        if last - first >= _MOST_CELLS_UNSELECTED - 1:
            return None
    head = _HEAD_LINE.fullmatch(lines[first])
    matches = [_CELL_LINE.fullmatch(line) for line in lines[first + bool(head) : last + 1]]
    cells = [head[2]] if head and head[2] else []
    cells += [match[1] for match in matches if match]
    if not all(matches) or len(cells) < _LEAST_CELLS or _is_inside_statement(sheet, first):
        return None
    cells = cells if sheet.settings.has_decimal_comma else list(map(plain_cell, cells))
    items = "".join(f"    {cell},\n" for cell in cells)
    whole = Span(Position(first, 0), Position(last, len(lines[last])))
    return TextEdit(whole, f"{head[1] + ' ' if head else ''}[\n{items}]")


def _is_open_head(line: str, span: Span, number: int) -> bool:
    """`xs =` names the column below it. `xs = 1` may, if the cursor is there."""
    head = _HEAD_LINE.fullmatch(line)
    return head is not None and (not head[2] or number == span.start.line)


def _is_inside_statement(sheet: Sheet, line: int) -> bool:
    sheet.read_through(line)
    return sheet.grid.lines_of(sheet.grid.blocks[line]).start < line
