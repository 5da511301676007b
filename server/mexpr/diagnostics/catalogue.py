"""Finds the rules and applies them. A rule is any module below that declares a `RULE`."""

import os
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cache, cached_property
from importlib import import_module
from itertools import islice

from mexpr.diagnostics.ambiguities.cues import PATTERNS, TESTS
from mexpr.diagnostics.place import Place
from mexpr.diagnostics.rule import Rule, Subject
from mexpr.evaluation.failures import FaultProblem
from mexpr.evaluation.results import Result
from mexpr.syntax.characters import shape_of
from mexpr.syntax.mistakes.declaration import Declaration
from mexpr.syntax.mistakes.merging import MOST_PER_STATEMENT
from mexpr.syntax.problems import Code, Problem
from mexpr.values.work import Pause

_SYNTAX = "mexpr.syntax.mistakes"
_PASTED = "mexpr.diagnostics.foreign"
_AMBIGUITIES = "mexpr.diagnostics.ambiguities"
# Each with its heading in the manual.
PACKAGES = {
    _SYNTAX: "Syntax",
    _PASTED: "Notation from elsewhere",
    "mexpr.diagnostics.names": "Names",
    "mexpr.diagnostics.faults": "Values",
    "mexpr.diagnostics.units": "Units",
    _AMBIGUITIES: "Two readings",
}


@cache
def rules_in(package: str) -> list[Declaration]:
    """Those of its sub-packages too."""
    rules = []
    for entry in sorted(os.scandir(import_module(package).__path__[0]), key=lambda each: each.name):
        name = f"{package}.{entry.name.removesuffix('.py')}"
        if entry.name[0].isalpha() and entry.is_dir():
            rules += rules_in(name)
        elif entry.name[0].isalpha() and entry.name.endswith(".py"):
            rules += filter(None, [getattr(import_module(name), "RULE", None)])
    return rules


@cache
def _rules_for(code: Code) -> list[Rule]:
    """Only a sheet with a problem pays for loading them."""
    packages = (package for package in PACKAGES if package not in (_SYNTAX, _PASTED))
    rules = (rule for package in packages for rule in rules_in(package))
    return [rule for rule in rules if isinstance(rule, Rule) and rule.code == code]


class _Cues:
    """One search tells that a statement has none of the patterns, as most have not."""

    def __init__(self) -> None:
        self._has_any_pattern = re.compile("|".join(PATTERNS.values())).search
        self._tests = list(TESTS.items())

    @cached_property
    def _searches(self) -> list[tuple[str, Callable[[str, int], object]]]:
        return [(module, re.compile(pattern).search) for module, pattern in PATTERNS.items()]

    def met_by(self, result: Result) -> list[str]:
        """The modules of the rules."""
        statement, met = result.statement, []
        for module, test in self._tests:
            if test(result):
                met.append(module)
        shape = shape_of(statement.text)
        # The name that is defined has only one reading.
        start = statement.targets[0].end if statement.targets else 0
        if first := self._has_any_pattern(shape, start):
            start = first.start()
            met += [module for module, search in self._searches if search(shape, start)]
        return met


_cues = cache(_Cues)


@cache
def _check_in(module: str) -> Callable[[Subject], Iterable[Problem]]:
    rule: Rule = import_module(f"{_AMBIGUITIES}.{module}").RULE
    assert rule.check is not None
    return rule.check


def warnings_of(result: Result, digits: int, pause: Pause | None) -> list[Problem]:
    """Of a statement with no error. One place gets one warning."""
    if not (modules := _cues().met_by(result)):
        return []
    subject = Subject(result, digits, pause)
    found: dict[tuple[int, int], Problem] = {}
    for module in sorted(modules):
        for problem in islice(_check_in(module)(subject), MOST_PER_STATEMENT):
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


def explained_problems(place: Place) -> Iterator[Problem]:
    """The statement's problems, with what the rest of the sheet can add to messages and fixes."""
    problems: Sequence[Problem] = place.result.problems
    if place.result.has_error:
        from mexpr.diagnostics.foreign.rewriting import with_notation_as_one

        problems = with_notation_as_one(place, rules_in(_PASTED))
    for problem in problems:
        yield explained(place, problem) if problem in place.result.problems else problem


def explained(place: Place, problem: Problem) -> Problem:
    for rule in _rules_for(problem.code):
        if rule.explain and problem.code == rule.code:
            problem = rule.explain(place, problem)
    return problem
