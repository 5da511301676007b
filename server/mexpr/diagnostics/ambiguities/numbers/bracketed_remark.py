"""`Milk: $3.20 (2 litres)`: a remark in brackets, which multiplies."""

from collections.abc import Iterator

from mexpr.diagnostics.rule import Rule, Subject, insert, two_readings
from mexpr.syntax.problems import Code, Problem
from mexpr.syntax.tokens import JUXTAPOSED
from mexpr.syntax.tree import Group, Measure, Node
from mexpr.syntax.tree_queries import is_literal, is_operation


def _check(subject: Subject) -> Iterator[Problem]:
    statement, body = subject.statement, subject.statement.body
    if not is_operation(body, JUXTAPOSED):
        return
    amount, remark = body.children
    is_entry = statement.label is not None or isinstance(amount, Measure)
    is_bare = is_literal(amount) and isinstance(remark, Group) and is_literal(remark.inner)
    if is_entry and is_bare and not _are_factors(subject, amount, remark):
        yield two_readings(
            statement,
            body,
            RULE.code,
            "is read as a product. A remark goes after `#`.",
            a_remark=[insert(remark.start, " # ")],
            a_product=[insert(remark.start, "* ")],
        )


def _are_factors(subject: Subject, amount: Node, remark: Node) -> bool:
    """As in `2 kg (9.81 m/s²)`. A sum of money or the same amount in other units is a remark."""
    from mexpr.values.quantities.quantity import amount_and_unit
    from mexpr.values.units.dimensions import PHYSICAL

    values = [subject.value(each) for each in (amount, remark)]
    first, second = (amount_and_unit(each)[1] if each is not None else None for each in values)
    if not (first and second and first.dimension and second.dimension):
        return False
    if any(
        len(each.dimension) == 1 and each.dimension[0][0] not in PHYSICAL
        for each in (first, second)
    ):
        return False
    return first.dimension != second.dimension or first.text == second.text


RULE = Rule(
    code=Code.AMBIGUOUS_NUMBER,
    summary="A number in brackets after an amount multiplies it, and is no remark.",
    example="Milk: $3.20 (2 litres)",
    mended="Milk: $3.20  # (2 litres)",
    is_warning=True,
    check=_check,
)
