"""Where and why an expression has no value, and how that is put to the user."""

from dataclasses import dataclass

from mexpr.evaluation.results import CallProblem, Result
from mexpr.problems import Code, Note, quote
from mexpr.syntax.tree import Binary, Call, Conversion, Node, Statement, Unary
from mexpr.values.faults import DomainError, Fault


class Failure(Exception):
    """`node` has no value. Without a `fault`, the cause is a mistake that is reported elsewhere."""

    def __init__(
        self, node: Node, fault: Fault | None = None, origin: tuple[Result, Node] | None = None
    ) -> None:
        self.node = node
        self.fault = fault and fault.with_traceback(None)
        # The statement and the place in it, once the failure has left a function or a variable.
        self.origin = origin
        if fault:
            fault.__context__ = None

    def seen_from(self, node: Node, home: Result) -> "Failure":
        """The failure, which lies in `home`, as that of a call or a variable that leads there."""
        return Failure(node, self.fault, self.origin or (home, self.node))


@dataclass(frozen=True, slots=True, kw_only=True)
class FaultProblem(CallProblem):
    """A problem that computing met. `node` lies in `function`, if there is one."""

    fault: Fault
    node: Node


def problem_of(owner: Result, failure: Failure, is_warning: bool = False) -> FaultProblem | None:
    fault, node = failure.fault, failure.node
    if fault is None:
        return None
    code, (function, place) = Code(fault.code), failure.origin or (None, node)
    message = _sentence(fault, (function or owner).statement, place)
    notes: tuple[Note, ...] = ()
    if function:
        subject = quote(owner.statement.source(node))
        notes = (Note(place.start, place.end, message, function.home),)
        is_spent = code == Code.LIMIT_EXCEEDED
        message = fault.sentence(subject) if is_spent else f"In {subject}: {message}"
    return FaultProblem(
        code,
        message,
        node.start,
        node.end,
        (),
        notes,
        is_warning,
        function,
        fault=fault,
        node=place,
    )


def _sentence(fault: Fault, statement: Statement, node: Node) -> str:
    """A domain error speaks of the function or operator, and any other of the whole expression."""
    subject = statement.source(node)
    if isinstance(fault, DomainError):
        if isinstance(node, Call):
            subject = statement.source(node.callee)
        elif isinstance(node, Unary | Binary):
            subject = node.operator or subject
        elif isinstance(node, Conversion) and node.form:
            subject = f"-> {node.form}"
    return fault.sentence(quote(subject))
