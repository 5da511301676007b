"""Makes every fix that has only one reading."""

from collections.abc import Collection, Iterator
from itertools import pairwise

from mexpr.sheet.diagnostics import all_diagnostics
from mexpr.sheet.fixes import placed_edits
from mexpr.sheet.sheet import Sheet
from mexpr.sheet.text import Position, Span, TextEdit
from mexpr.syntax.outlines import BOUNDARY

# One fix can uncover the next. Only fixes that undo each other would come near this.
_MOST_ROUNDS = 50


def fixed_text(sheet: Sheet, disabled: Collection[str] = ()) -> tuple[str, int]:
    """The text once no certain fix is left, and how many were made. `sheet` does not change."""
    text, count, current = str(sheet.text), 0, sheet
    seen = {text}
    try:
        for _ in range(_MOST_ROUNDS):
            fixes = _compatible_fixes(current, disabled)
            fixed = current.text.edited([edit for edits in fixes for edit in edits])
            if fixed in seen:
                break
            seen.add(fixed)
            if current is not sheet:
                current.close()
            text, count = fixed, count + len(fixes)
            current = sheet.with_text(text)
    finally:
        if current is not sheet:
            current.close()
    return text, count


def _compatible_fixes(sheet: Sheet, disabled: Collection[str]) -> list[list[TextEdit]]:
    """Of two fixes that touch, the later waits for the next round."""
    chosen = []
    taken: dict[int, list[Span]] = {}
    for diagnostic in all_diagnostics(sheet, disabled):
        sheet.pause()
        certain = [fix for fix in diagnostic.problem.fixes if fix.is_certain]
        if len(certain) != 1 or diagnostic.cell is None:
            continue
        edits = placed_edits(sheet, diagnostic.cell, certain[0])
        places = [
            (line, span) for span, _ in edits for line in range(span.start.line, span.end.line + 1)
        ]
        if not any(
            span.start <= other.end and other.start <= span.end
            for line, span in places
            for other in taken.get(line, ())
        ):
            chosen.append(edits)
            for line, span in places:
                taken.setdefault(line, []).append(span)
    return chosen


def fix_all(sheet: Sheet, disabled: Collection[str] = ()) -> list[TextEdit]:
    """Line by line where it can be, so that an editor keeps its cursor and marks."""
    old, new = sheet.text.lines, type(sheet.text)(fixed_text(sheet, disabled)[0]).lines
    pairs = zip(_stretches_of_code(old), _stretches_of_code(new), strict=True)
    return [
        edit for (first, before), (_, after) in pairs for edit in _line_edits(first, before, after)
    ]


def _stretches_of_code(lines: list[str]) -> Iterator[tuple[int, list[str]]]:
    """A plain sheet is one, and Markdown has one for each fence. Each comes with its first line."""
    ends = [at for at, line in enumerate(lines) if line == BOUNDARY]
    for above, below in pairwise([-1, *ends, len(lines)]):
        yield above + 1, lines[above + 1 : below]


def _line_edits(first: int, old: list[str], new: list[str]) -> list[TextEdit]:
    if len(old) != len(new):
        whole = Span(Position(first, 0), Position(first + len(old) - 1, len(old[-1])))
        return [TextEdit(whole, "\n".join(new))]
    return [
        TextEdit(Span(Position(line, 0), Position(line, len(before))), after)
        for line, (before, after) in enumerate(zip(old, new, strict=True), first)
        if before != after
    ]
