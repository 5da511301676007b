"""What `total` adds up, and what it leaves out."""

import re
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from mexpr.diagnostics.context import Context, SheetContext
from mexpr.diagnostics.rule import Rule
from mexpr.diagnostics.wording import enclosed, followed_by, insert, mending_at, reading
from mexpr.evaluation.meanings import TOTAL
from mexpr.evaluation.results import Result, Total
from mexpr.problems import Code, Edit, Fix, Note, Problem, quote, replacing
from mexpr.syntax.tokens import JUXTAPOSED, PRODUCT
from mexpr.syntax.tree import (
    Binary,
    Call,
    Conversion,
    Name,
    Node,
    Number,
    Postfix,
    Prefix,
    Statement,
)
from mexpr.syntax.tree_queries import is_operation, ungrouped, walk
from mexpr.values.builtins.operators import DIVIDE
from mexpr.values.builtins.table import BUILTINS
from mexpr.values.faults import Fault
from mexpr.values.forms import bare, is_percentage
from mexpr.values.kinds import apply, rough_float
from mexpr.values.work import Work

_DEDUCTION = r"discount|rebate|coupon|deduction|saving|less|off"
_IS_DEDUCTION = rf"(?i)(?<![a-z])(?:{_DEDUCTION})s?(?![a-z])"
_IS_CHARGE = (
    r"(?i)(?<![a-z])(?:tax|vat|gst|hst|mwst|tva|iva|tip|gratuity|service|fee|(?:sur)?charge|duty"
    rf"|markup|contingency|overhead|commission|{_DEDUCTION})(?:e?s)?(?![a-z])"
)
# The whole with its charge, or somebody's share of it.
_IS_NO_CHARGE = r"(?i)(?<![a-z])(?:with|incl\w*|after|plus|each|per|half|share)(?![a-z])"
_ROUNDING = ("round", "floor", "ceil")
_MOST_CHARGES = 8


@Rule(
    looks_at=[(Name, TOTAL)],
    code=Code.AMBIGUOUS_NUMBER,
    summary="`total` passes over a line that takes a part of the total above it, such as a tax.",
    example="80\nTax: total * 10%\ntotal",
    mended="80\nTax: tax = total * 10%\ntotal + tax",
    is_warning=True,
)
def total_without_charge(context: Context, nodes: list[Node]) -> Iterator[Problem]:
    use = _only_use(context.statement)
    if use and (charges := _left_out(context.result)):
        *others, last = (quote(_title(each.statement)) for each in charges)
        titles = f"{', '.join(others)} and {last}" if others else last
        notes = tuple(
            Note(each.statement.body.start, each.statement.body.end, "This is left out.", each.home)
            for each in charges
        )
        message = (
            f"This leaves out {titles}. `total` passes over lines that use `total` themselves."
        )
        yield Problem(
            Code.AMBIGUOUS_NUMBER, message, use.start, use.end, (), notes, cause=_LeftOut(charges)
        )


class _LeftOut(NamedTuple):
    charges: list[Total]


def _left_out(result: Result) -> list[Total]:
    """The totals of the charges since the last other use, from the top."""
    total = result.inputs.get(TOTAL)
    if not isinstance(total, Total):
        return []
    charges: list[Total] = []
    readers = [result]
    while len(charges) < _MOST_CHARGES:
        readers += total.inputs.values()
        above = next(iter(total.inputs.values()), None)
        if not isinstance(above, Total) or not _takes_part(above.statement):
            break
        charges.insert(0, total := above)
    if not charges or _takes_part(result.statement):
        return []
    # A charge that a later line reads has been dealt with there.
    lines = (each for each in readers if not isinstance(each, Total))
    read = {source.home for each in lines for source in each.inputs.values()}
    return [each for each in charges if each.home not in read]


def _core(node: Node) -> Node:
    """Without rounding or a conversion."""
    while True:
        node = ungrouped(node)
        if isinstance(node, Conversion):
            node = node.operand
        elif isinstance(node, Call) and node.callee.name.lower() in _ROUNDING and node.arguments:
            node = node.arguments[0]
        else:
            return node


def _is_total(node: Node) -> bool:
    return isinstance(node, Name) and node.name == TOTAL


