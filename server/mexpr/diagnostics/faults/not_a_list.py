"""`len([5])`"""

from dataclasses import replace

from mexpr.diagnostics.rule import Rule, insert
from mexpr.evaluation.failures import FaultProblem
from mexpr.evaluation.results import Result
from mexpr.syntax.problems import Code, Edit, Fix, Problem, quote
from mexpr.syntax.tokens import SUM
from mexpr.syntax.tree import Comprehension, Group, Index, Node, Statement
from mexpr.syntax.tree_queries import walk
from mexpr.values.list_faults import NotAList


def _with_fixes(owner: Result, problem: FaultProblem) -> Problem:
    if not isinstance(problem.fault, NotAList) or isinstance(problem.fault.value, bool):
        return problem
    statement, node = (problem.function or owner).statement, problem.node
    return replace(problem, fixes=tuple(_fixes(statement, node)))


def _fixes(statement: Statement, node: Node) -> list[Fix]:
    parent = next((each for each in walk(statement.body) if node in each.children), None)
    written = statement.source(node)
    if isinstance(parent, Index):
        return [Fix("Multiply with `*`", (Edit(node.end, node.end, " * "),), "multiply with `*`")]
    if isinstance(node, Group) and written[0] == "[" and written[-1] == "]":
        title = f"Write {quote(written[:-1] + ',]')}, a list of one item"
        return [Fix(title, (insert(node.end - 1, ","),), "write a list of one item")]
    if isinstance(parent, Comprehension) and node.power >= SUM:
        return [Fix(f"Count from 1: {quote('1..' + written)}", (insert(node.start, "1.."),))]
    return []


RULE = Rule(
    code=Code.TYPE_ERROR,
    summary="A number stands where a list is needed. Square brackets around one number only group.",
    example="len([5])",
    mended="len([5,])",
    from_fault=_with_fixes,
)
