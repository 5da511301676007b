"""Problems as the user sees them: placed in the sheet, and with advice drawn from all of it."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace
from heapq import merge
from typing import NamedTuple

from mexpr.decoding import decode
from mexpr.diagnostics.registry import explained_problems
from mexpr.evaluation.results import CallProblem, FileResult, Result
from mexpr.problems import Code, Fix, Note, Problem
from mexpr.sheet.cells import Cell, by_key, cell_of
from mexpr.sheet.contexts import CellContext
from mexpr.sheet.sheet import Sheet, sheet_of
from mexpr.sheet.text import Position, Span, Text, may_hold_result
from mexpr.syntax.tree import Setting
from mexpr.values.style import FULL, Style


class Elsewhere(NamedTuple):
    """Another file than the sheet's own."""

    path: str
    text: Text


class Related(NamedTuple):
    """A second place that helps to understand a diagnostic."""

    span: Span
    message: str
    file: Elsewhere | None = None


@dataclass(frozen=True, slots=True)
class Diagnostic:
    """A problem with its place in the sheet."""

    problem: Problem
    span: Span
    # Where its fixes apply: for a call, the function. None for the file as a whole.
    cell: Cell | None = None
    related: tuple[Related, ...] = ()

    @property
    def is_warning(self) -> bool:
        return self.problem.is_warning


def all_diagnostics(
    sheet: Sheet, disabled: Collection[str] = (), style: Style = FULL
) -> Iterator[Diagnostic]:
    sheet.settle()
    yield from file_diagnostics(sheet)
    flagged = sorted(sheet.result_index.flagged, key=by_key)
    found = (
        each for cell in flagged for each in diagnostics_of(sheet, sheet.result(cell), disabled)
    )
    yield from merge(found, line_diagnostics(sheet, disabled, style), key=_line_of)


def _line_of(diagnostic: Diagnostic) -> int:
    return diagnostic.span.start.line


def line_diagnostics(
    sheet: Sheet, disabled: Collection[str], style: Style, lines: range | None = None
) -> Iterator[Diagnostic]:
    """What no statement can tell by itself, on these lines or on all."""
    stale = stale_results(sheet, disabled, style, lines)
    return iter(merge(_misplaced_settings(sheet, lines), stale, key=_line_of))


def _misplaced_settings(sheet: Sheet, lines: range | None) -> Iterator[Diagnostic]:
    texts, read = sheet.text.lines, range(sheet.grid.first_unread)
    numbers = read if lines is None else read[lines.start : lines.stop]
    for number in [each for each in numbers if "@" in texts[each]]:
        for top, cell in sheet.grid.placed_cells(number, number):
            statement = cell.statement
            if not isinstance(statement.body, Setting) or statement.errors:
                continue
            first_line = sheet.setting_lines.get(statement.body.name)
            is_in_force = first_line == number and cell is cell.block.cells[0]
            if top + cell.piece.row == number and not is_in_force:
                from mexpr.diagnostics.topics.settings import misplaced_setting

                problem = misplaced_setting(statement, first_line, next(iter(sheet.grid.cells())))
                yield Diagnostic(problem, sheet.grid.span(cell, problem.start, problem.end), cell)


def stale_results(
    sheet: Sheet,
    disabled: Collection[str] = (),
    style: Style = FULL,
    lines: range | None = None,
) -> Iterator[Diagnostic]:
    """Warnings of results written as comments, on these lines or on all, that no longer hold."""
    if Code.STALE_RESULT in disabled or sheet.overrides:
        return
    texts, read = sheet.text.lines, range(sheet.grid.first_unread)
    numbers = read if lines is None else read[lines.start : lines.stop]
    for number in [each for each in numbers if "#" in texts[each] and may_hold_result(texts[each])]:
        # It needs the table of units.
        from mexpr.sheet.written_results import stale_result

        sheet.pause()
        if found := stale_result(sheet, number, style):
            cell, problem = found
            yield Diagnostic(problem, sheet.grid.span(cell, problem.start, problem.end), cell)


def file_diagnostics(sheet: Sheet) -> list[Diagnostic]:
    if sheet.text.is_too_large:
        line = 0
        message = f"This file is over the limit of {sheet.text.file.excess}, so it is not computed."
    elif limit := sheet.grid.stopped_by:
        line = sheet.grid.first_unread
        message = f"The lines above are over the limit of {limit}, so the rest is not computed."
    else:
        return []
    span = Span(Position(line, 0), Position(line, min(len(sheet.text.lines[line]), 1)))
    return [Diagnostic(Problem(Code.LIMIT_EXCEEDED, message, 0, 0), span)]


def diagnostics_of(
    sheet: Sheet, result: Result, disabled: Collection[str] = (), suggests_names: bool = True
) -> Iterator[Diagnostic]:
    grid, cell = sheet.grid, cell_of(result)
    context = CellContext(sheet, cell, suggests_names)
    for problem in explained_problems(context) if result.problems else ():
        if problem.is_among(disabled):
            continue
        function = problem.function if isinstance(problem, CallProblem) else None
        home = cell_of(function or result)
        if problem.fixes and sheet.scopes.use_lines.cells:
            # A fix never reaches into a used sheet, on which others may depend.
            fixes = [each for each in problem.fixes if _stays_in(sheet, home, each)]
            problem = replace(problem, fixes=tuple(fixes))
        related = tuple(_related(sheet, cell, note) for note in problem.notes)
        span = grid.span(cell, problem.start, problem.end)
        yield Diagnostic(problem, span, home if home.scope is sheet.scopes else cell, related)


def _stays_in(sheet: Sheet, cell: Cell, fix: Fix) -> bool:
    homes = [cell, *(home for home, _ in fix.elsewhere)]
    return all(isinstance(each, Cell) and each.scope is sheet.scopes for each in homes)


def _related(sheet: Sheet, cell: Cell, note: Note) -> Related:
    start, end, message, home = note
    if isinstance(home, FileResult):
        whole = decode(home.data).text
        span = Span(Text(whole[:start]).whole.end, Text(whole[:end]).whole.end)
        return Related(span, message, Elsewhere(home.path, Text(whole)))
    owner = sheet_of(cell := home if isinstance(home, Cell) else cell)
    file = None if owner is sheet else Elsewhere(owner.files.path or "", owner.text)
    return Related(owner.grid.span(cell, start, end), message, file)
