"""`Rent: ~500`: "about 500" to most, and -501 to a programmer."""

from collections.abc import Iterator

from mexpr.diagnostics.rule import Rule, Subject, insert, two_readings
from mexpr.syntax.patterns import deferred
from mexpr.syntax.problems import Code, Edit, Problem
from mexpr.syntax.tokens import BIT_OR, SHIFT
from mexpr.syntax.tree import Conversion, Number, Prefix, Scaled

_NAMES_BITS = deferred(r"(?i)mask|flag|\bbit|complement|invert")


def _is_round(subject: Subject, node: Prefix) -> bool:
    operand = node.operand
    if isinstance(operand, Number) and subject.statement.source(operand)[0] != "0":
        return operand.text.endswith("0") or subject.statement.label is not None
    return isinstance(operand, Scaled)


def _check(subject: Subject) -> Iterator[Problem]:
    if any(BIT_OR <= node.power <= SHIFT or isinstance(node, Conversion) for node in subject.nodes):
        return
    if _NAMES_BITS.search(subject.statement.text):
        return
    for node in subject.nodes:
        if isinstance(node, Prefix) and node.operator == "~" and _is_round(subject, node):
            yield two_readings(
                subject.statement,
                node,
                RULE.code,
                "has its bits flipped, which makes it negative. `~` does not mean roughly.",
                roughly=[Edit(node.start, node.operand.start, "")],
                flip_the_bits=[insert(node.operand.start, "("), insert(node.end, ")")],
            )


RULE = Rule(
    code=Code.AMBIGUOUS_NUMBER,
    summary="`~` before a round number flips its bits.",
    example="Rent: ~500",
    mended="Rent: 500",
    is_warning=True,
    check=_check,
)
