"""Runs programs at one precision."""

from collections.abc import Sequence
from contextlib import suppress
from functools import partial
from typing import Any

from mexpr.evaluation.actions import Chain, Slots, TrialValues
from mexpr.evaluation.calls import Calls, Frame
from mexpr.evaluation.compiler import Compiler
from mexpr.evaluation.failures import Failure
from mexpr.evaluation.program import (
    ACT,
    APPLY,
    BINARY,
    BRANCH,
    CALL,
    COMPARE,
    JUMP,
    NEXT,
    PUSH,
    READ,
    RETURN,
    SLOT,
    Fork,
    Instruction,
    Label,
    Link,
    Program,
)
from mexpr.evaluation.results import Result, Total
from mexpr.problems import Code
from mexpr.syntax.tree import Comparison, Mixed, Node
from mexpr.values.builtins.operators import ADD, EQUAL, ORDER
from mexpr.values.faults import Fault
from mexpr.values.forms import PERCENT, bare, is_percentage, with_form
from mexpr.values.kinds import (
    REAL_TYPES,
    Value,
    apply,
    is_exact,
    is_list,
    noun_of,
)
from mexpr.values.real.numbers import ZERO, in_range
from mexpr.values.style import Form
from mexpr.values.work import MAX_STEPS, MOST_DOUBTS, Work, own_precision, precisions_for

_STEPS_PER_INSTRUCTION = 2
# In a loop an instruction is compiled once and only run again, which takes half as long.
_STEPS_PER_LOOPED_INSTRUCTION = 1
_STEPS_PER_LITERAL = 2_000
_MOST_CAUTIONS = 50
# The answers of `ORDER` at which each comparison holds.
ORDERS = {"<": (-1,), "<=": (-1, 0), ">": (1,), ">=": (0, 1)}
HOLDS_AT = {**ORDERS, "==": (0,), "!=": (-1, 1)}


