"""Finds the sheets that paths, folders and wildcards name."""

import glob
import os
from collections.abc import Callable, Iterator

from mexpr.cli.files import MARKDOWN_SUFFIXES, Source, UsageError, complain, read_source

_SKIPPED_FOLDERS = ("node_modules",)
# Emacs's locks, and the attributes that macOS keeps beside a file.
_SIDE_FILES = (".#", "._")


def for_each_sheet(paths: list[str], handle: Callable[[Source], int], markdown: bool) -> int:
    """The worst exit status. A file that cannot be handled does not stop the others."""
    status = 0
    suffixes = (".mexpr", *MARKDOWN_SUFFIXES * markdown)
    for found in (each for path in paths for each in _sheets_at(path, suffixes)):
        try:
            if isinstance(found, UsageError):
                raise found
            status = max(status, handle(read_source(found, markdown)))
        except UsageError as error:
            complain(str(error))
            status = 2
    return status


def expanded(path: str) -> list[str]:
    """Windows shells leave wildcards to the program. A name that exists is never a pattern."""
    if os.path.lexists(path) or not any(sign in path for sign in "*?["):
        return [path]
    # A bracket is more often part of a folder's name than a set of characters.
    for pattern in (path.replace("[", "[[]"), path):
        if matches := glob.glob(pattern, recursive=True):
            return sorted(matches)
    raise UsageError(f"cannot read {path}: no file matches it")


def _sheets_at(pattern: str, suffixes: tuple[str, ...]) -> Iterator[str | UsageError]:
    try:
        paths = expanded(pattern)
    except UsageError as error:
        yield error
        return
    found = (
        each
        for path in paths
        for each in (_sheets_in(path, suffixes) if os.path.isdir(path) else [path])
    )
    # `**` matches a folder and its files too.
    yield from dict.fromkeys(found)


def _sheets_in(top: str, suffixes: tuple[str, ...]) -> Iterator[str | UsageError]:
    """Every such file, hidden folders aside, and an error for each folder that is shut."""
    found: list[str] = []
    failures: list[OSError] = []
    for folder, subfolders, names in os.walk(top, onerror=failures.append):
        subfolders[:] = [
            each for each in subfolders if each[0] != "." and each not in _SKIPPED_FOLDERS
        ]
        found += (
            os.path.join(folder, name)
            for name in names
            if name.lower().endswith(suffixes) and not name.startswith(_SIDE_FILES)
        )
    if not found and not failures:
        complain(f"warning: there is no {' or '.join(suffixes[:2])} file in {top}")
    yield from (UsageError(f"cannot read {each.filename}: {each.strerror}") for each in failures)
    yield from sorted(found)
