"""Turns all the errors that foreign notation causes in a statement into one, with its fixes."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from mexpr.diagnostics.foreign.notation import Draft, Found, Notation
from mexpr.diagnostics.place import Place
from mexpr.evaluation.results import Result
from mexpr.syntax.mistakes.declaration import Declaration
from mexpr.syntax.mistakes.prose import is_prose_problem
from mexpr.syntax.problems import BRACKET_CODES, Code, Edit, Fix, Problem, apply_edits, shorten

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


def with_notation_as_one(place: Place, rules: Sequence[Declaration]) -> Sequence[Problem]:
    """The errors of the statement at `place`, whether or not it has any foreign notation."""
    statement, problems = place.result.statement, place.result.problems
    text, notations = statement.text, [rule for rule in rules if isinstance(rule, Notation)]
    found = _found(place, place.result, notations) if len(text) <= _LONGEST_TEXT else []
    if not found:
        return problems
    caused = [each for each in problems if any(_touch(each, part) for part in found)]
    others = [each for each in problems if each not in caused]
    first = next((each for each in found if not each.readings), found[0])
    readings = _readings(place, found, notations) if first.readings else []
    working = [each for each in readings if not each.result.has_error]
    if is_prose_problem(problems[0]) and not working and first.end - first.start < len(text):
        return problems
    if working or not others:
        others = []
        readings = working or [each for each in readings if _is_progress(place.result, each.result)]
        if first.readings and not readings:
            return problems
    if len(problems) == len(readings) == 1 and _is_known(problems[0], text, readings[0]):
        return problems
    code = next((each.code for each in caused if each.code not in BRACKET_CODES), None)
    fixes = tuple(_fix(text, each) for each in readings)
    problem = Problem(code or Code.UNEXPECTED_TOKEN, first.message, first.start, first.end, fixes)
    return sorted([problem, *others], key=lambda each: each.start)


def _is_progress(old: Result, new: Result) -> bool:
    """Whether the errors that are left are the formula's own, and were hidden or outnumbered."""
    if new.statement.problems or any(each.code in _MISTRANSLATED for each in new.problems):
        return False
    return bool(old.statement.problems) or not _causes(old) <= _causes(new)


def _causes(result: Result) -> set[str]:
    return {
        each.message if each.code == Code.UNKNOWN_NAME else each.code for each in result.problems
    }


def _touch(problem: Problem, part: Found) -> bool:
    is_near = problem.start <= part.end + 1 and part.start <= problem.end + 1
    return is_near or problem.code in part.explains


def _found(place: Place, result: Result, notations: Sequence[Notation]) -> list[Found]:
    """Where two overlap, the one that starts first or else the longer."""
    draft = Draft(place, result.statement)
    causes: list[Found] = []
    for notation in sorted(notations, key=lambda each: each.is_last_resort):
        if not (causes and notation.is_last_resort):
            parts = notation.find(draft)
            causes += (
                part for part in parts if any(_touch(each, part) for each in result.problems)
            )
    kept: list[Found] = []
    for part in sorted(causes, key=lambda part: (part.start, -part.end)):
        if not kept or kept[-1].end <= part.start:
            kept.append(part)
    return kept


def _readings(place: Place, found: list[Found], notations: Sequence[Notation]) -> list[_Rewritten]:
    first = _rewritten(place, found, notations, 0)
    others = [_rewritten(place, found, notations, at) for at in range(1, first.reading_count)]
    distinct: dict[str, _Rewritten] = {}
    for each in (first, *others):
        distinct.setdefault(each.result.statement.text, each)
    return list(distinct.values())


def _rewritten(
    place: Place, found: list[Found], notations: Sequence[Notation], choice: int
) -> _Rewritten:
    result, is_certain, count = place.result, True, 1
    for _ in range(_MOST_ROUNDS):
        edits = [
            Edit(part.start, part.end, part.readings[min(choice, len(part.readings) - 1)])
            for part in found
            if part.readings
        ] or _certain_edits(result)
        if not edits:
            break
        is_certain = is_certain and all(part.is_certain for part in found)
        count = max([count, *(len(part.readings) for part in found)])
        result = place.computed(place.read(apply_edits(result.statement.text, edits).strip()))
        if not result.has_error:
            break
        found = _found(place, result, notations)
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
