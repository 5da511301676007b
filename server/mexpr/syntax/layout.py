"""Finds where statements begin and end in a list of lines.

A block is the least run of whole lines that holds whole statements. Where it ends depends only
on the lines from its start on, so layout can resume at the start of any block.
"""

import re
from collections.abc import Iterator, Sequence

from mexpr.syntax.line_shapes import BLANK, COMMENT, DEFINITION, LABEL, LineOutline, outline_of
from mexpr.syntax.splitting import Piece, split_statements
from mexpr.syntax.statements import parse_untried
from mexpr.syntax.tokens import (
    CLOSE,
    INFIX_POWER,
    MAX_NESTING,
    NAME,
    PERCENT,
    RESERVED,
    STARTS_ONLY_OPERAND,
)
from mexpr.syntax.words.vocabulary import Lenient

_INFIX_STARTS = frozenset({*INFIX_POWER, ":", PERCENT})


def _balanced(depth: int) -> str:
    plain = r"[\w .,+\-*^%!<>]++|/(?![/*])"
    return f"(?:{plain})*+" if depth == 0 else rf"(?:{plain}|\({_balanced(depth - 1)}\))*+"


# Most lines are one variable or expression in plain ASCII. Knowing them without the lexer lays a
# large sheet out several times faster, so its visible lines need not wait for the rest.
_PLAIN_LINE = re.compile(
    rf"((?:(?!(?:{'|'.join(RESERVED)})\b)([A-Za-z_]\w*+) *+=(?![<>]))?{_balanced(5)})(?:#|\Z)",
    re.ASCII,
)


def read_block(lines: Sequence[str], start: int) -> tuple[int, list[Piece]]:
    """The line after the block that starts at line `start`, and the block's statements."""
    line = lines[start]
    following = lines[start + 1][:1] if start + 1 < len(lines) else ""
    if not line or line[0] == "#":
        return start + 1, []
    stands_alone = line[0] != " " and (not following or "#" < following <= "~")
    if stands_alone and (plain := _PLAIN_LINE.match(line)):
        return start + 1, [Piece(0, 0, plain[1].rstrip(), (plain[2],) if plain[2] else ())]
    return read_any_block(lines, start)


def read_any_block(lines: Sequence[str], start: int) -> tuple[int, list[Piece]]:
    """`read_block` without its short cuts."""
    end = _block_end(lines, start)
    return end, split_statements("\n".join(lines[start:end]))


def last_sure_start(lines: Sequence[str], before: int) -> int:
    """A line above `before` where a block starts, and past which no earlier block looks."""
    below: tuple[int, LineOutline] | None = None
    for index in range(before - 1, 0, -1):
        line = outline_of(lines[index])
        if line.start in (BLANK, DEFINITION):
            return index
        if line.start == COMMENT:
            continue
        as_code = line.as_branch or line
        if (
            below
            and below[1].indent == 0
            and line.is_finished
            and _cannot_follow(as_code, below[1])
        ):
            return below[0]
        below = (index, as_code)
    return 0


def _cannot_follow(above: LineOutline, below: LineOutline) -> bool:
    # A `%` at the end of a line may yet turn out to be a remainder.
    return below.start in STARTS_ONLY_OPERAND and above.end != PERCENT and above.is_finished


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
    if first.start in (BLANK, COMMENT) or first.end == LABEL:
        return end
    if first.end == NAME and not first.opens and (closer := _closer_of_lost_call(lines, start)):
        last, end = outline_of(lines[closer]), closer + 1
    depth, has_spare_closer = last.opens, last.closes > 0
    # Once a line joins only because a bracket is open, the block may have to end here after all.
    sure_end: int | None = None
    questions = first.questions
    for index, line in _code_lines(lines, end):
        if line.as_branch:
            if questions <= 0:
                break
            line = line.as_branch
        questions += line.questions
        is_indented = line.indent > first.indent and (
            depth > 0 or not last.is_finished or line.start in _INFIX_STARTS
        )
        closes_up = line.start == CLOSE and (depth > 0 or last.indent > first.indent)
        if not is_indented and not closes_up:
            if depth == 0:
                break
            sure_end = sure_end or end
        has_spare_closer = has_spare_closer or line.closes > depth
        # Giving up early keeps a sheet of unclosed lines from taking quadratic time.
        if sure_end and (has_spare_closer or depth > MAX_NESTING or _cannot_follow(last, line)):
            return sure_end
        depth = max(depth - line.closes, 0) + line.opens
        last, end = line, index + 1
    if sure_end and (depth or not _parses("\n".join(lines[start:end]))):
        return sure_end
    return end


def _closer_of_lost_call(lines: Sequence[str], start: int) -> int | None:
    """A name, indented lines and a closer below them are a call that has lost its opener."""
    indent = outline_of(lines[start]).indent
    has_arguments = False
    for index, line in _code_lines(lines, start + 1):
        if line.indent <= indent or line.start == LABEL:
            return index if has_arguments and line.start == CLOSE else None
        if not has_arguments and line.start not in STARTS_ONLY_OPERAND:
            break
        has_arguments = True
    return None


def _parses(block: str) -> bool:
    spanning = (piece for piece in split_statements(block) if "\n" in piece.text)
    return not any(parse_untried(piece.text, Lenient()).problems for piece in spanning)
