"""Puts a variable's formula in place of its uses, unless that would change a value."""

from contextlib import suppress

from mexpr.ide.edits.checking import Intent, Refusal, check_edits
from mexpr.ide.edits.moving import movable_text, substitutions
from mexpr.ide.navigation import symbol_at, uses_in
from mexpr.problems import quote
from mexpr.sheet.cells import Cell
from mexpr.sheet.sheet import Sheet, sheet_of
from mexpr.sheet.text import Position, Span, TextEdit
from mexpr.syntax.characters import normalised
from mexpr.syntax.tree import Node
from mexpr.syntax.tree_queries import ungrouped

_MOST_STATEMENTS = 500


def inlinable(sheet: Sheet, position: Position) -> tuple[Cell, list[Cell]] | None:
    """The definition and its users. None unless a variable that is used stands at `position`."""
    symbol = symbol_at(sheet, position)
    cell = symbol.definition if symbol and not (symbol.is_parameter or symbol.is_unit) else None
    if symbol is None or cell is None or cell.is_function or len(cell.statement.targets) > 1:
        return None
    users = sheet.users_of(cell, symbol.name) if sheet_of(cell) is sheet else []
    return (cell, users) if users and sheet.result(cell, wait=False).shown else None


def inline_variable(sheet: Sheet, position: Position) -> tuple[str, list[TextEdit]] | None:
    """The action's title and edits."""
    if (found := inlinable(sheet, position)) is None:
        return None
    cell, users = found
    [name] = cell.names
    if len(users) > _MOST_STATEMENTS:
        raise Refusal(f"It is used in more than {_MOST_STATEMENTS} statements.")
    text, formula = (
        movable_text(cell.statement, cell.statement.body),
        ungrouped(cell.statement.body),
    )
    edits = []
    for user in users:
        sheet.pause()
        nodes: list[Node] = [use.node for use in uses_in(user, name)]
        changes = substitutions(user.statement, user.word_for, nodes, text, formula)
        edits += sheet.grid.placed(user, changes)
    title = f"Inline {quote(name)}"
    if len(cell.block.cells) == 1 and not cell.statement.label:
        with suppress(Refusal):
            whole = [_removal(sheet, cell), *edits]
            check_edits(sheet, whole, Intent(inlines=cell, removes_definition=True))
            return title, whole
    check_edits(sheet, edits, Intent(inlines=cell))
    return f"{title}, keeping its definition", edits


def _removal(sheet: Sheet, cell: Cell) -> TextEdit:
    """Of a definition that has its lines to itself. Its comment stays."""
    lines, own = sheet.text.lines, sheet.grid.lines_of(cell.block)
    start, end = sheet.grid.span(cell, 0, len(cell.piece.text))
    comment = normalised(lines[end.line]).find("#", end.column)
    if comment < 0:
        return TextEdit(Span(Position(own.start, 0), Position(own.stop, 0)), "")
    # On a line of its own, `##` would be a heading.
    filler = "# " if lines[end.line].startswith("##", comment) else ""
    return TextEdit(Span(start, Position(end.line, comment)), filler)
