"""Runs programs at one precision. Calls are kept on a list, so depth needs no Python stack."""

from collections.abc import Callable, Hashable, Sequence
from typing import Any, NamedTuple

from mexpr.evaluation.actions import HELD_BITS_PER_STEP, Slots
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
    Instruction,
    Link,
    Program,
)
from mexpr.evaluation.results import Result, Total
from mexpr.evaluation.shared_calls import MOST_BITS, MOST_PER_FUNCTION, SharedCall, SharedCalls
from mexpr.syntax.problems import Code
from mexpr.syntax.tree import Comparison, Mixed, Node
from mexpr.values.builtins.operators import ADD, EQUAL, ORDER
from mexpr.values.faults import Fault
from mexpr.values.kinds import (
    REAL_TYPES,
    Value,
    apply,
    bits_of,
    identity_of,
    is_exact,
    is_list,
    noun_of,
)
from mexpr.values.real.numbers import ZERO, in_range
from mexpr.values.work import MAX_STEPS, Work

MAX_CALL_DEPTH = 10_000
MEMO_BITS = 8 * 64_000_000
_BITS_PER_MEMO_ENTRY = 8 * 400
_STEPS_PER_INSTRUCTION, _STEPS_PER_CALL, _STEPS_PER_ARGUMENT = 2, 6, 4
# In a loop an instruction is compiled once and only run again, which takes half as long.
_STEPS_PER_LOOPED_INSTRUCTION = 1
# More than this many values wait only as arguments, which pay for themselves.
_MOST_HELD_TO_PAY_FOR = 256
_MOST_CAUTIONS = 50
_ORDERS = {"<": (-1,), "<=": (-1, 0), ">": (1,), ">=": (0, 1)}


class _Frame(NamedTuple):
    """Where to go on once a call returns."""

    code: list[Instruction]
    position: int
    slots: Slots
    caller: Result
    call: Node
    # How much of the stack is the callers'.
    height: int
    memo_key: tuple[Hashable, ...]
    argument_bits: int
    was_assumed: bool
    # The steps before the call, if it starts from nothing and so can be shared.
    steps_before: int | None


