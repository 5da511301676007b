"""Reads the sheets that a command is given."""

import os
import sys
from collections.abc import Sequence
from typing import NamedTuple

from mexpr.cli.messages import UsageError, complain
from mexpr.decoding import Undecodable, decode
from mexpr.disk import Disk
from mexpr.markdown import text_of
from mexpr.sheet.diagnostics import file_diagnostics
from mexpr.sheet.sheet import Sheet
from mexpr.sheet.text import MAX_BYTES
from mexpr.values.style import DEFAULT_DIGITS
from mexpr.workspace.paths import is_markdown
from mexpr.workspace.workspace import Workspace

STDIN, STDIN_NAME, TEXT_NAME = "-", "<stdin>", "<text>"


class Source(NamedTuple):
    name: str
    text: str
    encoding: str = "utf-8"
    mark: bytes = b""
    is_encoding_guessed: bool = False
    is_markdown: bool = False


def new_workspace(digits: int | None = None) -> Workspace:
    """One serves all the sheets of a command, so that a file which they share is computed once."""
    return Workspace(Disk(), digits or DEFAULT_DIGITS)


def sheet_of(source: Source, workspace: Workspace, inputs: Sequence[tuple[str, str]] = ()) -> Sheet:
    path = None if source.name in (STDIN_NAME, TEXT_NAME) else source.name
    text = text_of(source.text, source.is_markdown)
    if not inputs:
        return workspace.new_sheet(text, path, os.curdir)
    from mexpr.workspace.inputs import BadInput, overridden_inputs, set_inputs

    # Inputs may change the used sheets, which this sheet must then have to itself.
    own = new_workspace(workspace.digits)
    own.open(sheet := own.new_sheet(text, path, os.curdir))
    prefix = f"{path}: " if path else ""
    try:
        set_inputs(sheet, dict(inputs))
    except BadInput as error:
        own.close_all()
        raise UsageError(f"{prefix}{error}") from None
    for name, cell in overridden_inputs(sheet):
        place = sheet.place_of(cell)
        complain(f"warning: {prefix}`{name}` is defined again on {place}, which --set leaves alone")
    return sheet


def whole_sheet_of(source: Source, workspace: Workspace) -> Sheet:
    """For a command that rewrites the file, and so cannot pass over one that is too large."""
    sheet = sheet_of(source, workspace)
    for diagnostic in file_diagnostics(sheet):
        raise UsageError(f"{source.name}: {diagnostic.problem.message}")
    return sheet


def read_source(path: str, markdown: bool = False) -> Source:
    """A file's name says whether it is Markdown. For standard input, `markdown` does."""
    return _read(path)._replace(is_markdown=markdown if path == STDIN else is_markdown(path))


def _read(path: str) -> Source:
    name = STDIN_NAME if path == STDIN else path
    # Enough to tell that a file is too large, in any encoding.
    most = 4 * MAX_BYTES + 8
    try:
        if path != STDIN:
            with open(path, "rb") as file:
                return _decode(name, file.read(most), is_cut=bool(file.read(1)))
        if sys.stdin is None:
            raise UsageError("cannot read <stdin>: it is closed")
        return _decode(name, sys.stdin.buffer.read(most), is_cut=bool(sys.stdin.buffer.read(1)))
    except OSError as error:
        raise UsageError(f"cannot read {name}: {error.strerror or error}") from None


def _decode(name: str, data: bytes, is_cut: bool) -> Source:
    try:
        decoded = decode(data, is_cut)
    except Undecodable as error:
        raise UsageError(f"{name} {error}") from None
    if decoded.is_guessed:
        complain(f"warning: {name} is not UTF-8, so it is read as Windows-1252")
    return Source(name, *decoded)
