"""`1/50 Hz`: a fiftieth of a hertz as it is read, and 20 ms as it is often meant."""

from collections.abc import Iterator
from itertools import islice

from mexpr.diagnostics.rule import Rule, Subject, insert, reading, rewritten
from mexpr.syntax.mistakes.merging import MOST_PER_STATEMENT, merge_repeats
from mexpr.syntax.problems import Code, Problem, quote
from mexpr.syntax.tree import Binary, Measure, Number, Prefix

_USUAL_DENOMINATORS = ("2", "3", "4", "8", "16", "32", "64")


def _is_usual(above: str, below: str) -> bool:
    return below in _USUAL_DENOMINATORS and len(above) <= 2 and int(above) < int(below)


def _check(subject: Subject) -> list[Problem]:
    """The terms of `1/100 Ω + 1/200 Ω` must be mended together."""
    return merge_repeats(list(islice(_doubts(subject), MOST_PER_STATEMENT)))


def _doubts(subject: Subject) -> Iterator[Problem]:
    statement = subject.statement
    for node in subject.nodes:
        amount = node.amount if isinstance(node, Measure) else None
        fraction = amount.operand if isinstance(amount, Prefix) else amount
        if not isinstance(fraction, Binary) or fraction.operator != "/":
            continue
        above, below = fraction.children
        is_written = isinstance(above, Number) and isinstance(below, Number)
        if not is_written or _is_usual(statement.source(above), statement.source(below)):
            continue
        as_read = (insert(fraction.start, "("), insert(fraction.end, ")"))
        other = (insert(below.start, "("), insert(node.end, ")"))
        message = (
            f"{quote(statement.source(node))} is read as {rewritten(statement, node, *as_read)}. "
            f"Some would read {rewritten(statement, node, *other)}."
        )
        fixes = [
            reading(statement, node, "take a fraction of the unit", *as_read),
            reading(statement, node, "divide by the quantity", *other),
        ]
        # One over a frequency is a period, and one over a resistance a conductance.
        is_reciprocal = statement.source(above) == "1" and statement.text[: node.end].endswith(
            ("Hz", "ms", "Ω", "ohm")
        )
        ordered = tuple(reversed(fixes) if is_reciprocal else fixes)
        yield Problem(RULE.code, message, node.start, node.end, ordered)


RULE = Rule(
    code=Code.AMBIGUOUS_DIVISION,
    summary="Two whole numbers around a slash are a fraction of the unit, but not a usual one.",
    example="1/50 Hz",
    mended="1/(50 Hz)",
    is_warning=True,
    check=_check,
)
