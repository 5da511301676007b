"""The shape of a sheet: its outline, its folds, and selections that grow along the tree."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from itertools import islice
from typing import Literal

from mexpr.ide.cursor import cursor_at
from mexpr.ide.descriptions import one_line
from mexpr.sheet.cells import Cell
from mexpr.sheet.sheet import Sheet
from mexpr.sheet.text import Position, Span
from mexpr.syntax.characters import normalised
from mexpr.syntax.outlines import heading_level, is_blank
from mexpr.syntax.tree import Node
from mexpr.syntax.tree_queries import path_to

# Editors ask for the outline after each edit, and a longer one helps nobody.
_MOST_DEFINITIONS = 5_000
_MOST_SELECTIONS = 50


@dataclass(slots=True)
class Entry:
    name: str
    kind: Literal["heading", "label", "unit", "variable", "function"]
    detail: str
    span: Span
    name_span: Span
    children: list["Entry"] = field(default_factory=list)


def _sections(sheet: Sheet) -> Iterator[Entry]:
    """Each heading. Its span runs to the next heading of that level or above."""
    lines = sheet.text.lines
    sheet.read_through(len(lines))
    found = [
        (at, level)
        for at, block in enumerate(sheet.grid.blocks)
        if not block.cells and (level := heading_level(lines[at]))
    ]
    ends = dict.fromkeys((at for at, _ in found), len(lines) - 1)
    unended: list[tuple[int, int]] = []
    for at, level in found:
        while unended and unended[-1][1] >= level:
            ends[unended.pop()[0]] = at - 1
        unended.append((at, level))
    for at, _ in found:
        last = next(line for line in range(ends[at], at - 1, -1) if not is_blank(lines[line]))
        title = lines[at].strip("\ufeff \t#＃").strip() or "(untitled)"
        own = Span(Position(at, 0), Position(at, len(lines[at])))
        yield Entry(title, "heading", "", Span(own.start, Position(last, len(lines[last]))), own)


def _definitions(sheet: Sheet, top: int, cell: Cell) -> Iterator[Entry]:
    statement = cell.statement
    whole = sheet.grid.span(cell, 0, len(statement.text), top)
    if (
        (label := statement.label)
        and not statement.targets
        and (title := statement.source(label).strip())
    ):
        detail = one_line(statement.source(statement.body), 60)
        yield Entry(
            title, "label", detail, whole, sheet.grid.span(cell, label.start, label.end, top)
        )
    for unit in statement.units:
        own = sheet.grid.span(cell, unit.start, unit.end, top)
        yield Entry(statement.source(unit), "unit", one_line(statement.text, 60), whole, own)
    for target in statement.targets:
        kind: Literal["variable", "function"] = (
            "variable" if statement.parameters is None else "function"
        )
        own = sheet.grid.span(cell, target.start, target.end, top)
        name = f"{statement.source(label)}: " if label else ""
        detail = one_line(statement.text[target.end :], 60)
        yield Entry(name + statement.source(target), kind, detail, whole, own)


def _is_listed(cell: Cell) -> bool:
    has_label = ":" in normalised(cell.piece.text) and cell.statement.label is not None
    return has_label or bool(cell.names or cell.unit_names)


def outline(sheet: Sheet) -> list[Entry]:
    entries = list(_sections(sheet))
    defining = ((top, cell) for top, cell in sheet.grid.placed_cells() if _is_listed(cell))
    for top, cell in islice(defining, _MOST_DEFINITIONS):
        sheet.pause()
        entries += _definitions(sheet, top, cell)
    roots: list[Entry] = []
    open_sections: list[Entry] = []
    for entry in sorted(entries, key=lambda entry: entry.name_span):
        while open_sections and open_sections[-1].span.end < entry.span.start:
            open_sections.pop()
        (open_sections[-1].children if open_sections else roots).append(entry)
        if entry.kind == "heading":
            open_sections.append(entry)
    return roots


def definitions_matching(sheet: Sheet, matches: Callable[[str], object]) -> Iterator[Entry]:
    sheet.lay_out(len(sheet.text.lines))
    for top, cell in sheet.grid.placed_cells():
        if not cell.used and any(map(matches, (*cell.names, *cell.unit_names))):
            sheet.pause()
            yield from _definitions(sheet, top, cell)


def folds(sheet: Sheet) -> list[tuple[int, int]]:
    """First and last lines of each section, and of each statement over several lines."""
    found = [(entry.span.start.line, entry.span.end.line) for entry in _sections(sheet)]
    for top, cell in sheet.grid.placed_cells():
        if breaks := cell.piece.text.count("\n"):
            found.append((top + cell.piece.row, top + cell.piece.row + breaks))
    return sorted(fold for fold in found if fold[0] < fold[1])


def selections_at(sheet: Sheet, position: Position) -> list[Span]:
    """Innermost first. Each holds `position` and the one before it."""
    cursor = cursor_at(sheet, position)
    if cursor is None or not 0 <= cursor.offset <= len(cursor.statement.text):
        return [Span(position, position)]
    statement, name = cursor.statement, cursor.name()
    offset = min(cursor.offset, len(statement.text) - 1)
    inner = name or Node(offset, offset + 1)
    path = path_to(statement.body, inner.start, inner.end)
    # A flat sum is as deep as it is long.
    nodes = [
        *([name] if name else []),
        *path[::-1][:_MOST_SELECTIONS],
        *path[:1],
        Node(0, len(statement.text)),
    ]
    return list(dict.fromkeys(map(cursor.span, nodes)))
