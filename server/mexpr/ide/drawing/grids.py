"""Columns of cells as text, for a font of fixed width."""

import re
from collections.abc import Sequence

from mexpr.values.tables.view import ColumnView
from mexpr.widths import padded, width_of

_BEFORE_POINT = re.compile(r"(?:≈ )?[^\d]{0,2}\d+(?:[_,\u202f]\d{3})*")
_SPACE_BETWEEN = 2


def grid(columns: Sequence[ColumnView], widest: int | None = None) -> str:
    """Columns beyond the width of `widest` are left out, and counted under the others."""
    blocks: list[list[str]] = []
    used = 0
    for column in columns:
        cells = column.cells if column.is_text else _aligned(column.cells, len(column.head))
        width = max(map(width_of, (column.head, *cells)))
        used += width + _SPACE_BETWEEN
        if widest and blocks and used > widest + _SPACE_BETWEEN:
            break
        lines = (column.head, "─" * width, *cells)
        blocks.append([padded(each, width) for each in lines])
    rows = [(" " * _SPACE_BETWEEN).join(each).rstrip() for each in zip(*blocks, strict=True)]
    if left_out := len(columns) - len(blocks):
        rows.append(f"and {left_out:,} more column{'s' * (left_out > 1)}")
    return "\n".join(rows)


def _aligned(cells: Sequence[str], least_width: int) -> list[str]:
    """On the decimal point."""
    wholes = [found.end() if (found := _BEFORE_POINT.match(cell)) else 1 for cell in cells]
    after = max((len(cell) - whole for cell, whole in zip(cells, wholes, strict=True)), default=0)
    before = max(*wholes, 0, min(least_width, 4) - after)
    return [" " * (before - whole) + cell for cell, whole in zip(cells, wholes, strict=True)]
