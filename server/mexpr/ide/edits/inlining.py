"""Puts a variable's formula in place of its uses, unless that would change a value."""

from mexpr.evaluation.meanings import ANS, TOTAL, free_names, own_names
from mexpr.ide.edits.moving import (
    is_positional,
    is_read_by,
    movable_text,
    seeking_calls,
    substitutions,
)
from mexpr.ide.edits.rename import Refusal
from mexpr.ide.navigation import symbol_at, uses_in
from mexpr.sheet.cells import Cell
from mexpr.sheet.sheet import Sheet
from mexpr.sheet.text import Position, Span, TextEdit
from mexpr.syntax.characters import shape_of
from mexpr.syntax.line_shapes import BLANK, COMMENT, DEFINITION, outline_of
from mexpr.syntax.problems import quote
from mexpr.syntax.tokens import CLOSE
from mexpr.syntax.tree import Node
from mexpr.syntax.tree_queries import ungrouped

_MOST_STATEMENTS = 500


def inline_variable(sheet: Sheet, position: Position) -> tuple[str, list[TextEdit]] | None:
    """The action's title and edits. None unless a variable that is used stands at `position`."""
    symbol = symbol_at(sheet, position)
    cell = symbol.definition if symbol and not (symbol.is_parameter or symbol.is_unit) else None
    if symbol is None or cell is None or cell.is_function or len(cell.statement.targets) > 1:
        return None
    users = sheet.users_of(cell, symbol.name)
    if not users or sheet.result(cell, wait=False).shown is None:
        return None
    if len(users) > _MOST_STATEMENTS:
        raise Refusal(f"It is used in more than {_MOST_STATEMENTS} statements.")
    text, removal = movable_text(cell.statement, cell.statement.body), _removal(sheet, cell)
    edits = [removal] if removal else []
    for user in users:
        sheet.pause()
        for name in free_names(cell.statement):
            there = sheet.scopes.definitions.before(name, user.key)
            is_same = there is sheet.scopes.definitions.before(name, cell.key) or (
                there is cell and removal
            )
            if (
                not is_same
                or name in own_names(user.statement)
                or any(name == local.variable.name for local in user.statement.locals)
                or is_positional(sheet, cell, name)
            ):
                line = sheet.grid.position(user).line + 1
                raise Refusal(f"{quote(name)} means something else on line {line}.")
        nodes: list[Node] = [use.node for use in uses_in(user, symbol.name)]
        if any(call.arguments[1] in nodes for call in seeking_calls(user.statement)):
            line = sheet.grid.position(user).line + 1
            raise Refusal(f"It is the unknown on line {line}.")
        changes = substitutions(
            user.statement, user.word_for, nodes, text, ungrouped(cell.statement.body)
        )
        edits += sheet.grid.placed(user, changes)
    return f"Inline {quote(symbol.name)}" + ("" if removal else ", keeping its definition"), edits


def _removal(sheet: Sheet, cell: Cell) -> TextEdit | None:
    """Removes a definition, unless `ans`, `total` or the layout of its neighbours depends on it."""
    if (
        len(cell.block.cells) > 1
        or cell.statement.label
        or is_read_by(sheet, cell, ANS)
        or is_read_by(sheet, cell, TOTAL)
    ):
        return None
    lines, own = sheet.text.lines, sheet.grid.lines_of(cell.block)
    following = (outline_of(lines[index]) for index in range(own.stop, len(lines)))
    below = next(each for each in following if each.start != COMMENT)
    above = next((each for each in sheet.grid.above(cell) if isinstance(each, Cell)), None)
    could_join = below.indent or below.start == CLOSE or (above and above.statement.problems)
    if could_join and below.start not in (BLANK, DEFINITION):
        return None
    start, end = sheet.grid.span(cell, 0, len(cell.piece.text))
    comment = shape_of(lines[end.line]).find("#", end.column)
    if comment < 0:
        return TextEdit(Span(Position(own.start, 0), Position(own.stop, 0)), "")
    # On a line of its own, `##` would be a heading.
    filler = "# " if lines[end.line].startswith("##", comment) else ""
    return TextEdit(Span(start, Position(end.line, comment)), filler)
