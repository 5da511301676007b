"""Knows cells that were pasted from a spreadsheet: lines of names and numbers, parted by tabs."""

import re
from collections.abc import Sequence

# The headings are words, and none is an operator, a label or the start of a definition.
_HEADING = r"(?!(?:and|or|mod|of|xor|to|in|per)\t)[^\W\d][^\t\n=:;#]*"
_HEADER = rf"[ ]*(?P<head>[^\W\d][\w ]*=\s*)?{_HEADING}(?:\t{_HEADING})+\t*"
# No formula has a number right after another operand.
_NUMBER_AFTER_CELL = r"(?<!\bmod)(?<!\bof)[\w%)€°]\t+(?:[$€£¥₹]|\d)|\d\t-\d"


def has_cells(line: str) -> bool:
    return "\t" in line and "\t" in line.partition("#")[0].strip()


def pasted_rows(lines: Sequence[str], start: int) -> tuple[int, int] | None:
    """Where the header's first cell starts in the line `start`, and the line after the last row."""
    header = re.fullmatch(_HEADER, lines[start]) if has_cells(lines[start]) else None
    if header is None:
        return None
    first = len(lines[start]) - len(lines[start][max(header.end("head"), 0) :].lstrip())
    most, end = lines[start].count("\t", first), start + 1
    while end < len(lines) and 0 < lines[end].count("\t") <= most and "=" not in lines[end]:
        end += 1
        if end == start + 2 and not re.search(
            _NUMBER_AFTER_CELL, lines[start + 1].partition("#")[0]
        ):
            return None
    return (first, end) if end > start + 1 else None


def start_of_cells(text: str) -> int | None:
    """In a statement that is such cells, perhaps after or under the `=` of a definition."""
    lines = text.split("\n")
    is_under_head = lines[0].rstrip().endswith("=")
    found = pasted_rows(lines, is_under_head)
    return None if found is None else found[0] + (len(lines[0]) + 1) * is_under_head
