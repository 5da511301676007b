"""Computes an expression at one precision."""

from collections.abc import Callable, Hashable
from typing import Any

from mexpr.evaluation.results import Result
from mexpr.syntax import tree
from mexpr.syntax.problems import Code
from mexpr.syntax.tokens import JUXTAPOSED
from mexpr.syntax.tree import Node
from mexpr.values.builtins import angles, integers, powers, rounding
from mexpr.values.builtins.table import Builtin, find_builtin
from mexpr.values.real import arithmetic
from mexpr.values.real.decisions import compare
from mexpr.values.real.display import mention
from mexpr.values.real.literals import literal_value
from mexpr.values.real.memo_keys import SHORT_BITS, identity_of
from mexpr.values.real.numbers import (
    HUNDRED,
    ONE,
    Fault,
    Real,
    Value,
    bits_of,
    in_range,
    is_exact,
)
from mexpr.values.work import MAX_STEPS, Work

MAX_CALL_DEPTH = 10_000
MEMO_BITS = 8 * 64_000_000
_BITS_PER_MEMO_ENTRY = 8 * 400
_STEPS_PER_NODE, _STEPS_PER_BUILTIN, _STEPS_PER_CALL, _STEPS_PER_ARGUMENT = 2, 3, 6, 4
_STEPS_PER_RECURSION = 60
# What waits for a call to return is paid for by size, so the work limit bounds its memory too.
_STEPS_PER_WAITING_NODE, _HELD_BITS_PER_STEP = 5, 1_000

_BINARY: dict[str, Callable[[Work, Real, Real], Real]] = {
    "+": arithmetic.add,
    "-": arithmetic.subtract,
    **dict.fromkeys(("*", "of", JUXTAPOSED), arithmetic.multiply),
    "/": arithmetic.divide,
    **dict.fromkeys(("%", "mod"), rounding.mod),
    "^": powers.power,
}
_UNARY: dict[str, Callable[[Work, Real], Real]] = {
    "+": lambda work, number: number,
    "-": arithmetic.negate,
    "√": powers.sqrt,
    "!": integers.factorial,
    "%": lambda work, number: arithmetic.divide(work, number, HUNDRED),
    "°": angles.radians,
}
_LEAVES = (tree.Number, tree.Name)
_ORDERS = {"==": (0,), "!=": (-1, 1), "<": (-1,), "<=": (-1, 0), ">": (1,), ">=": (0, 1)}


class Failure(Exception):
    """`node` has no value. Without a `fault`, the cause is a mistake that is reported elsewhere."""

    def __init__(
        self, node: Node, fault: Fault | None = None, origin: tuple[Result, Node] | None = None
    ) -> None:
        self.node = node
        self.fault = fault and fault.with_traceback(None)
        # The function and the place in its body, once the failure has left a call.
        self.origin = origin


