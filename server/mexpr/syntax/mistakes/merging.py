"""Reduces all that looks wrong in a statement to one problem for each mistake."""

from collections import defaultdict
from dataclasses import replace
from itertools import islice, pairwise

from mexpr.syntax.brackets import Pairing
from mexpr.syntax.problems import Code, Edit, Fix, Problem
from mexpr.syntax.tokens import CLOSE, END, NAME, OPEN, STRAY_CLOSE, Token

MOST_PER_STATEMENT = 50
_MOST_TO_COMBINE = 300
# What a lost opener leaves behind: `sqrt 2)`, `1.52.5 + x)`.
_GLUED = (Code.MISSING_OPERATOR, Code.INVALID_NUMBER)
# These mean something only between the right brackets.
_PLACED_BY_BRACKETS = frozenset(";?:=!")


def unexplained_by_brackets(
    problems: list[Problem], pairing: Pairing, text: str, tokens: list[Token]
) -> list[Problem]:
    """Drops each problem that mending the brackets may well cure."""
    unclosed_ends = {opener.end for opener in pairing.unclosed}
    beside_bracket = set()
    for before, token, after in zip([tokens[-1], *tokens], tokens, tokens[1:], strict=False):
        is_last = after.kind in (END, CLOSE) and pairing.unclosed
        follows_call = before.end in unclosed_ends and before.kind == OPEN
        if is_last or follows_call or STRAY_CLOSE in (before.kind, after.kind):
            beside_bracket.add(token.start)
    spare_closers = sorted(closer.start for closer in pairing.unmatched)
    has_call = any(name.kind == NAME and opener.kind == OPEN for name, opener in pairwise(tokens))
    commas_may_be_right = has_call or bool(spare_closers)
    kept = []
    for problem in sorted(problems, key=lambda problem: -problem.start):
        written = text[problem.start : problem.end]
        is_comma = written == "," or (problem.code == Code.INVALID_NUMBER and "," in written)
        if written in _PLACED_BY_BRACKETS or (is_comma and commas_may_be_right):
            continue
        if problem.code == Code.MISSING_OPERAND and problem.start in beside_bracket:
            continue
        if problem.code in _GLUED and spare_closers and problem.start < spare_closers[-1]:
            spare_closers.pop()
            continue
        kept.append(problem)
    return kept


def merge_repeats(problems: list[Problem]) -> list[Problem]:
    """One habit, repeated in a statement as in `a && b && c`, is one mistake with one fix."""
    repeats: dict[object, list[Problem]] = defaultdict(list)
    for problem in sorted(problems, key=lambda problem: problem.start):
        repeats[_habit(problem) or id(problem)].append(problem)
    return [_merged(group) for group in islice(repeats.values(), MOST_PER_STATEMENT)]


def _habit(problem: Problem) -> tuple[Code, str] | None:
    label = problem.fixes[0].label if problem.fixes else ""
    if problem.code == Code.UNEXPECTED_CHARACTER:
        label = label or problem.message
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


def as_one(problems: list[Problem]) -> Problem | None:
    """A head in another language's style is one mistake, however many ways it differs."""
    if len(problems) < 2:
        return problems[0] if problems else None
    firsts = [problem.fixes[0] for problem in problems if problem.fixes]
    edits = tuple(edit for fix in firsts for edit in fix.edits)
    is_certain = all(fix.is_certain for fix in firsts)
    fix = Fix("Write a plain definition", edits, is_certain=is_certain)
    return replace(problems[0], fixes=(fix,) * (len(firsts) == len(problems)))


def first_in_order(problems: list[Problem]) -> tuple[Problem, ...]:
    return tuple(sorted(problems, key=lambda problem: problem.start)[:MOST_PER_STATEMENT])
