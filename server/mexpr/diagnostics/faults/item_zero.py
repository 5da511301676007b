"""`xs[0]`"""

from dataclasses import replace

from mexpr.diagnostics.rule import Rule
from mexpr.evaluation.failures import FaultProblem
from mexpr.evaluation.results import Result
from mexpr.syntax.problems import Code, Problem, replacing
from mexpr.syntax.tree import Index, Number
from mexpr.values.list_faults import NoSuchItem


def _with_first(owner: Result, problem: FaultProblem) -> Problem:
    fault, node = problem.fault, problem.node
    if not isinstance(fault, NoSuchItem) or fault.position != "0" or not fault.length:
        return problem
    if not isinstance(node, Index) or not isinstance(node.position, Number):
        return problem
    fix = replacing("Pick the first item, `[1]`", node.position.start, node.position.end, "1")
    return replace(problem, fixes=(fix,))


RULE = Rule(
    code=Code.DOMAIN_ERROR,
    summary="A list has no item at that position. The first is item 1.",
    example="xs = [4, 8]; xs[0]",
    mended="xs = [4, 8]; xs[1]",
    from_fault=_with_first,
)
