"""`Milk: $3.20 (2 litres)`: a remark in brackets, which multiplies."""

from collections.abc import Iterator

from mexpr.advice.rule import Rule, Subject, insert, two_readings
from mexpr.syntax.problems import Code, Problem
from mexpr.syntax.tokens import JUXTAPOSED
from mexpr.syntax.tree import Group, Measure
from mexpr.syntax.tree_queries import is_literal, is_operation


def _check(subject: Subject) -> Iterator[Problem]:
    statement, body = subject.statement, subject.statement.body
    if not is_operation(body, JUXTAPOSED):
        return
    amount, remark = body.children
    is_entry = statement.label is not None or isinstance(amount, Measure)
    if is_entry and is_literal(amount) and isinstance(remark, Group) and is_literal(remark.inner):
        yield two_readings(
            statement,
            body,
            RULE.code,
            "is read as a product. A remark goes after `#`.",
            a_remark=[insert(remark.start, " # ")],
            a_product=[insert(remark.start, "* ")],
        )


RULE = Rule(
    code=Code.AMBIGUOUS_NUMBER,
    summary="A number in brackets after an amount multiplies it, and is no remark.",
    example="Milk: $3.20 (2 litres)",
    mended="Milk: $3.20  # (2 litres)",
    is_warning=True,
    check=_check,
)
