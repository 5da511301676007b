"""Evens out the spaces between tokens. It keeps lines, indentation, comments and spellings."""

import re
from collections.abc import Iterator
from itertools import pairwise

from mexpr.diagnostics.registry import warnings_of
from mexpr.evaluation.resolving import resolve
from mexpr.evaluation.results import Result
from mexpr.problems import Code
from mexpr.sheet.cells import Block, Cell
from mexpr.sheet.contexts import CellContext
from mexpr.sheet.sheet import Sheet
from mexpr.sheet.text import Position, Span, TextEdit
from mexpr.syntax.characters import BLANKS, normalised
from mexpr.syntax.layout import read_block
from mexpr.syntax.outlines import comment_start
from mexpr.syntax.prose import looks_like_prose
from mexpr.syntax.table_rows import aligned, rows_of
from mexpr.syntax.tokens import (
    CLOSE,
    COLUMN,
    CURRENCY,
    ENDS_OPERAND,
    IMAGINARY,
    NAME,
    OPEN,
    PERCENT,
    POSTFIX_KINDS,
    ROOTS,
    SCALE,
    STARTS_ONLY_OPERAND,
    TABLE,
    Token,
)
from mexpr.syntax.tree import (
    Binary,
    Conversion,
    Measure,
    Name,
    Word,
)
from mexpr.syntax.tree_queries import structure, walk
from mexpr.values.builtins.table import find_builtin

_SPACES_BEFORE_COMMENT = 2
_TIGHT_ON_THE_RIGHT = ROOTS | {OPEN, CURRENCY, "^", "~"}
_TIGHT_ON_THE_LEFT = POSTFIX_KINDS | {CLOSE, COLUMN, ",", ";", "^"}
# As words, these stay as they are written: `12k`, `2 million`, `4i`, `20 percent`.
_SUFFIXES = (SCALE, IMAGINARY, PERCENT)
_INFIX_OR_PREFIX = frozenset({"+", "-", "mod", "="})
_DOUBTS_OF_SPACING = frozenset(
    {Code.AMBIGUOUS_COMMA, Code.AMBIGUOUS_DATE, Code.AMBIGUOUS_NUMBER, Code.AMBIGUOUS_PERCENT}
)
_LINE_END = re.compile(r"\r\n|\r|\n")


def format_sheet(sheet: Sheet) -> list[TextEdit]:
    """One edit for each line that changes."""
    lines = sheet.text.lines
    sheet.read_through(len(lines))
    endings = _LINE_END.findall(str(sheet.text))
    edits, first = [], 0
    while first < len(sheet.grid.blocks):
        sheet.pause()
        block = sheet.grid.blocks[first]
        own = sheet.grid.lines_of(block)
        old = lines[own.start : own.stop]
        for number, before, after in zip(
            own, old, _formatted_block(sheet, block, old), strict=True
        ):
            # Emptied, a line between a CR and an LF would vanish into one CRLF.
            would_vanish = not after and endings[max(number - 1, 0) : number + 1] == ["\r", "\n"]
            if after != before and not would_vanish:
                edits.append(
                    TextEdit(Span(Position(number, 0), Position(number, len(before))), after)
                )
        first = own.stop
    return edits


def _formatted_block(sheet: Sheet, block: Block, lines: list[str]) -> list[str]:
    if any(cell.statement.errors or _may_be_prose(cell) for cell in block.cells):
        return lines
    text = "\n".join(lines)
    parts: list[str] = []
    position = 0
    for cell in block.cells:
        start = sum(len(line) + 1 for line in lines[: cell.piece.row]) + cell.piece.column
        gap = text[position:start]
        parts += _gap_before(cell, gap) if position else gap, *_respaced(cell)
        position = start + len(cell.piece.text)
    rest = text[position:]
    parts.append(re.sub(r"\A[ \t]+;", ";", rest) if position else rest)
    new = "".join(parts).split("\n")
    new = [_with_comment_in_place(before, after) for before, after in zip(lines, new, strict=True)]
    return new if new != lines and _reads_the_same(sheet, block, new) else lines


def _may_be_prose(cell: Cell) -> bool:
    """A formula of words that nobody has defined, such as `follow-up`, may be no formula."""
    statement = cell.statement
    if statement.targets or statement.units:
        return False
    names = (each.name for each in statement.references if isinstance(each, Name))
    return looks_like_prose(statement.text[statement.body.start :]) or any(
        len(name) > 2
        and name not in ("ans", "total")
        and not find_builtin(name)
        and cell.word_for(name) is Word.UNDEFINED
        for name in names
    )


