"""The paths in a sheet: where they lead, how they go on, and how they follow a renamed file."""

import os
from collections.abc import Iterator
from contextlib import suppress

from mexpr.sheet.sheet import Sheet
from mexpr.sheet.text import Position, Span, TextEdit
from mexpr.syntax.characters import normalised
from mexpr.syntax.lexer import tokenize
from mexpr.syntax.tokens import TEXT
from mexpr.values.faults import Fault
from mexpr.workspace import paths
from mexpr.workspace.search import all_sheets
from mexpr.workspace.workspace import Links, Workspace, links_of

_ENDINGS_AFTER = {"use": paths.SHEET_ENDINGS, "(": paths.DATA_ENDINGS}


def _paths_in(sheet: Sheet) -> Iterator[tuple[Span, str, tuple[str, ...]]]:
    """Each with its place inside the quotes, and the endings that it may have."""
    if not sheet.text.has_quotes:
        return
    sheet.lay_out(len(sheet.text.lines))
    for top, cell in sheet.grid.placed_cells():
        for path in cell.statement.paths if '"' in normalised(cell.piece.text) else ():
            endings = paths.SHEET_ENDINGS if cell.used else paths.DATA_ENDINGS
            yield sheet.grid.span(cell, path.start + 1, path.end - 1, top), path.text, endings


def file_links(sheet: Sheet) -> Iterator[tuple[Span, str]]:
    """Each path that leads to a file that may be read, and that file."""
    if not isinstance(links := sheet.files, Links):
        return
    for span, written, endings in _paths_in(sheet):
        with suppress(Fault):
            if links.workspace.reader.stamp(path := links.resolve(written, endings)):
                yield span, path


def path_completions(sheet: Sheet, position: Position) -> tuple[Span, list[str]] | None:
    """What may replace the path being typed. None if the cursor is in no path."""
    line = sheet.text.lines[position.line]
    *_, before, typed, _ = [None, None, *tokenize(f'{line[: position.column]}"')]
    if before is None or typed is None or typed.kind != TEXT or typed.end <= position.column:
        return None
    endings = _ENDINGS_AFTER.get(before.text)
    way, _, start = typed.text.replace("\\", "/").rpartition("/")
    found = (
        sheet.files.paths_in(way and f"{way}/", endings)
        if endings and isinstance(sheet.files, Links)
        else []
    )
    closer = line.find('"', position.column)
    span = Span(
        Position(position.line, typed.start + 1),
        Position(position.line, max(closer, position.column)),
    )
    return span, [
        each + '"' * (closer < 0 and not each.endswith("/"))
        for each in found
        if each[len(way) + bool(way) :].lower().startswith(start.lower())
    ]


def edits_for_renames(workspace: Workspace, renames: dict[str, str]) -> dict[Sheet, list[TextEdit]]:
    """Keeps every path leading to its file, before these files or folders are renamed."""

    def real(path: str) -> str:
        # A link is renamed itself, and not what it leads to.
        folder, name = os.path.split(os.path.normpath(path))
        return os.path.join(workspace.reader.resolve(folder), name)

    moves = {real(old): real(new) for old, new in renames.items()}

    def moved(path: str) -> str:
        found = (new + path[len(old) :] for old, new in moves.items() if paths.is_inside(path, old))
        return next(found, path)

    edits: dict[Sheet, list[TextEdit]] = {}
    for sheet in all_sheets(workspace, [*filter(None, map(os.path.dirname, moves))]):
        links = links_of(sheet)
        folder = links.path and os.path.dirname(moved(links.path))
        for span, written, _ in _paths_in(sheet):
            with suppress(Fault):
                target = moved(real(paths.joined(links.folder, written)))
                if target != real(paths.joined(folder, written)):
                    new = paths.written_from(None if os.path.isabs(written) else folder, target)
                    edits.setdefault(sheet, []).append(TextEdit(span, new))
    return edits
