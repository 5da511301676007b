"""Notations that people read in two ways. Each warning has a fix for each reading."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import islice

from mexpr.evaluation.meanings import argument_counts, meaning_of
from mexpr.evaluation.results import CallProblem, Result
from mexpr.syntax.mistakes.merging import MOST_PER_STATEMENT
from mexpr.syntax.problems import Code, Edit, Fix, Note, Problem, apply_edits, quote
from mexpr.syntax.tokens import JUXTAPOSED, PRODUCT
from mexpr.syntax.tree import Binary, Call, Node, Statement, is_operation, walk
from mexpr.values.builtins.table import BUILTINS, Builtin

_GROUPED_NUMBER = re.compile(r"(?<![\w.,])[1-9]\d{0,2}(?:,\d{3})+(?:\.\d+)?(?![\d_.]|,\d)")


def warnings_of(
    owner: Result, percent_sums: Mapping[Binary, tuple[Result, Node] | None]
) -> list[Problem]:
    statement = owner.statement
    found = [
        _in_call(statement, node, *call) if call else _percent_addition(statement, node)
        for node, call in islice(percent_sums.items(), MOST_PER_STATEMENT)
    ]
    has_tight_comma = "," in statement.text and _GROUPED_NUMBER.search(statement.text)
    for call in statement.references:
        if isinstance(call, Call) and len(found) < MOST_PER_STATEMENT:
            function = meaning_of(owner, call.callee.name)
            if function is BUILTINS["log"] and len(call.arguments) == 1:
                found.append(_ambiguous_log(statement, call))
            elif has_tight_comma and call.arguments and isinstance(function, Result | Builtin):
                found += _ambiguous_commas(statement, call, argument_counts(function))
    if statement.juxtaposes:
        found += _ambiguous_divisions(statement)
    return [replace(problem, is_warning=True) for problem in found]


def _reading(statement: Statement, node: Node, label: str, *edits: Edit) -> Fix:
    shifted = [Edit(edit.start - node.start, edit.end - node.start, edit.text) for edit in edits]
    return Fix(f"Write {quote(apply_edits(statement.source(node), shifted))}", edits, label)


def _insert(position: int, text: str) -> Edit:
    return Edit(position, position, text)


def _ambiguous_divisions(statement: Statement) -> Iterator[Problem]:
    inner_products: set[Node] = set()
    count = 0
    for product in walk(statement.body):
        if not is_operation(product, JUXTAPOSED) or product in inner_products:
            continue
        first: Node = product
        while is_operation(first, JUXTAPOSED):
            inner_products.add(first)
            factor, first = first.children[::-1]
        if isinstance(first, Binary) and first.operator == "/" and count < MOST_PER_STATEMENT:
            count += 1
            yield _ambiguous_division(statement, product, first, factor)


def _ambiguous_division(
    statement: Statement, product: Node, division: Binary, factor: Node
) -> Problem:
    as_read = _reading(
        statement,
        product,
        "multiply after dividing",
        _insert(division.start, "("),
        Edit(division.end, factor.start, ") * "),
    )
    other = _reading(
        statement,
        product,
        "divide by the product",
        _insert(division.right.start, "("),
        _insert(product.end, ")"),
    )
    message = (
        f"{quote(statement.source(product))} is read as {as_read.title.removeprefix('Write ')}. "
        f"Some would read {other.title.removeprefix('Write ')}."
    )
    return Problem(Code.AMBIGUOUS_DIVISION, message, product.start, product.end, (as_read, other))


def _ambiguous_log(statement: Statement, call: Call) -> Problem:
    name = call.callee
    fixes = tuple(
        _reading(statement, call, f"write `{spelling}`", Edit(name.start, name.end, spelling))
        for spelling in ("log10", "ln")
    )
    message = (
        f"{quote(statement.source(call))} is read as base 10. Write `log10` or `ln` to be clear."
    )
    return Problem(Code.AMBIGUOUS_LOG, message, call.start, call.end, fixes)


def _ambiguous_commas(statement: Statement, call: Call, counts: range) -> Iterator[Problem]:
    separators = {argument.end for argument in call.arguments[:-1]}
    for match in _GROUPED_NUMBER.finditer(statement.text, call.arguments[0].start, call.end):
        commas = [at for at in range(*match.span()) if statement.text[at] == ","]
        if separators.issuperset(commas) and len(call.arguments) - len(commas) in counts:
            number = Node(*match.span())
            fixes = tuple(
                _reading(statement, number, label, *(Edit(at, at + 1, sign) for at in commas))
                for sign, label in ((", ", "separate arguments"), ("_", "one number"))
            )
            message = (
                f"{quote(match[0])} is read as {len(commas) + 1} arguments, not as one number."
            )
            yield Problem(Code.AMBIGUOUS_COMMA, message, number.start, number.end, fixes)


def _in_call(statement: Statement, node: Binary, function: Result, call: Node) -> Problem:
    inner = _percent_addition(function.statement, node)
    message, note = (
        f"In {quote(statement.source(call))}: {inner.message}",
        Note(node.start, node.end, "The percentage is used here.", function.home),
    )
    return CallProblem(
        inner.code, message, call.start, call.end, inner.fixes, (note,), function=function
    )


def _percent_addition(statement: Statement, node: Binary) -> Problem:
    left, percent = node.left, node.right
    edits = [_insert(node.end, ")")]
    scale = f" * (1 {node.operator} "
    if left.power < PRODUCT:
        edits += [_insert(left.start, "("), Edit(left.end, percent.start, f"){scale}")]
    else:
        edits.append(Edit(left.end, percent.start, scale))
    relative = _reading(statement, node, "take the percentage of the left side", *sorted(edits))
    as_read = _reading(
        statement,
        node,
        "take the percentage of 1",
        _insert(percent.start, "("),
        _insert(percent.end, ")"),
    )
    verb = "adds" if node.operator == "+" else "subtracts"
    written = quote(statement.source(percent))
    message = (
        f"{quote(statement.source(node))} {verb} {written} of 1, "
        f"not of {quote(statement.source(left))}. "
        f"For that, w{relative.title[1:]}."
    )
    return Problem(Code.PERCENT_ADDITION, message, node.start, node.end, (relative, as_read))