def _only_use(statement: Statement) -> Node | None:
    """The `total` of `total` or `total / 4`. A formula that adds to it may hold the charge."""
    node = _core(statement.body)
    if is_operation(node, "/"):
        node = node.children[0]
    return node if _is_total(node) else None


def _takes_part(statement: Statement) -> bool:
    """Judged by the text alone, since a total is kept while the values below it change."""
    if re.compile(_IS_NO_CHARGE).search(statement.text, 0, statement.body.start):
        return False
    node, factors = _core(statement.body), []
    is_charge = bool(re.search(_IS_CHARGE, statement.text))
    while isinstance(node, Binary) and node.operator in ("*", JUXTAPOSED, "of", "/"):
        if node.operator == "/" and not is_charge:
            return False
        factors.append(_unsigned(node.right))
        node = _unsigned(node.left)
    others = [each for each in (node, *factors) if not _is_total(each)]
    if not factors or len(others) != len(factors) or any(each.children[1:] for each in others):
        return False
    if len(others) == 1 and isinstance(share := others[0], Number | Postfix):
        is_divisor = is_operation(_core(statement.body), "/")
        return _is_under_one(statement.source(share)) != is_divisor
    return is_charge


def _unsigned(node: Node) -> Node:
    node = ungrouped(node)
    return node.operand if isinstance(node, Prefix) and node.operator == "-" else node


def _is_under_one(written: str) -> bool:
    return bool(re.fullmatch(r"0?\.\d+|\d?\d(?:\.\d+)? ?%", written))


def _title(statement: Statement) -> str:
    return statement.source(statement.label or next(iter(statement.targets), statement.body))


@Rule(
    looks_at=[Problem],
    code=Code.AMBIGUOUS_NUMBER,
    summary="A charge that is left out gets a name, and is added.",
    example="80\nTip: total * 15%\ntotal / 2",
    mended="80\nTip: tip = total * 15%\n(total + tip) / 2",
    is_warning=True,
)
def counted_charge(sheet: SheetContext, problem: Problem) -> Problem:
    if not isinstance(problem.cause, _LeftOut):
        return problem
    taken, terms = {*sheet.names, *BUILTINS, TOTAL}, ""
    definitions: list[tuple[object, tuple[Edit, ...]]] = []
    for charge in problem.cause.charges:
        statement = charge.statement
        if statement.targets:
            name = statement.source(statement.targets[0])
        else:
            taken.add(name := _new_name(statement, taken))
            start = len(statement.text[: statement.body.start].rstrip("= "))
            gap = " " * bool(start)
            definitions.append(
                (charge.home, (Edit(start, statement.body.start, f"{gap}{name} = "),))
            )
        is_negated = any(isinstance(each, Prefix) for each in walk(statement.body))
        terms += (
            f" {'-' if re.search(_IS_DEDUCTION, statement.text) and not is_negated else '+'} {name}"
        )
    edits = [insert(problem.end, terms)]
    if is_operation(_core(sheet.result.statement.body), "/"):
        edits = [insert(problem.start, "("), insert(problem.end, f"{terms})")]
    counted = Fix(f"Write {quote(TOTAL + terms)}", tuple(edits), elsewhere=tuple(definitions))
    return replace(problem, fixes=(counted,))


def _new_name(statement: Statement, taken: set[str]) -> str:
    word = re.search(_IS_CHARGE, _title(statement))
    name = word[0].lower() if word else "extra"
    while name in taken:
        name += "_amount"
    return name


@Rule(
    looks_at=[Problem],
    code=Code.NOT_A_VALUE,
    summary="`sum` stands alone under a column.",
    example="10\n20\nsum",
    mended="10\n20\ntotal",
)
def column_sum(sheet: SheetContext, problem: Problem) -> Problem:
    text = sheet.result.statement.text
    if text[problem.start : problem.end].lower() != "sum" or problem.fixes:
        return problem
    if sheet.is_function(TOTAL) is not None or not sheet.computed(sheet.read(TOTAL)).value:
        return problem
    message = "`sum` adds up its arguments. The sum of the lines above is `total`."
    fix = replacing("Write `total`", problem.start, problem.end, TOTAL, "write `total`")
    return replace(problem, message=message, fixes=(fix,))


