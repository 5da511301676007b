"""`irr(-100, 60, 60)`"""

from dataclasses import replace

from mexpr.diagnostics.place import Place
from mexpr.diagnostics.rule import Rule, insert
from mexpr.evaluation.meanings import meaning_of
from mexpr.syntax.problems import Code, Fix, Problem
from mexpr.syntax.tree import Call, ListOf, Name
from mexpr.values.builtins.declaration import Builtin


def _with_brackets(place: Place, problem: Problem) -> Problem:
    result = place.result
    call = next((each for each in result.statement.references if each.start == problem.start), None)
    if not isinstance(call, Call) or len(call.arguments) < 2:
        return problem
    function = meaning_of(result, call.callee.name)
    if not isinstance(function, Builtin) or function.required[:1] not in (("list",), ("flows",)):
        return problem
    items = call.arguments[: len(call.arguments) + 1 - len(function.required)]
    for each in items:
        source = result.inputs.get(each.name) if isinstance(each, Name) else None
        if isinstance(each, ListOf) or (source and source.is_list):
            return problem
    edits = (insert(items[0].start, "["), insert(items[-1].end, "]"))
    fix = Fix("Make the numbers a list", edits, "make the numbers a list")
    return replace(problem, fixes=(fix, *problem.fixes))


RULE = Rule(
    code=Code.WRONG_ARITY,
    summary="A function of one list is given the items without their square brackets.",
    example="irr(-100, 60, 60)",
    mended="irr([-100, 60, 60])",
    explain=_with_brackets,
)
