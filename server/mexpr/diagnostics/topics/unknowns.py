"""An unknown that was meant to be a variable of the sheet. Any new name is a valid unknown."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import islice

from mexpr.diagnostics.context import Context, SheetContext
from mexpr.diagnostics.rule import Rule, each_of
from mexpr.diagnostics.wording import problem_at
from mexpr.evaluation.results import Result
from mexpr.problems import Code, Fix, Problem, quote, replacing
from mexpr.syntax.binders import binding_of
from mexpr.syntax.tree import Call, Name, Node
from mexpr.syntax.tree_queries import name_of, walk
from mexpr.values.builtins.table import BINDERS

_MOST_LINES_BEHIND = 200


@Rule(
    looks_at=each_of(Call, *BINDERS),
    code=Code.UNUSED_UNKNOWN,
    summary="A formula does not depend on its unknown, but on a variable of nearly that name.",
    example="side = 3\narea = side^2\nderivative(area, sied, 2)",
    mended="side = 3\narea = side^2\nderivative(area, side, 2)",
    is_warning=True,
)
def unused_unknown(context: Context, calls: list[Node]) -> Iterator[Problem]:
    for call, unknown, advice, fix in _slips(context.result):
        if call in calls:
            message = f"Nothing here depends on {quote(unknown.name)}. {advice}"
            yield problem_at(Code.UNUSED_UNKNOWN, message, unknown, fix)


@Rule(
    looks_at=[(Problem, Code.NO_SOLUTION), (Problem, Code.TYPE_ERROR)],
    code=Code.NO_SOLUTION,
    summary="The unknown is a misspelt variable.",
    example="side = 3\narea = side^2\nsolve(area == 16, sied)",
    mended="side = 3\narea = side^2\nsolve(area == 16, side)",
)
def misspelt_unknown(sheet: SheetContext, problem: Problem) -> Problem:
    for call, _, advice, fix in _slips(sheet.result):
        if call.start <= problem.start < call.end:
            return replace(problem, message=f"{problem.message} {advice}", fixes=(fix,))
    return problem


def _slips(owner: Result) -> Iterator[tuple[Call, Name, str, Fix]]:
    for local in owner.statement.locals:
        call, unknown = local.scope, local.variable
        # A constant is often integrated over `x`, whatever else is called `X`.
        if not isinstance(call, Call) or local.uses or len(unknown.name) == 1:
            continue
        from mexpr.diagnostics.suggestions import slips_among

        for meant in slips_among(unknown.name, _variables_behind(owner, call))[:1]:
            fix = replacing(f"Write {quote(meant)}", unknown.start, unknown.end, meant)
            yield call, unknown, f"Did you mean {quote(meant)}?", fix


def _variables_behind(owner: Result, call: Call) -> set[str]:
    _, formulas = binding_of(call.callee.name, len(call.arguments))
    nodes = (node for at in formulas for node in walk(call.arguments[at]))
    names = {name_of(node).name for node in nodes if isinstance(node, Name | Call)}
    nearest = [each for each in owner.inputs.items() if each[0] in names]
    seen = {result for _, result in nearest}
    for _, result in islice(nearest, _MOST_LINES_BEHIND):
        nearest += [each for each in result.inputs.items() if each[1] not in seen]
        seen.update(result.inputs.values())
    return {name for name, result in nearest if result.value is not None}
