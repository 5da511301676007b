"""Parses a table in a sheet. Each cell is parsed as a statement is, and must be one literal."""

import re
from collections import Counter
from collections.abc import Callable

from mexpr.syntax.characters import normalised
from mexpr.syntax.errors import (
    MOST_PER_STATEMENT,
    BrokenRow,
    InvalidNumber,
    ParseError,
    PointAmongCommas,
    Span,
)
from mexpr.syntax.headings import NO_UNIT, column_name, split_heading
from mexpr.syntax.table_rows import Row, cell_text, rows_of
from mexpr.syntax.tree import (
    Binary,
    Comparison,
    Conditional,
    Conversion,
    Error,
    Group,
    Heading,
    ListOf,
    Measure,
    Node,
    Number,
    Statement,
    TableOf,
    Unary,
    Word,
    Words,
)
from mexpr.syntax.tree_queries import walk
from mexpr.syntax.words.context import Vocabulary

Parse = Callable[[str, Vocabulary], Statement]

_MAY_BE_VALUE = re.compile(r"[\d¼-¾⅐-⅞]|^(?:true|false)$")
_LONGEST_LITERAL = 200
_WITH_SEPARATORS = re.compile(r"-?\d+(?:[.,]\d{3})*[.,]\d+ ?[%€]?")
_DEG = re.compile(r"(?<=[\d ])deg(?= *(?:±|\+/-|$))")


class UnitsOnly(Vocabulary):
    """A cell holds no formula, so no variable hides a unit there."""

    def __init__(self, outer: Vocabulary) -> None:
        self._outer = outer

    def word(self, name: str) -> Word:
        return Word.UNIT if self._outer.word(name) is Word.UNIT else Word.UNDEFINED

    def has_decimal_comma(self) -> bool:
        return self._outer.has_decimal_comma()

    def is_unit(self, name: str) -> bool:
        return self._outer.is_unit(name)


def parse_literal(text: str, parse: Parse, vocabulary: Vocabulary) -> Statement | None:
    """None unless `text` only states a value. So `10-20` and `6061-T6` are no subtractions."""
    if len(text) > _LONGEST_LITERAL or not _MAY_BE_VALUE.search(text) or re.search("[#|\n]", text):
        return None
    # Alone, `deg` is a constant, and no name is a literal.
    statement = parse(_DEG.sub("°  ", text), UnitsOnly(vocabulary))
    if statement.errors or statement.references or statement.label or statement.body_index:
        return None
    return statement if all(map(_is_part_of_literal, walk(statement.body))) else None


def with_minutes(cell: str) -> str:
    """In a column without a unit, `5pm` is a time of day, and no picometres."""
    return re.sub(r"\A(1[0-2]|0?[1-9]) ?pm\Z", r"\1:00pm", cell)


def _is_part_of_literal(node: Node) -> bool:
    if isinstance(node, Binary):
        is_fraction = node.operator == "/" and all(type(each) is Number for each in node.children)
        return is_fraction or node.operator == "±"
    if isinstance(node, Unary):
        return node.operator in ("+", "-", "%", "°")
    return not isinstance(node, Group | ListOf | Comparison | Conditional | Conversion)


def parse_table(
    text: str, start: int, parse: Parse, vocabulary: Vocabulary
) -> tuple[Node, list[ParseError]]:
    """The table that runs from `start` to the end of a statement."""
    header, *rows = (each for each in rows_of(normalised(text), start) if not each.is_rule)
    if errors := _broken_rows(header, rows):
        return Error(start, len(text)), errors
    cells = _Cells(text, parse, vocabulary)
    headings = tuple(cells.heading(span, at) for at, span in enumerate(header.cells))
    body = (cells.cell(*each) for row in rows for each in zip(row.cells, headings, strict=True))
    return TableOf(start, len(text), headings, tuple(body)), cells.errors


def _broken_rows(header: Row, rows: list[Row]) -> list[ParseError]:
    """Where the rows agree against the header, it is the one mistake."""
    widths = Counter(len(each.cells) for each in rows)
    if len(widths) == 1 and len(rows) > 1 and len(header.cells) not in widths:
        return [BrokenRow(header.start, header.end, tuple(header.cells), len(rows[0].cells), True)]
    wanted = max(1, len(header.cells))
    return [
        BrokenRow(each.start, each.end, tuple(each.cells), wanted, each is header)
        for each in (header, *rows)
        if len(each.cells) != wanted
    ]


class _Cells:
    def __init__(self, text: str, parse: Parse, vocabulary: Vocabulary) -> None:
        self._text = text
        self._parse = parse
        self._vocabulary = vocabulary
        self.errors: list[ParseError] = []

    def heading(self, span: Span, index: int) -> Heading:
        title = self._text[span.start : span.end]
        name, unit_text = split_heading(title)
        unit = None
        if unit_text not in NO_UNIT:
            start = span.start + title.index(unit_text, len(name))
            unit = self._literal(f"1 {unit_text}", start - 2, Span(start, start + len(unit_text)))
            if unit is None or sum(type(each) is Number for each in walk(unit)) > 1:
                name, unit = title, None
        name_end = span.start + len(name)
        return Heading(span.start, span.end, column_name(name, index), name_end, unit)

    def cell(self, span: Span, heading: Heading) -> Node:
        text = cell_text(self._text, span)
        # The unit says whether `5:30` counts hours or minutes.
        if ":" in text and text[-1].isdigit() and isinstance(heading.unit, Measure):
            unit = self._text[heading.unit.start : heading.unit.end]
            if node := self._literal(f"{text} {unit}", span.start, span):
                return node
        if node := self._literal(text if heading.unit else with_minutes(text), span.start, span):
            return node
        if _WITH_SEPARATORS.fullmatch(text) and len(self.errors) < MOST_PER_STATEMENT:
            # `1,200` is no text, but the same mistake as it is outside a table.
            for error in self._parse(text, UnitsOnly(self._vocabulary)).errors:
                if isinstance(error, InvalidNumber | PointAmongCommas):
                    error.start, error.end = span.start + error.start, span.start + error.end
                    self.errors.append(error)
        return Words(span.start, span.end, text)

    def _literal(self, text: str, offset: int, bounds: Span) -> Node | None:
        """Its nodes are moved by `offset`, to where they stand in the table."""
        statement = parse_literal(text, self._parse, self._vocabulary)
        if statement is None:
            return None
        for node in list(walk(statement.body)):
            for each in (node, *(node.factors if isinstance(node, Measure) else ())):
                each.start = min(max(each.start + offset, bounds.start), bounds.end)
                each.end = min(max(each.end + offset, bounds.start), bounds.end)
        return statement.body