class Evaluator:
    def __init__(self, work: Work, owner: Result) -> None:
        self.work = work
        # The statement that is being computed, and its parameters if it is a function.
        self.owner = owner
        self.arguments: dict[str, Value | None] = dict.fromkeys(owner.statement.parameter_names)
        self.depth = 0
        self._is_recursing = False
        # The cost of all that waits for the current node, and how much of it the last call paid.
        self._waiting = self._waiting_paid = 0
        # Each `a + b%` in which `a` was over 1; in a function, with that and the outermost call.
        self.percent_sums: dict[tree.Binary, tuple[Result, Node] | None] = {}
        self._outer_call: Node = owner.statement.body
        self._memo: dict[Hashable, tuple[Value, bool]] = {}
        self._memo_bits = 0

    def value(self, node: Node) -> Value:
        waiting = self._waiting
        self._waiting = waiting + _STEPS_PER_WAITING_NODE
        try:
            self.work.spend(_STEPS_PER_NODE)
            return _RULES[type(node)](self, node)
        except Fault as fault:
            raise Failure(node, fault) from None
        finally:
            self._waiting = waiting

    def _argument(self, node: Node) -> Value:
        value = self.value(node)
        if (bits := bits_of(value)) > SHORT_BITS:
            self.work.spend(_STEPS_PER_ARGUMENT + bits // _HELD_BITS_PER_STEP)
        return value

    def _truth(self, node: Node) -> bool:
        value = self.value(node)
        if not isinstance(value, bool):
            raise Failure(
                node, Fault(Code.TYPE_ERROR, "is a number, where true or false is needed")
            )
        return value

    def _literal(self, node: tree.Number) -> Value:
        return in_range(literal_value(self.work, node.text))

    def _boolean(self, node: tree.Boolean) -> Value:
        return node.value

    def _error(self, node: tree.Error) -> Value:
        raise Failure(node)

    def _group(self, node: tree.Group) -> Value:
        return self.value(node.inner)

    def _name(self, node: tree.Name) -> Value:
        name, value = node.name, None
        if name in self.arguments:
            value = self.arguments[name]
        elif (result := self.owner.inputs.get(name)) is not None:
            value = read(self.work, result)
        elif (builtin := find_builtin(name)) and not builtin.parameters and not self._is_own(name):
            assert builtin.implementation is not None
            self.work.spend(_STEPS_PER_BUILTIN)
            value = builtin.implementation(self.work)
        if value is None:
            raise Failure(node)
        return value

    def _is_own(self, name: str) -> bool:
        """Whether it is the name of the function that is being computed."""
        statement = self.owner.statement
        return statement.parameters is not None and name == statement.targets[0].name

    def _unary(self, node: tree.Unary) -> Value:
        if node.operator == "not":
            return not self._truth(node.operand)
        operand = _number(node.operand, self.value(node.operand))
        if node.operator in _UNARY:
            return in_range(_UNARY[node.operator](self.work, operand))
        exponent = literal_value(self.work, node.operator.lstrip("+-"))
        return in_range(
            powers.power(self.work, operand, -exponent if node.operator[0] == "-" else exponent)
        )

    def _binary(self, node: tree.Binary) -> Value:
        operator = node.operator
        if operator == "and":
            return self._truth(node.left) and self._truth(node.right)
        if operator == "or":
            return self._truth(node.left) or self._truth(node.right)
        left = _number(node.left, self.value(node.left))
        if self.depth and type(node.right) not in _LEAVES:
            self._waiting += bits_of(left) // _HELD_BITS_PER_STEP
        right = _number(node.right, self.value(node.right))
        if type(node.right) is tree.Postfix and node.right.operator == "%":
            self._note_percent_sum(node, left)
        return in_range(_BINARY[operator](self.work, left, right))

    def _note_percent_sum(self, node: tree.Binary, left: Real) -> None:
        if node.operator in ("+", "-") and abs(self.work.ball(left)) > ONE:
            self.percent_sums.setdefault(
                node, (self.owner, self._outer_call) if self.depth else None
            )

    def _comparison(self, node: tree.Comparison) -> Value:
        left = self.value(node.operands[0])
        for index, operator in enumerate(node.operators):
            operand = node.operands[index + 1]
            if isinstance(left, bool) and operator in ("==", "!="):
                right: Value = self._truth(operand)
                order = int(left != right)
            else:
                number = _number(node.operands[index], left)
                self._waiting += bits_of(left) // _HELD_BITS_PER_STEP
                right = _number(operand, self.value(operand))
                order = compare(self.work, number, right)
            if order not in _ORDERS[operator]:
                return False
            left = right
        return True

    def _conditional(self, node: tree.Conditional) -> Value:
        return self.value(node.then if self._truth(node.condition) else node.otherwise)

    def _call(self, node: tree.Call) -> Value:
        name = node.callee.name
        if name in self.arguments:
            raise Failure(node)
        function = self.owner if self._is_own(name) else self.owner.inputs.get(name)
        if function is None:
            builtin = find_builtin(name)
            if (
                not builtin
                or not builtin.parameters
                or len(node.arguments) not in builtin.argument_counts
            ):
                raise Failure(node)
            return self._call_builtin(node, builtin)
        parameters = function.statement.parameters
        if (
            not function.is_function
            or function.obstacle
            or len(parameters or ()) != len(node.arguments)
        ):
            raise Failure(node)
        arguments = [self._argument(each) for each in node.arguments]
        return self.call_function(node, function, arguments)

    def _call_builtin(self, node: tree.Call, builtin: Builtin) -> Value:
        self.work.spend(_STEPS_PER_BUILTIN)
        if builtin.implementation is None:
            condition, then, otherwise = node.arguments
            return self.value(then if self._truth(condition) else otherwise)
        if builtin.takes_condition:
            return self._assertion(node, builtin.implementation)
        numbers = [_number(each, self._argument(each)) for each in node.arguments]
        return in_range(builtin.implementation(self.work, *numbers))

    def _assertion(self, node: tree.Call, check: Callable[..., Value]) -> Value:
        condition = tree.ungrouped(node.arguments[0])
        if self._truth(condition):
            return check(self.work, True)
        evidence = ""
        is_simple = isinstance(condition, tree.Comparison) and len(condition.operands) == 2
        if is_simple and not all(map(tree.is_literal, condition.children)):
            left, right = [mention(self.work, self.value(each)) for each in condition.children]
            evidence = f"the left side is {left} and the right side is {right}"
        return check(self.work, False, evidence)

    def call_function(self, node: Node, function: Result, arguments: list[Value]) -> Value:
        work, statement = self.work, function.statement
        unpaid, self._waiting_paid = max(0, self._waiting - self._waiting_paid), self._waiting
        work.spend(_STEPS_PER_CALL + _STEPS_PER_ARGUMENT * len(arguments) + unpaid)
        key = (function, *map(identity_of, arguments))
        if (known := self._memo.get(key)) is not None:
            work.assumed |= known[1]
            return known[0]
        if self.depth >= MAX_CALL_DEPTH:
            complaint = f"is over the limit of {MAX_CALL_DEPTH:,} nested calls"
            raise Failure(node, Fault(Code.LIMIT_EXCEEDED, complaint))
        if not self.depth:
            self._outer_call = node
        caller, was_assumed = (self.owner, self.arguments), work.assumed
        starts_recursion = function is self.owner and self.depth > 0 and not self._is_recursing
        self.owner, work.assumed = function, False
        self.arguments = dict(zip(statement.parameter_names, arguments, strict=True))
        self.depth += 1
        try:
            value = (self._recursion if starts_recursion else self.value)(statement.body)
        except Failure as failure:
            failure.origin = failure.origin or (function, failure.node)
            failure.node = node
            # Without its traceback, so that the frames of a deep recursion are freed as it unwinds.
            raise failure.with_traceback(None) from None
        finally:
            self.depth -= 1
            self.owner, self.arguments = caller
            # The way back out of a deep recursion takes time too, and was paid for on the way in.
            work.pace(statement.token_count)
        self._memo_bits += _BITS_PER_MEMO_ENTRY + sum(map(bits_of, arguments)) + bits_of(value)
        if self._memo_bits > MEMO_BITS:
            self._memo, self._memo_bits = {}, 0
        self._memo[key] = (value, work.assumed)
        work.assumed |= was_assumed
        return value

    def _recursion(self, body: Node) -> Value:
        self._is_recursing = True
        try:
            self.work.spend(_STEPS_PER_RECURSION)
            return self.value(body)
        finally:
            self._is_recursing = False

    # CPython maps its stack in 16 kB blocks and unmaps each as it is left, which can triple the
    # time of a recursion that goes to and fro across an edge. An outsize frame gets an outsize
    # block, whose untouched rest then holds the frames above it.
    _recursion.__code__ = _recursion.__code__.replace(co_stacksize=2**21)


def _number(node: Node, value: Value) -> Real:
    if isinstance(value, bool):
        complaint = f"is {str(value).lower()}, where a number is needed"
        raise Failure(node, Fault(Code.TYPE_ERROR, complaint))
    return value


def read(work: Work, result: Result) -> Value | None:
    """A result's value at the working precision, to which it must have been refined."""
    value, assumed = result.value, result.assumed
    if result.refined and value is not None and not is_exact(value):
        value, assumed = result.refined.get(work.precision, (value, assumed))
        if value is None:
            # The wider ball is no substitute: what it cannot tell apart would be taken as equal.
            complaint = f"is over the limit of {MAX_STEPS:,} steps of work for the digits needed"
            raise Fault(Code.LIMIT_EXCEEDED, complaint)
    if assumed:
        work.assumed = True
    return value


_RULES: dict[type[Node], Callable[[Evaluator, Any], Value]] = {
    tree.Number: Evaluator._literal,
    tree.Boolean: Evaluator._boolean,
    tree.Name: Evaluator._name,
    tree.Group: Evaluator._group,
    tree.Prefix: Evaluator._unary,
    tree.Postfix: Evaluator._unary,
    tree.Binary: Evaluator._binary,
    tree.Comparison: Evaluator._comparison,
    tree.Conditional: Evaluator._conditional,
    tree.Call: Evaluator._call,
    tree.Error: Evaluator._error,
}
