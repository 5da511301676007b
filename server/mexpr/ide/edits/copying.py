"""Gets a result out of the sheet: as text to paste, or written into a comment."""

from mexpr.ide.calls import probe_of
from mexpr.ide.cursor import Cursor, selection_at
from mexpr.ide.edits.annotating import annotation_of
from mexpr.sheet.sheet import Sheet
from mexpr.sheet.text import Position, Span, TextEdit
from mexpr.syntax.table_rows import aligned
from mexpr.values.kinds import restyled
from mexpr.values.style import Style, for_programs
from mexpr.values.tables.table import Table
from mexpr.values.tables.view import view_of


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
    style = sheet.styled(for_programs(sheet.value_digits))
    if shown and isinstance(shown.source, Table) and not shown.source.is_row:
        return _table_text(shown.source, style)
    return restyled(shown, style).text if shown else None


def _table_text(table: Table, style: Style) -> str:
    """As it is written in a sheet, and in Markdown."""
    views = view_of(table, style)
    columns = [[each.head, *(cell.removeprefix("≈ ") for cell in each.cells)] for each in views]
    rows = [[cell.replace("|", "\\|") for cell in row] for row in zip(*columns, strict=True)]
    return "\n".join(aligned(rows, ()))


def result_as_comment(cursor: Cursor, style: Style) -> TextEdit | None:
    """Writes the result after a line's last statement, or brings one written earlier up to date."""
    sheet, cell = cursor.sheet, cursor.cell
    line = sheet.grid.position(cell, len(cell.piece.text)).line
    if sheet.grid.cell_at(Position(line, len(sheet.text.lines[line]))) is not cell:
        return None
    annotation = annotation_of(sheet, line, style)
    return annotation.edit if annotation else None
