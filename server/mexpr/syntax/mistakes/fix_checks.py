"""Tries each fix out, to see whether it works and how much it explains."""

from collections.abc import Callable
from dataclasses import replace

from mexpr.syntax.problems import Problem, apply_edits

# Each trial parses the statement again, and so does each candidate for a bracket repair.
_MOST_TRIALS = 6
_MOST_CHARACTERS_TO_PARSE = 4_000


def tried_out(
    problems: tuple[Problem, ...], text: str, count_problems: Callable[[str], int]
) -> tuple[Problem, ...]:
    """Drops fixes that mend nothing. If one fix mends all, its problem was the only mistake."""
    count = sum(len(problem.fixes) for problem in problems)
    if count > _MOST_TRIALS or count * len(text) > _MOST_CHARACTERS_TO_PARSE:
        return problems
    kept = []
    for problem in problems:
        trials = [(fix, count_problems(apply_edits(text, fix.edits))) for fix in problem.fixes]
        if cures := tuple(fix for fix, left in trials if not left):
            return (replace(problem, fixes=cures),)
        helpful = tuple(fix for fix, left in trials if left < len(problems))
        kept.append(replace(problem, fixes=helpful))
    return tuple(kept)
