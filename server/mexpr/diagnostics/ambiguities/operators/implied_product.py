"""`6/2(1+2)`: a division, and then a product with no sign."""

from collections.abc import Iterator

from mexpr.diagnostics.rule import Rule, Subject, insert, reading, rewritten
from mexpr.syntax.problems import Code, Edit, Problem, quote
from mexpr.syntax.tokens import JUXTAPOSED
from mexpr.syntax.tree import Binary, Node, Statement
from mexpr.syntax.tree_queries import is_operation


def _check(subject: Subject) -> Iterator[Problem]:
    inner_products: set[Node] = set()
    for product in subject.nodes:
        if not is_operation(product, JUXTAPOSED) or product in inner_products:
            continue
        first: Node = product
        while is_operation(first, JUXTAPOSED):
            inner_products.add(first)
            factor, first = first.children[::-1]
        if isinstance(first, Binary) and first.operator == "/":
            yield _problem(subject.statement, product, first, factor)


def _problem(statement: Statement, product: Node, division: Binary, factor: Node) -> Problem:
    as_read = (insert(division.start, "("), Edit(division.end, factor.start, ") * "))
    other = (insert(division.right.start, "("), insert(product.end, ")"))
    message = (
        f"{quote(statement.source(product))} is read as {rewritten(statement, product, *as_read)}. "
        f"Some would read {rewritten(statement, product, *other)}."
    )
    fixes = (
        reading(statement, product, "multiply after dividing", *as_read),
        reading(statement, product, "divide by the product", *other),
    )
    return Problem(RULE.code, message, product.start, product.end, fixes)


RULE = Rule(
    code=Code.AMBIGUOUS_DIVISION,
    summary="A division before a product with no sign is read from left to right.",
    example="6/2(1+2)",
    mended="(6/2) * (1+2)",
    is_warning=True,
    check=_check,
)
