"""Chooses among the repairs of a statement's brackets: first by form, then by value."""

import math
from collections.abc import Hashable, Iterator
from contextlib import suppress
from operator import attrgetter
from typing import NamedTuple

from mexpr.diagnostics.context import SheetContext
from mexpr.diagnostics.repairs.blunders import doubt_by_blunders
from mexpr.diagnostics.repairs.candidates import bracket_repairs
from mexpr.diagnostics.repairs.layout import doubt_by_layout
from mexpr.diagnostics.repairs.likelihood import doubt_by_traits
from mexpr.diagnostics.repairs.magnitudes import doubt_by_dimension, doubt_by_sizes
from mexpr.diagnostics.repairs.terms import terms_of
from mexpr.diagnostics.suggestions import kinds_in_scope
from mexpr.evaluation.name_errors import name_errors
from mexpr.evaluation.precision import Probe
from mexpr.evaluation.results import Result
from mexpr.problems import Fix, apply_edits
from mexpr.syntax.errors import BracketError
from mexpr.syntax.tree import Statement
from mexpr.syntax.tree_queries import structure
from mexpr.values.kinds import Value
from mexpr.values.real.literals import literal_value
from mexpr.values.work import Postponed, Work, step_budget

MOST_REPAIRS = 5
_MOST_TO_COMPUTE = 30
_MOST_TOKENS_TO_WEIGH = 500
_DOUBT_OF_WARNING = 1.0


class _Candidate(NamedTuple):
    # New syntax errors, then mistakes in names. Only those with the fewest go on.
    mistakes: tuple[int, int]
    doubt: float
    fix: Fix
    statement: Statement


class Weighed(NamedTuple):
    doubt: float
    # Equal for repairs that come to the same thing.
    outcome: Hashable
    fix: Fix
    result: Result


def ranked_repairs(sheet: SheetContext, effort: int) -> list[tuple[Fix, Result]]:
    """Best first, each with a different result. About `effort` tokens are parsed to find them."""
    alike: dict[Hashable, list[Weighed]] = {}
    for each in sorted(weighed_repairs(sheet, effort), key=attrgetter("doubt")):
        alike.setdefault(each.outcome, []).append(each)
    ranked = sorted(alike.values(), key=_joint_doubt)[:MOST_REPAIRS]
    return [(best.fix, best.result) for best, *_ in ranked]


def weighed_repairs(
    sheet: SheetContext, effort: int, most: int = _MOST_TO_COMPUTE
) -> list[Weighed]:
    """Those that leave no error, such as dimensions that disagree; or else those that do."""
    candidates = sorted(_candidates(sheet, effort), key=attrgetter("mistakes", "doubt"))
    weighed = [
        _weighed(sheet, each)
        for each in candidates[:most]
        if each.mistakes == candidates[0].mistakes
    ]
    return [each for each in weighed if not each.result.has_error] or weighed


def _joint_doubt(alike: list[Weighed]) -> float:
    """The chances of repairs with one outcome add up. The first has the least doubt."""
    least = alike[0].doubt
    return least - math.log(sum(math.exp(least - each.doubt) for each in alike))


def _candidates(sheet: SheetContext, effort: int) -> Iterator[_Candidate]:
    broken, kind_of = sheet.result.statement, kinds_in_scope(sheet)
    other_errors = sum(not isinstance(each, BracketError) for each in broken.errors)
    most = max(effort // (broken.token_count + 10), 1)
    seen = {""}
    for repair in bracket_repairs(broken.text, lambda name: kind_of(name) is not None, most):
        sheet.pause()
        text = apply_edits(broken.text, repair.edits).strip()
        if text in seen:
            continue
        seen.add(text)
        statement = sheet.read(text)
        if any(isinstance(each, BracketError) for each in statement.errors):
            continue
        doubt, misnamed = repair.doubt, 0
        if statement.token_count <= _MOST_TOKENS_TO_WEIGH:
            terms = terms_of(statement.body)
            doubt += doubt_by_traits(terms) + doubt_by_blunders(terms) + doubt_by_layout(statement)
        if not statement.errors:
            misnamed = len(name_errors(sheet.bound(statement)))
        mistakes = (max(len(statement.errors) - other_errors, 0), misnamed)
        yield _Candidate(mistakes, doubt, Fix(repair.title, repair.edits), statement)


def _weighed(sheet: SheetContext, candidate: _Candidate) -> Weighed:
    statement = candidate.statement
    result = sheet.computed(statement)
    shown, doubt = result.shown, candidate.doubt + _DOUBT_OF_WARNING * bool(result.problems)
    doubt += doubt_by_dimension(result)

    def sample_arguments(work: Work) -> list[Value]:
        """Unremarkable numbers, on which different functions are unlikely to agree."""
        count = len(statement.parameter_names)
        return [literal_value(work, f"0.{7919 - 613 * (at % 11)}") for at in range(count)]

    if not result.obstacle and statement.token_count <= _MOST_TOKENS_TO_WEIGH:
        probe = Probe(result, sheet.digits, step_budget(), sample_arguments)
        with suppress(Postponed):
            if result.is_function:
                shown = probe.outcome(statement.body).shown
            else:
                doubt += doubt_by_sizes(probe)
    outcome = shown.text if shown else tuple(structure(statement.body))
    return Weighed(doubt, outcome, candidate.fix, result)
