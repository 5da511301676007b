"""A sheet's `use` lines, and which of them have yet to be linked to the sheets that they name."""

from bisect import bisect_left, insort
from collections.abc import Iterator

from mexpr.evaluation.results import UsedSheet
from mexpr.problems import Code
from mexpr.sheet.cells import Cell, by_key
from mexpr.sheet.files import MAX_USED_FILES, Files
from mexpr.values.faults import Fault

_MALFORMED = UsedSheet("", is_partial=True)
_TOO_MANY = UsedSheet(
    "", fault=Fault(Code.LIMIT_EXCEEDED, f"is over the limit of {MAX_USED_FILES} `use` lines")
)


class UseLines:
    def __init__(self, files: Files) -> None:
        self.cells: list[Cell] = []
        self.unlinked: dict[Cell, None] = {}
        self._files = files

    def add(self, cell: Cell) -> None:
        insort(self.cells, cell, key=by_key)
        self.unlinked[cell] = None
        self._unlink_at_limit()

    def remove(self, cell: Cell) -> None:
        del self.cells[bisect_left(self.cells, cell.key, key=by_key)]
        self.unlinked.pop(cell, None)
        self._unlink_at_limit()

    def _unlink_at_limit(self) -> None:
        """A line that comes or goes moves one other across the limit."""
        self.unlinked.update(dict.fromkeys(self.cells[MAX_USED_FILES - 1 : MAX_USED_FILES + 1]))

    def unlink(self, written: str) -> list[Cell]:
        """Those that name this path."""
        cells = [cell for cell in self.cells[:MAX_USED_FILES] if path_of(cell) == written]
        self.unlinked.update(dict.fromkeys(cells))
        return cells

    def new_links(self) -> Iterator[tuple[Cell, UsedSheet]]:
        """Each line that now stands for something else. It computes the used sheets."""
        while self.unlinked:
            cell = next(reversed(self.unlinked))
            if (written := path_of(cell)) is None:
                used = _MALFORMED
            elif bisect_left(self.cells, cell.key, key=by_key) >= MAX_USED_FILES:
                used = _TOO_MANY
            else:
                used = self._files.used(written)
            self.unlinked.pop(cell, None)
            if used is not cell.used:
                yield cell, used


def path_of(use_line: Cell) -> str | None:
    return next((each.text for each in use_line.statement.paths), None)
