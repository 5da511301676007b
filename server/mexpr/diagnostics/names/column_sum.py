"""`sum` under a column of numbers."""

from dataclasses import replace

from mexpr.diagnostics.place import Place
from mexpr.diagnostics.rule import Rule
from mexpr.evaluation.meanings import TOTAL
from mexpr.syntax.problems import Code, Problem, replacing


def _explain(place: Place, problem: Problem) -> Problem:
    text = place.result.statement.text
    if text[problem.start : problem.end].lower() != "sum" or problem.fixes:
        return problem
    if place.is_function(TOTAL) is not None or not place.computed(place.read(TOTAL)).value:
        return problem
    message = "`sum` adds up its arguments. The sum of the lines above is `total`."
    fix = replacing("Write `total`", problem.start, problem.end, TOTAL, "write `total`")
    return replace(problem, message=message, fixes=(fix,))


RULE = Rule(
    code=Code.NOT_A_VALUE,
    summary="`sum` stands alone under a column.",
    example="10\n20\nsum",
    mended="10\n20\ntotal",
    explain=_explain,
)
