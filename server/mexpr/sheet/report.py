"""A whole sheet as plain data: what `mexpr.evaluate` returns and `mexpr eval --json` prints."""

from typing import Literal, NotRequired, TypedDict, cast

from mexpr.evaluation.results import Result
from mexpr.problems import Fix
from mexpr.sheet.diagnostics import Diagnostic, Related
from mexpr.sheet.fixes import diagnostics_with_fixes, placed_edits
from mexpr.sheet.sheet import Sheet
from mexpr.sheet.text import Span
from mexpr.syntax.settings import NO_SETTINGS
from mexpr.values.kinds import magnitude_of, restyled
from mexpr.values.real.display import fraction_text
from mexpr.values.shown import Shown
from mexpr.values.style import FULL, READABLE, for_programs

_MOST_DIGITS_IN_FRACTION = 1_000
_MOST_CELLS_LISTED = 100_000


class Place(TypedDict):
    """Lines and columns count code points from 1; ends are exclusive."""

    line: int
    column: int
    end_line: int
    end_column: int


class EditReport(Place):
    text: str


class FixReport(TypedDict):
    title: str
    edits: list[EditReport]


class NoteReport(Place):
    message: str
    # Only for a place in another file: its path, as the sheet would write it.
    file: NotRequired[str]


class DiagnosticReport(Place):
    code: str
    severity: Literal["error", "warning"]
    message: str
    fixes: list[FixReport]
    related: list[NoteReport]


class ColumnReport(TypedDict):
    name: str
    is_text: bool
    unit: str | None
    # None for a table that is too large.
    items: list[str | None] | None


class StatementReport(TypedDict):
    line: int
    name: str | None
    value: str | None
    exact: bool
    fraction: str | None
    kind: str | None
    unit: str | None
    text: str | None
    display: str | None
    label: str | None
    assumed: bool
    uncertainty: str | None
    items: list[str] | None
    row_names: list[str] | None
    columns: list[ColumnReport] | None


class Report(TypedDict):
    statements: list[StatementReport]
    diagnostics: list[DiagnosticReport]


def report_of(sheet: Sheet, chosen_digits: int | None = None) -> Report:
    style = sheet.styled(FULL.with_digits(sheet.value_digits))._replace(groups_digits=False)
    return {
        "statements": [
            statement_report(sheet, line, result, chosen_digits) for line, result in sheet.results()
        ],
        "diagnostics": [_diagnostic(sheet, *each) for each in diagnostics_with_fixes(sheet, style)],
    }


def statement_report(
    sheet: Sheet, line: int, result: Result, chosen_digits: int | None = None
) -> StatementReport:
    statement, shown, printed = result.statement, result.shown, result.shown
    readable = sheet.styled(READABLE.with_digits(chosen_digits))
    if result.shown and sheet.settings != NO_SETTINGS:
        # A sheet's settings apply to what is printed, and never to the value.
        plain = for_programs(sheet.value_digits)
        shown, printed = (restyled(result.shown, each) for each in (plain, sheet.styled(plain)))
    details, fraction = shown.details if shown else None, None
    if result.value is not None and not result.assumed:
        fraction = fraction_text(magnitude_of(result.value), _MOST_DIGITS_IN_FRACTION)
    return {
        "line": line + 1,
        "name": statement.source(statement.targets[0]) if statement.targets else None,
        "value": shown.value if shown else None,
        "exact": bool(shown and shown.exact),
        "fraction": fraction,
        "kind": (details.kind if details else "number") if shown else None,
        "unit": details.unit if details else None,
        "text": printed.text if printed else None,
        "display": restyled(result.shown, readable).with_sign if result.shown else None,
        "label": statement.source(statement.label) if statement.label else None,
        "assumed": bool(shown and shown.assumed),
        "uncertainty": details.uncertainty if details else None,
        "items": _items(details.value) if details and details.kind == "list" else None,
        "row_names": list(names) if (names := getattr(result.value, "names", None)) else None,
        "columns": _columns(result.shown, sheet.value_digits)
        if result.shown and details and details.kind in ("table", "row")
        else None,
    }


def _columns(shown: Shown, digits: int) -> list[ColumnReport]:
    from mexpr.values.tables.table import Table
    from mexpr.values.tables.view import column_values

    table = shown.source
    assert isinstance(table, Table)
    is_listed = len(table.rows) * len(table.columns) <= _MOST_CELLS_LISTED
    rows = table if is_listed else table.picked([0])
    values = (column_values(rows, each, digits) for each in table.columns)
    return [
        {
            "name": each.name,
            "is_text": each.is_text,
            "unit": unit,
            "items": items if is_listed else None,
        }
        for each, (unit, items) in zip(table.columns, values, strict=True)
    ]


def _items(listed: str) -> list[str]:
    """Of `[1, 2]`, `[1,]` or `[]`. No item's own value holds a comma."""
    return listed[1:-1].removesuffix(",").split(", ") if listed != "[]" else []


def _place(span: Span) -> Place:
    start, end = span
    return {
        "line": start.line + 1,
        "column": start.column + 1,
        "end_line": end.line + 1,
        "end_column": end.column + 1,
    }


def _diagnostic(sheet: Sheet, diagnostic: Diagnostic, fixes: list[Fix]) -> DiagnosticReport:
    cell = diagnostic.cell
    return {
        "code": diagnostic.problem.code.value,
        "severity": "warning" if diagnostic.is_warning else "error",
        "message": diagnostic.problem.message,
        **_place(Span(*map(sheet.text.to_file, diagnostic.span))),
        "fixes": [
            {
                "title": fix.title,
                "edits": [
                    {**_place(span), "text": text}
                    for span, text in sheet.text.file_edits(placed_edits(sheet, cell, fix))
                ],
            }
            for fix in fixes
            if cell
        ],
        "related": [_note(sheet, each) for each in diagnostic.related],
    }


def _note(sheet: Sheet, related: Related) -> NoteReport:
    span, message, file = related
    text = file.text if file else sheet.text
    note = cast(NoteReport, {**_place(Span(*map(text.to_file, span))), "message": message})
    if file:
        note["file"] = sheet.files.name_of(file.path)
    return note
