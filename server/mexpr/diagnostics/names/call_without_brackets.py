"""`sqrt 16`. No operator is missing, which the parser cannot know."""

from dataclasses import replace

from mexpr.diagnostics.names.bare_calls import call_fixes, name_before
from mexpr.diagnostics.place import Place
from mexpr.diagnostics.rule import Rule
from mexpr.evaluation.meanings import argument_counts, is_callable, meaning_of, signature_of
from mexpr.evaluation.results import Result
from mexpr.syntax.problems import Code, Problem, quote
from mexpr.values.builtins.declaration import Builtin


def _explain(place: Place, problem: Problem) -> Problem:
    name = name_before(place.result.statement, problem.start)
    meaning = name and meaning_of(place.result, name.name)
    if not name or not isinstance(meaning, Result | Builtin) or not is_callable(meaning):
        return problem
    if 1 not in argument_counts(meaning):
        return problem
    message = f"{quote(signature_of(meaning))} needs round brackets around its argument."
    return replace(problem, message=message, fixes=tuple(call_fixes(place.result.statement, name)))


RULE = Rule(
    code=Code.MISSING_OPERATOR,
    summary="A function has no brackets around its argument.",
    example="sqrt 16",
    mended="sqrt(16)",
    explain=_explain,
)
