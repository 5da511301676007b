"""Lists where one number is needed, numbers where a list is, and items that are not there."""

from dataclasses import replace

from mexpr.diagnostics.context import SheetContext
from mexpr.diagnostics.queries import call_at, parent_of
from mexpr.diagnostics.rule import Rule
from mexpr.diagnostics.wording import bracketing, cautioned, insert, reading
from mexpr.evaluation.failures import FaultProblem
from mexpr.evaluation.meanings import meaning_of
from mexpr.evaluation.results import Result
from mexpr.problems import Code, Edit, Fix, Note, Problem, quote, replacing
from mexpr.syntax.tokens import AND, OR, SUM
from mexpr.syntax.tree import (
    Call,
    ColumnOf,
    Comparison,
    Comprehension,
    Group,
    Index,
    ListOf,
    Name,
    Node,
    Number,
    Statement,
)
from mexpr.syntax.tree_queries import walk
from mexpr.values.builtins.declaration import Builtin
from mexpr.values.faults import Fault
from mexpr.values.list_faults import LengthMismatch, NoSuchItem, NotAList, PooledBound, counted


@Rule(
    looks_at=[Problem],
    code=Code.NOT_A_FUNCTION,
    summary="An item of a list is picked with round brackets.",
    example="xs = [4, 8]; xs(2)",
    mended="xs = [4, 8]; xs[2]",
)
def called_list(sheet: SheetContext, problem: Problem) -> Problem:
    statement = sheet.result.statement
    call = call_at(statement, problem.start)
    if call is None or len(call.arguments) != 1:
        return problem
    source = sheet.result.inputs.get(call.callee.name)
    opener = statement.text.find("(", call.callee.end, call.end)
    if source is None or not source.is_list or opener < 0:
        return problem
    edits = (Edit(call.callee.end, opener + 1, "["), Edit(call.end - 1, call.end, "]"))
    fix = reading(statement, call, "pick an item with `[…]`", *edits)
    written = quote(statement.source(call.callee))
    message = f"{written} is a list, not a function. Square brackets pick an item."
    return replace(problem, message=message, fixes=(fix, *problem.fixes))


@Rule(
    looks_at=[Fault],
    code=Code.TYPE_ERROR,
    summary="A list of true and false is added up or averaged, as if true were 1.",
    example="xs = [4, 8]; sum(xs > 5)",
    mended="xs = [4, 8]; sum(xs > 5 ? 1 : 0)",
)
def counted_truths(owner: Result, problem: FaultProblem) -> Problem:
    test, statement = problem.node, (problem.function or owner).statement
    if not isinstance(test, Comparison) and test.power not in (AND, OR):
        return problem
    call = next((each for each in walk(statement.body) if each.children == (test,)), None)
    if not isinstance(call, Call) or call.callee.name not in ("sum", "mean"):
        return problem
    condition = quote(statement.source(test))
    message = f"{condition} gives true or false, and neither is a number."
    fixes = [Fix(f"Count the items for which {condition}", (insert(test.end, " ? 1 : 0"),))]
    if isinstance(test, Comparison) and isinstance(items := test.operands[0], Name | ColumnOf):
        edits = (insert(test.start, f"{statement.source(items)}["), insert(test.end, "]"))
        fixes.append(Fix(f"Pick the items for which {condition}", edits))
    return replace(problem, message=message, fixes=tuple(fixes))


@Rule(
    looks_at=[Fault],
    code=Code.DOMAIN_ERROR,
    summary="A list has no item at that position. The first is item 1.",
    example="xs = [4, 8]; xs[0]",
    mended="xs = [4, 8]; xs[1]",
)
def item_zero(owner: Result, problem: FaultProblem) -> Problem:
    fault, node = problem.fault, problem.node
    if not isinstance(fault, NoSuchItem) or fault.position != "0" or not fault.length:
        return problem
    if not isinstance(node, Index) or not isinstance(node.position, Number):
        return problem
    fix = replacing("Pick the first item, `[1]`", node.position.start, node.position.end, "1")
    return replace(problem, fixes=(fix,))


