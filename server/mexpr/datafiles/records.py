"""Cuts the text of a data file into a header and rows of cells."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import islice
from statistics import median_low

from mexpr.datafiles.notation import looks_like_value
from mexpr.values.tables.columns import is_blank
from mexpr.values.tables.faults import BadFile
from mexpr.values.tables.making import MAX_COLUMNS
from mexpr.values.work import Work

MAX_ROWS = 1_000_000
MAX_CELLS = 3_000_000
# Commas also stand inside numbers and sentences, so they lose a tie.
_DELIMITERS = "\t;,|"
_SAMPLED_ROWS, _SAMPLED_CHARACTERS = 200, 200_000
_MOST_ROWS_ABOVE_HEADER, _ROWS_UNDER_HEADER = 50, 5
_EXCEL_DELIMITER = re.compile(r'"?sep=([\t;,|])"?[\r\n]')
_YEAR = re.compile(r"(19|2[01])\d\d")
# A code fence, and the rule under the header of a Markdown table.
_DECORATION = re.compile(r"```\w*|(:?-{3,}:?)+")
_GROUPED_NUMBER = re.compile(r"\d,\d{3}(?!\d)")
_LINE_END = re.compile(r"\r\n?|\n")


@dataclass(slots=True)
class Row:
    line: int
    cells: list[str]
    follows_blank: bool

    @property
    def names(self) -> set[str]:
        return set(self.cells) - {""}


@dataclass(slots=True)
class Records:
    text: str
    delimiter: str
    header: list[str]
    # All are as long as the header.
    rows: list[list[str]]
    # Where each row starts, from 0.
    lines: list[int]


def records_of(work: Work, text: str) -> Records:
    """Raises `BadFile`."""
    delimiter = _delimiter_of(text)
    _check_size(text, delimiter)
    sample = _sample(text, delimiter)
    header = _header_among(sample)
    if header is None:
        # This also reports a broken quote, which may be what hides the header.
        filled = sum(any(cells) for _, cells in _rows(text, delimiter))
        raise BadFile(
            "has no header: add a first row that names the columns" if filled else "is empty"
        )
    body = [row.cells for row in sample if row.line > header.line]
    if delimiter == "," and len(header.cells) == 1:
        # In a file of one column, `40,5` is one number.
        delimiter = "\t"
    records = Records(text, delimiter, header.cells, [], [])
    _add_rows(work, records, header.line, median_low(map(len, body)) if body else 0)
    return records


def span_of(text: str, delimiter: str, line: int, column: int | None = None) -> tuple[int, int]:
    """The offsets of a cell in the row that starts on `line`, or of that whole line."""
    start = 0
    for found in islice(_LINE_END.finditer(text), line):
        start = found.end()
    if column is None:
        end = _LINE_END.search(text, start)
        return start, end.start() if end else len(text)
    cell = re.compile(rf'(?: *"(?:[^"]|"")*+")?[^{delimiter}\r\n]*')
    for _ in range(column + 1):
        found = cell.match(text, start) or found
        if not text.startswith(delimiter, found.end()):
            break
        start = found.end() + 1
    return found.span()


def _rows(text: str, delimiter: str) -> Iterator[tuple[int, list[str]]]:
    lines = io.StringIO(text, newline="")
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=True)
    line = 0
    try:
        for cells in reader:
            yield line, list(map(str.strip, cells))
            line = reader.line_num
    except csv.Error:
        complaint = f"has a cell on line {line + 1:,} that does not end where its quotes do"
        raise BadFile(complaint, line) from None


def _sample(text: str, delimiter: str) -> list[Row]:
    """The first rows that hold anything, up to any that cannot be read."""
    sample: list[Row] = []
    follows_blank = False
    try:
        for line, cells in _rows(text[:_SAMPLED_CHARACTERS], delimiter):
            if not any(cells) or _is_decoration(cells):
                follows_blank = True
            elif line or not _EXCEL_DELIMITER.match(text):
                sample.append(Row(line, cells, follows_blank))
                follows_blank = False
            if len(sample) == _SAMPLED_ROWS:
                break
    except BadFile:
        pass
    return sample


def _is_decoration(cells: list[str]) -> bool:
    return _DECORATION.fullmatch("".join(cells)) is not None


def _delimiter_of(text: str) -> str:
    """The one that cuts the largest share of the rows into equally many cells."""
    if stated := _EXCEL_DELIMITER.match(text):
        return stated[1]

    def agreeing_rows(delimiter: str) -> float:
        widths = Counter(len(row.cells) for row in _sample(text, delimiter))
        several = max((count for width, count in widths.items() if width > 1), default=0)
        # In a file of one column, a title may hold a delimiter.
        return several / widths.total() if several > 1 or (several and widths[1] <= 1) else 0

    counts = {each: agreeing_rows(each) if each in text else 0 for each in _DELIMITERS}
    best = max(counts, key=counts.__getitem__)
    return best if counts[best] else ","


def _check_size(text: str, delimiter: str) -> None:
    lines = max(text.count("\n"), text.count("\r"))
    if lines > MAX_ROWS + _MOST_ROWS_ABOVE_HEADER:
        raise _over(MAX_ROWS, "rows")
    if text.count(delimiter) > 2 * MAX_CELLS:
        raise _over(MAX_CELLS, "cells")


def _over(limit: int, things: str) -> BadFile:
    return BadFile(f"is over the limit of {limit:,} {things} in a table", code="limit-exceeded")


def _header_among(sample: list[Row]) -> Row | None:
    """The row that names the columns. Above it may stand a title, or details of the export."""
    if any(len(row.cells) > MAX_COLUMNS for row in sample):
        raise _over(MAX_COLUMNS, "columns")
    header = None
    for at, row in enumerate(sample[:_MOST_ROWS_ABOVE_HEADER]):
        below = sample[at + 1 : at + 1 + _ROWS_UNDER_HEADER]
        tops_values = _tops_values(row, below)
        values = [cell for cell in row.cells if looks_like_value(cell)]
        is_all_names = len(values) < len(row.names) and all(map(_YEAR.fullmatch, values))
        if header is None:
            header = row if tops_values or is_all_names else None
        elif len(header.names) == 1 < len(row.names) and header.cells[0]:
            header = row if tops_values or is_all_names else header
        elif tops_values and is_all_names and row.cells != header.cells:
            # A row of group names has fewer names. Details of the export end at an empty row.
            is_under_groups = sample[at - 1] is header and len(row.names) > len(header.names)
            is_under_details = row.follows_blank and len(row.names) >= len(header.names)
            if is_under_groups or is_under_details or len(row.cells) > len(header.cells):
                _refuse_second_table(header, sample[sample.index(header) + 1 : at], row)
                header = row
    return header


def _refuse_second_table(header: Row, rows: Sequence[Row], second: Row) -> None:
    """Rows of values are passed over only as pairs of a key and a value, above a wider table."""
    are_details = len(header.names) <= 2 < len(second.names)
    if len(rows) > 1 and _tops_values(header, rows) and not are_details:
        complaint = f"has a second header on line {second.line + 1:,}: keep one table in a file"
        raise BadFile(complaint, second.line)


def _tops_values(row: Row, below: Sequence[Row]) -> bool:
    """Whether one of its cells is text, with only values under it."""
    for at, cell in enumerate(row.cells):
        if not is_blank(cell) and not looks_like_value(cell):
            under = [each.cells[at] for each in below if at < len(each.cells)]
            under = [each for each in under if not is_blank(each)]
            if under and all(map(looks_like_value, under)):
                return True
    return False


def _add_rows(work: Work, records: Records, header_line: int, usual_width: int) -> None:
    rows, width = records.rows, len(records.header)
    most_rows = min(MAX_ROWS, MAX_CELLS // width)
    # In a file of one column, programs write an empty cell as `""`, to tell it from an empty row.
    empty_cell = [""] if width == 1 and '""' in records.text else None
    for line, cells in _rows(records.text, records.delimiter):
        work.pace(2 + len(cells) // 3)
        if line <= header_line or not (any(cells) or cells == empty_cell):
            continue
        if (len(cells) != width or not rows) and _is_decoration(cells):
            continue
        if len(cells) != width:
            is_split = len(cells) > max(width, usual_width) and records.delimiter == ","
            if any(cells[width:]) or (is_split and _GROUPED_NUMBER.search(",".join(cells))):
                raise _too_wide(records, line, len(cells))
            cells = (cells + [""] * width)[:width]
        if len(rows) == most_rows:
            raise _over(MAX_ROWS, "rows") if most_rows == MAX_ROWS else _over(MAX_CELLS, "cells")
        rows.append(cells)
        records.lines.append(line)


def _too_wide(records: Records, line: int, count: int) -> BadFile:
    complaint = f"has {count} cells on line {line + 1:,}, and {len(records.header)} in its header"
    if records.delimiter == ",":
        complaint += ": put a cell that holds a comma in quotes"
    return BadFile(complaint, line)
