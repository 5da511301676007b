"""An expression that is computed again and again for trial values of one unknown.

If the unknown is a variable of the sheet, all that lies between it and the expression is computed
again too. The sheet's own results are not touched.
"""

from collections.abc import Callable, Iterable
from functools import partial
from typing import Any

from mexpr.evaluation.actions import Action, Slots, State
from mexpr.evaluation.failures import Failure
from mexpr.evaluation.meanings import UNITS
from mexpr.evaluation.program import Program
from mexpr.evaluation.results import Result, UnitResult
from mexpr.problems import Code
from mexpr.syntax.tree import Call, Name, Node
from mexpr.syntax.tree_queries import is_equation, name_of, ungrouped, walk
from mexpr.values.calculus.trials import attempt
from mexpr.values.faults import Fault
from mexpr.values.kinds import Value
from mexpr.values.work import OutOfSteps

# Each level is a few frames of Python's own stack.
MAX_NESTED_FORMULAS = 8


def formula_maker(
    call: Call,
    at: int,
    unknown_at: int,
    slot: int | None,
    compile_: Callable[[Result, Node], Program],
) -> Action:
    """Pushes the formula that the call's argument `at` makes. `slot` is the unknown's."""
    expression, unknown = ungrouped(call.arguments[at]), call.arguments[unknown_at]
    programs: list[Program] = []

    def make(state: State, stack: list[Any], slots: Slots) -> None:
        if not isinstance(unknown, Name):
            raise Fault(
                Code.TYPE_ERROR, "stands where the name of the unknown is needed", unknown_at
            )
        if not programs:
            programs.append(compile_(state.running, expression))
        stack.append(TrialFormula(state, expression, programs[0], unknown, slot, slots))

    return make


class Variation:
    """One name of the sheet that takes trial values, and the lines that must follow it."""

    def __init__(self, variable: Result, name: str, used: Iterable[tuple[str, Result]]) -> None:
        """`used` are the names that the expression draws on, with their results."""
        self.variable = variable
        names = {each.name for each in variable.statement.targets}
        # Of `a = b = 2`, only the one name varies.
        self._name = name if name in names and len(names) > 1 else None
        used = list(used)
        self.reached = reached = dict.fromkeys(behind([each for _, each in used], variable), False)
        for result in reached:
            reached[result] = any(map(self._varies, result.inputs.items()))
        self.between = [each for each in reached if reached[each] and not each.is_function]
        self.has_effect = any(map(self._varies, used))
        self.reaches_unit = any(isinstance(each, UnitResult) for each in self.between)

    def _varies(self, use: tuple[str, Result]) -> bool:
        name, result = use
        return self._name in (None, name) if result is self.variable else self.reached[result]

    def try_out(self, state: State, value: Value, blamed: Node) -> None:
        """Gives the state new trial values. A failure on the way is seen from `blamed`."""
        key = self.variable if self._name is None else (self.variable, self._name)
        state.trial_values = {**state.trial_values, key: value}
        state.forget_calls()
        for result in self.between:
            try:
                state.trial_values[result] = state.recompute(result)
            except Failure as failure:
                raise failure.seen_from(blamed, result) from None


class TrialFormula:
    def __init__(
        self,
        state: State,
        expression: Node,
        program: Program,
        unknown: Name,
        slot: int | None,
        slots: Slots,
    ) -> None:
        self.is_equation = is_equation(expression)
        self.is_outermost = not state.nested_formulas
        self.unknown = unknown.name
        self._state = state
        self._owner = owner = state.running
        self._expression = expression
        self._program = program
        self._slot = slot
        self._slots = list(slots)
        names = {name_of(each).name for each in walk(expression) if isinstance(each, Name | Call)}
        self._variation = None
        if variable := owner.inputs.get(unknown.name) if slot is None else None:
            self.current = state.read(variable, unknown.name)
            used = [
                each
                for each in owner.inputs.items()
                if each[0] in names or each[0].startswith(UNITS)
            ]
            used += ((UNITS, each) for each in owner.rate_definitions)
            self._variation = Variation(variable, unknown.name, used)
            state.work.spend(4 + 4 * len(self._variation.reached))
            if self._variation.reaches_unit:
                complaint = "goes into the definition of a unit, so it cannot be varied"
                raise Failure(unknown, Fault(Code.TYPE_ERROR, complaint))
            self.depends_on_unknown = self._variation.has_effect
        else:
            self.current = None if slot is None else slots[slot]
            self.depends_on_unknown = unknown.name in names
        if slot is None and self.current is None:
            raise Failure(unknown)

    def __call__(self, unknown: Value, is_heard: bool = False) -> Value:
        state, outer = self._state, self._state.trial_values
        if state.nested_formulas >= MAX_NESTED_FORMULAS:
            complaint = f"is over the limit of {MAX_NESTED_FORMULAS} nested formulas"
            raise Fault(Code.LIMIT_EXCEEDED, complaint)
        state.nested_formulas += 1
        heard_depth = state.heard_depth
        try:
            if self._variation:
                self._variation.try_out(state, unknown, self._expression)
            elif self._slot is not None:
                self._slots[self._slot] = unknown
            state.heard_depth += is_heard
            return state.run(self._program, self._owner, self._slots)
        except Failure as failure:
            if failure.fault is None:
                raise
            if not isinstance(failure.fault, OutOfSteps):
                failure.fault.place = Failure(failure.node, None, failure.origin)
            raise failure.fault from None
        finally:
            state.nested_formulas -= 1
            state.heard_depth = heard_depth
            if self._variation:
                state.trial_values = outer
                state.forget_calls()

    def warn_at(self, unknown: Value) -> None:
        state, work = self._state, self._state.work
        earlier, state.cautions, own, work.cautions = state.cautions, {}, work.cautions, []
        state.forget_calls()
        try:
            attempt(work, partial(self, is_heard=True), unknown)
        finally:
            met, state.cautions, work.cautions = state.cautions, earlier, own
        for caution in met.values():
            if fault := caution.fault:
                fault.place = Failure(caution.node, None, caution.origin)
                own.append(fault)


def behind(used: list[Result], stop: Result | None = None) -> list[Result]:
    """`used` and all that they draw on, inputs before their users, short of `stop`."""
    reached = {stop: None} if stop else {}
    stack = list(used)
    while stack:
        result = stack[-1]
        if result in reached:
            stack.pop()
        elif missing := [each for each in result.inputs.values() if each not in reached]:
            stack += missing
        else:
            reached[result] = None
    return [each for each in reached if each is not stop]
