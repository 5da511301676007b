"""`log(8, x=2)`. Without its name, the argument would be taken for another."""

import re
from dataclasses import replace

from mexpr.diagnostics.place import Place
from mexpr.diagnostics.rule import Rule
from mexpr.evaluation.meanings import meaning_of, signature_of
from mexpr.evaluation.results import Result
from mexpr.syntax.mistakes.wording import ARGUMENT_NAME_LABEL, certain
from mexpr.syntax.problems import Code, Problem, quote
from mexpr.syntax.tree import Call
from mexpr.values.builtins.declaration import Builtin

# What other languages call the parameters of ours.
_SYNONYMS = {"ndigits": "places", "digits": "places", "decimals": "places"}


def _explain(place: Place, problem: Problem) -> Problem:
    if not problem.fixes or problem.fixes[0].label != ARGUMENT_NAME_LABEL:
        return problem
    statement, start = place.result.statement, problem.fixes[0].edits[0].start
    calls = [each for each in statement.references if isinstance(each, Call)]
    around = [each for each in calls if each.start < start < each.end]
    call = max(around, key=lambda each: each.start, default=None)
    meaning = call and meaning_of(place.result, call.callee.name)
    if not call or not isinstance(meaning, Result | Builtin):
        return replace(problem, fixes=())
    name = statement.text[start : problem.start]
    parameters = re.findall(r"\w+", signature_of(meaning))[1:]
    position = sum(each.end <= start for each in call.arguments)
    removal, *comparison = problem.fixes
    if parameters[position : position + 1] in ([name], [_SYNONYMS.get(name)]):
        return replace(problem, fixes=(certain(removal),))
    if name not in parameters and meaning_of(place.result, name):
        return replace(problem, fixes=tuple(comparison))
    message = f"Arguments go by position and have no names: {quote(signature_of(meaning))}."
    return replace(problem, message=message, fixes=())


RULE = Rule(
    code=Code.INVALID_ASSIGNMENT,
    summary="A named argument stands in the place of another.",
    example="clamp(5, high=9, 1)",
    explain=_explain,
)
