"""Columns of numbers as text."""

import re
from collections.abc import Sequence

GAP = "⋮"
_BEFORE_POINT = re.compile(r"[^\d]{0,2}[\d_]+")


def table(heads: Sequence[str], rows: Sequence[Sequence[str]]) -> str:
    cells = zip(heads, zip(*rows, strict=True), strict=True)
    columns = [[head, *_aligned(column, len(head))] for head, column in cells]
    widths = [max(map(len, column)) for column in columns]
    lines = [list(map(str.ljust, line, widths)) for line in zip(*columns, strict=True)]
    lines.insert(1, ["─" * width for width in widths])
    return "\n".join("  ".join(line).rstrip() for line in lines)


def _aligned(cells: Sequence[str], least_width: int) -> list[str]:
    """On the decimal point."""
    wholes = [found.end() if (found := _BEFORE_POINT.match(cell)) else 1 for cell in cells]
    after = max(len(cell) - whole for cell, whole in zip(cells, wholes, strict=True))
    before = max(*wholes, min(least_width, 4) - after)
    return [" " * (before - whole) + cell for cell, whole in zip(cells, wholes, strict=True)]
