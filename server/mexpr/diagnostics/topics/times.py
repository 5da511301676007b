"""Times that the clock lacks, or whose unit is in doubt."""

import re
from collections.abc import Iterator
from itertools import product

from mexpr.diagnostics.context import Found, TextContext
from mexpr.diagnostics.rule import Rule
from mexpr.diagnostics.wording import cautioned, insert, operand_of, problem_at
from mexpr.evaluation.failures import FaultProblem
from mexpr.evaluation.results import Result
from mexpr.problems import Code, Problem, quote, replacing
from mexpr.syntax.characters import normalised
from mexpr.syntax.errors import InvalidTime, TimeWithoutUnit, UnclearTimeSpan
from mexpr.syntax.labels import CLOCK_PATTERN
from mexpr.syntax.tree import Statement, Time
from mexpr.values.faults import Fault
from mexpr.values.senses import PaceInHours

_AFTER_DATE = r"\b[0-9]{4}-[0-9]{2}-[0-9]{2}[T ][0-9]{1,2}:[0-9][0-9:.+Z]*(?: ?[ap]m)?"
_PICOMETRES = r"(?<![\w.:])(1[0-2]|0?[1-9]) ?pm\b"


@Rule(
    looks_at=[InvalidTime],
    code=Code.UNEXPECTED_TOKEN,
    summary="The clock has no such time.",
    example="9:75",
    mended="(9/75)",
)
def invalid_time(statement: Statement, error: InvalidTime) -> Problem:
    written = normalised(statement.source(error))
    digits = written.rstrip("apmAPM. ")
    first, *others = digits.split(":")
    if all(float(each) < 60 for each in others):
        half = written.removeprefix(digits).lstrip()
        cause, meant = f"before `{half}` the hours run from 1 to 12", digits
    else:
        cause = "minutes and seconds run up to 59"
        meant = f"({first}/{others[0]})" if written == f"{first}:{others[0]}" else ""
    fixes = [replacing(f"Write {quote(meant)}", error.start, error.end, meant)] if meant else []
    return problem_at(
        Code.UNEXPECTED_TOKEN, f"{quote(written)} is no time: {cause}.", error, *fixes
    )


@Rule(
    looks_at=[TimeWithoutUnit],
    code=Code.UNEXPECTED_TOKEN,
    summary="A pace, or a time with decimals, does not say that it counts minutes.",
    example="5:30/km",
    mended="5:30 min/km",
)
def time_without_unit(statement: Statement, error: TimeWithoutUnit) -> Problem:
    written = statement.source(error)
    message = f"{quote(written)} alone is hours and minutes. For minutes and seconds, add `min`."
    fixes = [
        replacing(f"Write {quote(f'{written} {unit}')}", error.end, error.end, f" {unit}", label)
        for unit, label in (("min", "minutes and seconds"), ("h", "hours and minutes"))
    ]
    return problem_at(Code.UNEXPECTED_TOKEN, message, error, *fixes)


@Rule(
    looks_at=[UnclearTimeSpan],
    code=Code.UNEXPECTED_TOKEN,
    summary="An end of a span of time may be in either half of the day.",
    example="9:00 to 5:30",
    mended="9:00am to 5:30pm",
)
def unclear_time_span(statement: Statement, error: UnclearTimeSpan) -> Problem:
    written = normalised(statement.source(error))
    ends = [each.strip() for each in written.split("to")]
    spellings = product(_in_each_half(ends[0], "am", "pm"), _in_each_half(ends[1], "pm", "am"))
    fixes = [
        replacing(f"Write {quote(meant)}", error.start, error.end, meant)
        for meant in map(" to ".join, spellings)
        if meant != written
    ]
    message = (
        f"{quote(written)} needs two clear times of day: "
        "both with `am` or `pm`, or both on the 24-hour clock."
    )
    return problem_at(Code.UNEXPECTED_TOKEN, message, error, *fixes)


def _in_each_half(time: str, *halves: str) -> list[str]:
    is_open = re.fullmatch(r"(?:1[0-2]|0?[1-9]):[0-9:]+", time)
    return [time + half for half in halves] if is_open else [time]


@Rule(
    looks_at=[Statement],
    code=Code.MISSING_OPERATOR,
    summary="A time stands after a date.",
    example="2027-03-15 14:30",
)
def time_after_date(context: TextContext) -> Iterator[Found]:
    for match in context.matches(_AFTER_DATE):
        yield Found(*match.span(), "A date is a whole day, and has no time of day.")


@Rule(
    looks_at=[Statement],
    code=Code.DIMENSION_MISMATCH,
    summary="`5 pm` is a length, and meets a time.",
    example="start = 9am\n5pm - start",
    mended="start = 9am\n5:00pm - start",
)
def hour_as_length(context: TextContext) -> Iterator[Found]:
    hours = [] if context.defines("pm") else list(context.matches(_PICOMETRES))
    if not hours:
        return
    text, start, end = context.text, hours[0].start(), hours[-1].end()
    meant = re.sub(_PICOMETRES, r"\1:00pm", text[start:end])
    if context.value(text[context.body_start : start] + meant + text[end:]) is not None:
        message = f"{quote(hours[0][0])} is read as picometres. The time of day has its minutes."
        yield Found(start, end, message, (meant,))


@Rule(
    looks_at=[Fault],
    code=Code.AMBIGUOUS_UNIT,
    summary="A time such as `45:30` is hours and minutes, and gives a pace of hours.",
    example="45:30 / 10 km",
    mended="45:30 min / 10 km",
    is_warning=True,
)
def race_time_in_hours(owner: Result, problem: FaultProblem) -> Problem:
    if not isinstance(problem.fault, PaceInHours):
        return problem
    time, statement = operand_of(problem, 0), (problem.function or owner).statement
    message = "is hours and minutes. For minutes and seconds, write `min` after its digits."
    is_short = isinstance(time, Time) and statement.source(time).count(":") == 1
    readings = {"minutes_and_seconds": [insert(time.end, " min")]} if is_short else {}
    return cautioned(owner, problem, time, message, **readings)


@Rule(
    looks_at=[Statement],
    code=Code.UNEXPECTED_TOKEN,
    summary="The clock form is asked for by a pattern.",
    example="7.75 h -> h:mm",
    mended="7.75 h -> clock",
)
def clock_pattern(context: TextContext) -> Iterator[Found]:
    for match in context.matches(CLOCK_PATTERN):
        message = f"{quote(match[1])} is no unit. To see a time in that form, write `clock`."
        yield Found(*match.span(1), message, ("clock",))
