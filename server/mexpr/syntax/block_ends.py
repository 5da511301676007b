"""Decides how far down a statement goes, and so how far up an edit can have an effect."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import accumulate

from mexpr.syntax.characters import BLANKS, normalised
from mexpr.syntax.errors import BlankLine
from mexpr.syntax.outlines import BLANK, COMMENT, DEFINITION, LABEL, LineOutline, outline_of
from mexpr.syntax.pasted_cells import pasted_rows
from mexpr.syntax.splitting import split_statements
from mexpr.syntax.statements import parse_statement
from mexpr.syntax.table_rows import starts_table, starts_with_bar
from mexpr.syntax.tokens import (
    CLOSE,
    DATE,
    INFIX_POWER,
    MAX_NESTING,
    NAME,
    NUMBER,
    OPEN,
    PERCENT,
    STARTS_ONLY_OPERAND,
)
from mexpr.syntax.words.context import Lenient

_INFIX_STARTS = frozenset({*INFIX_POWER, ":", PERCENT})
# In search of its closer, a bracket passes over a few signs that its statement has ended: one lost
# comma, three blank lines, or a pasted column of numbers. The bound keeps an edit's effect local.
_MOST_DOUBT = 2_400
_LOST_COMMA, _BLANK_LINE, _CELL = 1_600, 800, 1
_DEPTH_TO_LOOK_AHEAD = 8
_BRANCHES = ("then", "else")


def last_sure_start(lines: Sequence[str], before: int) -> int:
    """A line above `before` where a block starts, whatever the lines from `before` on may hold."""
    # The lowest line so far that only an open bracket further up could join to the line above.
    candidate: int | None = None
    below: LineOutline | None = None
    doubt = surplus = most_surplus = 0
    for index in range(before - 1, -1, -1):
        line = outline_of(lines[index])
        if line.start == COMMENT:
            continue
        code = line.as_branch or line
        if line.start == BLANK:
            candidate, doubt = (candidate, doubt + _BLANK_LINE) if candidate else (index, 0)
        elif below and below.indent == 0 and line.is_finished:
            doubt += _doubt(code, below)
        if candidate and doubt > _MOST_DOUBT:
            break
        is_row = (code.end == "," and not code.opens) or starts_with_bar(lines[index])
        is_row = is_row or "\t" in lines[index]
        if line.opens or code.opens or is_row:
            candidate = None
        if line.start == DEFINITION and not starts_with_bar(lines[index]):
            return candidate or index
        if not candidate and code.indent == 0 and code.start != CLOSE and not is_row:
            candidate, doubt = index, 0
        surplus += code.opens - code.closes
        if surplus > max(most_surplus, MAX_NESTING + 1) and candidate == index and code.opens:
            break
        most_surplus = max(most_surplus, surplus)
        below = None if line.start == BLANK else code
    return candidate or 0


def _doubt(above: LineOutline, below: LineOutline) -> int:
    """How much it speaks against one statement if `below` cannot follow `above` in one."""
    # A `%` at the end of a line may yet turn out to be a remainder.
    if below.start in STARTS_ONLY_OPERAND and above.end != PERCENT and above.is_finished:
        return _CELL if _is_cell(below) else _LOST_COMMA
    return 0


def _is_cell(line: LineOutline) -> bool:
    """Numbers, an amount with its unit, or a date."""
    return line.is_cells or (line.start, line.end) in ((NUMBER, NAME), (DATE, DATE))


def _lines_from(lines: Sequence[str], start: int) -> Iterator[tuple[int, LineOutline]]:
    """The lines that could still belong to a statement above `start`."""
    for index in range(start, len(lines)):
        line = outline_of(lines[index])
        if line.start == DEFINITION:
            return
        if line.start != COMMENT:
            yield index, line


def block_end(lines: Sequence[str], start: int) -> int:
    first = last = outline_of(lines[start])
    end = start + 1
    if first.start in (BLANK, COMMENT) or first.end == LABEL:
        return end
    if (first.end == "=" or first.start == "|") and (table := _table_end(lines, start)):
        return table
    top = start + (first.end == "=")
    if top < len(lines) and (pasted := pasted_rows(lines, top)):
        return pasted[1]
    if first.end == NAME and not first.opens and (closer := _closer_of_lost_call(lines, start)):
        last, end = outline_of(lines[closer]), closer + 1
    elif first.end in (",", "=") and not first.opens and (row := _last_loose_row(lines, start)):
        last, end = outline_of(lines[row]), row + 1
    depth, has_spare_closer, questions = last.opens, last.closes > 0, first.questions
    # Once a line joins only because a bracket is open, the block may have to end here after all.
    sure_end: int | None = None
    doubt, has_if = 0, first.has_if
    # Items or arguments, a line each, are one statement even with a mistake among them.
    is_listing, is_column = first.end in (OPEN, ","), first.end in (NUMBER, PERCENT)
    for index, line in _lines_from(lines, end):
        if line.as_branch and questions <= 0:
            break
        line = line.as_branch or line
        is_indented = line.indent > first.indent and (
            depth > 0
            or not last.is_finished
            or line.start in _INFIX_STARTS
            or (has_if and (line.words[0] in _BRANCHES or last.words[1] in _BRANCHES))
        )
        closes_up = line.start == CLOSE and (depth > 0 or last.indent > first.indent)
        if not is_indented and not closes_up:
            if depth == 0:
                break
            is_column = is_column and _is_cell(line)
            against = _BLANK_LINE if line.start == BLANK else _doubt(last, line)
            if sure_end or against or not _is_item(line, last, is_second=end == start + 1):
                sure_end = sure_end or end
            if against and line.start != BLANK and not (is_listing or is_column):
                return sure_end or end
            doubt += against
        has_spare_closer = has_spare_closer or line.closes > depth
        # Giving up early keeps a sheet of unclosed lines from taking quadratic time.
        if sure_end and (has_spare_closer or depth > MAX_NESTING or doubt > _MOST_DOUBT):
            return sure_end
        if line.start == BLANK:
            continue
        earlier, depth = depth, max(depth - line.closes, 0) + line.opens
        if sure_end and earlier < _DEPTH_TO_LOOK_AHEAD <= depth and _only_deepens(lines, index):
            return sure_end
        has_if = has_if or line.has_if
        last, end, questions = line, index + 1, questions + line.questions
    if sure_end and (depth or not (is_listing or is_column or _parses(lines[start:end]))):
        return sure_end
    return end


def _table_end(lines: Sequence[str], start: int) -> int | None:
    """The line after the table that starts on line `start`, or under its `=`.

    A row goes on with it whatever it holds. An indented one may lack its first bar.
    """
    rows: list[int] = []
    is_named = not starts_with_bar(lines[start])
    for index in range(start + is_named, len(lines)):
        line = outline_of(lines[index])
        if line.start == COMMENT:
            continue
        has_lost_bar = rows and line.indent and line.start != DEFINITION and "|" in lines[index]
        if not (starts_with_bar(lines[index]) or has_lost_bar):
            break
        rows.append(index)
        if len(rows) == 2 and not _are_table([lines[each] for each in rows], is_named):
            return None
    return rows[-1] + 1 if _are_table([lines[each] for each in rows[:2]], is_named) else None


def _are_table(first_rows: list[str], is_named: bool) -> bool:
    return starts_table(normalised("\n".join(first_rows)).lstrip(BLANKS), 0, is_named)


def _is_item(line: LineOutline, above: LineOutline, is_second: bool) -> bool:
    """Whether it surely goes on with a list, even if the list is never closed."""
    if line.opens or line.closes or above.end not in (OPEN, ","):
        return False
    return line.has_loose_comma or (above.end == "," and not is_second)


@lru_cache(maxsize=1024)
def _surplus(text: str) -> int:
    line = outline_of(text)
    code = line.as_branch or line
    return code.opens - code.closes


def _only_deepens(lines: Sequence[str], start: int) -> bool:
    """Whether the brackets pass the limit of nesting before they close. It only saves time."""
    depths = list(accumulate(map(_surplus, lines[start : start + MAX_NESTING + 2])))
    return max(depths) > MAX_NESTING + 1 and min(depths) > 0


def _closer_of_lost_call(lines: Sequence[str], start: int) -> int | None:
    """A name, indented lines and a closer below them are a call that has lost its opener."""
    indent = outline_of(lines[start]).indent
    has_arguments = False
    for index, line in _lines_from(lines, start + 1):
        if line.indent <= indent or line.start == LABEL:
            return index if has_arguments and line.start == CLOSE else None
        if not has_arguments and line.start not in STARTS_ONLY_OPERAND:
            break
        has_arguments = True
    return None


def _last_loose_row(lines: Sequence[str], start: int) -> int | None:
    """Rows that end in commas are one list that has lost its opener, down to its closer."""
    above, last_row = outline_of(lines[start]), None
    for index, line in _lines_from(lines, start + 1):
        if line.start in (BLANK, LABEL) or line.opens or line.indent > above.indent:
            break
        if line.closes:
            return index if above.end != "=" else None
        if line.end == "," and above.end in (",", "="):
            last_row = index
        elif above.end != ",":
            break
        above = line
    return last_row


def _parses(block: Sequence[str]) -> bool:
    """Whether these lines have no syntax error, blank lines aside."""
    spanning = (piece for piece in split_statements("\n".join(block)) if "\n" in piece.text)
    errors = (each for piece in spanning for each in parse_statement(piece.text, Lenient()).errors)
    return all(isinstance(each, BlankLine) for each in errors)
