"""Extracts an expression into a variable, unless that would change a value."""

from itertools import count

from mexpr.evaluation.meanings import ANS, TOTAL, has_value, own_names
from mexpr.evaluation.precision import Probe
from mexpr.evaluation.resolving import resolve
from mexpr.ide.cursor import Cursor, selection_at, trimmed
from mexpr.ide.edits.moving import (
    is_positional,
    is_read_by,
    movable_text,
    seeking_calls,
    substitutions,
)
from mexpr.ide.edits.rename import Refusal
from mexpr.sheet.cells import Cell
from mexpr.sheet.sheet import Sheet
from mexpr.sheet.text import Span, TextEdit
from mexpr.syntax.characters import BLANKS, shape_of
from mexpr.syntax.problems import Edit, quote
from mexpr.syntax.tokens import COMPARISON
from mexpr.syntax.tree import Name, Node, Word
from mexpr.syntax.tree_queries import name_of, structure, ungrouped
from mexpr.values.kinds import Value, is_list
from mexpr.values.work import Postponed, step_budget


def extract_variable(sheet: Sheet, span: Span) -> list[TextEdit] | None:
    """None unless `span` is exactly one expression."""
    cursor, node = selection_at(sheet, span) or (None, None)
    if cursor is None or node is None or trimmed(cursor, span) != (node.start, node.end):
        return None
    value = _extracted_value(cursor, node)
    cell, statement = cursor.cell, cursor.statement
    names = (f"part{number}" if number > 1 else "part" for number in count(1))
    name = next(each for each in names if _is_unused(sheet, cell, each))
    definition = f"{name} = {movable_text(statement, node)}"
    if list(structure(resolve(definition, cell.word_for, try_fixes=False).body)) != list(
        structure(node)
    ):
        raise Refusal("It would not read the same on a line of its own.")
    start = sheet.grid.position(cell)
    lead = sheet.text.lines[start.line][: start.column]
    definition += "; " if shape_of(lead).strip(BLANKS) else "\n" + lead.replace("\ufeff", "")
    word = Word.LIST if is_list(value) else Word.DEFINED

    def scope(asked: str) -> Word:
        return word if asked == name else cell.word_for(asked)

    [edit] = substitutions(statement, scope, [node], name, Name(0, 0, name))
    return sheet.grid.placed(
        cell, [Edit(0, edit.end, definition + statement.text[: edit.start] + edit.text)]
    )


def _is_unused(sheet: Sheet, cell: Cell, name: str) -> bool:
    is_defined = sheet.scopes.definitions.after(name, 0)
    return not (sheet.users_of(None, name) or is_defined or name in own_names(cell.statement))


def _extracted_value(cursor: Cursor, node: Node) -> Value | None:
    """Refuses if a variable in its place would change any value."""
    sheet, cell, statement = cursor.sheet, cursor.cell, cursor.statement
    names = list(map(name_of, statement.references))
    inside = {name.name for name in names if node.start <= name.start < node.end}
    outside = {name.name for name in names if not node.start <= name.start < node.end}
    for call in seeking_calls(statement):
        equation, unknown = map(ungrouped, call.arguments[:2])
        if ungrouped(node) is unknown or (
            ungrouped(node) is equation and equation.power == COMPARISON
        ):
            raise Refusal(f"`{call.callee.name}` needs it as it is written.")
    if own := inside.intersection(own_names(statement)):
        raise Refusal(f"It uses {quote(min(own))}, which exists only inside this function.")
    try:
        outcome = Probe(sheet.result(cell, wait=False), sheet.digits, step_budget()).outcome(node)
    except Postponed:
        raise Refusal("It takes too long to check that it has a value.") from None
    if outcome.shown is None:
        raise Refusal("It has no value on its own.")
    moves_ans = ANS in outside and is_positional(sheet, cell, ANS)
    if moves_ans or (not has_value(statement) and is_read_by(sheet, cell, ANS)):
        raise Refusal("A new statement here would change what `ans` stands for.")
    moves_total = TOTAL in outside - inside and is_positional(sheet, cell, TOTAL)
    if moves_total or is_read_by(sheet, cell, TOTAL):
        raise Refusal("A new statement here would be added to `total`.")
    return outcome.value
