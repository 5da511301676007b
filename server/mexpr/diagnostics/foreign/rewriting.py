"""Turns all the errors that foreign notation causes in a statement into one, with its fixes."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from mexpr.diagnostics.context import Found, SheetContext, TextContext
from mexpr.diagnostics.rule import Rule
from mexpr.evaluation.results import Result
from mexpr.problems import (
    BRACKET_CODES,
    Code,
    Edit,
    Fix,
    Problem,
    apply_edits,
    first_in_order,
    shorten,
)
from mexpr.syntax.decimal_comma import with_commas
from mexpr.syntax.tree import Statement

_LONGEST_TEXT = 2_000
# One notation may stand inside another.
_MOST_ROUNDS = 6
_WIDEST_TITLE = 70
_MISTRANSLATED = (Code.WRONG_ARITY, Code.NOT_A_FUNCTION, Code.NOT_A_VALUE, Code.TYPE_ERROR)


class _Rewritten(NamedTuple):
    result: Result
    is_certain: bool
    # Of the notation on the way that has the most.
    reading_count: int


def with_notation_as_one(
    sheet: SheetContext, problems: tuple[Problem, ...], rules: Sequence[Rule]
) -> tuple[Problem, ...]:
    """A statement's errors, whether or not it has any foreign notation."""
    statement = sheet.result.statement
    text = statement.text
    found = _found(sheet, statement, problems, rules) if len(text) <= _LONGEST_TEXT else []
    if not found:
        return problems
    caused = [each for each in problems if any(_touch(each, part) for part in found)]
    others = [each for each in problems if each not in caused]
    first = next((each for each in found if not each.readings), found[0])
    readings = _readings(sheet, found, rules) if first.readings else []
    working = [each for each in readings if not each.result.has_error]
    if problems[0].is_prose and not working and first.end - first.start < len(text):
        return problems
    if working or not others:
        others = []
        readings = working or [each for each in readings if _is_progress(sheet.result, each.result)]
        if first.readings and not readings:
            return problems
    if len(problems) == len(readings) == 1 and _is_known(problems[0], text, readings[0]):
        return problems
    code = next((each.code for each in caused if each.code not in BRACKET_CODES), None)
    fixes = tuple(_fix(text, each) for each in readings)
    problem = Problem(code or Code.UNEXPECTED_TOKEN, first.message, first.start, first.end, fixes)
    return first_in_order([problem, *others])


def _is_progress(old: Result, new: Result) -> bool:
    """Whether the errors that are left are the formula's own, and were hidden or outnumbered."""
    if new.statement.errors or any(each.code in _MISTRANSLATED for each in new.problems):
        return False
    return bool(old.statement.errors) or not _causes(old) <= _causes(new)


def _causes(result: Result) -> set[object]:
    """Each unknown name is a cause of its own."""
    source = result.statement.source
    return {
        (each.code, each.code == Code.UNKNOWN_NAME and source(each)) for each in result.problems
    }


def _touch(problem: Problem, part: Found) -> bool:
    is_near = problem.start <= part.end + 1 and part.start <= problem.end + 1
    return is_near or problem.code in part.explains


def _found(
    sheet: SheetContext, statement: Statement, problems: Sequence[Problem], rules: Sequence[Rule]
) -> list[Found]:
    """The notation that touches the problems. Of two that overlap, the first or else the longer."""
    context = TextContext(sheet, statement)
    parts: Iterator[Found] = (part for rule in rules for part in rule.apply(context))
    causes = [part for part in parts if any(_touch(each, part) for each in problems)]
    causes = [part for part in causes if not part.is_last_resort] or causes
    kept: list[Found] = []
    for part in sorted(causes, key=lambda part: (part.start, -part.end)):
        if not kept or kept[-1].end <= part.start:
            kept.append(part)
    return kept


def _readings(sheet: SheetContext, found: list[Found], rules: Sequence[Rule]) -> list[_Rewritten]:
    first = _rewritten(sheet, found, rules, 0)
    others = [_rewritten(sheet, found, rules, at) for at in range(1, first.reading_count)]
    distinct: dict[str, _Rewritten] = {}
    for each in (first, *others):
        distinct.setdefault(each.result.statement.text, each)
    return list(distinct.values())


def _rewritten(
    sheet: SheetContext, found: list[Found], rules: Sequence[Rule], choice: int
) -> _Rewritten:
    # Code has decimal points, so its `1.500` may not be what it is under `@decimal comma`.
    result, is_certain, count = sheet.result, not sheet.has_decimal_comma, 1
    spelt = with_commas if sheet.has_decimal_comma else str
    for _ in range(_MOST_ROUNDS):
        edits = [
            Edit(part.start, part.end, spelt(part.readings[min(choice, len(part.readings) - 1)]))
            for part in found
            if part.readings
        ] or _certain_edits(result)
        if not edits:
            break
        is_certain = is_certain and all(part.is_certain for part in found)
        count = max([count, *(len(part.readings) for part in found)])
        result = sheet.computed(sheet.read(apply_edits(result.statement.text, edits).strip()))
        if not result.has_error:
            break
        found = _found(sheet, result.statement, result.problems, rules)
    return _Rewritten(result, is_certain and count == 1 and not result.has_error, count)


def _certain_edits(result: Result) -> list[Edit]:
    """What is left to mend besides, such as the `const` before a formula in JavaScript."""
    certain = (fix for problem in result.problems for fix in problem.fixes if fix.is_certain)
    return next((list(fix.edits) for fix in certain), [])


def _is_known(problem: Problem, text: str, reading: _Rewritten) -> bool:
    """Whether the problem's own fix does the same, in which case its message says more."""
    return any(
        essence(apply_edits(text, fix.edits)) == essence(reading.result.statement.text)
        for fix in problem.fixes[:1]
    )


def essence(formula: str) -> str:
    """Equal for formulas that differ only in spacing and in the spelling of names and powers."""
    return re.sub(r"\s|^=", "", formula).replace("**", "^").lower()


def _fix(text: str, reading: _Rewritten) -> Fix:
    statement = reading.result.statement
    new = statement.text
    start = _common_length(text, new)
    kept = _common_length(text[start:][::-1], new[start:][::-1])
    edit = Edit(start, len(text) - kept, new[start : len(new) - kept])
    shown = new if len(new) <= _WIDEST_TITLE else new[statement.body.start :]
    return Fix(f"Write `{shorten(shown, _WIDEST_TITLE)}`", (edit,), is_certain=reading.is_certain)


def _common_length(first: str, second: str) -> int:
    pairs = enumerate(zip(first, second, strict=False))
    return next((at for at, (one, other) in pairs if one != other), min(len(first), len(second)))
