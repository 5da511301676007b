"""What drives a result: the inputs behind it, by how much 1% more of each moves it."""

from mexpr.evaluation.drivers import Driver, drivers_of
from mexpr.evaluation.meanings import UNITS
from mexpr.evaluation.precision import Probe
from mexpr.evaluation.results import Result
from mexpr.ide.cursor import cursor_at
from mexpr.ide.descriptions import one_line, short_place
from mexpr.problems import shorten
from mexpr.sheet.sheet import Sheet
from mexpr.sheet.text import Position
from mexpr.syntax.tree import Node
from mexpr.values.changes import CHANGE_DIGITS
from mexpr.values.kinds import Value, is_list, restyled
from mexpr.values.shown import Shown
from mexpr.values.style import Style

_MOST_ROWS = 30
_HEADS = ("Input", "Line", "Value", "Moves it by", "")


def _can_move(value: Value | None) -> bool:
    return not (value is None or isinstance(value, bool) or is_list(value))


def has_drivers(sheet: Sheet, position: Position) -> bool:
    """Quick, and so it does not wait for a result."""
    cursor = cursor_at(sheet, position)
    if cursor is None:
        return False
    result = sheet.result(cursor.cell, wait=False)
    used = (each for name, each in result.inputs.items() if not name.startswith(UNITS))
    return _can_move(result.value) and any(each.inputs or not each.is_function for each in used)


def driver_lines(sheet: Sheet, result: Result, node: Node, name: str, style: Style) -> list[str]:
    """Nothing unless it is one number that draws on an input."""
    if result.is_function or not result.inputs:
        return []
    outcome = Probe(result, sheet.digits, sheet.pause).outcome(node)
    if outcome.shown is None or not _can_move(outcome.value):
        return []
    drivers, untried = drivers_of(result, node, sheet.digits, sheet.pause)
    if not drivers:
        return []
    rows = [_HEADS, *(_row(sheet, each, style) for each in drivers[:_MOST_ROWS])]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    subject = name or one_line(result.statement.source(node))
    lines = [
        f"{subject} {restyled(outcome.shown, style).with_sign}",
        "# With 1% more of one input, and the others as they are:",
        *("  ".join(map(str.ljust, row, widths)).rstrip() for row in rows),
    ]
    if len(drivers) > _MOST_ROWS:
        lines.append(f"# {len(drivers) - _MOST_ROWS:,} more move it no further than these.")
    if untried:
        lines.append(f"# {untried:,} more were not tried: that would be over the limit of work.")
    return lines


def _row(sheet: Sheet, driver: Driver, style: Style) -> tuple[str, ...]:
    source, change = driver.source, driver.change
    statement = source.statement
    named = [each for each in statement.targets if each.name == driver.name] or statement.targets
    title = named[0] if named else statement.label or statement.body
    value = restyled(source.shown, style).with_sign.removeprefix("= ") if source.shown else ""
    cells = (shorten(one_line(statement.source(title))), short_place(sheet, source), value)
    if change is None:
        return *cells, driver.reason, ""
    # A complex share would seem to have its `%` on the imaginary part alone.
    share = _signed(change.share, style) if change.share else ""
    share = f"{share}%" if share and not share.endswith("i") else ""
    return *cells, _signed(change.difference, style), share


def _signed(shown: Shown, style: Style) -> str:
    shown = restyled(shown, style._replace(digits=CHANGE_DIGITS, are_digits_chosen=False))
    number = shown.text
    is_rise = not number.startswith(("-", "(")) and shown.value != "0"
    return f"{'' if shown.is_text_exact else '≈ '}{'+' * is_rise}{number}"
