"""The code actions at a position or a selection."""

from collections import defaultdict
from collections.abc import Collection, Iterator
from dataclasses import dataclass, field
from itertools import chain, islice
from typing import Literal

from mexpr.diagnostics.merging import disjoint
from mexpr.evaluation.name_errors import UnknownName
from mexpr.ide.cursor import cursor_at
from mexpr.ide.edits.checking import Refusal
from mexpr.ide.edits.converting import conversion_edits
from mexpr.ide.edits.copying import result_as_comment
from mexpr.ide.edits.extracting import extract_variable, extractable
from mexpr.ide.edits.inlining import inlinable, inline_variable
from mexpr.ide.edits.listing import column_as_list
from mexpr.ide.edits.using import use_lines_for
from mexpr.problems import Code, Fix, Problem
from mexpr.sheet.cells import Cell, by_key
from mexpr.sheet.diagnostics import Diagnostic, diagnostics_of, line_diagnostics, stale_results
from mexpr.sheet.fixes import Fixer, placed_edits
from mexpr.sheet.sheet import Sheet
from mexpr.sheet.text import Span, TextEdit
from mexpr.syntax.characters import normal_name
from mexpr.values.style import FULL, Style

_MOST_DIAGNOSTICS = 10
# Editors ask at each move of the cursor, and thousands of edits run to megabytes.
_MOST_LINES_TO_FIX_UNASKED = 1_000

Kind = Literal["quickfix", "refactor.extract", "refactor.inline", "refactor.rewrite"]
_CHECKED: dict[Kind, str] = {
    "refactor.extract": "Extract into a variable",
    "refactor.inline": "Inline the variable",
}


@dataclass(frozen=True, slots=True)
class Action:
    title: str
    kind: Kind
    edits: list[TextEdit] = field(default_factory=list)
    diagnostic: Diagnostic | None = None
    is_preferred: bool = False
    # Why the action, though it fits the place, cannot be taken.
    refusal: str = ""
    # Whether its edits have yet to be worked out, by `checked_refactoring`.
    is_deferred: bool = False


def quick_fixes(
    sheet: Sheet,
    span: Span,
    style: Style = FULL,
    disabled: Collection[str] = (),
    is_asked: bool = True,
) -> list[Action]:
    """For each statement on the span's lines, so that the cursor need not be on the mistake."""
    sheet.read_through(span.end.line)
    fixer = Fixer(sheet, style)
    results = (
        sheet.result(cell, wait=False)
        for _, cell in sheet.grid.placed_cells(span.start.line, span.end.line)
    )
    found = (each for result in results for each in diagnostics_of(sheet, result, disabled))
    of_lines = line_diagnostics(sheet, disabled, style, range(span.start.line, span.end.line + 1))
    nearest_first = sorted(
        islice(chain(found, of_lines), _MOST_DIAGNOSTICS),
        key=lambda each: not _touches(each.span, span),
    )
    # A statement's bracket errors share their repairs, and like mistakes their "fix all".
    actions: dict[object, Action] = {}
    for diagnostic in nearest_first:
        assert diagnostic.cell is not None
        fixes = fixer.fixes(diagnostic)
        for fix in fixes:
            edits = placed_edits(sheet, diagnostic.cell, fix)
            actions.setdefault(
                tuple(edits), Action(fix.title, "quickfix", edits, diagnostic, fix is fixes[0])
            )
        for action in _uses(sheet, diagnostic):
            actions.setdefault(tuple(action.edits), action)
        if is_asked or len(sheet.text.lines) <= _MOST_LINES_TO_FIX_UNASKED:
            labels = [fix.label for fix in fixes if fix.label and fix.label not in actions]
            actions.update(_fix_all(sheet, diagnostic, labels))
            if diagnostic.problem.code == Code.STALE_RESULT and Code.STALE_RESULT not in actions:
                actions.update(_update_all(sheet, diagnostic, style))
    return list(actions.values())


