"""Which paths a sheet may name, and how they are written."""

import os
import re

from mexpr.problems import Code
from mexpr.values.faults import Fault

MARKDOWN_ENDINGS = (".md", ".markdown")
SHEET_ENDINGS = (".mexpr", *MARKDOWN_ENDINGS)
DATA_ENDINGS = (".csv", ".tsv", ".txt")

_LONGEST_PATH = 1_000
# A scheme has two letters or more, unlike a drive. Two slashes start a host's or a device's name.
_NOT_LOCAL = r"[a-zA-Z][a-zA-Z0-9+.-]+:[/\\]|[/\\]{2}|[/\\]\?\?[/\\]"
_UNUSABLE = "[\0-\x1f\ud800-\udfff]"
_SKIPPED_FOLDERS = ("node_modules",)
# Emacs's locks, and the attributes that macOS keeps beside a file.
_SIDE_FILES = (".#", "._")


def is_markdown(path: str) -> bool:
    return path.lower().endswith(MARKDOWN_ENDINGS)


def has_ending(name: str, endings: tuple[str, ...]) -> bool:
    return name.lower().endswith(endings) and not name.startswith(_SIDE_FILES)


def is_searched(folder_name: str) -> bool:
    return not folder_name.startswith(".") and folder_name not in _SKIPPED_FOLDERS


def joined(folder: str | None, written: str) -> str:
    """Where a path in a sheet leads. Raises a `Fault` if it may not be looked at."""
    if re.match(_NOT_LOCAL, written):
        raise Fault(Code.UNREADABLE_FILE, "is an address, and only local files are read")
    if len(written) > _LONGEST_PATH or re.search(_UNUSABLE, written):
        raise Fault(Code.UNREADABLE_FILE, "cannot be the name of a file")
    if folder is None:
        complaint = "cannot be found, because this sheet has no folder. Save it first"
        raise Fault(Code.UNREADABLE_FILE, complaint)
    # So that a sheet means the same on every system.
    return os.path.join(folder, written.replace("\\", "/"))


def require_ending(path: str, endings: tuple[str, ...]) -> None:
    if not path.lower().endswith(endings):
        listed = ", ".join(f"`{each}`" for each in endings[:-1])
        complaint = f"does not name a file that ends in {listed} or `{endings[-1]}`"
        raise Fault(Code.UNREADABLE_FILE, complaint)


def written_from(folder: str | None, path: str) -> str:
    """`path` as a sheet in `folder` would name it."""
    try:
        relative = os.path.relpath(path, folder) if folder else path
    except ValueError:
        # It is on another drive.
        relative = path
    return relative.replace(os.sep, "/")


def is_inside(path: str, folder: str) -> bool:
    return path == folder or path.startswith(os.path.join(folder, ""))
