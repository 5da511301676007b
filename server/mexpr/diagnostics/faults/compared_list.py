"""`xs > 5`"""

from dataclasses import replace

from mexpr.diagnostics.rule import Rule
from mexpr.evaluation.failures import FaultProblem
from mexpr.evaluation.meanings import is_choice
from mexpr.evaluation.results import Result
from mexpr.syntax.problems import Code, Problem, quote, replacing
from mexpr.syntax.tokens import AND, OR
from mexpr.syntax.tree import Call, Comparison, Index, Name
from mexpr.syntax.tree_queries import walk
from mexpr.values.list_faults import ComparedList


def _with_filter(owner: Result, problem: FaultProblem) -> Problem:
    if not isinstance(problem.fault, ComparedList) or problem.function:
        return problem
    statement, node = owner.statement, problem.node
    parents = {child: each for each in walk(statement.body) for child in each.children}
    test = parents.get(node)
    taken = {each.name for each in parents if isinstance(each, Name)}
    variable = next((each for each in ("x", "item", "each") if each not in taken), None)
    if not isinstance(test, Comparison) or variable is None:
        return problem
    text, source = statement.text, statement.source(node)
    condition = text[test.start : node.start] + variable + text[node.end : test.end]
    picked = f"[{variable} for {variable} in {source} if {condition}]"
    # As in numpy's `xs[xs > 5]`.
    outer = parents.get(test)
    message = f"{quote(source)} is a list, and {quote(statement.source(test))} compares one number."
    if outer and (is_choice(owner, outer) or outer.power in (AND, OR)):
        return replace(problem, message=f"{message} Go through it with `[… for x in …]`.")
    whole = outer if isinstance(outer, Index) and statement.source(outer.source) == source else test
    fix = replacing(f"Pick the items for which {quote(condition)}", whole.start, whole.end, picked)
    if (
        isinstance(outer, Call)
        and outer.callee.name in ("sum", "mean")
        and outer.arguments == (test,)
    ):
        # There, true counts as 1.
        marks = f"{condition} ? 1 : 0 for {variable} in {source}"
        count = replacing(
            f"Count the items for which {quote(condition)}", test.start, test.end, marks
        )
        return replace(problem, message=message, fixes=(count, fix))
    return replace(problem, message=message, fixes=(fix,))


RULE = Rule(
    code=Code.TYPE_ERROR,
    summary="A list is compared as if it were one number.",
    example="xs = [4, 8]; xs > 5",
    mended="xs = [4, 8]; [x for x in xs if x > 5]",
    from_fault=_with_filter,
)
