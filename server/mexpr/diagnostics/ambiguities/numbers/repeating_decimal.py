"""`0.8(3)`: a product, or a decimal whose last digits repeat."""

import re
from collections.abc import Iterator
from fractions import Fraction

from mexpr.diagnostics.rule import Rule, Subject, insert, two_readings
from mexpr.syntax.patterns import deferred
from mexpr.syntax.problems import Code, Edit, Problem, quote
from mexpr.syntax.tree import Node

_REPEATING = deferred(r"(?<![\w.])(\d{1,20})\.(\d{0,20})\((\d{1,20})\)(?![(^²³]|\*\*)")
_EXPONENT = deferred(r"e[-+]\d+")


def _check(subject: Subject) -> Iterator[Problem]:
    for match in _REPEATING.finditer(subject.shape):
        if match.start() not in subject.leaves:
            continue
        whole, decimals, period = match.groups()
        if exponent := _EXPONENT.match(subject.shape, match.end()):
            yield _uncertainty(subject, match, exponent)
            continue
        repeating = Fraction(int(period), 10 ** len(period) - 1)
        fraction = str((int(whole + decimals) + repeating) / 10 ** len(decimals))
        body = subject.statement.body
        is_all = match.span() == (body.start, body.end)
        yield two_readings(
            subject.statement,
            Node(*match.span()),
            RULE.code,
            f"is read as a product. With digits that repeat it is {quote(fraction)}.",
            repeat_the_digits=[Edit(*match.span(), fraction if is_all else f"({fraction})")],
            multiply=[insert(match.end(2), " * ")],
        )


def _uncertainty(subject: Subject, match: re.Match[str], exponent: re.Match[str]) -> Problem:
    """`6.674(15)e-11`, as tables of constants give it."""
    return two_readings(
        subject.statement,
        Node(match.start(), exponent.end()),
        RULE.code,
        "is read as a product with Euler's number. A number holds no uncertainty in brackets.",
        one_number=[Edit(match.end(2), match.end(), "")],
        multiply=[insert(match.end(2), " * "), insert(match.end(), " * ")],
    )


RULE = Rule(
    code=Code.AMBIGUOUS_NUMBER,
    summary="Digits in brackets after a decimal multiply it; they do not repeat.",
    example="0.8(3)",
    mended="5/6",
    is_warning=True,
    check=_check,
)
