"""`7 MOD 3`"""

from dataclasses import replace

from mexpr.diagnostics.names.bare_calls import name_before
from mexpr.diagnostics.place import Place
from mexpr.diagnostics.rule import Rule
from mexpr.evaluation.meanings import meaning_of
from mexpr.evaluation.results import Result
from mexpr.syntax.mistakes.wording import certain
from mexpr.syntax.problems import Code, Problem, replacing
from mexpr.syntax.tokens import RESERVED
from mexpr.syntax.tree import Name


def _explain(place: Place, problem: Problem) -> Problem:
    name = name_before(place.result.statement, problem.start)
    if not name or (word := name.name.lower()) not in (*RESERVED, "xor"):
        return problem
    if word == name.name or isinstance(meaning_of(place.result, name.name), Name | Result):
        return problem
    fix = replacing(f"Write `{word}`", name.start, name.end, word, f"write `{word}`")
    return replace(problem, message=f"Write `{word}` in lower case.", fixes=(certain(fix),))


RULE = Rule(
    code=Code.MISSING_OPERATOR,
    summary="An operator is written in capitals.",
    example="7 MOD 3",
    mended="7 mod 3",
    explain=_explain,
)
