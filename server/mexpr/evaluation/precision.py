"""Raises the precision until an expression's digits are certain."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from mexpr.evaluation.failures import Failure, problem_of
from mexpr.evaluation.machine import Machine
from mexpr.evaluation.refinement import refine_inputs
from mexpr.evaluation.results import Result
from mexpr.evaluation.tracing import Trace
from mexpr.problems import Code, Problem
from mexpr.syntax.tree import Node
from mexpr.values.faults import Fault, Undecided
from mexpr.values.kinds import Value, show
from mexpr.values.real.decisions import has_shrunk
from mexpr.values.shown import Shown
from mexpr.values.work import (
    CONFIRMING_PRECISION,
    LAST_PRECISION,
    MAX_STEPS,
    Pause,
    Work,
    precisions_for,
)

# Gives a function's arguments, and then any locals, at the working precision.
Arguments = Callable[[Work], Sequence[Value | None]]


class Outcome(NamedTuple):
    """A value and how it is shown; or else the problem, unless that is reported elsewhere."""

    value: Value | None = None
    shown: Shown | None = None
    problem: Problem | None = None


class Probe:
    """Answers for the nodes of one statement, all within one statement's allowance."""

    def __init__(
        self,
        owner: Result,
        digits: int,
        pause: Pause | None,
        arguments: Arguments | None = None,
        asks_once: bool = False,
    ) -> None:
        self.owner = owner
        self.work = Work(pause)
        self._digits = digits
        self._precisions = precisions_for(digits)
        self._pause = pause
        self._arguments = arguments
        self._arguments_are_assumed = False
        self._asks_once = self._shares_calls = asks_once
        self._machines: dict[int, tuple[Machine, Trace | None]] = {}
        self._confirming_work: Work | None = None

    def outcome(self, node: Node) -> Outcome:
        outcome = self._outcome(node)
        is_spent = outcome.problem is not None and outcome.problem.code == Code.LIMIT_EXCEEDED
        if is_spent and any(machine.has_shared_calls for machine, _ in self._machines.values()):
            # Two calls that were taken over may have paid twice for what they have in common.
            self.work, self._machines, self._shares_calls = Work(self._pause), {}, False
            return self._outcome(node)
        return outcome

    def _outcome(self, node: Node) -> Outcome:
        problem, work = None, self.work
        for precision in self._precisions:
            try:
                known = self._machines.get(precision)
                machine, trace = known or self._begin(precision)
                if known or self._arguments:
                    work.restart(precision)
                value = trace.value(machine, node) if trace else machine.value(node)
                work.assumed |= self._arguments_are_assumed
                shown = show(work, value, self._digits)
                if shown.assumed and precision == LAST_PRECISION:
                    self._confirm(node, shown)
                return Outcome(value, shown)
            except Failure as failure:
                problem = problem_of(self.owner, failure)
            except Fault as fault:
                problem = problem_of(self.owner, Failure(node, fault))
            if problem is None or not isinstance(problem.fault, Undecided):
                break
        return Outcome(problem=problem)

    def cautions(self) -> list[Problem]:
        """What the operations behind the last outcome warned of."""
        failures = self._machines[self.work.precision][0].cautions.values()
        if not failures:
            return []
        return [found for each in failures if (found := problem_of(self.owner, each, True))]

    def _begin(self, precision: int) -> tuple[Machine, Trace | None]:
        machine = self._machine(self.work, precision)
        machine.shares_calls = self._shares_calls
        self._arguments_are_assumed = self.work.assumed
        self._machines[precision] = machine, None if self._asks_once else Trace()
        return self._machines[precision]

    def _machine(self, work: Work, precision: int) -> Machine:
        if precision > self._precisions[0]:
            refine_inputs(self.owner, precision, self._pause)
        work.restart(precision)
        return Machine(work, self.owner, self._arguments(work) if self._arguments else ())

    def _confirm(self, node: Node, shown: Shown) -> None:
        """Raises `Undecided` unless all that was taken for zero shrinks with more precision."""
        work = self._confirming_work = self._confirming_work or Work(self._pause, 2 * MAX_STEPS)

        def neglecting_at(precision: int) -> Work:
            value = self._machine(work, precision).value(node)
            if show(work, value, self._digits).text != shown.text:
                raise Undecided
            return work

        try:
            # A part that was remembered has not said again what it neglects.
            before = (self.work if self._asks_once else neglecting_at(LAST_PRECISION)).neglected
            if before and not has_shrunk(before, neglecting_at(CONFIRMING_PRECISION).neglected):
                raise Undecided
        finally:
            was_assumed = self.work.assumed
            self.work.restart(LAST_PRECISION)
            self.work.assumed = was_assumed
