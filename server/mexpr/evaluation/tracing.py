"""Remembers the value of each part of a statement, so that asking about all costs one run."""

from collections.abc import Sequence
from functools import partial
from typing import Any

from mexpr.evaluation.actions import Slots, State
from mexpr.evaluation.calls import MEMO_BITS
from mexpr.evaluation.compiler import Compiler, Part
from mexpr.evaluation.failures import Failure
from mexpr.evaluation.machine import Machine
from mexpr.evaluation.program import ACT
from mexpr.syntax.tree import Node
from mexpr.values.kinds import Value, bits_of


class Trace:
    def __init__(self) -> None:
        self._values: dict[Node, tuple[Value, bool]] = {}
        self._bits = 0
        self._failures: dict[Node, Failure] = {}
        # The parts being computed, each with whether what came before it was assumed.
        self._begun: list[tuple[Node, bool]] = []

    def value(self, machine: Machine, node: Node) -> Value:
        self._begun = []
        try:
            return machine.value(node, _TracingCompiler(machine, self))
        except Failure as failure:
            kept = Failure(failure.node, failure.fault, failure.origin)
            self._failures.update((each, kept) for each, _ in self._begun)
            raise

    def recall(self, node: Node) -> Part | None:
        if node in self._failures:
            return ACT, partial(_fail_again, self._failures[node]), node
        return (ACT, partial(_push, *self._values[node]), node) if node in self._values else None

    def begin(self, node: Node, state: State, stack: list[Any], slots: Slots) -> None:
        self._begun.append((node, state.work.assumed))
        state.work.assumed = False

    def end(self, state: State, stack: list[Any], slots: Slots) -> None:
        node, was_assumed = self._begun.pop()
        self._bits += bits_of(stack[-1])
        if self._bits > MEMO_BITS:
            self._values, self._bits = {}, 0
        self._values[node] = (stack[-1], state.work.assumed)
        state.work.assumed |= was_assumed


def _fail_again(failure: Failure, state: State, stack: list[Any], slots: Slots) -> None:
    raise Failure(failure.node, failure.fault, failure.origin)


def _push(value: Value, assumed: bool, state: State, stack: list[Any], slots: Slots) -> None:
    stack.append(value)
    state.work.assumed |= assumed


class _TracingCompiler(Compiler):
    takes_short_cuts = False

    def __init__(self, machine: Machine, trace: Trace) -> None:
        super().__init__(machine.owner)
        self._trace = trace

    def parts_of(self, node: Node) -> Sequence[Part]:
        trace = self._trace
        if self.loop_depth:
            return super().parts_of(node)
        if known := trace.recall(node):
            return (known,)
        parts = super().parts_of(node)
        if not node.children:
            return parts
        return (ACT, partial(trace.begin, node), node), *parts, (ACT, trace.end, node)
