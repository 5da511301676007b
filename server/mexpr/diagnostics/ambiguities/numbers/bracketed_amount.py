"""`(250)`: brackets that do nothing here, and that mean a debit in accounts."""

from collections.abc import Iterator

from mexpr.diagnostics.rule import Rule, Subject, two_readings
from mexpr.syntax.problems import Code, Edit, Problem, quote
from mexpr.syntax.tree import Group, Measure, Number


def _check(subject: Subject) -> Iterator[Problem]:
    statement, body = subject.statement, subject.statement.body
    if not isinstance(body, Group) or subject.shape[body.start] != "(":
        return
    amount = body.inner.amount if isinstance(body.inner, Measure) else body.inner
    if isinstance(amount, Number):
        written = statement.source(body.inner)
        yield two_readings(
            statement,
            body,
            RULE.code,
            f"is read as {quote(written)}. In accounts, brackets make an amount negative.",
            negative=[Edit(body.start, body.end, f"-{written}")],
            positive=[Edit(body.start, body.end, written)],
        )


RULE = Rule(
    code=Code.AMBIGUOUS_NUMBER,
    summary="A number alone in brackets is positive.",
    example="(250)",
    mended="-250",
    is_warning=True,
    check=_check,
)
