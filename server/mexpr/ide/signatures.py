"""The signature of the call that the cursor is in, whether or not that is closed yet."""

from dataclasses import dataclass

from mexpr.evaluation.meanings import is_callable, meaning_of, signature_of
from mexpr.ide.cursor import Cursor, cursor_at, is_in_comment
from mexpr.ide.descriptions import documentation_of
from mexpr.ide.markup import Card
from mexpr.sheet.sheet import Sheet
from mexpr.sheet.text import Position
from mexpr.syntax.lexer import follows_callee
from mexpr.syntax.tokens import CLOSE, OPEN, STRAY_CLOSE
from mexpr.syntax.tree import Name
from mexpr.values.builtins.declaration import MORE


@dataclass(frozen=True, slots=True)
class Signature:
    label: str
    # Where each parameter stands in `label`.
    parameters: list[tuple[int, int]]
    # Past the last parameter when there are too many arguments.
    active: int
    card: Card


def signature_at(sheet: Sheet, position: Position) -> Signature | None:
    cursor = cursor_at(sheet, position)
    if cursor is None and position.line and position.column:
        # A new, indented line under an open call holds no code yet.
        cursor = cursor_at(
            sheet, Position(position.line - 1, len(sheet.text.lines[position.line - 1]))
        )
    if (
        cursor is None
        or is_in_comment(sheet, position)
        or cursor.offset < cursor.statement.body.start
    ):
        return None
    result = sheet.result(cursor.cell, wait=False)
    for name, commas in reversed(_open_calls(cursor)):
        function = meaning_of(result, name)
        if function is None or isinstance(function, Name) or not is_callable(function):
            continue
        label = signature_of(function)
        start = label.index("(") + 1
        parameters = []
        for parameter in filter(None, label[start:-1].split(", ")):
            parameters.append((start, start + len(parameter)))
            start += len(parameter) + len(", ")
        active = min(commas, len(parameters) - (MORE in label))
        return Signature(label, parameters, active, Card(notes=documentation_of(sheet, function)))
    return None


def _open_calls(cursor: Cursor) -> list[tuple[str, int]]:
    """For each bracket still open, the name before it, if any, and the commas in it so far."""
    stack: list[tuple[str, int]] = []
    tokens = cursor.tokens_before()
    for index, token in enumerate(tokens):
        if token.kind == OPEN:
            is_call = token.text == "(" and follows_callee(tokens, index)
            stack.append((tokens[index - 1].text if is_call else "", 0))
        elif stack and token.kind in (CLOSE, STRAY_CLOSE):
            stack.pop()
        elif stack and token.kind == ",":
            stack[-1] = (stack[-1][0], stack[-1][1] + 1)
    return stack
