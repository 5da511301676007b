"""`=WEEKDAY(day)`: a spreadsheet counts from Sunday, and we count from Monday."""

from collections.abc import Iterator

from mexpr.diagnostics.rule import Rule, Subject, insert, two_readings
from mexpr.syntax.problems import Code, Edit, Problem
from mexpr.syntax.tree import Call


def _check(subject: Subject) -> Iterator[Problem]:
    statement = subject.statement
    for call in statement.references:
        is_weekday = isinstance(call, Call) and subject.builtin_name(call) == "weekday"
        if is_weekday and statement.source(call).startswith("WEEKDAY"):
            name_end = call.start + len("WEEKDAY")
            yield two_readings(
                statement,
                call,
                RULE.code,
                "counts Monday as 1. A spreadsheet counts Sunday as 1.",
                from_Sunday=[
                    Edit(call.start, name_end, "(weekday"),
                    insert(call.end, " mod 7 + 1)"),
                ],
                from_Monday=[Edit(call.start, name_end, "weekday")],
            )


RULE = Rule(
    code=Code.AMBIGUOUS_DATE,
    summary="`weekday` counts from Monday, though a spreadsheet counts from Sunday.",
    example="=WEEKDAY(2027-01-01)",
    mended="=(weekday(2027-01-01) mod 7 + 1)",
    is_warning=True,
    check=_check,
)
