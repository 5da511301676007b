"""Enters and leaves the user's functions. Calls are kept on a list, so need no Python stack."""

from collections.abc import Callable, Hashable
from typing import Any, NamedTuple

from mexpr.evaluation.actions import HELD_BITS_PER_STEP, Slots
from mexpr.evaluation.compiler import Compiler
from mexpr.evaluation.failures import Failure
from mexpr.evaluation.meanings import is_collection
from mexpr.evaluation.program import (
    Instruction,
    Program,
)
from mexpr.evaluation.results import Result, SharedCall, SharedCalls
from mexpr.problems import Code
from mexpr.syntax.tree import Node
from mexpr.values.faults import Fault
from mexpr.values.kinds import (
    REAL_TYPES,
    Value,
    bits_of,
    identity_of,
)
from mexpr.values.work import Work

MAX_CALL_DEPTH = 10_000
MEMO_BITS = 8 * 64_000_000
_BITS_PER_MEMO_ENTRY = 8 * 400
_STEPS_PER_CALL, _STEPS_PER_ARGUMENT = 6, 4
# More than this many values wait only as arguments, which pay for themselves.
_MOST_HELD_TO_PAY_FOR = 256
_MOST_SHARED_PER_FUNCTION, _MOST_SHARED_BITS = 4, 4_096


class Frame(NamedTuple):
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


class Calls:
    """The part of a machine that knows which function is running, and what calls have given."""

    def __init__(self, work: Work, owner: Result) -> None:
        self.work = work
        self.running = owner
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

    def forget_calls(self) -> None:
        self._memo, self._memo_bits = {}, 0

    def _enter(
        self,
        call: tuple[Result | None, int, int],
        stack: list[Any],
        frames: list[Frame],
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
            Frame(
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

    def _share(self, frame: Frame, value: Value, steps: int) -> None:
        work, function = self.work, self.running
        calls = function.shared_calls = function.shared_calls or {}
        bits = frame.argument_bits + bits_of(value)
        is_small = len(calls) < _MOST_SHARED_PER_FUNCTION and bits < _MOST_SHARED_BITS
        if is_small and not (work.assumed or work.doubts or self.cautions or self.nested_formulas):
            key = (work.precision, work.units, *frame.memo_key[1:])
            calls[key] = SharedCall(value, steps, self._deepest)

    def _leave(self, frame: Frame, value: Value) -> tuple[list[Instruction], int, Slots]:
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


def _program_for(function: Result, arguments: list[Value]) -> Program:
    statement = function.statement
    plain = statement.body_without_lists
    if plain and not statement.locals and not any(map(is_collection, arguments)):
        function.plain_program = function.plain_program or Compiler(function).program(plain)
        return function.plain_program
    function.program = function.program or Compiler(function).program(statement.body)
    return function.program
