"""Keeps results in comments. It adds one or replaces one, and never removes any text."""

from collections.abc import Iterator
from typing import NamedTuple

from mexpr.sheet.sheet import Sheet
from mexpr.sheet.text import Position, Span, TextEdit
from mexpr.sheet.written_results import Outcomes, code_in, is_current, values_in, written_result
from mexpr.values.style import FULL, Style

_GAP = "  "


class Annotation(NamedTuple):
    """A line whose comment lacks its result."""

    line: int
    # The value that the comment has instead, as in `= 3 h`, or empty.
    old: str
    # Empty, with no edit, if a mistake keeps the line from having a result.
    new: str
    edit: TextEdit | None


def annotations(sheet: Sheet, style: Style = FULL) -> Iterator[Annotation]:
    sheet.settle()
    for number, block in enumerate(sheet.grid.blocks):
        sheet.pause()
        if block.cells and (annotation := annotation_of(sheet, number, style)):
            yield annotation


def annotation_of(sheet: Sheet, number: int, style: Style) -> Annotation | None:
    line, outcomes = sheet.text.lines[number], Outcomes.on(sheet, number)
    if any(each.obstacle and each.obstacle.is_pending for each in outcomes.results):
        return None
    new = outcomes.label(style, with_literals=False)
    if written := written_result(sheet, line, outcomes):
        if is_current(written, outcomes):
            return None
        old, new = written[0][1:].strip(), new or outcomes.label(style)
        edit = _edit(number, *written.span(), f"# {new}") if new else None
        return Annotation(number, old, new, edit)
    if not new:
        return None
    end = len(code_in(line))
    if words := line[end:].lstrip():
        start = len(line) - len(words)
        edit = _edit(number, start, start, f"# {new}{_GAP}")
    else:
        edit = _edit(number, end, len(line), f"{_GAP}# {new}")
    # It may be a result from before the line lost its unit, so it must not pass for current.
    gloss = next(values_in(sheet, line), None)
    return Annotation(number, gloss[0][1:].strip() if gloss else "", new, edit)


def _edit(line: int, start: int, end: int, text: str) -> TextEdit:
    return TextEdit(Span(Position(line, start), Position(line, end)), text)
