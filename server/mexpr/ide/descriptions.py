"""How functions and formulas are described wherever they are shown."""

from mexpr.evaluation.results import Result
from mexpr.problems import shorten
from mexpr.sheet.cells import cell_of
from mexpr.sheet.sheet import Sheet, sheet_of
from mexpr.syntax.outlines import heading_level, without_comments
from mexpr.values.builtins.declaration import Builtin

WIDEST_FORMULA = 100


def one_line(text: str, width: int = WIDEST_FORMULA) -> str:
    return shorten(without_comments(text), width)


def line_number(sheet: Sheet, result: Result) -> int:
    return sheet_of(cell := cell_of(result)).grid.position(cell).line + 1


def place_of(sheet: Sheet, result: Result) -> str:
    """As in "line 3", or "line 3 of steel.mexpr"."""
    return sheet.place_of(cell_of(result))


def short_place(sheet: Sheet, result: Result) -> str:
    """For a column of line numbers: "3", or "steel.mexpr:3"."""
    owner, line = sheet_of(cell_of(result)), line_number(sheet, result)
    return str(line) if owner is sheet else f"{sheet.files.name_of(owner.files.path or '')}:{line}"


def comment_on(sheet: Sheet, definition: Result) -> list[str]:
    """The user's own words on a definition: its trailing comment, or else the comment above it."""
    from mexpr.sheet.written_results import own_words

    sheet = sheet_of(cell := cell_of(definition))
    lines = sheet.text.lines
    first, last = sheet.grid.span(cell, 0, len(cell.piece.text))
    is_last_on_line = lines[last.line][last.column :].lstrip().startswith("#")
    trailing = own_words(sheet, last.line) if is_last_on_line else ""
    above = lines[first.line - 1].strip() if first.line else ""
    for comment in (trailing, above):
        if comment.startswith("#") and not heading_level(comment):
            return [shorten(comment[1:], 2 * WIDEST_FORMULA)]
    return []


def documentation_of(sheet: Sheet, function: Result | Builtin) -> list[str]:
    if isinstance(function, Builtin):
        return [function.documentation]
    definition = f"`{one_line(function.statement.text)}`, from {place_of(sheet, function)}"
    return [*comment_on(sheet, function), definition]


def signed_documentation(sheet: Sheet, function: Result | Builtin) -> list[str]:
    if isinstance(function, Builtin):
        return [f"`{function.signature}`: {function.documentation}"]
    return documentation_of(sheet, function)
