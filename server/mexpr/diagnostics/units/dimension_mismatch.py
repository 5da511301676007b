"""`3 m + 2 s`: a length plus a time."""

from mexpr.diagnostics.place import Place
from mexpr.diagnostics.rule import Rule
from mexpr.evaluation.failures import FaultProblem
from mexpr.syntax.problems import Code, Problem


def _explain(place: Place, problem: Problem) -> Problem:
    from mexpr.diagnostics.dimension_clashes.marks import marked

    return marked(place, problem) if isinstance(problem, FaultProblem) else problem


RULE = Rule(
    code=Code.DIMENSION_MISMATCH,
    summary="Operands that need one dimension have two, or a plain number is needed.",
    example="3 m + 2",
    mended="3 m + 2 m",
    explain=_explain,
)
