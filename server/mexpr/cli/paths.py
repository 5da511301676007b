"""Finds the sheets that paths, folders and wildcards name."""

import os
from collections.abc import Callable, Iterator

from mexpr.cli.files import Source, read_source
from mexpr.cli.messages import UsageError, complain
from mexpr.decoding import Undecodable, decode
from mexpr.markdown import open_sheet
from mexpr.sheet.text import MAX_BYTES
from mexpr.syntax.outlines import BOUNDARY
from mexpr.workspace.paths import MARKDOWN_ENDINGS, has_ending, is_searched


def for_each_sheet(paths: list[str], handle: Callable[[Source], int], markdown: bool) -> int:
    """The worst exit status. A file that cannot be handled does not stop the others."""
    status = 0
    skipped: list[str] = []
    handled = set()
    for found in (each for path in paths for each in _sheets_at(path, markdown, skipped)):
        try:
            if isinstance(found, UsageError):
                raise found
            handled.add(os.path.abspath(found))
            status = max(status, handle(read_source(found, markdown)))
        except UsageError as error:
            complain(str(error))
            status = 2
    _mention_notes([each for each in skipped if os.path.abspath(each) not in handled])
    return status


def _mention_notes(skipped: list[str]) -> None:
    notes = list(filter(_has_sheet_fence, dict.fromkeys(skipped)))
    if len(notes) == 1:
        complain(f"note: {notes[0]} has `mexpr` fences and was skipped. --markdown takes it too.")
    elif notes:
        complain(
            f"note: {len(notes):,} Markdown files with `mexpr` fences were skipped, "
            f"such as {notes[0]}. --markdown takes them too."
        )


def _has_sheet_fence(path: str) -> bool:
    try:
        if not os.path.isfile(path):
            return False
        with open(path, "rb") as file:
            text = decode(file.read(MAX_BYTES), is_cut=True).text
    except (OSError, Undecodable):
        return False
    return "mexpr" in text.lower() and set(open_sheet(text, True).text.lines) != {BOUNDARY}


def expanded(path: str) -> list[str]:
    """Windows shells leave wildcards to the program. A name that exists is never a pattern."""
    if os.path.lexists(path) or not any(sign in path for sign in "*?["):
        return [path]
    import glob

    # A bracket is more often part of a folder's name than a set of characters.
    for pattern in (path.replace("[", "[[]"), path):
        if matches := glob.glob(pattern, recursive=True):
            return sorted(matches)
    raise UsageError(f"cannot read {path}: no file matches it")


def _sheets_at(pattern: str, markdown: bool, skipped: list[str]) -> Iterator[str | UsageError]:
    try:
        paths = expanded(pattern)
    except UsageError as error:
        yield error
        return
    found = (
        each
        for path in paths
        for each in (_sheets_in(path, markdown, skipped) if os.path.isdir(path) else [path])
    )
    # `**` matches a folder and its files too.
    yield from dict.fromkeys(found)


def _sheets_in(top: str, markdown: bool, skipped: list[str]) -> Iterator[str | UsageError]:
    """Every sheet, hidden folders aside, and an error for each folder that is shut.

    Without `markdown`, the Markdown files are added to `skipped`.
    """
    suffixes = (".mexpr", *MARKDOWN_ENDINGS * markdown)
    found: list[str] = []
    failures: list[OSError] = []
    for folder, subfolders, names in os.walk(top, onerror=failures.append):
        subfolders[:] = filter(is_searched, subfolders)
        found += (os.path.join(folder, name) for name in names if has_ending(name, suffixes))
        if not markdown:
            notes = (name for name in sorted(names) if has_ending(name, MARKDOWN_ENDINGS))
            skipped += (os.path.join(folder, name) for name in notes)
    if not found and not failures:
        complain(f"warning: there is no {' or '.join(suffixes[:2])} file in {top}")
    yield from (UsageError(f"cannot read {each.filename}: {each.strerror}") for each in failures)
    yield from sorted(found)
