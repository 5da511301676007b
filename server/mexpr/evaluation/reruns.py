"""Runs a part of a statement again, with other values in place of those that have tolerances."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cached_property
from typing import TypeAlias

from mexpr.evaluation.actions import Slots, State, TrialValues
from mexpr.evaluation.failures import Failure
from mexpr.evaluation.formulas import behind
from mexpr.evaluation.program import Program
from mexpr.evaluation.results import Result
from mexpr.problems import Code
from mexpr.syntax.tree import Node
from mexpr.values.faults import Fault
from mexpr.values.kinds import Value
from mexpr.values.tolerances.graph import Step
from mexpr.values.work import Work

Compile: TypeAlias = Callable[[Result, Node], Program]
Substitute: TypeAlias = Callable[[Step], Value]


@contextmanager
def substituting(work: Work, substitute: Substitute) -> Iterator[None]:
    outer = work.substitute, work.list_results, work.cautions, work.defers_faults
    work.substitute, work.list_results, work.cautions, work.defers_faults = substitute, {}, [], 0
    try:
        yield
    finally:
        work.substitute, work.list_results, work.cautions, work.defers_faults = outer


class Rerun:
    """It keeps what the variables hold now, so it can be run long after its statement."""

    def __init__(self, state: State, node: Node, slots: Slots, compile_: Compile) -> None:
        owner = state.running
        # A copy, since the owner's value may come to hold this.
        self._owner = Result(owner.home, owner.statement, owner.inputs, state.work.units)
        self._node = node
        self._slots = list(slots)
        self._compile = compile_
        self._fresh = state.fresh
        reached = [each for each in behind(list(owner.inputs.values())) if not each.is_function]
        state.work.spend(4 * len(reached))
        doubts = state.work.doubts
        values: TrialValues = {
            each: value for each in reached if (value := state.read(each)) is not None
        }
        state.work.doubts = doubts
        self._values: TrialValues = {**values, **state.trial_values}
        # Their branches were taken for the nominal values, so their records do not hold throughout.
        self._branching = [each for each in reached if each.doubts]

    @cached_property
    def _program(self) -> Program:
        return self._compile(self._owner, self._node)

    def __call__(self, work: Work, substitute: Substitute, follows_branches: bool) -> Value:
        units, doubts = work.units, work.doubts
        state = self._fresh(work, self._owner)
        state.trial_values, state.nested_formulas = dict(self._values), 1
        work.spend(40 + len(self._values))
        try:
            with substituting(work, substitute):
                for result in self._branching if follows_branches else ():
                    state.trial_values[result] = state.recompute(result)
                    state.forget_calls()
                return state.run(self._program, self._owner, list(self._slots))
        except Failure as failure:
            fault = failure.fault or Fault(Code.TYPE_ERROR, "needs a line that has no value")
            fault.operand = None
            raise fault from None
        finally:
            work.units, work.doubts = units, doubts
