"""`[1, 2, 3] + [1, 2]`"""

from dataclasses import replace

from mexpr.diagnostics.rule import Rule
from mexpr.evaluation.failures import FaultProblem
from mexpr.evaluation.results import Result
from mexpr.syntax.problems import Code, Note, Problem, quote
from mexpr.syntax.tree import Name
from mexpr.values.list_faults import LengthMismatch, counted


def _with_both_lists(owner: Result, problem: FaultProblem) -> Problem:
    fault, children = problem.fault, problem.node.children
    if (
        not isinstance(fault, LengthMismatch)
        or problem.function
        or max(fault.positions) >= len(children)
    ):
        return problem
    notes = []
    for at, length in zip(fault.positions, fault.lengths, strict=True):
        node = children[at]
        message = f"{quote(owner.statement.source(node))} has {counted(length)}."
        source = owner.inputs.get(node.name) if isinstance(node, Name) else None
        place = source.statement.body if source else node
        notes.append(Note(place.start, place.end, message, source.home if source else None))
    return replace(problem, notes=tuple(notes))


RULE = Rule(
    code=Code.LENGTH_MISMATCH,
    summary="Two lists that go item by item have different lengths.",
    example="[1, 2, 3] + [1, 2]",
    from_fault=_with_both_lists,
)
