"""What lies at a position or in a selection."""

import re
from dataclasses import dataclass

from mexpr.evaluation.results import Result
from mexpr.sheet.cells import Cell, cell_of
from mexpr.sheet.sheet import Sheet
from mexpr.sheet.text import Position, Span
from mexpr.syntax.outlines import comment_start
from mexpr.syntax.tokens import CLOSE, COLUMN, OPEN, STRAY_CLOSE, TEXT, Token
from mexpr.syntax.tree import Conversion, Factor, Local, Measure, Name, Node, Statement, TableOf
from mexpr.syntax.tree_queries import name_of, path_to, walk
from mexpr.syntax.words.soft_words import FORMS, KEYWORDS, PRECISIONS, SCALE_WORDS

_SOFT_WORDS = {
    *KEYWORDS,
    *SCALE_WORDS,
    *filter(str.isalpha, FORMS),
    *(word for words in PRECISIONS for word in words.split()),
    "for",
    "if",
    "then",
    "else",
    "off",
    "unit",
}
_SOFT_WORD = re.compile(rf"(?:{'|'.join(_SOFT_WORDS)})\b")


@dataclass(frozen=True, slots=True)
class Cursor:
    sheet: Sheet
    cell: Cell
    # In the statement's text; it may lie before its start or after its end.
    offset: int

    @property
    def statement(self) -> Statement:
        return self.cell.statement

    def span(self, node: Node) -> Span:
        return self.sheet.grid.span(self.cell, node.start, node.end)

    def result(self) -> Result:
        """Waits for the statement's inputs, but not for the statement itself."""
        result = self.sheet.result(self.cell, wait=False)
        while result.waits_for and result.waits_for.is_pending:
            self.sheet.result(cell_of(result.waits_for))
            result = self.sheet.result(self.cell, wait=False)
        return result

    def tokens_before(self, distance: int = 0) -> list[Token]:
        """Those that start before the cursor, or before a place so far to its left."""
        statement = self.statement
        offset = min(self.offset - distance, len(statement.text))
        return statement.tokens[: statement.token_index(offset)]

    def unit(self) -> Name | Factor | None:
        """The unit that the cursor is on or just after."""
        touching = (
            each for each in units_in(self.statement) if each.start <= self.offset <= each.end
        )
        return max(touching, key=lambda each: each.start, default=None)

    def name(self) -> Name | None:
        """The name that the cursor is on or just after."""
        touching = [
            each for each in names_in(self.statement) if each.start <= self.offset <= each.end
        ]
        return max(touching, key=lambda each: each.start, default=None)


def left_open(tokens: list[Token]) -> list[Token]:
    """The opening brackets among them that none of them closes, outermost first."""
    openers = []
    for token in tokens:
        if token.kind == OPEN:
            openers.append(token)
        elif token.kind in (CLOSE, STRAY_CLOSE) and openers:
            openers.pop()
    return openers


def names_in(statement: Statement) -> list[Name]:
    return [
        *statement.targets,
        *(statement.parameters or ()),
        *map(name_of, statement.references),
        *(name for local in statement.locals for name in (local.variable, *local.uses)),
    ]


def local_of(statement: Statement, name: Node) -> Local | None:
    found = (each for each in statement.locals if name is each.variable or name in each.uses)
    return next(found, None)


def units_in(statement: Statement) -> list[Name | Factor]:
    """Those that it defines, and those that it uses."""
    found: list[Name | Factor] = list(statement.units)
    for node in walk(statement.body):
        if isinstance(node, Measure):
            found += node.factors
        elif isinstance(node, TableOf):
            units = (each.unit for each in node.headings if isinstance(each.unit, Measure))
            found += (factor for unit in units for factor in unit.factors)
        elif isinstance(node, Conversion):
            found += (factor for target in node.targets for factor in target.factors)
    return found


def soft_words_in(statement: Statement) -> list[Token]:
    """The words such as `to` and `for` that are not the user's names or units here."""
    if not _SOFT_WORD.search(statement.text):
        return []
    taken = {each.start for each in (*names_in(statement), *units_in(statement))}
    words = (each for each in statement.tokens if each.kind not in (TEXT, COLUMN))
    return [each for each in words if _SOFT_WORD.fullmatch(each.text) and each.start not in taken]


def is_in_comment(sheet: Sheet, position: Position) -> bool:
    line = sheet.text.lines[position.line]
    return comment_start(line) < min(position.column, len(line))


def cursor_at(sheet: Sheet, position: Position) -> Cursor | None:
    sheet.read_through(position.line)
    return value_cursor_at(sheet, position)


def value_cursor_at(sheet: Sheet, position: Position) -> Cursor | None:
    """For those who need only results: it does not wait for all the lines above to be read."""
    sheet.read_around(position.line, position.line)
    cell = sheet.grid.cell_at(position)
    return Cursor(sheet, cell, sheet.grid.offset(cell, position)) if cell else None


def selection_at(sheet: Sheet, span: Span) -> tuple[Cursor, Node | None] | None:
    """The statement where `span` starts, and the smallest expression that holds the selection."""
    cursor = cursor_at(sheet, span.start)
    if cursor is None or span.start == span.end:
        return (cursor, None) if cursor else None
    start, end = trimmed(cursor, span)
    path = path_to(cursor.statement.body, start, end) if start < end else []
    return cursor, path[-1] if path else None


def trimmed(cursor: Cursor, span: Span) -> tuple[int, int]:
    """The selection's offsets in the statement, without the spaces at its ends."""
    start = max(cursor.offset, 0)
    selected = cursor.statement.text[
        start : max(cursor.sheet.grid.offset(cursor.cell, span.end), 0)
    ]
    return start + len(selected) - len(selected.lstrip()), start + len(selected.rstrip())
