"""An expression that is computed again and again for trial values of one unknown.

If the unknown is a variable of the sheet, all that lies between it and the expression is computed
again too. The sheet's own results are not touched.
"""

from typing import Any

from mexpr.evaluation.actions import Action, Slots, State
from mexpr.evaluation.compiler import Compiler
from mexpr.evaluation.failures import Failure
from mexpr.evaluation.meanings import UNITS
from mexpr.evaluation.program import BINARY, Program
from mexpr.evaluation.results import Result, UnitResult
from mexpr.syntax.problems import Code
from mexpr.syntax.tree import Call, Comparison, Name, Node
from mexpr.syntax.tree_queries import name_of, ungrouped, walk
from mexpr.values.builtins.operators import SUBTRACT
from mexpr.values.faults import Fault
from mexpr.values.kinds import Value
from mexpr.values.work import OutOfSteps

# Each level is a few frames of Python's own stack.
MAX_NESTED_FORMULAS = 8


def formula_maker(compiler: Compiler, call: Call) -> Action:
    """Pushes the formula that the call's first two arguments make."""
    expression, unknown = ungrouped(call.arguments[0]), call.arguments[1]
    slot = compiler.slot_of(unknown) if isinstance(unknown, Name) else None
    programs: list[Program] = []

    def make(state: State, stack: list[Any], slots: Slots) -> None:
        if not isinstance(unknown, Name):
            raise Fault(Code.TYPE_ERROR, "stands where the name of the unknown is needed", 1)
        if not programs:
            programs.append(program_of(state.running, expression))
        stack.append(TrialFormula(state, expression, programs[0], unknown, slot, slots))

    return make


def is_equation(node: Node) -> bool:
    return isinstance(node, Comparison) and node.operators == ("==",)


def program_of(owner: Result, expression: Node) -> Program:
    if is_equation(expression):
        difference = (BINARY, SUBTRACT, expression)
        return Compiler(owner).program(expression, *expression.children, difference)
    return Compiler(owner).program(expression)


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
        self.unknown = unknown.name
        self._state = state
        self._owner = owner = state.running
        self._expression = expression
        self._program = program
        self._slot = slot
        self._slots = list(slots)
        names = {name_of(each).name for each in walk(expression) if isinstance(each, Name | Call)}
        self._variable = owner.inputs.get(unknown.name) if slot is None else None
        self._between: list[Result] = []
        if self._variable:
            self.current = state.read(self._variable)
            used = [
                result
                for name, result in owner.inputs.items()
                if name in names or name.startswith(UNITS)
            ]
            reached = dependants(self._variable, used + owner.rate_definitions)
            state.work.spend(4 * len(reached))
            self._between = [each for each in reached if reached[each] and not each.is_function][1:]
            if any(isinstance(each, UnitResult) for each in self._between):
                complaint = "goes into the definition of a unit, so it cannot be varied"
                raise Fault(Code.TYPE_ERROR, complaint, 1)
            self.depends_on_unknown = any(reached[each] for each in used)
        else:
            self.current = None if slot is None else slots[slot]
            self.depends_on_unknown = unknown.name in names
        if slot is None and self.current is None:
            raise Failure(unknown)

    def __call__(self, unknown: Value) -> Value:
        state, outer = self._state, self._state.trial_values
        if state.nested_formulas >= MAX_NESTED_FORMULAS:
            complaint = f"is over the limit of {MAX_NESTED_FORMULAS} nested formulas"
            raise Fault(Code.LIMIT_EXCEEDED, complaint)
        state.nested_formulas += 1
        try:
            if self._variable:
                self._try_in_sheet(self._variable, unknown)
            elif self._slot is not None:
                self._slots[self._slot] = unknown
            return state.run(self._program, self._owner, self._slots)
        except Failure as failure:
            if failure.fault is None:
                raise
            if not isinstance(failure.fault, OutOfSteps):
                failure.fault.place = Failure(failure.node, None, failure.origin)
            raise failure.fault from None
        finally:
            state.nested_formulas -= 1
            if self._variable:
                state.trial_values = outer
                state.forget_calls()

    def _try_in_sheet(self, variable: Result, value: Value) -> None:
        state = self._state
        state.trial_values = {**state.trial_values, variable: value}
        state.forget_calls()
        for result in self._between:
            try:
                state.trial_values[result] = state.recompute(result)
            except Failure as failure:
                raise failure.seen_from(self._expression, result) from None


def dependants(variable: Result, used: list[Result]) -> dict[Result, bool]:
    """All that `used` draw on, inputs before their users, and whether each draws on `variable`."""
    reached = {variable: True}
    stack = list(used)
    while stack:
        result = stack[-1]
        if result in reached:
            stack.pop()
        elif missing := [each for each in result.inputs.values() if each not in reached]:
            stack += missing
        else:
            reached[result] = any(reached[each] for each in result.inputs.values())
    return reached
