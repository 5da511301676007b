"""Evens out the spaces between tokens. It keeps lines, indentation, comments and spellings."""

from collections.abc import Iterator
from itertools import pairwise

from mexpr.advice.catalogue import warnings_of
from mexpr.evaluation.results import Result
from mexpr.sheet.cells import Block
from mexpr.sheet.sheet import Sheet
from mexpr.sheet.text import Position, Span, TextEdit
from mexpr.syntax.characters import BLANKS, shape_of
from mexpr.syntax.layout import read_block
from mexpr.syntax.lexer import tokenize
from mexpr.syntax.mistakes.prose import looks_like_prose
from mexpr.syntax.problems import Code
from mexpr.syntax.statements import parse_statement
from mexpr.syntax.tokens import (
    CLOSE,
    ENDS_OPERAND,
    NAME,
    OPEN,
    POSTFIX_KINDS,
    STARTS_ONLY_OPERAND,
    Token,
)
from mexpr.syntax.tree import structure

_SPACES_BEFORE_COMMENT = 2
_TIGHT_ON_THE_RIGHT = frozenset({OPEN, "^", "√"})
_TIGHT_ON_THE_LEFT = POSTFIX_KINDS | {CLOSE, ",", ";", "^"}
_INFIX_OR_PREFIX = frozenset({"+", "-", "mod", "="})


def format_sheet(sheet: Sheet) -> list[TextEdit]:
    """One edit for each line that changes."""
    lines = sheet.text.lines
    sheet.read_through(len(lines))
    edits, first = [], 0
    while first < len(sheet.grid.blocks):
        sheet.pause()
        block = sheet.grid.blocks[first]
        own = sheet.grid.lines_of(block)
        old = lines[own.start : own.stop]
        for number, before, after in zip(own, old, _formatted_block(block, old), strict=True):
            if after != before:
                edits.append(
                    TextEdit(Span(Position(number, 0), Position(number, len(before))), after)
                )
        first = own.stop
    return edits


def _formatted_block(block: Block, lines: list[str]) -> list[str]:
    statements = [cell.statement for cell in block.cells]
    if any(
        each.problems or (not each.targets and looks_like_prose(each.text)) for each in statements
    ):
        return lines
    new = "".join(_respaced("\n".join(lines), set(_doubtful_commas(block, lines)))).split("\n")
    new = [_with_comment_in_place(before, after) for before, after in zip(lines, new, strict=True)]
    if new == lines:
        return lines
    # Spacing can carry meaning, as in `x² ³`; then the text is left as it is.
    end, pieces = read_block(new, 0)
    again = [parse_statement(piece.text) for piece in pieces]
    is_same = [list(structure(each.body)) for each in again] == [
        list(structure(each.body)) for each in statements
    ]
    return (
        new if end == len(new) and is_same and not any(each.problems for each in again) else lines
    )


def _doubtful_commas(block: Block, lines: list[str]) -> Iterator[int]:
    """A space in `max(1,500)` would choose one reading and silence the warning."""
    for cell in block.cells:
        for warning in warnings_of(Result(cell, cell.statement, {}), 1, None):
            if warning.code == Code.AMBIGUOUS_COMMA:
                start = sum(len(line) + 1 for line in lines[: cell.piece.row]) + cell.piece.column
                yield from range(start + warning.start, start + warning.end)


def _respaced(text: str, tight: set[int]) -> Iterator[str]:
    tokens = tokenize(text, limit=len(text))
    yield text[: tokens[0].start]
    for index, (token, following) in enumerate(pairwise(tokens)):
        yield text[token.start : token.end]
        gap = text[token.end : following.start]
        if "\n" in gap or following is tokens[-1]:
            yield gap
        elif token.kind != "," or token.start not in tight:
            yield " " * _is_spaced(tokens[index - 1] if index else None, token, following)


def _is_spaced(earlier: Token | None, left: Token, right: Token) -> bool:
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
    shape = shape_of(line)
    comment = shape.find("#") if "#" in shape else len(shape)
    end = len(shape[:comment].rstrip(BLANKS))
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
