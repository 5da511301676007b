"""Replaces the formulas of variables from outside, in a sheet or in those that it uses."""

from collections.abc import Iterator, Mapping
from difflib import get_close_matches

from mexpr.evaluation.meanings import MISSING
from mexpr.evaluation.results import Result
from mexpr.problems import quote
from mexpr.sheet.cells import Cell
from mexpr.sheet.diagnostics import diagnostics_of
from mexpr.sheet.sheet import Sheet, sheet_of
from mexpr.sheet.text import Position, Span, TextEdit
from mexpr.syntax.characters import normal_name
from mexpr.values.dimension import dimension_of
from mexpr.values.kinds import Value, is_list, noun_of
from mexpr.workspace.workspace import Links


class BadInput(ValueError):
    def __init__(self, name: str, reason: str) -> None:
        super().__init__(f"cannot set {quote(name)}: {reason}")


def name_from(written: str) -> str:
    return normal_name(" ".join(written.split()))


def unknown_name(sheet: Sheet, name: str) -> str:
    """Why a name that came from outside is refused."""
    if broken := sheet.scopes.unit_definitions.after(MISSING, 0):
        return sheet.result(broken).problems[0].message
    close = get_close_matches(name, sheet.scopes.definitions.names, 1)
    return "the sheet defines no such name" + "".join(
        f". Did you mean {quote(each)}?" for each in close
    )


def set_inputs(sheet: Sheet, inputs: Mapping[str, str]) -> None:
    """Each formula takes the place of that in its name's first definition. No file is changed.

    A sheet that is in a workspace must be open there, and the workspace must serve no other.
    """
    formulas = {name_from(name): formula.strip() for name, formula in inputs.items()}
    before = {name: _first_result(sheet, name).value for name in formulas}
    for name, formula in formulas.items():
        _replace(_first_definition(sheet, name), name, formula)
    sheet.overrides.update(formulas)
    for name, formula in formulas.items():
        _check(name, formula, before[name], _first_definition(sheet, name))


def overridden_inputs(sheet: Sheet) -> Iterator[tuple[str, Cell]]:
    """Each input that is defined again without regard to what it was set to, and where."""
    for name in sheet.overrides:
        first = _first_definition(sheet, name)
        last = sheet.scopes.definitions.last(name).origin(name)
        result = sheet_of(last).result(last)
        while result.home is not first and name in result.inputs:
            result = result.inputs[name]
        if result.home is not first:
            yield name, last


def _first_definition(sheet: Sheet, name: str) -> Cell:
    sheet.read_through(len(sheet.text.lines))
    cell = sheet.scopes.definitions.after(name, 0)
    while cell and cell.used:
        assert isinstance(sheet.files, Links)
        used = sheet.files.workspace.sheet_at(cell.used.path)
        cell = used.scopes.definitions.after(name, 0) if used else None
    if cell is None:
        raise BadInput(name, unknown_name(sheet, name))
    return cell


def _first_result(sheet: Sheet, name: str) -> Result:
    cell = _first_definition(sheet, name)
    if cell.is_function:
        raise BadInput(name, "it is a function")
    if len(cell.names) > 1:
        raise BadInput(name, "it is defined together with another name")
    return sheet_of(cell).result(cell)


def _replace(cell: Cell, name: str, formula: str) -> None:
    owner, statement = sheet_of(cell), cell.statement
    if not formula or "\n" in formula or "\r" in formula:
        raise BadInput(name, "it takes one formula, on one line")
    span = owner.grid.span(cell, statement.targets[0].end, len(statement.text))
    edits = [TextEdit(span, f" = {formula}")]
    # Comments take the place of the lines that go, so that those below keep their numbers.
    if lost := span.end.line - span.start.line:
        last = owner.grid.lines_of(cell.block)[-1]
        end = Position(last, len(owner.text.lines[last]))
        edits.insert(0, TextEdit(Span(end, end), "\n#" * lost))
    expected = f"{statement.text[: statement.targets[0].end]} = {formula}"
    for edit in owner.text.file_edits(edits):
        owner.edit(*edit)
    owner.overrides[name] = formula
    if isinstance(owner.files, Links):
        owner.files.workspace.edited(owner)
    owner.read_through(span.start.line)
    new = owner.grid.cell_at(span.start)
    if new is None or not new.piece.text.startswith(expected) or list(new.names) != [name]:
        raise BadInput(name, "it takes one formula, on one line")


def _check(name: str, formula: str, old: Value | None, cell: Cell) -> None:
    owner = sheet_of(cell)
    result = owner.result(cell)
    if result.has_error:
        raise BadInput(name, next(diagnostics_of(owner, result)).problem.message)
    if (
        old is not None
        and (new := result.value) is not None
        and dimension_of(old) != dimension_of(new)
    ):
        if is_list(old) or is_list(new):
            raise BadInput(name, f"{quote(formula)} has another dimension")
        raise BadInput(name, f"it is {noun_of(old)}, and {quote(formula)} is {noun_of(new)}")
