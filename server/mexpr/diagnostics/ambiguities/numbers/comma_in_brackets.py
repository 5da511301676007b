"""`[2,500.5 + 1]`: one number in square brackets, or a list of two."""

import re
from collections.abc import Iterator

from mexpr.diagnostics.rule import Rule, Subject, insert, two_readings
from mexpr.syntax.patterns import deferred
from mexpr.syntax.problems import Code, Edit, Problem
from mexpr.syntax.tree import Group, ListOf, Measure, Node

# A space after every other comma.
_DECIMAL_COMMAS = deferred(r"\[ *-?\d+,\d+(?:, +-?\d+(?:,\d+)?)+ *\]")


def _check(subject: Subject) -> Iterator[Problem]:
    yield from _thousands(subject)
    for match in _DECIMAL_COMMAS.finditer(subject.shape):
        commas = [match.start() + each.start() for each in re.finditer(r",\d", match[0])]
        yield two_readings(
            subject.statement,
            Node(*match.span()),
            RULE.code,
            f"is read as {match[0].count(',') + 1} items. Write decimals with `.`.",
            a_decimal=[Edit(at, at + 1, ".") for at in commas],
            separate_items=[insert(at + 1, " ") for at in commas],
        )


def _thousands(subject: Subject) -> Iterator[Problem]:
    for number in subject.leaves.values():
        commas = [at for at in range(number.start, number.end) if subject.shape[at] == ","]
        around = subject.parents.get(number) if commas else None
        if isinstance(around, Measure) and around.factors[0].start < number.start:
            continue  # After a currency sign a comma always groups.
        while around and not isinstance(around, Group | ListOf):
            around = subject.parents.get(around)
        is_one_number = re.search(r",0", subject.shape[number.start : number.end])
        if around and subject.shape[around.start] == "[" and not is_one_number:
            yield two_readings(
                subject.statement,
                number,
                RULE.code,
                "is read as one number, not as items of a list.",
                one_number=[Edit(at, at + 1, "_") for at in commas],
                separate_items=[insert(at + 1, " ") for at in commas],
            )


RULE = Rule(
    code=Code.AMBIGUOUS_COMMA,
    summary="In square brackets, a comma may separate items, group thousands or be a point.",
    example="[2,500.5 + 1]",
    mended="[2_500.5 + 1]",
    is_warning=True,
    check=_check,
)
