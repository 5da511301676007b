"""`90 - 30°` and `angle > 45`: a number that looks like degrees, beside an angle in degrees."""

from collections.abc import Iterator
from itertools import pairwise

from mexpr.diagnostics.ambiguities.angles.degrees import behind, converted_part
from mexpr.diagnostics.rule import Rule, Subject, insert, two_readings
from mexpr.syntax.patterns import deferred
from mexpr.syntax.problems import Code, Problem, quote
from mexpr.syntax.tree import Binary, Comparison, Number

_DEGREES = deferred(r"(?:[7-9]|[1-9][0-9]|[1-3][0-9]{2})(?:\.[0-9]*)?")


def _check(subject: Subject) -> Iterator[Problem]:
    for node in subject.nodes:
        is_sum = isinstance(node, Binary) and node.operator in ("+", "-")
        for pair in pairwise(node.children) if is_sum or isinstance(node, Comparison) else ():
            for plain, angle in (pair, pair[::-1]):
                looks_so = isinstance(plain, Number) and _DEGREES.fullmatch(plain.text)
                if looks_so and converted_part(*behind(subject.result, angle)):
                    yield two_readings(
                        subject.statement,
                        plain,
                        RULE.code,
                        f"is read as radians, beside {quote(subject.statement.source(angle))}, "
                        "which is written in degrees.",
                        degrees=[insert(plain.end, "°")],
                        radians=[insert(plain.end, " rad")],
                    )


RULE = Rule(
    code=Code.AMBIGUOUS_ANGLE,
    summary="A plain number is added to an angle in degrees, or compared with one.",
    example="90 - 30°",
    mended="90° - 30°",
    is_warning=True,
    check=_check,
)