@Rule(
    looks_at=[(Name, TOTAL)],
    code=Code.AMBIGUOUS_NUMBER,
    summary="`total` adds an unlabelled input, and also a labelled line that multiplies it.",
    example="fare = $90\nTrain: 3 * fare\ntotal",
    mended="fare = $90\nTrain: 3 * fare\ntotal - fare",
    is_warning=True,
)
def total_with_input(context: Context, nodes: list[Node]) -> Iterator[Problem]:
    result, statement, use = context.result, context.statement, nodes[0]
    lines = _own_addends(result)
    multiplied = {
        source.home
        for line in lines
        if line.inputs and line.statement.label
        for name, source in line.inputs.items()
        if name not in result.inputs and _is_multiple(line, name, source)
    }
    inputs = [each for each in lines if each.home in multiplied and not each.statement.label]
    inputs = [each for each in inputs if each.statement.targets][:_MOST_CHARGES]
    if not inputs:
        return
    names = [each.statement.source(each.statement.targets[0]) for each in inputs]
    without = enclosed(statement, use, insert(use.end, "".join(f" - {each}" for each in names)))
    labelling = tuple(
        (each.home, (insert(each.statement.targets[0].start, f"{name.capitalize()}: "),))
        for each, name in zip(inputs, names, strict=True)
    )
    listed = " and ".join(map(quote, names))
    fixes = (
        reading(statement, use, "leave it out", *without),
        Fix(f"Count {listed} too, with a label", (), "count it", elsewhere=labelling),
    )
    message = (
        f"This adds {listed} itself, as well as the line that multiplies it. "
        "Keep inputs out of the block, above a blank line."
    )
    yield Problem(Code.AMBIGUOUS_NUMBER, message, use.start, use.end, fixes, _added(inputs))


def _own_addends(result: Result) -> list[Result]:
    """Those below the last `total`, which has been warned of the others."""
    total = result.inputs.get(TOTAL)
    if not isinstance(total, Total) or total.value is None:
        return []
    return [each for each in total.inputs.values() if not isinstance(each, Total)]


def _added(lines: list[Result]) -> tuple[Note, ...]:
    bodies = ((each.statement.body, each.home) for each in lines)
    return tuple(Note(body.start, body.end, "This is added.", home) for body, home in bodies)


def _is_multiple(line: Result, name: str, source: Result) -> bool:
    """Three fares are. A tax is not: it is a share of its amount."""
    products = (each for each in walk(line.statement.body) if each.power == PRODUCT)
    for product in (each for each in products if not is_operation(each, "/")):
        for factor, other in (product.children, product.children[::-1]):
            if isinstance(factor := ungrouped(factor), Name) and factor.name == name:
                is_share = isinstance(other, Postfix) and other.operator == "%"
                return not is_share and _is_no_smaller(line, source)
    return False


def _is_no_smaller(line: Result, source: Result) -> bool:
    if line.value is None or source.value is None:
        return False
    work = Work()
    work.restart(line.precision)
    work.units = line.units
    try:
        ratio = rough_float(apply(work, DIVIDE, bare(line.value), bare(source.value)))
    except Fault:
        return False
    return ratio is not None and abs(ratio) >= 1


@Rule(
    looks_at=[(Name, TOTAL)],
    code=Code.PERCENT_ADDITION,
    summary="`total` adds a percentage to amounts, as a share of 1.",
    example="Net: 500\nVAT: 21%\ntotal",
    mended="Net: 500\nVAT: 21% of ans\ntotal",
    is_warning=True,
)
def total_with_percentage(context: Context, nodes: list[Node]) -> Iterator[Problem]:
    lines, use = _own_addends(context.result), nodes[0]
    shares = [each for each in lines if is_percentage(each.value)]
    if not shares or is_percentage(context.result.inputs[TOTAL].value):
        return
    share = shares[0]
    body, written = share.statement.body, _title(share.statement)
    fixes = []
    if lines[1:2] == shares and not share.statement.targets:
        fixes.append(mending_at(share, *followed_by(body, PRODUCT, " of ans")))
    message = (
        f"This adds {quote(written)} as a share of 1, not of the amounts. "
        "Write what it is a percentage `of`, or keep it out of the block."
    )
    notes = _added(shares[:_MOST_CHARGES])
    yield Problem(Code.PERCENT_ADDITION, message, use.start, use.end, tuple(fixes), notes)
