"""One column of a table."""

import re
from collections.abc import Callable, Sequence
from typing import NamedTuple, TypeAlias

from mexpr.values import kinds
from mexpr.values.kinds import Value
from mexpr.values.work import Work

# A cell without a value keeps its text, which is empty for an empty cell.
Cell: TypeAlias = Value | str


# What programs and people write where they have no value.
_BLANK = re.compile(r"|[-–—?.]+|n/?a|n\.\s?[av]\.?|nan|null|none|nil|tbd|#[\w/]+[!?]|#n/[av]", re.I)


def is_blank(text: str) -> bool:
    return _BLANK.fullmatch(text) is not None


def is_text_column(values: int, filled: int, has_unit: bool) -> bool:
    """Whether most of the cells that are not blank are text. Under a unit, all must be."""
    return 2 * values < filled and not (values and has_unit)


class Location(NamedTuple):
    """Where a cell is written. Only the sheet knows what `home` means."""

    home: object
    start: int
    end: int
    # As in "on line 3 of `rain.csv`", if that says more than the row's name or number.
    words: str = ""


class Column:
    """`locate` finds a row's cell, unless the column was computed."""

    def __init__(
        self,
        name: str,
        cells: Sequence[Cell],
        is_text: bool = False,
        locate: Callable[[int], Location] | None = None,
        texts: Sequence[str] | None = None,
    ) -> None:
        self.name = name
        self.is_text = is_text
        self.locate = locate
        # The home and the offset of the text in a sheet that gives it its name, if any does.
        self.origin: tuple[object, int] | None = None
        self._cells = cells
        self._texts = texts

    def cells_at(self, work: Work, rows: Sequence[int]) -> list[Cell]:
        work.spend(len(rows) // 8)
        return [self._cells[row] for row in rows]

    def texts_at(self, rows: Sequence[int]) -> list[str]:
        """As the cells are written. A computed value has no text."""
        cells = self._texts or self._cells
        return [cell if isinstance(cell := cells[row], str) else "" for row in rows]

    def part(self, work: Work, rows: Sequence[int]) -> "Column":
        """With only these rows, which keep their locations."""
        locate = self.locate
        cells, texts = self.cells_at(work, rows), self.texts_at(rows)
        part = Column(
            self.name, cells, self.is_text, locate and (lambda at: locate(rows[at])), texts
        )
        part.origin = self.origin
        return part

    @property
    def is_exact(self) -> bool:
        return all(isinstance(each, str) or kinds.is_exact(each) for each in self._cells)

    @property
    def bits(self) -> int:
        sizes = (
            8 * len(each) if isinstance(each, str) else kinds.bits_of(each) for each in self._cells
        )
        return sum(sizes) + 500 * len(self._cells)
