"""Compiles what makes tables and plots: a written table, `read`, `table`, `sweep` and `plot`."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any, TypeAlias

from mexpr.evaluation.actions import Slots, State, calling
from mexpr.evaluation.failures import Failure
from mexpr.evaluation.formulas import formula_maker
from mexpr.evaluation.meanings import FILE
from mexpr.evaluation.program import ACT, APPLY, PUSH, Instruction, Program
from mexpr.evaluation.results import FileResult, Result
from mexpr.problems import Code, shorten
from mexpr.syntax.binders import binding_of
from mexpr.syntax.headings import column_name
from mexpr.syntax.tree import (
    Call,
    ColumnOf,
    Conversion,
    Name,
    Node,
    Quoted,
    TableOf,
    Words,
)
from mexpr.syntax.tree_queries import ungrouped
from mexpr.values.builtins.declaration import Builtin
from mexpr.values.builtins.on_demand import FILLED, READ, SWEEP, TABLE
from mexpr.values.faults import Fault
from mexpr.values.picking import filled_in
from mexpr.values.tables.columns import Location
from mexpr.values.tables.making import Title, WrittenColumn, side_by_side, sweep, written_table
from mexpr.values.tables.table import Table

_Parts: TypeAlias = Sequence[Instruction | Node]

_WIDEST_LABEL = 40


def written_table_parts(owner: Result, node: TableOf) -> _Parts:
    width, statement, home = len(node.headings), owner.statement, owner.home
    units = [each.unit or (PUSH, None, node) for each in node.headings]
    cells = [(PUSH, None, each) if type(each) is Words else each for each in node.cells]
    # The table keeps these, and not the tree.
    spans = [(each.start, each.end) for each in node.cells]
    texts = [each.text if type(each) is Words else statement.source(each) for each in node.cells]
    locators = [partial(_location, home, spans[at::width]) for at in range(width)]

    def make(state: State, stack: list[Any], slots: Slots) -> None:
        first = len(stack) - width - len(cells)
        values = stack[first + width :]
        columns = [
            WrittenColumn(
                Title(each.name, (home, each.start)),
                stack[first + at],
                values[at::width],
                texts[at::width],
                locators[at],
            )
            for at, each in enumerate(node.headings)
        ]
        stack[first:] = [written_table(state.work, columns)]

    return *units, *cells, (ACT, make, node)


def _location(home: object, spans: Sequence[tuple[int, int]], row: int) -> Location:
    return Location(home, *spans[row])


def _subject_of(node: Node) -> Node:
    """What a column or a curve is called after: its formula, without a conversion at its end."""
    while isinstance(node := ungrouped(node), Conversion):
        node = node.operand
    return node.column if isinstance(node, ColumnOf) else node


def call_parts(
    owner: Result,
    function: Builtin,
    call: Call,
    slot_of: Callable[[Name], int | None],
    compile_: Callable[[Result, Node], Program],
) -> _Parts:
    arguments = call.arguments
    if function is READ:
        return _read_parts(owner, call)
    if function is FILLED:
        column = ungrouped(arguments[0])
        if not isinstance(column, ColumnOf):
            return _refusal(call, Fault(Code.TYPE_ERROR, "is no column, such as `t.mass`", 0))
        return column.source, (APPLY, (filled_in(column.column.name), 1), column)
    subjects = list(map(_subject_of, arguments))
    labels = [
        each.name
        if isinstance(each, Name)
        else shorten(owner.statement.source(each), _WIDEST_LABEL)
        for each in subjects
    ]
    titles = [
        Title(column_name(label, at), (owner.home, each.start) if isinstance(each, Name) else None)
        for at, (label, each) in enumerate(zip(labels, subjects, strict=True))
    ]
    if function is TABLE:
        make = calling(lambda work, *values: side_by_side(work, titles, values), len(arguments))
        return *arguments, (ACT, make, call)
    position, places = binding_of(function.name, len(arguments))
    unknown = arguments[position] if len(arguments) > 1 else None
    slot = slot_of(unknown) if isinstance(unknown, Name) else None
    formulas = [
        (ACT, formula_maker(call, at, position, slot, compile_), call) for at in places if unknown
    ]
    if function is SWEEP:

        def swept(work: Any, inputs: Any, *results: Any) -> Table:
            return sweep(work, inputs, titles, results, partial(column_name, index=0))

        return arguments[1], *formulas, (ACT, calling(swept, len(formulas) + 1), call)
    return _plot_parts(owner, call, labels, formulas)


def has_range(owner: Result, plot: Call) -> bool:
    """Whether a call of `plot` ends in an unknown and two ends, and not in more tables."""
    if len(plot.arguments) < 4 or not isinstance(unknown := plot.arguments[-3], Name):
        return False
    source = owner.inputs.get(unknown.name)
    return source is None or not isinstance(source.value, Table)


def _plot_parts(owner: Result, call: Call, labels: list[str], formulas: _Parts) -> _Parts:
    from mexpr.values.plots.plotting import plot

    parts: _Parts = call.arguments
    if has_range(owner, call):
        parts, labels = (*formulas, *call.arguments[-2:]), labels[:-3]
    elif local := next((each for each in owner.statement.locals if each.scope is call), None):
        name = local.variable.name
        if not local.uses:
            return _refusal(call, Fault(Code.UNKNOWN_NAME, "is not defined", 1))
        complaint = f"needs both ends of the range of `{name}`, as in `plot(…, {name}, 0, 10)`"
        return _refusal(call, Fault(Code.WRONG_ARITY, complaint))
    return *parts, (
        ACT,
        calling(lambda work, *values: plot(work, labels, values), len(parts)),
        call,
    )


def _read_parts(owner: Result, call: Call) -> _Parts:
    from mexpr.evaluation.data_files import read

    path = call.arguments[0]
    if not isinstance(path, Quoted):
        return _refusal(call, Fault(Code.TYPE_ERROR, "is no path in double quotes", 0))
    file = owner.inputs[FILE + path.text]
    assert isinstance(file, FileResult)
    options = [each.text if isinstance(each, Words) else "" for each in call.arguments[1:]]

    def push_table(state: State, stack: list[Any], slots: Slots) -> None:
        if file.fault:
            raise Failure(call)
        stack.append(read(state.work, file, options, state.literal_value))

    return ((ACT, push_table, call),)


def _refusal(call: Call, fault: Fault) -> _Parts:
    def refuse(state: State, stack: list[Any], slots: Slots) -> None:
        raise Fault(fault.code, fault.complaint, fault.operand)

    return ((ACT, refuse, call),)
