"""`2 ton`: a spelling that people use for several units."""

from dataclasses import replace

from mexpr.diagnostics.rule import Rule
from mexpr.diagnostics.units.factors import placed
from mexpr.evaluation.failures import FaultProblem
from mexpr.evaluation.results import Result
from mexpr.syntax.problems import Code, Problem, quote, replacing


def _from_fault(owner: Result, problem: FaultProblem) -> Problem:
    from mexpr.evaluation.units import UnreadableUnit
    from mexpr.values.units.table import AMBIGUOUS

    if not isinstance(problem.fault, UnreadableUnit):
        return problem
    factor = problem.fault.factor
    *others, last = readings = AMBIGUOUS[factor.name]
    message = f"{quote(factor.name)} may mean {', '.join(map(quote, others))} or {quote(last)}."
    fixes = tuple(
        replacing(f"Write {quote(each)}", factor.start, factor.end, each, f"write {quote(each)}")
        for each in readings
        # Under a slash or a power, `Mbit/s` would read otherwise.
        if factor.exponent == 1 or "/" not in each
    )
    return placed(owner, replace(problem, fixes=fixes), factor, message)


RULE = Rule(
    code=Code.AMBIGUOUS_UNIT,
    summary="People use the spelling for several units: `ton`, `mil`, `mb`, `gb`, `mbps`, `kt`.",
    example="2 ton",
    mended="2 tonne",
    from_fault=_from_fault,
)
