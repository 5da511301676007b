"""Finds the rows of a table in a sheet, and the cells of each row. Both are as in Markdown."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from mexpr.syntax.characters import BLANKS, normalised
from mexpr.syntax.errors import Span
from mexpr.widths import padded, width_of

_GAP = f"[{BLANKS}]*+"
_RULE = rf"\|?{_GAP}:?-++:?{_GAP}(?:\|{_GAP}:?-++:?{_GAP})*+\|?{_GAP}"
_COMMENTS = rf"(?:#[^\n]*+)?\n(?:{_GAP}#[^\n]*+\n)*+{_GAP}"
# A rule under the first row tells a table from `|x| + 1` anywhere.
_RULED_TABLE = rf"\|[^\n#]*+{_COMMENTS}(?=[^\n#]*\|){_RULE}(?:[#\n]|\Z)"
# On a line of its own under `=`, so does a second row, or a bar that ends the first.
_TABLE = rf"\|(?:[^\n#]*+{_COMMENTS}\||[^\n#]*\|{_GAP}(?:[#\n]|\Z))"
_CODE = re.compile(rf"^{_GAP}([^\n#]*[^\n#{BLANKS}])", re.M)
_CELL = rf"{_GAP}((?:{_GAP}(?:\\\||[^|{BLANKS}]))*+){_GAP}(\||\Z)"


class Row(NamedTuple):
    """The code of one line, and its cells without their spaces."""

    start: int
    end: int
    cells: list[Span]
    # Whether it is the line of dashes under the headings.
    is_rule: bool


def starts_table(normal: str, start: int, is_under_equals: bool) -> bool:
    """Whether the `|` at `start`, with no operand before it, starts a table."""
    patterns = (_RULED_TABLE, _TABLE) if is_under_equals else (_RULED_TABLE,)
    return any(re.compile(each).match(normal, start) for each in patterns)


def starts_with_bar(line: str) -> bool:
    return normalised(line).lstrip(BLANKS).startswith("|")


def rows_of(normal: str, start: int) -> Iterator[Row]:
    """Those from `start` to the end of a statement."""
    for index, code in enumerate(_CODE.finditer(normal[start:])):
        first, end = start + code.start(1), start + code.end(1)
        position, cells = first + (normal[first] == "|"), []
        while position < end and (cell := re.compile(_CELL).match(normal, position, end)):
            cells.append(Span(*cell.span(1)))
            position = cell.end()
        is_rule = index == 1 and bool(re.fullmatch(_RULE, normal[first:end]))
        yield Row(first, end, cells, is_rule)


def code_end(normal: str, start: int) -> int:
    return start + max(code.end(1) for code in _CODE.finditer(normal[start:]))


def cell_text(text: str, cell: Span) -> str:
    return text[cell.start : cell.end].replace("\\|", "|")


def aligned(rows: Sequence[Sequence[str]], rule: Sequence[str] | None) -> list[str]:
    """The lines of a table. A `rule` goes under the first row, and its colons say how to align."""
    least = 3 if rule is not None else 1
    widths = [max(least, *map(width_of, column)) for column in zip(*rows, strict=True)]
    marks = [*(rule or ()), *["-"] * len(widths)]

    def filled(cell: str, width: int, mark: str) -> str:
        is_right = mark.endswith(":") and not mark.startswith(":")
        return " " * (width - width_of(cell)) + cell if is_right else padded(cell, width)

    lines = [list(map(filled, row, widths, marks)) for row in rows]
    if rule is not None:
        dashes = (
            mark[0] + "-" * (width - 2) + mark[-1]
            for width, mark in zip(widths, marks, strict=False)
        )
        lines.insert(1, list(dashes))
    return [f"| {' | '.join(cells)} |" for cells in lines]