@Rule(
    looks_at=[Fault],
    code=Code.LENGTH_MISMATCH,
    summary="Two lists that go item by item have different lengths.",
    example="[1, 2, 3] + [1, 2]",
)
def length_mismatch(owner: Result, problem: FaultProblem) -> Problem:
    fault, children = problem.fault, problem.node.children
    if (
        not isinstance(fault, LengthMismatch)
        or problem.function
        or max(fault.positions) >= len(children)
    ):
        return problem
    notes = []
    for at, length in zip(fault.positions, fault.lengths, strict=True):
        node = children[at]
        message = f"{quote(owner.statement.source(node))} has {counted(length)}."
        source = owner.inputs.get(node.name) if isinstance(node, Name) else None
        place = source.statement.body if source else node
        notes.append(Note(place.start, place.end, message, source.home if source else None))
    return replace(problem, notes=tuple(notes))


@Rule(
    looks_at=[Problem],
    code=Code.WRONG_ARITY,
    summary="A function of one list is given the items without their square brackets.",
    example="irr(-100, 60, 60)",
    mended="irr([-100, 60, 60])",
)
def loose_items(sheet: SheetContext, problem: Problem) -> Problem:
    result = sheet.result
    call = call_at(result.statement, problem.start)
    if call is None or len(call.arguments) < 2:
        return problem
    function = meaning_of(result, call.callee.name)
    if not isinstance(function, Builtin) or function.required[:1] not in (("list",), ("flows",)):
        return problem
    items = call.arguments[: len(call.arguments) + 1 - len(function.required)]
    for each in items:
        source = result.inputs.get(each.name) if isinstance(each, Name) else None
        if isinstance(each, ListOf) or (source and source.is_list):
            return problem
    edits = (insert(items[0].start, "["), insert(items[-1].end, "]"))
    fix = Fix("Make the numbers a list", edits, "make the numbers a list")
    return replace(problem, fixes=(fix, *problem.fixes))


@Rule(
    looks_at=[Fault],
    code=Code.TYPE_ERROR,
    summary="A number stands where a list is needed. Square brackets around one number only group.",
    example="len([5])",
    mended="len([5,])",
)
def not_a_list(owner: Result, problem: FaultProblem) -> Problem:
    if not isinstance(problem.fault, NotAList) or isinstance(problem.fault.value, bool):
        return problem
    statement, node = (problem.function or owner).statement, problem.node
    return replace(problem, fixes=tuple(_fixes(statement, node)))


def _fixes(statement: Statement, node: Node) -> list[Fix]:
    parent = parent_of(statement, node)
    written = statement.source(node)
    if isinstance(parent, Index):
        return [Fix("Multiply with `*`", (Edit(node.end, node.end, " * "),), "multiply with `*`")]
    if isinstance(node, Group) and written[0] == "[" and written[-1] == "]":
        title = f"Write {quote(written[:-1] + ',]')}, a list of one item"
        return [Fix(title, (insert(node.end - 1, ","),), "write a list of one item")]
    if isinstance(parent, Comprehension) and node.power >= SUM:
        return [Fix(f"Count from 1: {quote('1..' + written)}", (insert(node.start, "1.."),))]
    return []


@Rule(
    looks_at=[Fault],
    code=Code.AMBIGUOUS_NUMBER,
    summary="`min` or `max` of a list and a number gives one number, and bounds no item.",
    example="xs = [-4, 8]; max(xs, 0)",
    mended="xs = [-4, 8]; [max(x, 0) for x in xs]",
    is_warning=True,
)
def pooled_bound(owner: Result, problem: FaultProblem) -> Problem:
    call = problem.node
    if not isinstance(problem.fault, PooledBound) or not isinstance(call, Call):
        return problem
    statement = (problem.function or owner).statement
    items, name = call.arguments[1 - problem.fault.position], statement.source(call.callee)
    taken = {each.text for each in statement.tokens}
    item = next(each for each in ("x", *(f"x{n}" for n in range(len(taken)))) if each not in taken)
    each_item = (
        insert(call.start, "["),
        Edit(items.start, items.end, item),
        insert(call.end, f" for {item} in {statement.source(items)}]"),
    )
    return cautioned(
        owner,
        problem,
        call,
        "is one number, chosen from all the items and the bound. It does not go item by item.",
        item_by_item=each_item,
        one_number=bracketing(items.start, items.end, f"{name}("),
    )
