"""`50 Hz -> rad/s`: 50 as it is read, and 314 as it is often meant."""

from dataclasses import replace
from itertools import islice

from mexpr.diagnostics.rule import Rule, insert, reading
from mexpr.evaluation.failures import FaultProblem
from mexpr.evaluation.meanings import meaning_of
from mexpr.evaluation.results import Result
from mexpr.syntax.problems import Code, Problem
from mexpr.syntax.tokens import PRODUCT
from mexpr.syntax.tree import Call, Conversion, Name, Node
from mexpr.syntax.tree_queries import name_of, walk
from mexpr.values.builtins.table import BUILTINS

_MOST_NAMES_TO_FOLLOW = 100


def _mentions_pi(home: Result, node: Node) -> bool:
    """Itself, or in the definitions that it draws on."""
    names = [(home, each) for each in walk(node) if isinstance(each, Name | Call)]
    for owner, name in islice(names, _MOST_NAMES_TO_FOLLOW):
        meaning = meaning_of(owner, name_of(name).name)
        if meaning is BUILTINS["pi"]:
            return True
        if isinstance(meaning, Result) and meaning is not owner:
            names += [(meaning, each) for each in meaning.statement.references]
    return False


def _from_fault(owner: Result, problem: FaultProblem) -> Problem | None:
    from mexpr.values.quantities.faults import AngleDoubt
    from mexpr.values.units.conversions import has_angle

    fault, node, home = problem.fault, problem.node, problem.function or owner
    if not isinstance(fault, AngleDoubt):
        return problem
    if _mentions_pi(home, node) or (problem.function and _mentions_pi(owner, owner.statement.body)):
        return None
    if not isinstance(node, Conversion) and len(node.children) != 2:
        return problem
    operand, statement = node.children[-1], home.statement
    opening, closing = ("(", ")") if operand.power < PRODUCT else ("", "")
    change = " / (2 pi)" if has_angle(fault.source) else " * 2 pi"
    by_turns = (insert(operand.start, opening), insert(operand.end, closing + change))
    as_read = (insert(operand.start, "("), insert(operand.end, " -> 1/s)"))
    fixes = [reading(statement, operand, "count 2π radians to the cycle", *by_turns)]
    if "rpm" not in fault.source.text:
        fixes.append(reading(statement, operand, "keep the number", *as_read))
    return replace(problem, fixes=tuple(fixes))


RULE = Rule(
    code=Code.AMBIGUOUS_ANGLE,
    summary="Between `Hz` and `rad/s` the factor is 1, and the formula has no `pi`.",
    example="50 Hz -> rad/s",
    mended="50 Hz * 2 pi -> rad/s",
    is_warning=True,
    from_fault=_from_fault,
)