def _uses(sheet: Sheet, diagnostic: Diagnostic) -> Iterator[Action]:
    cell, problem = diagnostic.cell, diagnostic.problem
    if cell and problem.code == Code.UNKNOWN_NAME:
        name = normal_name(cell.piece.text[problem.start : problem.end])
        for line, edit in use_lines_for(sheet, cell, name):
            yield Action(f"Add `{line}`", "quickfix", [edit], diagnostic)


def _update_all(sheet: Sheet, diagnostic: Diagnostic, style: Style) -> Iterator[tuple[str, Action]]:
    sheet.catch_up()
    edits = [
        edit
        for each in stale_results(sheet, style=style)
        if each.cell
        for edit in placed_edits(sheet, each.cell, each.problem.fixes[0])
    ]
    if len(edits) > 1:
        title = f"Update all {len(edits):,} stale results"
        yield Code.STALE_RESULT, Action(title, "quickfix", edits, diagnostic)


def _touches(first: Span, second: Span) -> bool:
    return first.start <= second.end and second.start <= first.end


def _fix_all(
    sheet: Sheet, diagnostic: Diagnostic, labels: list[str]
) -> Iterator[tuple[str, Action]]:
    if not labels:
        return
    sheet.catch_up()
    offered: dict[Cell, list[Fix]] = defaultdict(list)
    for cell in sorted(sheet.result_index.flagged, key=by_key):
        sheet.pause()
        result = sheet.result(cell, wait=False)
        if any(_may_be_alike(problem, diagnostic.problem) for problem in result.problems):
            for each in diagnostics_of(sheet, result):
                if each.cell and each.problem.code == diagnostic.problem.code:
                    offered[each.cell] += each.problem.fixes
    for label in dict.fromkeys(labels):
        alike = [
            (cell, fix)
            for cell, fixes in offered.items()
            for fix in disjoint([each for each in fixes if each.label == label])
        ]
        if len(alike) > 1:
            edits = [edit for cell, fix in alike for edit in placed_edits(sheet, cell, fix)]
            title = f"Fix all {len(alike):,} like this: {label}"
            yield label, Action(title, "quickfix", edits, diagnostic)


def _may_be_alike(problem: Problem, model: Problem) -> bool:
    """Guessing at an unknown name is slow, so another name is ruled out before that."""
    if isinstance(problem.cause, UnknownName):
        return isinstance(model.cause, UnknownName) and model.cause.written == problem.cause.written
    return problem.code == model.code


def refactorings(
    sheet: Sheet, span: Span, style: Style = FULL, defers: bool = False
) -> Iterator[Action]:
    """With `defers`, those that are checked by computing the whole sheet are only named."""
    if listing := column_as_list(sheet, span):
        yield Action("Make this column a list", "refactor.rewrite", [listing])
    cursor = cursor_at(sheet, span.start)
    if cursor is None:
        return
    if edit := result_as_comment(cursor, style):
        yield Action("Write the result as a comment", "refactor.rewrite", [edit])
    for title, converting in conversion_edits(cursor, style):
        yield Action(title, "refactor.rewrite", converting)
    fits = {
        "refactor.extract": extractable(sheet, span),
        "refactor.inline": inlinable(sheet, span.start),
    }
    for kind, title in _CHECKED.items():
        if fits[kind] and defers:
            yield Action(title, kind, is_deferred=True)
        elif fits[kind]:
            yield checked_refactoring(sheet, span, kind)


def checked_refactoring(sheet: Sheet, span: Span, kind: Kind) -> Action:
    try:
        if kind == "refactor.extract":
            return Action(_CHECKED[kind], kind, extract_variable(sheet, span) or [])
        title, edits = inline_variable(sheet, span.start) or (_CHECKED[kind], [])
        return Action(title, kind, edits)
    except Refusal as refusal:
        return Action(_CHECKED[kind], kind, refusal=str(refusal))
