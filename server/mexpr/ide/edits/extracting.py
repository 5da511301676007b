"""Extracts an expression into a variable, unless that would change a value."""

from itertools import count

from mexpr.evaluation.meanings import own_names
from mexpr.evaluation.precision import Probe
from mexpr.ide.cursor import Cursor, selection_at, trimmed
from mexpr.ide.edits.checking import Intent, Refusal, check_edits
from mexpr.ide.edits.moving import movable_text, substitutions
from mexpr.problems import Edit, quote
from mexpr.sheet.cells import Cell
from mexpr.sheet.sheet import Sheet
from mexpr.sheet.text import Span, TextEdit
from mexpr.syntax.characters import BLANKS, normalised
from mexpr.syntax.tree import Name, Node, Word
from mexpr.syntax.tree_queries import walk
from mexpr.values.kinds import Value, is_list
from mexpr.values.work import Postponed, step_budget


def extractable(sheet: Sheet, span: Span) -> tuple[Cursor, Node] | None:
    """None unless `span` is exactly one expression."""
    cursor, node = selection_at(sheet, span) or (None, None)
    if cursor is None or node is None or trimmed(cursor, span) != (node.start, node.end):
        return None
    return cursor, node


def extract_variable(sheet: Sheet, span: Span) -> list[TextEdit] | None:
    if (found := extractable(sheet, span)) is None:
        return None
    cursor, node = found
    value = _extracted_value(cursor, node)
    cell, statement = cursor.cell, cursor.statement
    names = (f"part{number}" if number > 1 else "part" for number in count(1))
    name = next(each for each in names if _is_unused(sheet, cell, each))
    definition = f"{name} = {movable_text(statement, node)}"
    start = sheet.grid.position(cell)
    lead = sheet.text.lines[start.line][: start.column]
    definition += "; " if normalised(lead).strip(BLANKS) else "\n" + lead.replace("\ufeff", "")
    word = Word.LIST if is_list(value) else Word.DEFINED

    def scope(asked: str) -> Word:
        return word if asked == name else cell.word_for(asked)

    [edit] = substitutions(statement, scope, [node], name, Name(0, 0, name))
    text = definition + statement.text[: edit.start] + edit.text
    edits = sheet.grid.placed(cell, [Edit(0, edit.end, text)])
    check_edits(sheet, edits, Intent(extracts_from=cell))
    return edits


def _is_unused(sheet: Sheet, cell: Cell, name: str) -> bool:
    is_defined = sheet.scopes.definitions.after(name, 0)
    return not (sheet.users_of(None, name) or is_defined or name in own_names(cell.statement))


def _extracted_value(cursor: Cursor, node: Node) -> Value | None:
    sheet, cell = cursor.sheet, cursor.cell
    try:
        outcome = Probe(sheet.result(cell, wait=False), sheet.digits, step_budget()).outcome(node)
    except Postponed:
        raise Refusal("It takes too long to check that it has a value.") from None
    if outcome.shown is None:
        inside = (each.name for each in walk(node) if isinstance(each, Name))
        if own := set(own_names(cursor.statement)).intersection(inside):
            raise Refusal(f"It uses {quote(min(own))}, which exists only inside this function.")
        raise Refusal("It has no value on its own.")
    return outcome.value