class Machine:
    def __init__(self, work: Work, owner: Result, arguments: Sequence[Value | None] = ()) -> None:
        """`arguments` are for the owner's parameters, and then for its locals."""
        self.work = work
        self.owner = self.running = owner
        self.arguments = arguments
        self.compared: tuple[Value, ...] = ()
        self.trial_values: dict[Result, Value] = {}
        self.nested_formulas = 0
        # What operations have warned of, by their node and the warning's code.
        self.cautions: dict[tuple[Node, str], Failure] = {}
        # Told of each call of a user's function: of its node too, if that is in the owner.
        self.on_call: Callable[[Result, list[Value], Node | None], None] | None = None
        # Whether it may take over calls from other statements, and whether it has.
        self.shares_calls = self.has_shared_calls = False
        self._depth = self._deepest = 0
        self._memo: dict[Hashable, tuple[Value, bool]] = {}
        self._memo_bits = 0
        work.units = owner.units

    def value(self, node: Node, compiler: Compiler | None = None) -> Value:
        """Of a part of the owner. Raises `Failure`."""
        program = (compiler or Compiler(self.owner)).program(node)
        slots: Slots = []
        if count := len(self.owner.statement.parameters or ()) + program.local_count:
            slots = [*self.arguments, *[None] * (count - len(self.arguments))]
        return self.run(program, self.owner, slots)

    def call(self, function: Result, arguments: list[Value]) -> Value:
        node = function.statement.body
        code: list[Instruction] = [(PUSH, each, node) for each in arguments]
        code += [(CALL, (function, len(arguments), 0), node), (RETURN, None, node)]
        return self.run(Program(code, 0), self.owner, [])

    def recompute(self, result: Result) -> Value:
        """From its inputs, as they are at this precision and with the trial values."""
        if isinstance(result, Total):
            total: Value | None = None
            for addend in result.inputs.values():
                self.work.spend(_STEPS_PER_INSTRUCTION)
                if (value := self.read(addend)) is not None:
                    total = value if total is None else apply(self.work, ADD, total, value)
            return ZERO if total is None else total
        program = result.program or Compiler(result).program(result.statement.body)
        if self.trial_values:
            result.program = program
        units, self.work.units = self.work.units, result.units
        try:
            return self.run(program, result, [None] * program.local_count)
        finally:
            self.work.units = units

    def read(self, result: Result) -> Value | None:
        """A result's value at the working precision, to which it must have been refined."""
        if self.trial_values and result in self.trial_values:
            return self.trial_values[result]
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

    def forget_calls(self) -> None:
        self._memo, self._memo_bits = {}, 0

    def run(self, program: Program, owner: Result, slots: Slots) -> Value:
        work, code = self.work, program.code
        outer, depth, self.running = self.running, self._depth, owner
        stack: list[Any] = []
        frames: list[_Frame] = []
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
                    elif argument.refined or argument.assumed or self.trial_values:
                        value = self.read(argument)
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
                    elif (target := self._target(kind, argument, node, stack, slots)) is not None:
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
            self.running, self._depth = outer, depth

    def _target(
        self, kind: int, argument: Any, node: Node, stack: list[Any], slots: Slots
    ) -> int | None:
        """Where an instruction that may jump goes; None if on to the next."""
        label = None
        if kind == JUMP:
            label = argument
        elif kind == BRANCH:
            label = None if _truth(stack.pop(), node) else argument
        elif kind == COMPARE:
            assert isinstance(node, Comparison)
            right = stack.pop()
            holds = self._holds(argument, node, stack[-1], right)
            stack[-1] = right if holds and argument.end else holds
            label = None if holds else argument.end
        elif kind == NEXT:
            slots[argument[0]] = item = next(stack[-1], None)
            label = argument[1] if item is None else None
        return label.position if label else None

    def _holds(self, link: Link, node: Comparison, left: Value, right: Value) -> bool:
        self.compared = (left, right)
        is_order = link.operator in _ORDERS
        if isinstance(left, bool) and not is_order:
            answer: Value = left == _truth(right, node.operands[link.position + 1])
        else:
            try:
                answer = apply(self.work, ORDER if is_order else EQUAL, left, right)
            except Fault as fault:
                if fault.operand is not None:
                    fault.operand += link.position
                raise
        return answer in _ORDERS[link.operator] if is_order else answer is (link.operator == "==")

    def _enter(
        self,
        call: tuple[Result | None, int, int],
        stack: list[Any],
        frames: list[_Frame],
        code: list[Instruction],
        position: int,
        slots: Slots,
    ) -> tuple[list[Instruction], Slots] | None:
        """The function's code and slots; None if its value is remembered, and now on the stack."""
        work, node = self.work, code[position - 1][2]
        function, height = call[0] or self.running, len(stack) - call[1]
        arguments = stack[height:]
        del stack[height:]
        if self.on_call:
            self.on_call(function, arguments, None if self._depth else node)
        bits = sum(map(bits_of, arguments))
        steps = _STEPS_PER_CALL + _STEPS_PER_ARGUMENT * len(arguments) + call[2]
        key = (function, *map(identity_of, arguments))
        if (known := self._memo.get(key)) is not None:
            work.spend(steps)
            work.assumed |= known[1]
            stack.append(known[0])
            return None
        if (
            function.shared_calls
            and (value := self._shared(function.shared_calls, key)) is not None
        ):
            work.spend(steps)
            stack.append(value)
            return None
        held = stack[max(frames[-1].height, height - _MOST_HELD_TO_PAY_FOR) :] if frames else ()
        new = (each for each in (*arguments, *held) if type(each) in REAL_TYPES)
        work.spend(steps + sum(map(bits_of, new)) // HELD_BITS_PER_STEP)
        if self._depth >= MAX_CALL_DEPTH:
            raise Fault(
                Code.LIMIT_EXCEEDED, f"is over the limit of {MAX_CALL_DEPTH:,} nested calls"
            )
        before = work.steps if self.shares_calls and not (self._depth or self._memo) else None
        frames.append(
            _Frame(
                code, position, slots, self.running, node, height, key, bits, work.assumed, before
            )
        )
        self.running, work.assumed = function, False
        self._depth += 1
        self._deepest = max(self._deepest, self._depth)
        program = _program_for(function, arguments)
        return program.code, arguments + [None] * program.local_count

    def _shared(self, calls: SharedCalls, key: tuple[Hashable, ...]) -> Value | None:
        is_free = self.shares_calls and not self.nested_formulas
        call = calls.get((self.work.precision, self.work.units, *key[1:])) if is_free else None
        if call is None or self._depth + call.depth > MAX_CALL_DEPTH:
            return None
        self.has_shared_calls = True
        self._deepest = max(self._deepest, self._depth + call.depth)
        self.work.take_over(call.steps)
        self._memo[key] = (call.value, False)
        return call.value

    def _share(self, frame: _Frame, value: Value, steps: int) -> None:
        work, function = self.work, self.running
        calls = function.shared_calls = function.shared_calls or {}
        is_small = (
            len(calls) < MOST_PER_FUNCTION and frame.argument_bits + bits_of(value) < MOST_BITS
        )
        if is_small and not (work.assumed or self.cautions or self.nested_formulas):
            key = (work.precision, work.units, *frame.memo_key[1:])
            calls[key] = SharedCall(value, steps, self._deepest)

    def _leave(self, frame: _Frame, value: Value) -> tuple[list[Instruction], int, Slots]:
        if frame.steps_before is not None:
            self._share(frame, value, self.work.steps - frame.steps_before)
        self._memo_bits += _BITS_PER_MEMO_ENTRY + frame.argument_bits + bits_of(value)
        if self._memo_bits > MEMO_BITS:
            self.forget_calls()
        self._memo[frame.memo_key] = (value, self.work.assumed)
        self.work.assumed |= frame.was_assumed
        self.running = frame.caller
        self._depth -= 1
        return frame.code, frame.position, frame.slots

    def _take_cautions(self, node: Node, frames: list[_Frame]) -> None:
        faults, self.work.cautions = self.work.cautions, []
        # What a formula meets on trial is not what the sheet computes.
        if self.nested_formulas or len(self.cautions) >= _MOST_CAUTIONS:
            return
        for fault in faults:
            caution = Failure(node, fault)
            if frames:
                caution = caution.seen_from(frames[0].call, self.running)
            self.cautions.setdefault((node, fault.code), caution)


def _program_for(function: Result, arguments: list[Value]) -> Program:
    statement = function.statement
    plain = statement.body_without_lists
    if plain and not statement.locals and not any(map(is_list, arguments)):
        function.plain_program = function.plain_program or Compiler(function).program(plain)
        return function.plain_program
    function.program = function.program or Compiler(function).program(statement.body)
    return function.program


def _truth(value: Value, node: Node) -> bool:
    if isinstance(value, bool):
        return value
    complaint = f"is {noun_of(value)}, where true or false is needed"
    raise Failure(node, Fault(Code.TYPE_ERROR, complaint))


def _blamed(node: Node, fault: Fault) -> Node:
    at, children = fault.operand, node.children
    return node if at is None or at >= len(children) or isinstance(node, Mixed) else children[at]
