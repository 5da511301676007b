"""The fixes for a diagnostic, tried out and titled with the values that they give."""

from collections.abc import Collection, Iterator
from dataclasses import replace

from mexpr.evaluation.results import Result
from mexpr.problems import BRACKET_CODES, Code, Fix, Problem, apply_edits, shorten
from mexpr.sheet.cells import Cell
from mexpr.sheet.contexts import CellContext
from mexpr.sheet.diagnostics import Diagnostic, all_diagnostics
from mexpr.sheet.sheet import Sheet
from mexpr.sheet.text import TextEdit
from mexpr.syntax.layout import read_block
from mexpr.values.kinds import restyled
from mexpr.values.style import Style

# The tokens that may be parsed in search of one statement's fixes.
FULL_EFFORT = 20_000
# Past this many diagnostics, fixes are not ranked or tried out, so a file of mistakes stays quick.
_MOST_TO_FIX_IN_FULL = 300
_USUAL_FIXES_PER_PROBLEM = 4
_MANY_EDITS = 20
# In characters: of a value or a mended text in a title, and of what is shown beside an edit.
_WIDEST, _CONTEXT = 48, 14
# Here the fixes are guesses, and one that leads to another error is a wrong guess.
_GUESSED = (Code.UNKNOWN_NAME, Code.NOT_A_VALUE, Code.MISSING_OPERAND, Code.MISSING_OPERATOR)


def diagnostics_with_fixes(
    sheet: Sheet, style: Style, ignored: Collection[str] = ()
) -> Iterator[tuple[Diagnostic, list[Fix]]]:
    fixer = Fixer(sheet, style)
    for count, diagnostic in enumerate(all_diagnostics(sheet, ignored, style)):
        if count == _MOST_TO_FIX_IN_FULL:
            fixer.effort = 0
        yield diagnostic, fixer.fixes(diagnostic)


class Fixer:
    """Computes fixes on request. It lives for one request: it does not follow edits."""

    def __init__(self, sheet: Sheet, style: Style) -> None:
        self.effort = FULL_EFFORT
        self._sheet = sheet
        self._style = style
        self._repairs: dict[Cell, list[tuple[Fix, Result]]] = {}

    def fixes(self, diagnostic: Diagnostic) -> list[Fix]:
        """Best first."""
        cell, problem = diagnostic.cell, diagnostic.problem
        if cell is None:
            return []
        is_bracket = problem.code in BRACKET_CODES
        if is_bracket and cell in self._repairs:
            # A repair mends all the brackets, and a long one is not repeated for each.
            repairs = (each for each in self._repairs[cell] if len(each[0].edits) <= _MANY_EDITS)
            return [self._titled(cell, fix, result) for fix, result in repairs]
        if is_bracket:
            from mexpr.diagnostics.repairs.ranking import ranked_repairs

            self._repairs[cell] = ranked_repairs(CellContext(self._sheet, cell), self.effort)
        trials = self._repairs[cell] if is_bracket else self._trials(cell, problem)
        return [self._titled(cell, fix, result) for fix, result in trials]

    def _trials(self, cell: Cell, problem: Problem) -> list[tuple[Fix, Result | None]]:
        problem_count = len(self._sheet.result(cell, wait=False).problems) or 1
        if cell.statement.token_count * problem_count * _USUAL_FIXES_PER_PROBLEM > self.effort:
            return [(fix, None) for fix in problem.fixes]
        trials = [(fix, self._try(cell, fix)) for fix in problem.fixes]
        working = [(fix, result) for fix, result in trials if not (result and result.has_error)]
        return working if problem.code in _GUESSED and any(each for _, each in working) else trials

    def _try(self, cell: Cell, fix: Fix) -> Result | None:
        """None unless the fix leaves one statement: a comment leaves none."""
        pieces = read_block(apply_edits(cell.piece.text, fix.edits).split("\n"), 0)[1]
        if len(pieces) != 1:
            return None
        place = CellContext(self._sheet, cell)
        return place.computed(place.read(pieces[0].text))

    def _titled(self, cell: Cell, fix: Fix, result: Result | None) -> Fix:
        """With the mended text, and the value that this gives."""
        if result is None:
            return fix
        title = _with_mended_text(fix, cell.piece.text)
        if result.shown:
            value = restyled(result.shown, self._style).marked
            title += f" → {value if len(value) <= _WIDEST else shorten(value, _WIDEST)}"
        return replace(fix, title=title)


def _with_mended_text(fix: Fix, text: str) -> str:
    """A title that quotes no more than a sign, or the old text, gains the text around its edits."""
    mended = apply_edits(text, fix.edits)
    old, new = (" ".join(each.split()) for each in (text, mended))
    quotations = fix.title.split("`")[1::2]
    if not fix.edits or any(
        each == new or "…" in each or (len(each) > 2 and each in new and each not in old)
        for each in quotations
    ):
        return fix.title
    if len(new) > _WIDEST:
        first = min(each.start for each in fix.edits)
        last = max(each.end for each in fix.edits) + len(mended) - len(text)
        start = max(len(" ".join(mended[:first].split())) - _CONTEXT, 0)
        end = len(" ".join(mended[:last].split())) + _CONTEXT
        new = "…" * (start > 0) + new[start:end] + "…" * (end < len(new))
    return f"{fix.title}: `{shorten(new, _WIDEST)}`"


def placed_edits(sheet: Sheet, cell: Cell, fix: Fix) -> list[TextEdit]:
    edits = sheet.grid.placed(cell, fix.edits)
    for home, others in fix.elsewhere:
        assert isinstance(home, Cell)
        edits += sheet.grid.placed(home, others)
    return edits