def _reads_the_same(sheet: Sheet, block: Block, lines: list[str]) -> bool:
    """Spacing can carry meaning, as in `x² ³`, or bring a warning, as in `flags ^ mask`."""
    end, pieces = read_block(lines, 0)
    if end != len(lines) or len(pieces) != len(block.cells):
        return False
    for cell, piece in zip(block.cells, pieces, strict=True):
        again = resolve(piece.text, cell.word_for)
        if again.errors or list(structure(again.body)) != list(structure(cell.statement.body)):
            return False
        codes = _codes(sheet.result(cell, wait=False))
        if codes and codes != _codes(CellContext(sheet, cell).computed(again)):
            return False
    return True


def _codes(result: Result) -> list[str]:
    return [each.code for each in result.problems]


def _spans_as_written(cell: Cell) -> Iterator[tuple[int, int]]:
    """No space is added or removed before a token that starts in one of these."""
    for node in walk(cell.statement.body):
        if isinstance(node, Measure):
            amount = node.amount
            if amount is None or isinstance(amount, Binary):
                yield node.start + 1, node.end
            else:
                yield from ((node.start + 1, amount.start + 1), (amount.end, node.end))
        elif isinstance(node, Conversion):
            yield from ((target.start + 1, target.end) for target in node.targets)
        elif isinstance(node, Binary):
            is_per_unit = isinstance(node.right, Measure) and node.right.amount is None
            if node.operator == ".." or is_per_unit:
                yield node.left.end, node.right.start + 1
    # A space in `max(1,500)` would choose one reading and silence the warning.
    for warning in warnings_of(Result(cell, cell.statement, {}), 1, None):
        if warning.code in _DOUBTS_OF_SPACING:
            yield warning.start + 1, warning.end


def _gap_before(cell: Cell, gap: str) -> str:
    """The `;` and the spaces that part it from the statement before. A label keeps its place."""
    if "\n" in gap:
        return gap
    return gap.lstrip() if cell.statement.label else "".join(gap.split()) + " "


def _respaced(cell: Cell) -> Iterator[str]:
    text, tokens = cell.statement.text, cell.statement.tokens
    as_written = {at for start, end in _spans_as_written(cell) for at in range(start, end)}
    yield text[: tokens[0].start]
    for index, (token, following) in enumerate(pairwise(tokens)):
        yield _aligned_table(cell, token) if token.kind == TABLE else text[token.start : token.end]
        gap = text[token.end : following.start]
        is_suffix = following.kind in _SUFFIXES and following.text.isalpha()
        if "\n" in gap or following is tokens[-1]:
            yield gap
        elif following.start in as_written or is_suffix:
            yield " " * bool(gap)
        else:
            yield " " * _is_spaced(tokens[index - 1] if index else None, token, following)


def _aligned_table(cell: Cell, table: Token) -> str:
    """Its rows start under the first, and their comments stay."""
    text = cell.statement.text
    rows = list(rows_of(normalised(text), table.start))
    cells = [[text[start:end] for start, end in row.cells] for row in rows]
    rule = cells.pop(1) if len(rows) > 1 and rows[1].is_rule else None
    above, _, lead = text[: table.start].rpartition("\n")
    indent = lead if above else " " * (cell.piece.column + len(lead))
    first, *others = aligned(cells, rule)
    gaps = (text[one.end : other.start].rpartition("\n")[0] for one, other in pairwise(rows))
    return first + "".join(f"{gap}\n{indent}{row}" for gap, row in zip(gaps, others, strict=True))


def _is_spaced(earlier: Token | None, left: Token, right: Token) -> bool:
    if left.kind == "->":
        return True
    if left.kind in _TIGHT_ON_THE_RIGHT or right.kind in _TIGHT_ON_THE_LEFT:
        return False
    if left.kind in _INFIX_OR_PREFIX:
        return earlier is not None and earlier.kind in ENDS_OPERAND
    if left.kind == NAME and right.text == "(":
        return False
    if left.kind in ENDS_OPERAND and right.kind in STARTS_ONLY_OPERAND:
        return left.end < right.start
    return True


def _split_comment(line: str) -> tuple[str, str, str]:
    """A line's code, the gap after it, and its comment."""
    comment = comment_start(line)
    end = len(normalised(line[:comment]).rstrip(BLANKS))
    return line[:end], line[end:comment], line[comment:].rstrip(" \t")


def _with_comment_in_place(before: str, after: str) -> str:
    """A comment that was set apart keeps its column, so that aligned comments stay aligned."""
    code, gap, comment = _split_comment(after)
    if not comment:
        return code or gap.strip(" \t")
    if not code or "\t" in gap:
        return code + gap + comment
    column = len(_split_comment(before)[0]) + len(gap) if len(gap) > _SPACES_BEFORE_COMMENT else 0
    return code.ljust(column - _SPACES_BEFORE_COMMENT) + " " * _SPACES_BEFORE_COMMENT + comment
