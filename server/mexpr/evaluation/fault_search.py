"""Finds each independent reason why a statement has no value."""

from mexpr.evaluation.meanings import is_choice, meaning_of
from mexpr.evaluation.precision import Probe
from mexpr.evaluation.results import Result
from mexpr.problems import Code, Problem
from mexpr.syntax.binders import binding_of
from mexpr.syntax.tokens import AND, OR
from mexpr.syntax.tree import (
    Call,
    ColumnOf,
    Comparison,
    Comprehension,
    Index,
    Node,
    Quoted,
    TableOf,
    Words,
)
from mexpr.values.builtins.declaration import Builtin
from mexpr.values.builtins.on_demand import FILLED, READ
from mexpr.values.work import Pause

# A longer statement reports only its first failure: the search for more is not worth its time.
_MOST_TOKENS_TO_SEARCH = 2_000


def smallest_faults(owner: Result, digits: int, pause: Pause | None) -> list[Problem]:
    """The smallest failing expressions among those that must be computed."""
    if owner.statement.token_count > _MOST_TOKENS_TO_SEARCH:
        return []
    probe = Probe(owner, digits, pause)
    found: dict[tuple[int, int], Problem] = {}
    # Parts to search; and problems, each to keep if no more than so many were found by then.
    stack: list[Node | tuple[Problem, int]] = [owner.statement.body]
    while stack:
        item = stack.pop()
        if isinstance(item, tuple):
            if len(found) == item[1]:
                found[item[0].start, item[0].end] = item[0]
        elif not (outcome := probe.outcome(item)).shown:
            stack += [(outcome.problem, len(found))] if outcome.problem else []
            stack += reversed(_suspects(probe, item, outcome.problem))
    return list(found.values())


def _suspects(probe: Probe, node: Node, problem: Problem | None) -> list[Node]:
    """A part whose digits are lost is harmless unless the whole's are lost too."""
    is_lost = problem is not None and problem.code == Code.PRECISION_LOST
    return [
        child
        for child in _always_computed(probe.owner, node)
        if (inner := probe.outcome(child).problem) is None
        or is_lost
        or inner.code not in (Code.PRECISION_LOST, Code.LIMIT_EXCEEDED)
    ]


def _always_computed(owner: Result, node: Node) -> tuple[Node, ...]:
    if isinstance(node, Comparison):
        return node.operands[:2]
    if isinstance(node, Comprehension):
        return (node.source,)
    function = meaning_of(owner, node.callee.name) if isinstance(node, Call) else node
    if function is READ or isinstance(node, TableOf | ColumnOf | Index):
        return tuple(each for each in node.children if not isinstance(each, Quoted | Words))
    if function is FILLED:
        return ()
    if isinstance(function, Builtin) and function.binds_unknown:
        unknown, formulas = binding_of(function.name, len(node.children))
        return tuple(
            each for at, each in enumerate(node.children) if at != unknown and at not in formulas
        )
    is_lazy = function is None or is_choice(owner, node) or node.power in (AND, OR)
    return node.children[:1] if is_lazy else node.children
