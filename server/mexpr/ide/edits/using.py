"""Offers to bring in an unknown name from a sheet nearby."""

from collections.abc import Iterator
from itertools import islice

from mexpr.sheet.cells import Cell
from mexpr.sheet.sheet import Sheet
from mexpr.sheet.text import Position, Span, TextEdit
from mexpr.values.units.plurals import spellings_of
from mexpr.workspace.search import sheets_near
from mexpr.workspace.workspace import Links

_MOST_OFFERS = 3


def use_lines_for(sheet: Sheet, cell: Cell, name: str) -> Iterator[tuple[str, TextEdit]]:
    """Each `use` line that would define the name for `cell`, and the edit that adds it."""
    if not isinstance(sheet.files, Links):
        return
    near = sheets_near(sheet.files, min(spellings_of(name), key=len))
    place = Position(_line_for_use(sheet, cell), 0)
    for written in islice((path for path, other in near if _defines(other, name)), _MOST_OFFERS):
        yield (line := f'use "{written}"'), TextEdit(Span(place, place), f"{line}\n")


def _defines(sheet: Sheet, name: str) -> bool:
    sheet.lay_out(len(sheet.text.lines))
    variables, units = sheet.scopes.definitions, sheet.scopes.unit_definitions
    cells = [*variables.between(name, 0, None)]
    cells += (cell for each in spellings_of(name) for cell in units.between(each, 0, None))
    return any(not cell.used for cell in cells)


def _line_for_use(sheet: Sheet, user: Cell) -> int:
    """Above the first formula, so that the sheet's own names stay as they are."""
    cells = (cell for cell in sheet.grid.cells() if not (cell.used or cell.piece.text[0] == "@"))
    return sheet.grid.first_line(next(cells, user).block)
