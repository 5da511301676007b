"""Finds where statements begin and end in a list of lines.

A block is the least run of whole lines that holds whole statements. Where it ends depends only
on the lines from its start on, so layout can resume at the start of any block.
"""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from mexpr.syntax.brackets import pair_brackets
from mexpr.syntax.lexer import tokenize
from mexpr.syntax.outlines import BLANK, COMMENT, DEFINITION, LineOutline, outline_of
from mexpr.syntax.statements import parse_statement
from mexpr.syntax.tokens import (
    CLOSE,
    END,
    INFIX_POWER,
    MAX_NESTING,
    MAX_TOKENS,
    PERCENT,
    RESERVED,
    STARTS_ONLY_OPERAND,
    Token,
)

_LINE_END = re.compile(r"\r\n|\r|\n")
_INFIX_STARTS = frozenset({*INFIX_POWER, ":", PERCENT})


class Piece(NamedTuple):
    """A statement's text, and where in its block that starts."""

    row: int
    column: int
    text: str
    # The names that it defines, where those are plain without parsing.
    names: tuple[str, ...] | None = None


def _balanced(depth: int) -> str:
    plain = r"[\w .,+\-*^%!<>]++|/(?![/*])"
    return f"(?:{plain})*+" if depth == 0 else rf"(?:{plain}|\({_balanced(depth - 1)}\))*+"


# Most lines are one variable or expression in plain ASCII. Knowing them without the lexer lays a
# large sheet out several times faster, so its visible lines need not wait for the rest.
_PLAIN_LINE = re.compile(
    rf"((?:(?!(?:{'|'.join(RESERVED)})\b)([A-Za-z_]\w*+) *+=(?![<>]))?{_balanced(5)})(?:#|\Z)",
    re.ASCII,
)


def split_lines(text: str) -> list[str]:
    return _LINE_END.split(text) if "\r" in text else text.split("\n")


def read_block(lines: Sequence[str], start: int) -> tuple[int, list[Piece]]:
    """The line after the block that starts at line `start`, and the block's statements."""
    line = lines[start]
    following = lines[start + 1][:1] if start + 1 < len(lines) else ""
    if not line or line[0] == "#":
        return start + 1, []
    stands_alone = line[0] != " " and (not following or "#" < following <= "~")
    if stands_alone and (plain := _PLAIN_LINE.match(line)):
        return start + 1, [Piece(0, 0, plain[1].rstrip(), (plain[2],) if plain[2] else ())]
    end = _block_end(lines, start)
    return end, _split_statements("\n".join(lines[start:end]))


def last_sure_start(lines: Sequence[str], before: int) -> int:
    """A line above `before` where a block starts, and past which no earlier block looks."""
    below: tuple[int, LineOutline] | None = None
    for index in range(before - 1, 0, -1):
        line = outline_of(lines[index])
        if line.start in (BLANK, DEFINITION):
            return index
        if line.start == COMMENT:
            continue
        if below and below[1].indent == 0 and _cannot_follow(line, below[1]):
            return below[0]
        below = (index, line)
    return 0


def _cannot_follow(above: LineOutline, below: LineOutline) -> bool:
    return above.ends_in_operand and below.start in STARTS_ONLY_OPERAND


def _code_lines(lines: Sequence[str], start: int) -> Iterator[tuple[int, LineOutline]]:
    """The lines that could still belong to a statement above `start`."""
    for index in range(start, len(lines)):
        line = outline_of(lines[index])
        if line.start in (BLANK, DEFINITION):
            return
        if line.start != COMMENT:
            yield index, line


def _block_end(lines: Sequence[str], start: int) -> int:
    first = last = outline_of(lines[start])
    end = start + 1
    if first.start in (BLANK, COMMENT):
        return end
    depth = first.opens
    # Once a line joins only because a bracket is open, the block may have to end here after all.
    sure_end: int | None = None
    for index, line in _code_lines(lines, end):
        is_unfinished = depth > 0 or not last.ends_in_operand
        is_indented = line.indent > first.indent and (is_unfinished or line.start in _INFIX_STARTS)
        closes_up = line.start == CLOSE and (depth > 0 or last.indent > first.indent)
        if not is_indented and not closes_up:
            if depth == 0:
                break
            sure_end = sure_end or end
        if sure_end and (depth > MAX_NESTING or _cannot_follow(last, line)):
            if is_indented or depth:
                return sure_end
            break
        depth = max(depth - line.closes, 0) + line.opens
        last, end = line, index + 1
    if sure_end and (depth or not _parses("\n".join(lines[start:end]))):
        return sure_end
    return end


def _parses(block: str) -> bool:
    spanning = (piece for piece in _split_statements(block) if "\n" in piece.text)
    return not any(parse_statement(piece.text).problems for piece in spanning)


def _split_statements(block: str) -> list[Piece]:
    tokens = tokenize(block, limit=5 * MAX_TOKENS)
    if len(tokens) > 5 * MAX_TOKENS:
        return [Piece(0, tokens[0].start, block[tokens[0].start :])]
    pieces = []
    row = line_start = counted = 0
    first = 0
    for last in _separators(block, tokens):
        if last > first:
            start = tokens[first].start
            if newlines := block.count("\n", counted, start):
                row, line_start = row + newlines, block.rfind("\n", counted, start) + 1
            counted = start
            pieces.append(Piece(row, start - line_start, block[start : tokens[last - 1].end]))
        first = last + 1
    return pieces


def _separators(block: str, tokens: list[Token]) -> Iterator[int]:
    """The index of each `;` outside a pair of brackets, and of the end."""
    has_semicolon = any(token.kind == ";" for token in tokens)
    closer_of = dict(pair_brackets(block, tokens).pairs) if has_semicolon else {}
    enclosed_until = -1
    for index, token in enumerate(tokens):
        if token in closer_of:
            enclosed_until = max(enclosed_until, closer_of[token].start)
        elif token.kind == END or (token.kind == ";" and token.start > enclosed_until):
            yield index
