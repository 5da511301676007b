"""Reduces all that looks wrong in a statement to one problem for each mistake."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import islice

from mexpr.diagnostics.wording import comment_out
from mexpr.problems import Code, Edit, Fix, Problem, apply_edits
from mexpr.syntax.errors import MOST_PER_STATEMENT, PerhapsTitle
from mexpr.syntax.splitting import split_statements
from mexpr.syntax.tree import Statement

_MOST_TO_COMBINE = 300
# Each trial parses the statement again, and so does each candidate for a bracket repair.
_MOST_TRIALS = 6
_MOST_CHARACTERS_TO_PARSE = 4_000


def merge_repeats(statement: Statement, problems: list[Problem]) -> list[Problem]:
    """One mistake that is repeated, as in `a && b && c`, gets one message and one fix."""
    repeats: dict[object, list[Problem]] = defaultdict(list)
    for problem in sorted(problems, key=lambda problem: problem.start):
        repeats[_likeness(statement, problem) or id(problem)].append(problem)
    return [_merged(group) for group in islice(repeats.values(), MOST_PER_STATEMENT)]


def _likeness(statement: Statement, problem: Problem) -> tuple[Code, str] | None:
    label = problem.fixes[0].label if problem.fixes else ""
    if problem.code == Code.UNEXPECTED_CHARACTER:
        label = label or statement.source(problem)
    elif label and problem.code == Code.INVALID_NUMBER:
        # Numbers are alike only if they have the same readings.
        label = "\n".join(fix.label for fix in problem.fixes)
    return (problem.code, label) if label else None


def _merged(group: list[Problem]) -> Problem:
    first = group[0]
    if len(group) == 1:
        return first
    fixes = []
    for fix in first.fixes:
        alike = [other for problem in group for other in problem.fixes if other.label == fix.label]
        edits = [edit for other in disjoint(alike) for edit in other.edits]
        title = f"{fix.title} (and likewise in the rest of the statement)"
        is_certain = all(other.is_certain for other in alike)
        fixes.append(Fix(title, tuple(edits), fix.label, is_certain) if fix.label else fix)
    return replace(first, fixes=tuple(fixes))


def disjoint(fixes: list[Fix]) -> list[Fix]:
    """The fixes that can be made together: those that touch no earlier one."""
    kept: list[Fix] = []
    taken: list[Edit] = []
    for fix in fixes[:_MOST_TO_COMBINE]:
        if not any(a.start <= b.end and b.start <= a.end for a in fix.edits for b in taken):
            kept.append(fix)
            taken += fix.edits
    return kept


def tried_out(
    problems: tuple[Problem, ...], text: str, problems_of: Callable[[str], Sequence[Problem]]
) -> tuple[Problem, ...]:
    """Drops fixes that mend nothing. If one fix mends all, its problem was the only mistake."""
    count = sum(len(problem.fixes) for problem in problems)
    if count > _MOST_TRIALS or count * len(text) > _MOST_CHARACTERS_TO_PARSE:
        return problems

    def count_problems(mended: str) -> int:
        return sum(len(problems_of(piece.text)) for piece in split_statements(mended))

    kept = []
    for problem in problems:
        trials = [(fix, count_problems(apply_edits(text, fix.edits))) for fix in problem.fixes]
        if cures := tuple(fix for fix, left in trials if not left):
            return (replace(problem, fixes=cures),)
        helpful = tuple(fix for fix, left in trials if left < len(problems))
        kept.append(replace(problem, fixes=helpful))
    return tuple(kept)


def as_one(problems: list[Problem]) -> Problem:
    """The problems of a head in another language's style, with one fix for all."""
    firsts = [problem.fixes[0] for problem in problems if problem.fixes]
    edits = tuple(edit for fix in firsts for edit in fix.edits)
    is_certain = all(fix.is_certain for fix in firsts)
    fix = Fix("Write a plain definition", edits, is_certain=is_certain)
    return replace(problems[0], fixes=(fix,) * (len(firsts) == len(problems)), cause=None)


def as_title(statement: Statement, problem: Problem, error: PerhapsTitle) -> Problem:
    """Adds the fix that makes a comment of the statement."""
    fixes = [] if error.is_in_head else [*problem.fixes]
    is_likely = not fixes or problem.code == Code.MISSING_OPERATOR
    fixes.insert(0 if is_likely else len(fixes), comment_out(statement.text))
    return replace(problem, fixes=tuple(fixes), is_prose=is_likely and problem.start == 0)
