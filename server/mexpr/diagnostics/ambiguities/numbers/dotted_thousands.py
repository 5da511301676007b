"""`€1.200`: twelve hundred to most of those who use the euro."""

from collections.abc import Iterator

from mexpr.diagnostics.rule import Rule, Subject, two_readings
from mexpr.syntax.patterns import deferred
from mexpr.syntax.problems import Code, Edit, Problem
from mexpr.syntax.tree import Measure, Number

# Few would pad a price to three decimals with a 0.
_GROUPED = deferred(r"([1-9][0-9]{0,2})\.([0-9]{2})0")
# What is priced to a tenth of a cent: fuel, energy and other currencies.
_FINELY_PRICED = deferred(r"[Ll]|lit(?:re|er)s?|gal(?:lons?)?|kWh|[A-Z]{3}|[$£¥₹]")


def _check(subject: Subject) -> Iterator[Problem]:
    for node in subject.nodes:
        if not isinstance(node, Measure) or not isinstance(number := node.amount, Number):
            continue
        match = _GROUPED.fullmatch(subject.statement.source(number))
        if match and node.factors[0].name in ("€", "EUR") and not _is_rate(subject, node):
            decimal = f"{match[1]}.{match[2]}"
            yield two_readings(
                subject.statement,
                node,
                RULE.code,
                f"is read as {decimal} euros. Group thousands with `_`.",
                thousands=[Edit(number.start, number.end, match[0].replace(".", "_"))],
                decimals=[Edit(number.start, number.end, decimal)],
            )


def _is_rate(subject: Subject, euros: Measure) -> bool:
    if euros.amount is None or subject.statement.source(euros.amount)[1] != ".":
        return False
    divisors = (each.name for each in euros.factors if each.exponent < 0)
    return bool(subject.statement.units) or any(map(_FINELY_PRICED.fullmatch, divisors))


RULE = Rule(
    code=Code.AMBIGUOUS_NUMBER,
    summary="The point in an amount of euros may group thousands.",
    example="€1.200",
    mended="€1_200",
    is_warning=True,
    check=_check,
)
