"""What each name is, for semantic highlighting. It needs no values."""

from collections.abc import Iterator
from typing import Literal, NamedTuple

from mexpr.evaluation.meanings import ANS, TOTAL
from mexpr.ide.cursor import names_in
from mexpr.sheet.cells import Cell
from mexpr.sheet.sheet import Sheet
from mexpr.sheet.text import Span
from mexpr.syntax.tree import Name
from mexpr.values.builtins.table import find_builtin

Role = Literal["variable", "function", "parameter"]


class Colour(NamedTuple):
    span: Span
    role: Role
    is_definition: bool
    is_built_in: bool


def colours(sheet: Sheet, span: Span) -> Iterator[Colour]:
    """In order. Unknown names get none."""
    sheet.read_through(span.end.line)
    for top, cell in sheet.grid.placed_cells(span.start.line, span.end.line):
        sheet.pause()
        statement, covered = cell.statement, 0
        head = {*statement.targets, *(statement.parameters or ())}
        for name in sorted(names_in(statement), key=lambda name: name.start):
            if name.start >= covered and (found := _role(sheet, cell, name)):
                covered = name.end
                yield Colour(
                    sheet.grid.span(cell, name.start, name.end, top),
                    found[0],
                    name in head,
                    found[1],
                )


def _role(sheet: Sheet, cell: Cell, node: Name) -> tuple[Role, bool] | None:
    statement, name = cell.statement, node.name
    is_target = node.start < statement.body.start and node in statement.targets
    if not is_target and name in statement.parameter_names:
        return "parameter", False
    is_own = is_target or (cell.is_function and name in cell.names)
    if definition := cell if is_own else sheet.scopes.definitions.before(name, cell.key):
        return "function" if definition.is_function else "variable", False
    if builtin := find_builtin(name):
        return "function" if builtin.parameters else "variable", True
    return ("variable", True) if name in (ANS, TOTAL) else None
