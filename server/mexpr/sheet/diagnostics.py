"""Problems as the user sees them: placed in the sheet, and with advice drawn from all of it."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace

from mexpr.numbers.builtins import Builtin
from mexpr.sheet.bare_calls import call_fixes
from mexpr.sheet.cells import Cell, by_key
from mexpr.sheet.names import is_callable, meaning_of, signature_of
from mexpr.sheet.results import CallProblem, Result
from mexpr.sheet.sheet import Sheet
from mexpr.sheet.suggestions import advise
from mexpr.sheet.text import MAX_BYTES, Position, Span
from mexpr.syntax.characters import normal_name
from mexpr.syntax.mistakes import CALL_LABEL
from mexpr.syntax.problems import WARNING_CODES, Code, Problem, quote, replacing
from mexpr.syntax.tokens import RESERVED
from mexpr.syntax.tree import Name


@dataclass(frozen=True, slots=True)
class Diagnostic:
    problem: Problem
    span: Span
    # Where its fixes apply: for a call, the function. None for the file as a whole.
    cell: Cell | None = None
    related: tuple[Span, str] | None = None

    @property
    def is_warning(self) -> bool:
        return self.problem.code in WARNING_CODES


def all_diagnostics(sheet: Sheet, disabled: Collection[str] = ()) -> Iterator[Diagnostic]:
    sheet.settle()
    yield from file_diagnostics(sheet)
    for cell in sorted(sheet.ledger.flagged, key=by_key):
        yield from diagnostics_of(sheet, sheet.result(cell), disabled)


def file_diagnostics(sheet: Sheet) -> list[Diagnostic]:
    if not sheet.text.is_too_large:
        return []
    message = f"This file is over the limit of {MAX_BYTES // 10**6} MB, so it is not computed."
    span = Span(Position(0, 0), Position(0, min(len(sheet.text.lines[0]), 1)))
    return [Diagnostic(Problem(Code.LIMIT_EXCEEDED, message, 0, 0), span)]


def diagnostics_of(
    sheet: Sheet, result: Result, disabled: Collection[str] = ()
) -> Iterator[Diagnostic]:
    grid, cell = sheet.grid, result.cell
    for problem in result.problems:
        if problem.code in disabled:
            continue
        related = None
        home = (
            problem.function.cell if isinstance(problem, CallProblem) and problem.function else cell
        )
        if note := problem.note:
            related = (grid.span(home, note.start, note.end), note.message)
        elif problem.code == Code.UNKNOWN_NAME and not problem.fixes:
            problem, related = _with_advice(sheet, result, problem)
        elif problem.code == Code.MISSING_OPERATOR:
            problem = _with_cause(result, problem)
        yield Diagnostic(problem, grid.span(cell, problem.start, problem.end), home, related)


def _with_advice(
    sheet: Sheet, result: Result, problem: Problem
) -> tuple[Problem, tuple[Span, str] | None]:
    cell, written = result.cell, result.statement.text[problem.start : problem.end]
    name = normal_name(written)
    below = sheet.scopes.definitions.after(name, cell.key)
    if below is None:
        advice, fixes = advise(sheet.scopes, result, problem)
        return replace(problem, message=f"{problem.message} {advice}".rstrip(), fixes=fixes), None
    target = next(each for each in below.statement.targets if each.name == name)
    span = sheet.grid.span(below, target.start, target.end)
    message = (
        f"{quote(written)} is defined further down, on line {span.start.line + 1}. "
        "A sheet reads from the top."
    )
    return replace(problem, message=message), (span, f"{quote(written)} is defined here.")


def _with_cause(result: Result, problem: Problem) -> Problem:
    """In `sqrt 16` and `7 MOD 3` no operator is missing, which the parser cannot know."""
    statement = result.statement
    end = len(statement.text[: problem.start].rstrip())
    name = next((each for each in statement.references if each.end == end), None)
    if not isinstance(name, Name):
        return problem
    meaning = meaning_of(result, name.name)
    if (word := name.name.lower()) in RESERVED and not isinstance(meaning, Name | Result):
        fix = replacing(f"Write `{word}`", name.start, name.end, word, f"write `{word}`")
        return replace(problem, message=f"Write `{word}` in lower case.", fixes=(fix,))
    if isinstance(meaning, Result | Builtin) and is_callable(meaning):
        message = f"{quote(signature_of(meaning))} needs round brackets around its argument."
        return replace(problem, message=message, fixes=tuple(call_fixes(statement, name)))
    return replace(problem, fixes=tuple(fix for fix in problem.fixes if fix.label != CALL_LABEL))
