"""`Lunch: $10-$15`: an estimate from one amount to another, read as a subtraction."""

from collections.abc import Iterator

from mexpr.diagnostics.rule import Rule, Subject, two_readings
from mexpr.syntax.patterns import deferred
from mexpr.syntax.problems import Code, Edit, Problem
from mexpr.syntax.tree import Binary, Measure, Number, Scaled
from mexpr.values.kinds import rough_float

_NAMES_DIFFERENCE = deferred(
    r"(?i)\b(?:net|profit|loss|gain|balance|left|remain\w*|margin|change|delta|diff\w*|offset"
    r"|error|gap|deficit|surplus|shortfall|variance)\b"
)


def _check(subject: Subject) -> Iterator[Problem]:
    statement, body = subject.statement, subject.statement.body
    if not isinstance(body, Binary) or body.operator != "-" or not statement.label:
        return
    if _NAMES_DIFFERENCE.search(statement.source(statement.label)):
        return
    amounts = (each.amount if isinstance(each, Measure) else each for each in body.children)
    is_negative = (rough_float(subject.result.value) or 0) < 0
    if is_negative and all(isinstance(each, Number | Scaled) for each in amounts):
        low, high = map(statement.source, body.children)
        yield two_readings(
            statement,
            body,
            RULE.code,
            "is read as a subtraction. For an estimate from one amount to another, take one value.",
            the_middle=[Edit(body.start, body.end, f"mean({low}, {high})")],
            the_higher=[Edit(body.start, body.end, high)],
            a_subtraction=[Edit(body.start, body.end, f"{low} - {high}")],
        )


RULE = Rule(
    code=Code.AMBIGUOUS_NUMBER,
    summary="After a label, a dash between a lower and a higher amount subtracts.",
    example="Lunch: $10-$15",
    mended="Lunch: mean($10, $15)",
    is_warning=True,
    check=_check,
)
