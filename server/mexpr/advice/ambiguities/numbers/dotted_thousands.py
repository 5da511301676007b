"""`€1.200`: twelve hundred to most of those who use the euro."""

from collections.abc import Iterator

from mexpr.advice.rule import Rule, Subject, two_readings
from mexpr.syntax.patterns import deferred
from mexpr.syntax.problems import Code, Edit, Problem
from mexpr.syntax.tree import Measure, Number

# A price of fuel has three decimals too, but nobody pads it with a 0.
_GROUPED = deferred(r"([1-9][0-9]{0,2})\.([0-9]{2})0")


def _check(subject: Subject) -> Iterator[Problem]:
    for node in subject.nodes:
        if not isinstance(node, Measure) or not isinstance(number := node.amount, Number):
            continue
        match = _GROUPED.fullmatch(subject.statement.source(number))
        if match and node.factors[0].name in ("€", "EUR"):
            decimal = f"{match[1]}.{match[2]}"
            yield two_readings(
                subject.statement,
                node,
                RULE.code,
                f"is read as {decimal} euros. Group thousands with `_`.",
                thousands=[Edit(number.start, number.end, match[0].replace(".", "_"))],
                decimals=[Edit(number.start, number.end, decimal)],
            )


RULE = Rule(
    code=Code.AMBIGUOUS_NUMBER,
    summary="The point in an amount of euros may group thousands.",
    example="€1.200",
    mended="€1_200",
    is_warning=True,
    check=_check,
)
