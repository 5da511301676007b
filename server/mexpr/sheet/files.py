"""How a sheet reaches the files that it names. The workspace stands behind this."""

from __future__ import annotations

from mexpr.evaluation.results import FileResult, UsedSheet
from mexpr.problems import Code
from mexpr.values.faults import Fault

# For the `use` lines of one sheet, and for the files behind each of them.
MAX_USED_FILES = 250

_NO_PATH = Fault(Code.UNREADABLE_FILE, "cannot be found, because this sheet has no path")
_NO_SHEET, _NO_DATA = UsedSheet("", fault=_NO_PATH), FileResult("", fault=_NO_PATH)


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
