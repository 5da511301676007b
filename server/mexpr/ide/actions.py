"""The code actions at a position or a selection."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass, field
from itertools import islice
from typing import Literal

from mexpr.ide.copying import result_as_comment
from mexpr.ide.cursor import cursor_at
from mexpr.ide.refactoring import extract_variable, inline_variable
from mexpr.ide.rename import Refusal
from mexpr.sheet.cells import by_key
from mexpr.sheet.diagnostics import Diagnostic, diagnostics_of
from mexpr.sheet.fixes import Fixer
from mexpr.sheet.sheet import Sheet
from mexpr.sheet.text import Span, TextEdit
from mexpr.syntax.problems import BRACKET_CODES, Fix
from mexpr.syntax.sifting import disjoint

_MOST_DIAGNOSTICS = 10

Kind = Literal["quickfix", "refactor.extract", "refactor.inline", "refactor.rewrite"]


@dataclass(frozen=True, slots=True)
class Action:
    title: str
    kind: Kind
    edits: list[TextEdit] = field(default_factory=list)
    diagnostic: Diagnostic | None = None
    is_preferred: bool = False
    # Why the action, though it fits the place, cannot be taken.
    refusal: str = ""


def quick_fixes(
    sheet: Sheet, span: Span, group_digits: bool = True, disabled: Collection[str] = ()
) -> Iterator[Action]:
    """For each statement on the span's lines, so that the cursor need not be on the mistake."""
    sheet.read_through(span.end.line)
    fixer = Fixer(sheet, group_digits)
    cells = (cell for _, cell in sheet.grid.placed_cells(span.start.line, span.end.line))
    found = (
        each
        for cell in cells
        for each in diagnostics_of(sheet, sheet.result(cell, wait=False), disabled)
    )
    repaired = set()
    for diagnostic in sorted(
        islice(found, _MOST_DIAGNOSTICS), key=lambda each: not _touches(each.span, span)
    ):
        cell = diagnostic.cell
        assert cell is not None
        if diagnostic.problem.code in BRACKET_CODES:
            # A repair mends all of a statement's brackets at once.
            if cell in repaired:
                continue
            repaired.add(cell)
        fixes = fixer.fixes(diagnostic)
        for fix in fixes:
            yield Action(
                fix.title,
                "quickfix",
                sheet.grid.placed(cell, fix.edits),
                diagnostic,
                fix is fixes[0],
            )
        yield from _fix_all(sheet, diagnostic, fixes)


def _touches(first: Span, second: Span) -> bool:
    return first.start <= second.end and second.start <= first.end


def _fix_all(sheet: Sheet, diagnostic: Diagnostic, fixes: list[Fix]) -> Iterator[Action]:
    labels = [fix.label for fix in fixes if fix.label]
    if not labels:
        return
    sheet.catch_up()
    edits: dict[str, list[TextEdit]] = {label: [] for label in labels}
    counts = dict.fromkeys(labels, 0)
    for cell in sorted(sheet.ledger.flagged, key=by_key):
        sheet.pause()
        result = sheet.result(cell, wait=False)
        if all(problem.code != diagnostic.problem.code for problem in result.problems):
            continue
        offered = [
            fix
            for each in diagnostics_of(sheet, result)
            if each.problem.code == diagnostic.problem.code
            for fix in each.problem.fixes
        ]
        for label in counts:
            if alike := disjoint([fix for fix in offered if fix.label == label]):
                counts[label] += len(alike)
                edits[label] += (
                    edit for fix in alike for edit in sheet.grid.placed(cell, fix.edits)
                )
    for label, count in counts.items():
        if count > 1:
            yield Action(
                f"Fix all {count:,} like this: {label}", "quickfix", edits[label], diagnostic
            )


def refactorings(sheet: Sheet, span: Span, group_digits: bool = True) -> Iterator[Action]:
    cursor = cursor_at(sheet, span.start)
    if cursor is None:
        return
    if edit := result_as_comment(cursor, group_digits):
        yield Action("Write the result as a comment", "refactor.rewrite", [edit])
    try:
        if edits := extract_variable(sheet, span):
            yield Action("Extract into a variable", "refactor.extract", edits)
    except Refusal as refusal:
        yield Action("Extract into a variable", "refactor.extract", refusal=str(refusal))
    try:
        if inlined := inline_variable(sheet, span.start):
            yield Action(inlined[0], "refactor.inline", inlined[1])
    except Refusal as refusal:
        yield Action("Inline the variable", "refactor.inline", refusal=str(refusal))
