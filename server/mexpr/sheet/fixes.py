"""Tries each fix out, to rank it and to title it with the value that it gives."""

from collections.abc import Hashable
from contextlib import suppress
from dataclasses import replace

from mexpr.numbers.literals import literal_value
from mexpr.numbers.values import Value
from mexpr.numbers.work import Work
from mexpr.sheet.cells import Cell
from mexpr.sheet.computing import Postponed, compute, impatience
from mexpr.sheet.diagnostics import Diagnostic
from mexpr.sheet.names import name_problems
from mexpr.sheet.plausibility import doubt_by_form, doubt_by_values
from mexpr.sheet.probes import Arguments, Probe
from mexpr.sheet.results import Result
from mexpr.sheet.sheet import Sheet
from mexpr.sheet.suggestions import kinds_in_scope
from mexpr.sheet.text import TextEdit
from mexpr.syntax.layout import read_block
from mexpr.syntax.problems import BRACKET_CODES, Code, Fix, apply_edits, shorten
from mexpr.syntax.repairs import bracket_repairs
from mexpr.syntax.statements import parse_untried
from mexpr.syntax.tree import Statement, structure

MOST_REPAIRS = 5
# The tokens that may be parsed in search of one statement's repairs.
FULL_EFFORT = 20_000
_MOST_TO_COMPUTE = 30
_MOST_TOKENS_TO_WEIGH = 500
_NAME_MISTAKE, _NO_VALUE, _WARNING = 20.0, 8.0, 1.0
# Here the fixes are guesses, and one that leads to another error is a wrong guess.
_GUESSED = (Code.UNKNOWN_NAME, Code.NOT_A_VALUE, Code.MISSING_OPERAND, Code.MISSING_OPERATOR)


class Fixer:
    """Computes fixes on request. It lives for one request: it does not follow edits."""

    def __init__(self, sheet: Sheet, group_digits: bool, effort: int = FULL_EFFORT) -> None:
        self.effort = effort
        self._sheet = sheet
        self._group_digits = group_digits
        self._repairs: dict[Cell, list[Fix]] = {}

    def fixes(self, diagnostic: Diagnostic) -> list[Fix]:
        """Best first."""
        cell, problem = diagnostic.cell, diagnostic.problem
        if cell is None:
            return []
        if problem.code in BRACKET_CODES:
            if cell not in self._repairs:
                self._repairs[cell] = self._ranked_repairs(cell)
            return self._repairs[cell]
        if (
            cell.statement.token_count * len(cell.result.problems if cell.result else ())
            > self.effort // 4
        ):
            return list(problem.fixes)
        trials = [(fix, self._try(cell, fix)) for fix in problem.fixes]
        working = [trial for trial in trials if trial[1] is None or not trial[1].has_error]
        if problem.code in _GUESSED and any(result for _, result in working):
            trials = working
        return [self._titled(fix, result) for fix, result in trials]

    def placed(self, cell: Cell, fix: Fix) -> list[TextEdit]:
        return [
            TextEdit(self._sheet.grid.span(cell, edit.start, edit.end), edit.text)
            for edit in fix.edits
        ]

    def _titled(self, fix: Fix, result: Result | None) -> Fix:
        if result is None or result.shown is None:
            return fix
        value = shorten(result.shown.number(self._group_digits), 48)
        return replace(fix, title=f"{fix.title} → {'' if result.shown.exact else '≈ '}{value}")

    def _compute(self, cell: Cell, statement: Statement) -> Result:
        inputs = self._sheet.inputs_for(cell, statement)
        return compute(cell, statement, inputs, self._sheet.digits, impatience())

    def _try(self, cell: Cell, fix: Fix) -> Result | None:
        """None if the fix leaves no statement, as a comment does."""
        pieces = read_block(apply_edits(cell.piece.text, fix.edits).split("\n"), 0)[1]
        return self._compute(cell, parse_untried(pieces[0].text)) if len(pieces) == 1 else None

    def _ranked_repairs(self, cell: Cell) -> list[Fix]:
        sheet, broken = self._sheet, cell.statement
        kind_of = kinds_in_scope(sheet.scopes, sheet.result(cell))
        other_mistakes = sum(problem.code not in BRACKET_CODES for problem in broken.problems)
        is_short = broken.token_count <= _MOST_TOKENS_TO_WEIGH
        candidates: dict[str, tuple[float, Fix, Statement]] = {}
        most = max(self.effort // (broken.token_count + 10), 1)
        for repair in bracket_repairs(broken.text, lambda name: kind_of(name) is not None, most):
            sheet.pause()
            text = apply_edits(broken.text, repair.edits).strip()
            if text in candidates or not text:
                continue
            statement = parse_untried(text)
            if any(problem.code in BRACKET_CODES for problem in statement.problems):
                continue
            doubt = repair.doubt + (doubt_by_form(statement) if is_short else 0.0)
            doubt += 5 * _NAME_MISTAKE * max(len(statement.problems) - other_mistakes, 0)
            if not statement.problems:
                doubt += _NAME_MISTAKE * len(
                    name_problems(Result(cell, statement, sheet.inputs_for(cell, statement)))
                )
            candidates[text] = (doubt, Fix(repair.title, repair.edits), statement)
        shortlist = sorted(candidates.values(), key=lambda each: each[0])[:_MOST_TO_COMPUTE]
        # A repair with a mistake that the best one lacks is no repair.
        hopeless = shortlist[0][0] + _NAME_MISTAKE * 0.9 if shortlist else 0.0
        ranked = [self._weighed(cell, *each) for each in shortlist if each[0] < hopeless]
        distinct: dict[Hashable, Fix] = {}
        for _, outcome, fix in sorted(ranked, key=lambda each: each[0]):
            distinct.setdefault(outcome, fix)
        return list(distinct.values())[:MOST_REPAIRS]

    def _weighed(
        self, cell: Cell, doubt: float, fix: Fix, statement: Statement
    ) -> tuple[float, Hashable, Fix]:
        """The doubt once values are known, what sets its result apart, and the titled fix."""
        self._sheet.pause()
        result = self._compute(cell, statement)
        shown = result.shown
        if result.problems:
            doubt += _NO_VALUE if result.has_error else _WARNING
        if not result.obstacle and statement.token_count <= _MOST_TOKENS_TO_WEIGH:
            probe = Probe(result, self._sheet.digits, impatience(), _sample_arguments(statement))
            with suppress(Postponed):
                if result.is_function:
                    shown = probe.outcome(statement.body).shown
                else:
                    doubt += doubt_by_values(statement, probe)
        outcome = shown.text if shown else tuple(structure(statement.body))
        return doubt, outcome, self._titled(fix, result)


def _sample_arguments(statement: Statement) -> Arguments:
    """Unremarkable numbers, on which different functions are unlikely to agree."""

    def arguments(work: Work) -> list[Value]:
        return [
            literal_value(work, f"0.{7919 - 613 * (at % 11)}")
            for at in range(len(statement.parameter_names))
        ]

    return arguments
