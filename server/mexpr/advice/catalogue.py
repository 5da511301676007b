"""Finds the rules and applies them. A rule is any module below that declares a `RULE`."""

import os
import re
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import cache
from importlib import import_module
from itertools import islice

from mexpr.advice.place import Place
from mexpr.advice.rule import Rule, Subject
from mexpr.evaluation.failures import FaultProblem
from mexpr.evaluation.results import Result
from mexpr.syntax.characters import shape_of
from mexpr.syntax.mistakes.declaration import Declaration
from mexpr.syntax.mistakes.merging import MOST_PER_STATEMENT
from mexpr.syntax.problems import Code, Problem
from mexpr.values.work import Pause

_AMBIGUITIES = "mexpr.advice.ambiguities"
# Each with its heading in the manual.
PACKAGES = {
    "mexpr.syntax.mistakes": "Syntax",
    "mexpr.advice.names": "Names",
    "mexpr.advice.faults": "Values",
    "mexpr.advice.units": "Units",
    _AMBIGUITIES: "Two readings",
}


@cache
def rules_in(package: str) -> list[Declaration]:
    files = sorted(os.listdir(import_module(package).__path__[0]))
    modules = (import_module(f"{package}.{each[:-3]}") for each in files if _is_module(each))
    return [module.RULE for module in modules if hasattr(module, "RULE")]


def _is_module(file: str) -> bool:
    return file.endswith(".py") and file[0].isalpha()


@cache
def _rules_for(code: Code) -> list[Rule]:
    """Only a sheet with a problem pays for loading them all."""
    rules = (rule for package in PACKAGES for rule in rules_in(package))
    return [rule for rule in rules if isinstance(rule, Rule) and rule.code == code]


@cache
def _checks() -> list[tuple[Callable[[str], object], Rule]]:
    rules = (rule for rule in rules_in(_AMBIGUITIES) if isinstance(rule, Rule) and rule.check)
    return [(re.compile(rule.cue).search, rule) for rule in rules]


def warnings_of(result: Result, digits: int, pause: Pause | None) -> list[Problem]:
    """Of a statement with no error. One place gets one warning."""
    text, subject = shape_of(result.statement.text), None
    found: dict[tuple[int, int], Problem] = {}
    for has_cue, rule in _checks():
        if has_cue(text) and rule.check:
            subject = subject or Subject(result, digits, pause)
            for problem in islice(rule.check(subject), MOST_PER_STATEMENT):
                found.setdefault((problem.start, problem.end), replace(problem, is_warning=True))
    return list(found.values())


def from_faults(owner: Result, problems: list[Problem]) -> Iterator[Problem]:
    """The problems that computing met, as the rules put them."""
    for first in problems:
        problem: Problem | None = first
        for rule in _rules_for(first.code):
            if rule.from_fault and isinstance(problem, FaultProblem):
                problem = rule.from_fault(owner, problem)
        if problem:
            yield problem


def explained(place: Place, problem: Problem) -> Problem:
    """The problem with what the rest of the sheet can add to its message and its fixes."""
    from mexpr.advice.names import explaining

    for rule in _rules_for(problem.code):
        if rule.explain and problem.code == rule.code:
            problem = rule.explain(place, problem)
    return explaining.explained(place, problem)
