"""Finds and marks the units that are written in an expression."""

from collections.abc import Iterator
from dataclasses import replace

from mexpr.evaluation.failures import FaultProblem
from mexpr.evaluation.results import Result
from mexpr.syntax.problems import Note, quote
from mexpr.syntax.tree import Conversion, Factor, Measure, Node
from mexpr.syntax.tree_queries import walk


def factors_in(root: Node) -> Iterator[Factor]:
    for node in walk(root):
        if isinstance(node, Measure):
            yield from node.factors
        elif isinstance(node, Conversion):
            yield from (factor for target in node.targets for factor in target.factors)


def placed(owner: Result, problem: FaultProblem, factor: Factor, message: str) -> FaultProblem:
    """On the unit itself, or on the call if the unit stands in a function."""
    if problem.function is None:
        return replace(problem, message=message, start=factor.start, end=factor.end)
    call = quote(owner.statement.text[problem.start : problem.end])
    note = Note(factor.start, factor.end, message, problem.function.home)
    return replace(problem, message=f"In {call}: {message}", notes=(note,))
