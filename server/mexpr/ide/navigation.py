"""Where a name is defined and used, following redefinition and parameters."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from mexpr.ide.cursor import cursor_at
from mexpr.sheet.cells import Cell
from mexpr.sheet.sheet import Sheet
from mexpr.sheet.text import Position, Span
from mexpr.syntax.tree import Name, name_of


class Occurrence(NamedTuple):
    cell: Cell
    node: Name
    is_definition: bool = False

    def span(self, sheet: Sheet) -> Span:
        return sheet.grid.span(self.cell, self.node.start, self.node.end)


@dataclass(frozen=True, slots=True)
class Symbol:
    """What one name stands for. Built-in and unknown names have no `definition`."""

    name: str
    definition: Cell | None
    is_parameter: bool
    under_cursor: Occurrence


def symbol_at(sheet: Sheet, position: Position) -> Symbol | None:
    cursor = cursor_at(sheet, position)
    node = cursor.name() if cursor else None
    if cursor is None or node is None:
        return None
    cell, statement, name = cursor.cell, cursor.statement, node.name
    is_target = node in statement.targets
    is_parameter = not is_target and name in statement.parameter_names
    is_recursive = statement.parameters is not None and name == statement.targets[0].name
    is_own = is_target or is_parameter or is_recursive
    definition = cell if is_own else sheet.scopes.definitions.before(name, cell.key)
    return Symbol(name, definition, is_parameter, Occurrence(cell, node))


def uses_in(cell: Cell, name: str) -> list[Occurrence]:
    nodes = sorted(map(name_of, cell.statement.references), key=lambda node: node.start)
    return [Occurrence(cell, node) for node in nodes if node.name == name]


def occurrences(sheet: Sheet, symbol: Symbol) -> Iterator[Occurrence]:
    cell, name = symbol.definition, symbol.name
    if cell:
        statement = cell.statement
        heads = statement.parameters or () if symbol.is_parameter else statement.targets
        yield from (Occurrence(cell, node, True) for node in heads if node.name == name)
        if statement.parameters is not None and symbol.is_parameter == (
            name in statement.parameter_names
        ):
            yield from uses_in(cell, name)
    if not symbol.is_parameter:
        for user in sheet.users_of(cell, name):
            sheet.pause()
            yield from uses_in(user, name)


def definition_at(sheet: Sheet, position: Position) -> Span | None:
    symbol = symbol_at(sheet, position)
    if symbol is None:
        return None
    if symbol.definition:
        return next(occurrences(sheet, symbol)).span(sheet)
    previous = sheet.scopes.source(symbol.under_cursor.cell, symbol.name)
    return sheet.grid.span(previous, 0, len(previous.piece.text)) if previous else None


def references_at(sheet: Sheet, position: Position) -> list[tuple[Span, bool]]:
    """Each occurrence of the name at `position`, and whether it is the definition."""
    symbol = symbol_at(sheet, position)
    return (
        [(each.span(sheet), each.is_definition) for each in occurrences(sheet, symbol)]
        if symbol
        else []
    )