class Machine(Calls):
    def __init__(self, work: Work, owner: Result, arguments: Sequence[Value | None] = ()) -> None:
        """`arguments` are for the owner's parameters, and then for its locals."""
        super().__init__(work, owner)
        self.owner = owner
        self.arguments = arguments
        self.compared: tuple[Value, ...] = ()
        self.trial_values: TrialValues = {}
        self.heard_depth = 0
        work.units = owner.units

    def value(self, node: Node, compiler: Compiler | None = None) -> Value:
        """Of a part of the owner. Raises `Failure`."""
        program = (compiler or Compiler(self.owner)).program(node)
        slots: Slots = []
        if count := len(self.owner.statement.parameters or ()) + program.local_count:
            slots = [*self.arguments, *[None] * (count - len(self.arguments))]
        return self.run(program, self.owner, slots)

    @classmethod
    def fresh(cls, work: Work, owner: Result) -> "Machine":
        return cls(work, owner)

    def call(self, function: Result, arguments: list[Value]) -> Value:
        node = function.statement.body
        code: list[Instruction] = [(PUSH, each, node) for each in arguments]
        code += [(CALL, (function, len(arguments), 0), node), (RETURN, None, node)]
        return self.run(Program(code, 0), self.owner, [])

    @staticmethod
    def literal_value(owner: Result) -> Value | None:
        """Of a statement that uses no names, apart from any other computation."""
        work = Work(limit=_STEPS_PER_LITERAL)
        with own_precision(), suppress(Failure):
            work.restart(precisions_for(1)[0])
            return Machine(work, owner).value(owner.statement.body)
        return None

    def recompute(self, result: Result) -> Value:
        """From its inputs, as they are at this precision and with the trial values."""
        if isinstance(result, Total):
            total: Value | None = None
            for addend in result.inputs.values():
                self.work.spend(_STEPS_PER_INSTRUCTION)
                if (value := self.read(addend)) is not None:
                    total = value if total is None else _added(self.work, total, value)
            return ZERO if total is None else total
        program = result.program or Compiler(result).program(result.statement.body)
        if self.trial_values:
            result.program = program
        units, self.work.units = self.work.units, result.units
        try:
            return self.run(program, result, [None] * program.local_count)
        finally:
            self.work.units = units

    def read(self, result: Result, name: str = "") -> Value | None:
        """A result's value at the working precision, to which it must have been refined."""
        if trials := self.trial_values:
            for key in ((result, name), result):
                if key in trials:
                    # What is tried in place of a percentage is one too.
                    is_share = is_percentage(result.value) and not is_percentage(trials[key])
                    return with_form(trials[key], Form(PERCENT)) if is_share else trials[key]
        if result.doubts:
            self.work.doubts = tuple(dict.fromkeys(self.work.doubts + result.doubts))[-MOST_DOUBTS:]
        value, assumed = result.value, result.assumed
        if result.refined and value is not None and not is_exact(value):
            value, assumed = result.refined.get(self.work.precision, (value, assumed))[:2]
            if value is None:
                # The wider ball is no substitute: what it cannot tell apart would pass for equal.
                complaint = (
                    f"is over the limit of {MAX_STEPS:,} steps of work for the digits needed"
                )
                raise Fault(Code.LIMIT_EXCEEDED, complaint)
        if assumed:
            self.work.assumed = True
        return value

    def run(self, program: Program, owner: Result, slots: Slots) -> Value:
        work, code = self.work, program.code
        outer, depth, self.running = self.running, self._depth, owner
        defers_faults = work.defers_faults
        stack: list[Any] = []
        frames: list[Frame] = []
        position, paid, cost = 0, 0, _STEPS_PER_INSTRUCTION
        try:
            while True:
                kind, argument, node = code[position]
                position += 1
                if kind == PUSH:
                    stack.append(argument)
                    continue
                if kind == BINARY:
                    right, left = stack.pop(), stack[-1]
                    if type(left) in REAL_TYPES and type(right) in REAL_TYPES:
                        stack[-1] = in_range(argument.implementation(work, left, right))
                        continue
                    stack[-1] = apply(work, argument, left, right)
                elif kind == READ or kind == SLOT:  # noqa: SIM109 (quicker)
                    if kind == SLOT:
                        value = slots[argument]
                    elif (
                        argument.refined or argument.assumed or argument.doubts or self.trial_values
                    ):
                        value = self.read(argument, node.name)  # type: ignore[attr-defined]
                    else:
                        value = argument.value
                    if value is None:
                        raise Failure(node)
                    stack.append(value)
                    continue
                elif kind == APPLY:
                    if argument[1] == 1:
                        stack[-1] = apply(work, argument[0], stack[-1])
                    else:
                        first = len(stack) - argument[1]
                        stack[first:] = [apply(work, argument[0], *stack[first:])]
                elif kind == ACT:
                    argument(self, stack, slots)
                else:
                    work.spend(cost * (position - paid))
                    if kind == RETURN:
                        if not frames:
                            answer: Value = stack.pop()
                            return answer
                        code, position, slots = self._leave(frames.pop(), stack[-1])
                    elif kind == CALL:
                        if entered := self._enter(argument, stack, frames, code, position, slots):
                            (code, slots), position = entered, 0
                    elif (
                        target := self._target(kind, argument, node, stack, slots, code)
                    ) is not None:
                        position = target
                        cost = _STEPS_PER_INSTRUCTION if kind == NEXT else cost
                    elif kind == NEXT:
                        cost = _STEPS_PER_LOOPED_INSTRUCTION
                    paid = position
                if work.cautions:
                    self._take_cautions(node, frames)
        except (Fault, Failure) as error:
            failure = error if isinstance(error, Failure) else Failure(_blamed(node, error), error)
            failure.__traceback__ = None
            if frames:
                raise failure.seen_from(frames[0].call, self.running) from None
            # A copy, which is in no cycle with this frame.
            raise Failure(failure.node, failure.fault, failure.origin) from None
        finally:
            self.running, self._depth, work.defers_faults = outer, depth, defers_faults

    def _target(
        self,
        kind: int,
        argument: Any,
        node: Node,
        stack: list[Any],
        slots: Slots,
        code: list[Instruction],
    ) -> int | None:
        """Where an instruction that may jump goes; None if on to the next."""
        label = None
        if kind == JUMP:
            label = argument
        elif (
            kind == BRANCH
            and type(stack[-1]) is not bool
            and type(argument) is Fork
            and is_list(stack[-1])
        ):
            label = argument.detour or self._detour(argument, node, code)
        elif kind == BRANCH:
            label = None if _truth(stack.pop(), node) else argument
        elif kind == COMPARE:
            assert isinstance(node, Comparison)
            right, left = stack.pop(), stack[-1]
            are_real = type(left) in REAL_TYPES and type(right) in REAL_TYPES
            if not are_real and _goes_by_item(argument, left, right):
                stack[-1] = self._compare_items(argument, node, left, right)
                return None
            holds = self._holds(argument, node, left, right)
            stack[-1] = right if holds and argument.end else holds
            label = None if holds else argument.end
        elif kind == NEXT:
            slots[argument[0]] = item = next(stack[-1], None)
            label = argument[1] if item is None else None
        return label.position if label else None

    def _detour(self, fork: Fork, node: Node, code: list[Instruction]) -> Label:
        detour = Label()
        Compiler(self.running).program(node, detour, *fork.for_lists(), after=code)
        fork.detour = detour
        return detour

    def _compare_items(
        self, link: Link, node: Comparison, left: Value | Chain, right: Value
    ) -> Value | Chain:
        from mexpr.evaluation.conditions import compare_items

        holds = compare_items(self.work, partial(self._holds, link, node), left, right)
        self.compared = (left.side if isinstance(left, Chain) else left, right)
        return Chain(holds, right) if link.end else holds

    def _holds(self, link: Link, node: Comparison, left: Value, right: Value) -> bool:
        self.compared = (left, right)
        is_order, doubts = link.operator in ORDERS, self.work.doubts
        if isinstance(left, bool) and not is_order:
            answer: Value = left == _truth(right, node.operands[link.position + 1])
        else:
            try:
                answer = apply(self.work, ORDER if is_order else EQUAL, left, right)
            except Fault as fault:
                if fault.operand is not None:
                    fault.operand += link.position
                raise
        holds = answer in ORDERS[link.operator] if is_order else answer is (link.operator == "==")
        if self.work.doubts is not doubts:
            from mexpr.evaluation.tolerances import settle_comparison

            orders = HOLDS_AT[link.operator]
            settle_comparison(self.work, doubts, lambda order: (order in orders) != holds)
        return holds

    def _take_cautions(self, node: Node, frames: list[Frame]) -> None:
        faults, self.work.cautions = self.work.cautions, []
        # What a formula meets on trial is not what the sheet computes.
        if self.nested_formulas > self.heard_depth or len(self.cautions) >= _MOST_CAUTIONS:
            return
        for fault in faults:
            place = fault.place if isinstance(fault.place, Failure) else Failure(node)
            caution, fault.place = Failure(place.node, fault, place.origin), None
            if frames:
                caution = caution.seen_from(frames[0].call, self.running)
            self.cautions.setdefault((place.node, fault.code), caution)


def _goes_by_item(link: Link, left: Value | Chain, right: Value) -> bool:
    """`==` and `!=` between two lists compare them as wholes."""
    if isinstance(left, Chain):
        return True
    lists = is_list(left) + is_list(right)
    return lists == 1 or (lists == 2 and link.operator in ORDERS)


def _added(work: Work, total: Value, addend: Value) -> Value:
    """In a column, a percentage is an amount of its own, and makes nothing grow."""
    is_apart = is_percentage(addend) and total != 0 and not is_percentage(total)
    return apply(work, ADD, total, bare(addend) if is_apart else addend)


def _truth(value: Value, node: Node) -> bool:
    if isinstance(value, bool):
        return value
    complaint = f"is {noun_of(value)}, where true or false is needed"
    raise Failure(node, Fault(Code.TYPE_ERROR, complaint))


def _blamed(node: Node, fault: Fault) -> Node:
    at, children = fault.operand, node.children
    return node if at is None or at >= len(children) or isinstance(node, Mixed) else children[at]
