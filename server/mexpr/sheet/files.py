"""How a sheet reaches the files that it names. The workspace stands behind this."""

from __future__ import annotations

from bisect import bisect_left, insort
from collections.abc import Iterator

from mexpr.evaluation.results import FileResult, UsedSheet
from mexpr.problems import Code
from mexpr.sheet.cells import Cell, by_key
from mexpr.values.faults import Fault

# For the `use` lines of one sheet, and for the files behind each of them.
MAX_USED_FILES = 250

_NO_PATH = Fault(Code.UNREADABLE_FILE, "cannot be found, because this sheet has no path")
_NO_SHEET, _NO_DATA = UsedSheet("", fault=_NO_PATH), FileResult("", fault=_NO_PATH)
_MALFORMED = UsedSheet("", is_partial=True)
_TOO_MANY = UsedSheet(
    "", fault=Fault(Code.LIMIT_EXCEEDED, f"is over the limit of {MAX_USED_FILES} `use` lines")
)


class Files:
    """These are the files of a sheet that may read none. A path is as the sheet writes it."""

    # The sheet's own, resolved.
    path: str | None = None

    def used(self, written: str) -> UsedSheet:
        """The same object until the file changes. It may compute that sheet, and so pause."""
        return _NO_SHEET

    def data(self, written: str) -> FileResult:
        """The same object until the file changes."""
        return _NO_DATA

    def name_of(self, path: str) -> str:
        """How this sheet would write a resolved path."""
        return path

    def beside(self, written: str, is_sheet: bool) -> list[str]:
        """The files that a mistyped path may have meant."""
        return []

    def copy(self) -> Files:
        """For another version of the sheet."""
        return self


NO_FILES = Files()


class UseLines:
    """A sheet's `use` lines, and which have yet to be linked to the sheets that they name."""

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
