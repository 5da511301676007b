"""Where the user is typing, and what is held back there until they pause."""

from dataclasses import dataclass

from mexpr.evaluation.results import Result
from mexpr.ide.cursor import value_cursor_at
from mexpr.ide.unfinished import unfinished_problems
from mexpr.problems import Problem
from mexpr.sheet.sheet import Sheet
from mexpr.sheet.text import Position, Text


@dataclass(slots=True)
class Typing:
    # Just after the text that was last typed.
    position: Position
    # On the monotonic clock.
    until: float
    # A syntax error at the cursor hides a mistake further left, which would then blink at each
    # operator. So once it has gone, it stays away until the pause.
    holds_all: bool = False
    has_held_back: bool = False

    def held_back(self, sheet: Sheet) -> tuple[Result, list[Problem]] | None:
        """The statement being typed, if it has problems that are not to be shown yet."""
        cursor = value_cursor_at(sheet, self.position)
        if cursor is None:
            return None
        result = sheet.result(cursor.cell, wait=False)
        problems = list(result.problems) if self.holds_all else unfinished_problems(cursor, result)
        self.has_held_back |= bool(problems)
        return (result, problems) if problems else None

    def unfinished(self, sheet: Sheet) -> Result | None:
        """The statement being typed, if it has no value and shows no error that says why."""
        held = self.held_back(sheet)
        if held is None:
            return None
        result, problems = held
        is_quiet = all(each.is_warning or each in problems for each in result.problems)
        return result if is_quiet else None


def end_of(start: Position, inserted: str) -> Position:
    end = Text(inserted).whole.end
    return Position(start.line + end.line, end.column + start.column * (end.line == 0))


def changed_part(old: list[str], new: list[str]) -> tuple[Position, Position]:
    """Where the new text differs, for a client that sends all of it at each key."""
    first, last = _differing(old, new)
    line = min(max(last - 1, first), len(new) - 1)
    if len(old) != len(new) or line != first:
        return Position(min(first, line), 0), Position(line, len(new[line]))
    start, end = _differing(old[line], new[line])
    return Position(line, start), Position(line, end)


def _differing(old: list[str] | str, new: list[str] | str) -> tuple[int, int]:
    shorter = min(len(old), len(new))
    start = next((at for at in range(shorter) if old[at] != new[at]), shorter)
    rest = shorter - start
    same_end = next((at for at in range(rest) if old[-1 - at] != new[-1 - at]), rest)
    return start, len(new) - same_end
