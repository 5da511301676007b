"""Turns a resolved expression into a program, so that running it walks no tree."""

from collections.abc import Callable, Sequence
from functools import cache, partial
from typing import Any, TypeAlias

from mexpr.evaluation import actions
from mexpr.evaluation.actions import Slots, State
from mexpr.evaluation.meanings import argument_counts, meaning_of
from mexpr.evaluation.program import (
    ACT,
    APPLY,
    BINARY,
    BRANCH,
    CALL,
    COMPARE,
    JUMP,
    NEXT,
    PAY,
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
from mexpr.evaluation.results import Result
from mexpr.syntax import tree
from mexpr.syntax.tree import Node
from mexpr.syntax.tree_queries import is_equation, is_literal, ungrouped, unsigned
from mexpr.values.builtins import operators
from mexpr.values.builtins.declaration import Builtin
from mexpr.values.builtins.logic import ASSERT, IF
from mexpr.values.builtins.on_demand import BETWEEN, TABLES, TOLERANCES
from mexpr.values.builtins.operators import INFIX
from mexpr.values.builtins.table import BUILTINS
from mexpr.values.faults import MetTolerance
from mexpr.values.kinds import Operation, Value
from mexpr.values.real.literals import literal_value, short_literal
from mexpr.values.work import Work

# What a node comes to: instructions, labels, its children, and things to do on getting there.
Part: TypeAlias = Instruction | Label | Node | Callable[[], None]
# Gives the parts of a branch, with new labels each time.
_Branch: TypeAlias = Callable[[], Sequence[Part]]

_INSTRUCTIONS_BETWEEN_PAYMENTS = 256
# Arguments past this many pay for the memory that they hold as they wait for the rest.
_MOST_UNPAID_ARGUMENTS = 8
_STEPS_PER_WAITING_OPERATION = 5


class Compiler:
    # False if `parts_of` must see every node but the numbers and variables.
    takes_short_cuts = True

    def __init__(self, owner: Result) -> None:
        self.owner = owner
        # Whether the code being written runs once for each item of a list.
        self.loop_depth = 0
        self._todo: list[Part] = []
        self._has_recursed = False
        # What each node stands in, once a tolerance has needed that.
        self._surroundings: dict[Node, Any] | None = None
        statement = owner.statement
        self._parameters = statement.parameter_names if statement.parameters else ()
        self._locals: dict[Node, int] = {}
        for slot, local in enumerate(statement.locals, len(self._parameters)):
            self._locals.update(dict.fromkeys((local.variable, *local.uses), slot))

    def program(self, root: Node, *parts: Part, after: list[Instruction] | None = None) -> Program:
        """For `root`, or for the `parts` that stand for it. It may be added to other code."""
        code = [] if after is None else after
        todo, next_payment = self._todo, len(code) + _INSTRUCTIONS_BETWEEN_PAYMENTS
        todo += reversed(parts or (root,))
        # Nothing can hide these, so they need no more looking up.
        variables = {} if self._locals else self.owner.inputs
        while todo:
            part: Any = todo.pop()
            kind = type(part)
            if kind is tuple:
                code.append(part)
                if len(code) > next_payment:
                    code.append((PAY, None, part[2]))
                    next_payment += _INSTRUCTIONS_BETWEEN_PAYMENTS
            elif kind is tree.Name and part.name in variables:
                code.append((READ, variables[part.name], part))
            elif kind is tree.Number:
                code.append(_literal(part.text, part))
            elif kind is tree.Binary and self.takes_short_cuts and part.operator in INFIX:
                todo += (BINARY, INFIX[part.operator], part), part.right, part.left
            elif kind is tree.Group and self.takes_short_cuts:
                todo.append(part.inner)
            elif kind is Label or kind is Fork:
                part.position = len(code)
            elif kind in _RULES or not callable(part):
                todo += self.parts_of(part)[::-1]
            else:
                part()
        code.append((RETURN, None, root))
        return Program(code, len(self.owner.statement.locals))

    def parts_of(self, node: Node) -> Sequence[Part]:
        return _RULES.get(type(node), Compiler._broken)(self, node)

    def slot_of(self, name: tree.Name) -> int | None:
        if name in self._locals:
            return self._locals[name]
        return self._parameters.index(name.name) if name.name in self._parameters else None

    def _broken(self, node: Node) -> Sequence[Part]:
        return ((ACT, partial(actions.fail, node), node),)

    def _number(self, node: tree.Number) -> Sequence[Part]:
        return (_literal(node.text, node),)

    def _boolean(self, node: tree.Boolean) -> Sequence[Part]:
        return ((PUSH, node.value, node),)

    def _group(self, node: tree.Group | tree.UnitDefinition) -> Sequence[Part]:
        return node.children

    def _name(self, node: tree.Name) -> Sequence[Part]:
        if (self._locals or self._parameters) and (slot := self.slot_of(node)) is not None:
            return ((SLOT, slot, node),)
        if (result := self.owner.inputs.get(node.name)) is not None:
            return ((READ, result, node),)
        constant = meaning_of(self.owner, node.name)
        if isinstance(constant, Builtin) and not constant.parameters:
            return ((APPLY, (constant, 0), node),)
        return self._broken(node)

    def _unary(self, node: tree.Unary) -> Sequence[Part]:
        operator, operand = node.operator, node.operand
        if operator == "not":
            return _choice(node, operand, (PUSH, False, node), (PUSH, True, node))
        if operator in operators.UNARY:
            return operand, (APPLY, (operators.UNARY[operator], 1), node)
        if operator in operators.SHORTHANDS:
            operation, number = operators.SHORTHANDS[operator]
            return operand, (PUSH, number, node), (BINARY, operation, node)
        negation = [(APPLY, (operators.NEGATE, 1), node)] * (operator[0] == "-")
        exponent = _literal(operator.lstrip("+-"), node)
        return operand, exponent, *negation, (BINARY, operators.POWER, node)

    def _binary(self, node: tree.Binary) -> Sequence[Part]:
        operator, left, right = node.operator, node.left, node.right
        if operation := INFIX.get(operator):
            return left, right, (BINARY, operation, node)
        if operator == "off":
            share = (left, (APPLY, (operators.AS_DISCOUNT, 1), node))
            share_left = (_literal("1", node), *share, (BINARY, operators.SUBTRACT, node))
            return *share_left, right, (BINARY, operators.MULTIPLY, node)
        if operator == "±":
            return self._tolerance(node)
        if operator == "..":
            from mexpr.values.ranges import COUNT_UP

            return left, right, (APPLY, (COUNT_UP, 2), node)
        true, false = (PUSH, True, node), (PUSH, False, node)

        def rest() -> Sequence[Part]:
            return _choice(node, right, true, false)

        return _branches(
            node,
            left,
            *((rest, lambda: (false,)) if operator == "and" else (lambda: (true,), rest)),
        )

    def _tolerance(self, node: tree.Binary | tree.Call) -> Sequence[Part]:
        from mexpr.evaluation.tolerances import surroundings_in, writing_tolerance

        self._surroundings = self._surroundings or surroundings_in(self.owner)
        writing = writing_tolerance(self.owner, node, self._surroundings)
        centre, width = node.children
        unit: Sequence[Part] = ()
        # An angle is a plain number, so only the text tells that the `°` of `30 ± 1°` covers both.
        if isinstance(node, tree.Binary) and isinstance(unsigned(centre), tree.Number):
            is_degrees = isinstance(width, tree.Postfix) and width.operator == "°"
            if is_degrees or (isinstance(width, tree.Measure) and width.amount):
                unit = Compiler.parts_of(self, width)[-1:]
                share = width.children[0]
                width = (
                    share if isinstance(share, tree.Postfix) and share.operator == "%" else width
                )
        return centre, *unit, width, (ACT, writing, node)

    def _comparison(self, node: tree.Comparison) -> Sequence[Part]:
        parts: list[Part] = [node.operands[0]]
        end, last = Label(), len(node.operators) - 1
        for position, operator in enumerate(node.operators):
            link = Link(operator, position, None if position == last else end)
            parts += (node.operands[position + 1], (COMPARE, link, node))
        return *parts, end

    def _conditional(self, node: tree.Conditional) -> Sequence[Part]:
        return _choice(node, node.condition, node.then, node.otherwise)

    def _call(self, node: tree.Call) -> Sequence[Part]:
        function, count = meaning_of(self.owner, node.callee.name), len(node.arguments)
        if isinstance(function, Builtin):
            return (
                self._builtin_call(function, node) if function.takes(count) else self._broken(node)
            )
        if (
            not isinstance(function, Result)
            or not function.is_function
            or count not in argument_counts(function)
            or function.obstacle
        ):
            return self._broken(node)
        if function is self.owner:
            return *_held(node.arguments), (CALL, (None, count, self._cost_of_waiting()), node)
        return *_held(node.arguments), (CALL, (function, count, 0), node)

    def _builtin_call(self, function: Builtin, node: tree.Call) -> Sequence[Part]:
        if function is IF:
            return _choice(node, *node.arguments)
        if function is ASSERT:
            return self._assertion(node)
        if function is BETWEEN:
            return self._tolerance(node)
        if function in TOLERANCES:
            from mexpr.evaluation.tolerances import before_taking_apart, taking_apart

            taking = taking_apart(function, node, _program_of)
            return (ACT, before_taking_apart, node), *node.arguments, (ACT, taking, node)
        if function in TABLES:
            from mexpr.evaluation.tables import call_parts

            return call_parts(self.owner, function, node, self.slot_of, _program_of)
        if function.binds_unknown:
            from mexpr.evaluation.formulas import formula_maker

            unknown = node.arguments[1]
            slot = self.slot_of(unknown) if isinstance(unknown, tree.Name) else None
            formula = (ACT, formula_maker(node, 0, 1, slot, formula_program), node)
            return formula, *node.arguments[2:], (ACT, partial(_calculus, function, node), node)
        return *_held(node.arguments), (APPLY, (function, len(node.arguments)), node)

    def _cost_of_waiting(self) -> int:
        """What a recursion leaves to do on its way back is paid for first, to end a runaway."""
        has_recursed, self._has_recursed = self._has_recursed, True
        if has_recursed:
            return 0
        waiting = (part for part in self._todo if type(part) is tuple and part[0] != JUMP)
        return _STEPS_PER_WAITING_OPERATION * sum(1 for _ in waiting)

    def _assertion(self, node: tree.Call) -> Sequence[Part]:
        condition, end = ungrouped(node.arguments[0]), Label()
        is_simple = isinstance(condition, tree.Comparison) and len(condition.operands) == 2
        has_evidence = is_simple and not all(map(is_literal, condition.children))
        test = Compiler.parts_of(self, condition) if has_evidence else (condition,)
        failed = Fork(lambda: _assertion_of_items(node, has_evidence, end))
        passing = ((BRANCH, failed, condition), (PUSH, True, node), (JUMP, end, node))
        failing = (ACT, partial(actions.fail_assertion, has_evidence), node)
        return *test, *passing, failed, failing, end, (ACT, partial(_over_tolerances, node), node)

    def _scaled(self, node: tree.Scaled) -> Sequence[Part]:
        scale = _literal(str(10**node.power_of_ten), node)
        return node.operand, scale, (BINARY, operators.MULTIPLY, node)

    def _imaginary(self, node: tree.Imaginary) -> Sequence[Part]:
        return node.operand, (APPLY, (BUILTINS["i"], 0), node), (BINARY, operators.MULTIPLY, node)

    def _mixed(self, node: tree.Mixed) -> Sequence[Part]:
        parts: list[Part] = [node.parts[0]]
        for part in node.parts[1:]:
            parts += (part, (BINARY, operators.ADD, node))
        return parts

    def _with_units(self, node: tree.Measure | tree.Conversion) -> Sequence[Part]:
        if isinstance(node, tree.Conversion) and node.form:
            from mexpr.values.display_forms import operation_for_form

            return node.operand, (APPLY, (operation_for_form(node.form), 1), node)
        operation = _unit_operations()(self.owner, node)
        parts = (*(node.children or (_literal("1", node),)), (APPLY, (operation, 1), node))
        if isinstance(node, tree.Measure) and type(node.amount) is tree.Time:
            from mexpr.values.quantities.times import ON_CLOCK

            return *parts, (APPLY, (ON_CLOCK, 1), node)
        return parts

    def _time(self, node: tree.Time) -> Sequence[Part]:
        from mexpr.values.quantities.times import IN_HOURS, ON_CLOCK

        count = _literal(node.text, node)
        if node.is_amount:
            return (count,)
        return count, (APPLY, (IN_HOURS, 1), node), (APPLY, (ON_CLOCK, 1), node)

    def _date(self, node: tree.Date) -> Sequence[Part]:
        from mexpr.values.date import date_of

        return ((PUSH, date_of(node.year, node.month, node.day), node),)

    def _list(self, node: tree.ListOf) -> Sequence[Part]:
        from mexpr.values.lists import LIST_OF

        return *_held(node.items), (APPLY, (LIST_OF, len(node.items)), node)

    def _index(self, node: tree.Index) -> Sequence[Part]:
        from mexpr.values.picking import ITEM_AT, row_called

        if isinstance(node.position, tree.Quoted):
            return node.source, (APPLY, (row_called(node.position.text), 1), node)
        return node.source, node.position, (APPLY, (ITEM_AT, 2), node)

    def _column(self, node: tree.ColumnOf) -> Sequence[Part]:
        from mexpr.values.picking import column_called

        return node.source, (APPLY, (column_called(node.column.name), 1), node)

    def _table(self, node: tree.TableOf) -> Sequence[Part]:
        from mexpr.evaluation.tables import written_table_parts

        return written_table_parts(self.owner, node)

    def _comprehension(self, node: tree.Comprehension) -> Sequence[Part]:
        def nest(change: int) -> None:
            self.loop_depth += change

        top, end, condition = Label(), Label(), node.condition
        start = (node.source, (ACT, actions.start_loop, node.source), partial(nest, 1))
        step = (NEXT, (self.slot_of(node.variable), end), node)
        test = (condition, (BRANCH, top, condition)) if condition else ()
        body = (node.item, (ACT, actions.collect, node), (JUMP, top, node))
        return (
            *start,
            top,
            step,
            *test,
            *body,
            end,
            partial(nest, -1),
            (ACT, actions.end_loop, node),
        )


def _program_of(owner: Result, expression: Node) -> Program:
    return Compiler(owner).program(expression)


def formula_program(owner: Result, expression: Node) -> Program:
    """For an equation, it gives a residual that is 0 where the equation holds."""
    if not is_equation(expression):
        return Compiler(owner).program(expression)
    from mexpr.values.calculus.amounts import RESIDUAL

    return Compiler(owner).program(
        expression, *expression.children, (APPLY, (RESIDUAL, 2), expression)
    )


@cache
def _unit_operations() -> Callable[[Result, tree.Measure | tree.Conversion], Operation]:
    """An import statement, each time it runs, takes as long as the look-up that it is for."""
    from mexpr.evaluation.units import operation_for

    return operation_for


def _literal(text: str, node: Node) -> Instruction:
    if (value := short_literal(text)) is not None:
        return PUSH, value, node
    return APPLY, (Operation("literal", partial(literal_value, text=text)), 0), node


def _choice(node: Node, condition: Node, *branches: Part) -> Sequence[Part]:
    then, otherwise = branches
    return _branches(node, condition, lambda: (then,), lambda: (otherwise,))


def _branches(node: Node, condition: Node, then: _Branch, otherwise: _Branch) -> Sequence[Part]:
    end = Label()
    is_false = Fork(lambda: _choice_of_items(node, condition, (then, otherwise), end))
    test = (condition, (BRANCH, is_false, condition))
    return *test, *then(), (JUMP, end, condition), is_false, *otherwise(), end


def _choice_of_items(
    node: Node, condition: Node, branches: Sequence[_Branch], end: Label
) -> Sequence[Part]:
    """With a list of conditions on the stack, it computes each branch that some item takes."""
    from mexpr.evaluation import conditions

    parts: list[Part] = [(ACT, conditions.enter_choice, node)]
    for holds, branch in zip((True, False), branches, strict=True):
        is_unused, done = Label(), Label()
        parts += (
            (ACT, partial(conditions.push_whether_taken, holds), condition),
            (BRANCH, is_unused, node),
        )
        parts += *branch(), (JUMP, done, node), is_unused, (PUSH, False, node), done
    return *parts, (ACT, conditions.leave_choice, node), (JUMP, end, node)


def _calculus(
    function: Builtin, node: tree.Call, state: State, stack: list[Any], slots: Slots
) -> None:
    def call(work: Work, *arguments: Any) -> Value:
        try:
            return function.implementation(work, *arguments)
        except MetTolerance:
            from mexpr.evaluation.tolerances import through_call

            compile_ = partial(_call_with, arguments[1:])
            return through_call(state, function, node, list(arguments), slots, compile_)

    actions.calling(call, len(node.arguments) - 1)(state, stack, slots)


def _call_with(places: Sequence[Value], owner: Result, call: Node) -> Program:
    """A call such as `solve`, with these values for the arguments after its unknown."""
    compiler = Compiler(owner)
    formula, *_, last = compiler.parts_of(call)
    return compiler.program(call, formula, *((PUSH, each, call) for each in places), last)


def _over_tolerances(assertion: tree.Call, state: State, stack: list[Any], slots: Slots) -> None:
    if state.work.doubts and not state.work.substitute:
        from mexpr.evaluation.tolerances import prove_assertion

        prove_assertion(state, assertion, slots, _program_of)


def _assertion_of_items(node: Node, has_evidence: bool, end: Label) -> Sequence[Part]:
    from mexpr.evaluation.conditions import assert_all

    return (ACT, partial(assert_all, has_evidence), node), (JUMP, end, node)


def _held(arguments: tuple[Node, ...]) -> Sequence[Part]:
    if len(arguments) <= _MOST_UNPAID_ARGUMENTS:
        return arguments
    parts: list[Part] = []
    for each in arguments:
        is_short = type(each) is tree.Number and short_literal(each.text) is not None
        parts += (each,) if is_short else (each, (ACT, actions.hold, each))
    return parts


_RULES: dict[type[Node], Callable[[Compiler, Any], Sequence[Part]]] = {
    tree.Number: Compiler._number,
    tree.Boolean: Compiler._boolean,
    tree.Name: Compiler._name,
    tree.Group: Compiler._group,
    tree.Prefix: Compiler._unary,
    tree.Postfix: Compiler._unary,
    tree.Binary: Compiler._binary,
    tree.Comparison: Compiler._comparison,
    tree.Conditional: Compiler._conditional,
    tree.Call: Compiler._call,
    tree.Scaled: Compiler._scaled,
    tree.Imaginary: Compiler._imaginary,
    tree.Mixed: Compiler._mixed,
    tree.Measure: Compiler._with_units,
    tree.Conversion: Compiler._with_units,
    tree.UnitDefinition: Compiler._group,
    tree.Date: Compiler._date,
    tree.Time: Compiler._time,
    tree.ListOf: Compiler._list,
    tree.Index: Compiler._index,
    tree.ColumnOf: Compiler._column,
    tree.TableOf: Compiler._table,
    tree.Comprehension: Compiler._comprehension,
}
