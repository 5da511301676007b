"""What each name is, for semantic highlighting. It needs no values."""

from collections.abc import Iterator
from heapq import merge
from typing import Literal, NamedTuple

from mexpr.evaluation.meanings import ANS, TOTAL
from mexpr.ide.columns import columns_in
from mexpr.ide.cursor import local_of, names_in, soft_words_in, units_in
from mexpr.sheet.cells import Cell
from mexpr.sheet.sheet import Sheet
from mexpr.sheet.text import Position, Span
from mexpr.syntax.outlines import BOUNDARY, comment_start
from mexpr.syntax.tokens import (
    BOOLEAN,
    DATE,
    FRACTION_BAR,
    INFIX_POWER,
    NUMBER,
    POSTFIX_KINDS,
    PREFIX_POWER,
    RESERVED,
    TABLE,
    TIME,
    UNIT_KINDS,
)
from mexpr.syntax.tree import Date, Name, Node, Number, Setting, Statement, TableOf, Time, Words
from mexpr.syntax.tree_queries import walk
from mexpr.values.builtins.table import find_builtin

Role = Literal[
    "variable", "function", "parameter", "unit", "label", "number", "keyword", "operator", "comment"
]
_ROLE_OF_KIND: dict[str, Role] = {
    **dict.fromkeys(
        (*INFIX_POWER, *PREFIX_POWER, *POSTFIX_KINDS, "=", ":", "**", FRACTION_BAR), "operator"
    ),
    **dict.fromkeys((*RESERVED, BOOLEAN), "keyword"),
    **dict.fromkeys((NUMBER, DATE), "number"),
}
_LITERALS = (Number, Date, Time)


class Colour(NamedTuple):
    span: Span
    role: Role
    is_definition: bool
    is_built_in: bool


def colours(sheet: Sheet, span: Span) -> Iterator[Colour]:
    """In order. Unknown names get none."""
    sheet.read_through(span.end.line)
    comments = _comments(sheet, span) if sheet.text.is_markdown else ()
    covered = Position(0, 0)
    for colour in merge(_in_statements(sheet, span), comments, key=lambda each: each.span.start):
        if colour.span.start >= covered:
            covered = colour.span.end
            yield colour


def _comments(sheet: Sheet, span: Span) -> Iterator[Colour]:
    for number in range(span.start.line, span.end.line + 1):
        line = sheet.text.lines[number]
        if line != BOUNDARY and (start := comment_start(line)) < len(line):
            place = Span(Position(number, start), Position(number, len(line)))
            yield Colour(place, "comment", False, False)


def _in_statements(sheet: Sheet, span: Span) -> Iterator[Colour]:
    for top, cell in sheet.grid.placed_cells(span.start.line, span.end.line):
        sheet.pause()
        found = list(_coloured(sheet, cell))
        # An editor's Markdown grammar may know nothing of the language, so all tokens get a colour.
        if sheet.text.is_markdown:
            found += ((node, role, False, False) for node, role in _by_kind(cell.statement))
        for node, role, is_definition, is_built_in in sorted(found, key=lambda each: each[0].start):
            place = sheet.grid.span(cell, node.start, node.end, top)
            yield Colour(place, role, is_definition, is_built_in)


def _by_kind(statement: Statement) -> Iterator[tuple[Node, Role]]:
    for token in statement.tokens:
        kind = token.kind
        if kind in UNIT_KINDS:
            kind = NUMBER if token.text[0].isdecimal() else token.text
        if kind == TABLE:
            literals = (each for each in walk(statement.body) if isinstance(each, _LITERALS))
            yield from ((each, "number") for each in literals)
            bars = (at for at in range(token.start, token.end) if statement.text[at] == "|")
            yield from ((Node(at, at + 1), "operator") for at in bars)
        elif role := _ROLE_OF_KIND.get(kind):
            yield Node(token.start, token.end), role


def _coloured(sheet: Sheet, cell: Cell) -> Iterator[tuple[Node, Role, bool, bool]]:
    statement = cell.statement
    head = {*statement.targets, *(statement.parameters or ())}
    if statement.label and statement.label.start < statement.label.end:
        yield statement.label, "label", False, False
    for unit in units_in(statement):
        is_own = unit in statement.units or sheet.scopes.unit_source(cell, unit.name)
        yield unit, "unit", unit in statement.units, not is_own
    if (cell.used or isinstance(statement.body, Setting)) and not statement.errors:
        yield Node(statement.tokens[0].start, statement.tokens[0].end), "keyword", False, False
    for word in () if statement.errors else soft_words_in(statement):
        yield Node(word.start, word.end), "keyword", False, False
    # Only the parser knows these for one token: `9:15 am`, `Mar 15 2027`, `1.200,50`.
    for token in statement.tokens:
        has_comma = token.kind == NUMBER and "," in statement.text[token.start : token.end]
        if has_comma or token.kind in (DATE, TIME):
            yield Node(token.start, token.end), "number", False, False
    is_table = isinstance(statement.body, TableOf)
    yield from (
        (each, "variable", is_table, False)
        for each in columns_in(statement)
        if each.start < each.end
    )
    for text in statement.body.children if is_table else ():
        if isinstance(text, Words) and text.text:
            yield text, "label", False, False
    for name in names_in(statement):
        if local := local_of(statement, name):
            yield name, "parameter", name is local.variable, False
        elif found := _role(sheet, cell, name):
            yield name, found[0], name in head, found[1]


def _role(sheet: Sheet, cell: Cell, node: Name) -> tuple[Role, bool] | None:
    statement, name = cell.statement, node.name
    is_target = node.start < statement.body.start and node in statement.targets
    if not is_target and name in statement.parameter_names:
        return "parameter", False
    is_own = is_target or (cell.is_function and name in cell.names)
    if definition := cell if is_own else sheet.scopes.definitions.before(name, cell.key):
        return "function" if definition.origin(name).is_function else "variable", False
    if builtin := find_builtin(name):
        return "function" if builtin.parameters else "variable", True
    return ("variable", True) if name in (ANS, TOTAL) else None
