"""Each statement's result, to show after its code."""

from typing import NamedTuple

from mexpr.evaluation.eviction import states_its_value
from mexpr.evaluation.results import Result
from mexpr.sheet.cells import cell_of
from mexpr.sheet.sheet import Sheet
from mexpr.sheet.text import Position, Span, may_hold_result
from mexpr.values.kinds import Kind, Rank, restyled
from mexpr.values.style import Style

COMPUTING = "computing…"
AWAITING_TYPING = "…"


class Hint(NamedTuple):
    position: Position
    label: str
    # Where its statement starts, which is the line left in view when the statement is folded.
    first_line: int


def waiting_note(sheet: Sheet, obstacle: Result) -> str:
    if obstacle.is_pending:
        return COMPUTING
    return f"waits for {sheet.place_of(cell_of(obstacle))}"


def hint_label(sheet: Sheet, result: Result, style: Style) -> str | None:
    if result.shown:
        return None if states_its_value(result, style) else restyled(result.shown, style).with_sign
    obstacle = result.obstacle
    return waiting_note(sheet, obstacle) if obstacle and not result.has_error else None


def shows_its_result(sheet: Sheet, number: int) -> bool:
    """Whether the comment on a line says its present result."""
    if not may_hold_result(sheet.text.lines[number]):
        return False
    from mexpr.sheet.written_results import has_current_result

    return has_current_result(sheet, number)


def has_picture(result: Result) -> bool:
    """Whether it is a table or a plot. It spares other sheets from loading what draws them."""
    return isinstance(result.value, Kind) and result.value.rank in (Rank.TABLE, Rank.PLOT)


def hints(
    sheet: Sheet,
    span: Span,
    style: Style,
    wait: bool = True,
    unfinished: Result | None = None,
) -> list[Hint]:
    """Unless told to wait, a slow statement's hint says that it is being computed.

    `unfinished` is a statement half typed. Those that need it have no value, and do not say why.
    """
    sheet.read_around(span.start.line, span.end.line)
    found, slow = [], []
    for top, cell in sheet.grid.placed_cells(span.start.line, span.end.line):
        position = sheet.grid.position(cell, len(cell.piece.text), top)
        if span.start <= position <= span.end:
            sheet.pause()
            result = sheet.result(cell, wait)
            if result.obstacle and result.obstacle.is_pending:
                slow.append(cell_of(result.obstacle))
            label = hint_label(sheet, result, style)
            if label and not shows_its_result(sheet, position.line):
                is_waiting = unfinished is not None and result.obstacle is unfinished
                label = AWAITING_TYPING if is_waiting else label
                found.append(Hint(position, label, top + cell.piece.row))
    sheet.result_index.hurry(slow)
    return found
