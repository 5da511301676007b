"""Gets a result out of the sheet: as text to paste, or written into a comment."""

import re

from mexpr.evaluation.results import Result
from mexpr.ide.calls import probe_of
from mexpr.ide.cursor import Cursor, selection_at
from mexpr.ide.hints import hint_label
from mexpr.sheet.sheet import Sheet
from mexpr.sheet.text import Position, Span, TextEdit
from mexpr.values.units.lookup import is_unit

_AFTER_CODE = re.compile(r"\s*;?\s*(?:(?P<result>#\s*[=≈] [^#]*[^#\s])|(?P<words>#)|$)")
_BEFORE_WORDS = re.compile(r"\s*;?\s*(?P<result>)(?P<words>#)")
_WORD = re.compile(r"[A-Za-z_]{2,}")


def result_text(sheet: Sheet, span: Span) -> str | None:
    """The value of the selection, or else of the statement, without digit grouping."""
    selection = selection_at(sheet, span)
    if selection is None:
        return None
    cursor, node = selection
    shown = (
        probe_of(sheet, cursor.result())[0].outcome(node).shown
        if node
        else sheet.result(cursor.cell).shown
    )
    return shown.text if shown else None


def _has_prose(comment: str, result: Result) -> bool:
    """Whether `# = 5 at a guess` is more than an earlier result, such as `# = 5 km`."""
    shown = result.shown.text if result.shown else ""
    words = _WORD.findall(" ".join(comment[1:].split()[2:]))
    return any(word not in shown and word != "assumed" and not is_unit(word) for word in words)


def result_as_comment(cursor: Cursor, group_digits: bool) -> TextEdit | None:
    """Writes the result after the statement, or brings one written earlier up to date."""
    sheet = cursor.sheet
    result = sheet.result(cursor.cell, wait=False)
    line, column = sheet.grid.position(cursor.cell, len(cursor.statement.text))
    rest = _AFTER_CODE.match(sheet.text.lines[line], column)
    if rest and rest["result"] and _has_prose(rest["result"], result):
        rest = _BEFORE_WORDS.match(sheet.text.lines[line], column)
    if (
        result.shown is None
        or rest is None
        or not (rest["result"] or hint_label(sheet, result, group_digits))
    ):
        return None
    comment = f"# {result.shown.label(group_digits)}"
    if rest["result"]:
        (start, end), text = rest.span("result"), comment
    elif rest["words"]:
        start = end = rest.start("words")
        text = f"{comment}  "
    else:
        start, end, text = len(sheet.text.lines[line].rstrip()), rest.end(), f"  {comment}"
    return (
        None
        if text == rest["result"]
        else TextEdit(Span(Position(line, start), Position(line, end)), text)
    )
