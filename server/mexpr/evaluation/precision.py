"""Raises the precision until an expression's digits are certain."""

from collections.abc import Callable
from dataclasses import dataclass

from mexpr.evaluation.evaluator import MEMO_BITS, Evaluator, Failure
from mexpr.evaluation.refinement import refine_inputs
from mexpr.evaluation.results import CallProblem, Result
from mexpr.syntax.problems import Code, Note, Problem, quote
from mexpr.syntax.tree import Binary, Call, Node, Statement, Unary
from mexpr.values.real.display import Shown, show
from mexpr.values.real.numbers import DomainError, Fault, Undecided, Value, bits_of
from mexpr.values.work import Pause, Work, precisions_for

# Gives a function's arguments at the working precision.
Arguments = Callable[[Work], list[Value]]


@dataclass(slots=True)
class Outcome:
    """A value and how it is shown; or else the problem, unless that is reported elsewhere."""

    value: Value | None = None
    shown: Shown | None = None
    problem: Problem | None = None


class _Tracer(Evaluator):
    """Remembers each node's value, so that asking about all of them costs one evaluation."""

    def __init__(self, work: Work, owner: Result) -> None:
        super().__init__(work, owner)
        self._seen: dict[Node, tuple[Value, bool]] = {}
        self._seen_bits = 0
        self._failed: dict[Node, tuple[Node, Fault | None, tuple[Result, Node] | None]] = {}

    def value(self, node: Node) -> Value:
        if self.depth:
            return super().value(node)
        if node in self._failed:
            raise Failure(*self._failed[node])
        was_assumed = self.work.assumed
        if node in self._seen:
            value, self.work.assumed = self._seen[node]
        else:
            self.work.assumed = False
            try:
                value = super().value(node)
            except Failure as failure:
                self._failed[node] = (failure.node, failure.fault, failure.origin)
                raise
            self._seen_bits += bits_of(value)
            if self._seen_bits > MEMO_BITS:
                self._seen, self._seen_bits = {}, 0
            self._seen[node] = (value, self.work.assumed)
        self.work.assumed |= was_assumed
        return value


class Probe:
    """Answers for the nodes of one statement, all within one statement's allowance."""

    def __init__(
        self,
        owner: Result,
        digits: int,
        pause: Pause | None,
        arguments: Arguments | None = None,
        evaluator_type: type[Evaluator] = _Tracer,
    ) -> None:
        self.owner = owner
        self.work = Work(pause)
        self.evaluators: dict[int, Evaluator] = {}
        self._digits = digits
        self._pause = pause
        self._arguments = arguments
        self._arguments_are_assumed = False
        self._evaluator_type = evaluator_type

    def outcome(self, node: Node) -> Outcome:
        precisions = precisions_for(self._digits)
        problem = None
        for precision in precisions:
            try:
                evaluator = self.evaluators.get(precision) or self._begin(precision, precisions[0])
                self.work.restart(precision)
                self.work.assumed = self._arguments_are_assumed
                value = evaluator.value(node)
                return Outcome(value, show(self.work, value, self._digits))
            except Failure as failure:
                is_undecided, problem = isinstance(failure.fault, Undecided), self._problem(failure)
            except Fault as fault:
                is_undecided, problem = (
                    isinstance(fault, Undecided),
                    self._problem(Failure(node, fault)),
                )
            if not is_undecided:
                break
        return Outcome(problem=problem)

    def _begin(self, precision: int, lowest: int) -> Evaluator:
        if precision > lowest:
            refine_inputs(self.owner, precision, self._pause)
        self.work.restart(precision)
        evaluator = self._evaluator_type(self.work, self.owner)
        if self._arguments:
            names = self.owner.statement.parameter_names
            evaluator.arguments.update(zip(names, self._arguments(self.work), strict=False))
            self._arguments_are_assumed = self.work.assumed
        self.evaluators[precision] = evaluator
        return evaluator

    def _problem(self, failure: Failure) -> Problem | None:
        fault, node = failure.fault, failure.node
        if fault is None:
            return None
        code, statement = Code(fault.code), self.owner.statement
        if failure.origin is None:
            return Problem(code, _sentence(fault, statement, node), node.start, node.end)
        function, place = failure.origin
        subject, cause = quote(statement.source(node)), _sentence(fault, function.statement, place)
        message = (
            fault.sentence(subject) if code == Code.LIMIT_EXCEEDED else f"In {subject}: {cause}"
        )
        note = Note(place.start, place.end, cause, function.home)
        return CallProblem(code, message, node.start, node.end, (), (note,), function=function)


def _sentence(fault: Fault, statement: Statement, node: Node) -> str:
    """A domain error speaks of the function or operator, and any other of the whole expression."""
    subject = statement.source(node)
    if isinstance(fault, DomainError):
        if isinstance(node, Call):
            subject = statement.source(node.callee)
        elif isinstance(node, Unary | Binary):
            subject = node.operator
    return fault.sentence(quote(subject))
