"""From one number to another, as a range or as an estimate."""

import re
from collections.abc import Iterator
from fractions import Fraction

from mexpr.diagnostics.context import Context, Found, TextContext
from mexpr.diagnostics.rule import Rule
from mexpr.diagnostics.wording import problem_at, respelling, two_readings
from mexpr.problems import Code, Edit, Problem, quote
from mexpr.syntax.errors import WordedRange
from mexpr.syntax.tokens import RANGE, SUM
from mexpr.syntax.tree import (
    Binary,
    Call,
    Comprehension,
    Measure,
    Node,
    Number,
    Scaled,
    Statement,
    Time,
)
from mexpr.syntax.tree_queries import is_operation, power_needed
from mexpr.values.kinds import rough_float

_RANGE = r"(?:\b(?:sum|product|mean)\(|\bin )([0-9]+):([0-9]+|[a-z]\w*)(?=[ )\]])"
_SLICE = r"\b([^\W\d]\w*)\[([0-9]{0,9}):(-?[0-9]{1,9}|)\]"
_REVERSED = r"\b([^\W\d]\w*)\[::-1\]"
_THREE_DOTS = r"(?<![\w.])([0-9]+) ?(?:\.\.\.|…) ?([0-9]+)(?![\w.])"
_NAMES_DIFFERENCE = (
    r"(?i)\b(?:net|profit|loss|gain|balance|left|remain\w*|margin|change|delta|diff\w*|offset"
    r"|error|gap|deficit|surplus|shortfall|variance)\b"
)
_NUMBER = r"[0-9]{1,9}(?:\.[0-9]{1,9})?"
_FROM_TO = (
    rf"(?<![\w.^/-])(?<![0-9]:)([$€£¥₹]?)({_NUMBER})(?:[-–]| to )"
    rf"({_NUMBER})(?![0-9.:/-])( ?[^\W\d]+| ?[€£])?"
)


@Rule(
    looks_at=[(Call, "range")],
    code=Code.AMBIGUOUS_NUMBER,
    summary="`range` is written as in Python, but includes its end.",
    example="sum(range(1, 11))",
    mended="sum(1..10)",
    is_warning=True,
)
def range_end(context: Context, nodes: list[Call]) -> Iterator[Problem]:
    source = context.statement.source
    for call in nodes:
        if call.callee.name != "range":
            continue
        if len(call.arguments) != 2 or any(each.power < SUM for each in call.arguments):
            continue
        first, last = call.arguments
        if isinstance(last, Measure) or "." in source(call) or not _is_as_in_python(context, call):
            continue
        if isinstance(last, Number) and last.text.isdigit() and len(last.text) < 20:
            before_last = str(int(last.text) - 1)
        elif _adds_one(context, last):
            before_last = source(last.children[0])
        else:
            before_last = f"{source(last)} - 1"
        form = "({}..{})" if power_needed(context.parents.get(call), call) > RANGE else "{}..{}"
        yield two_readings(
            context.statement,
            call,
            Code.AMBIGUOUS_NUMBER,
            f"includes {quote(source(last))}. In Python it stops before that.",
            without_the_end=[Edit(call.start, call.end, form.format(source(first), before_last))],
            with_the_end=[Edit(call.start, call.end, form.format(source(first), source(last)))],
        )


def _is_as_in_python(context: Context, call: Call) -> bool:
    """It feeds a `for`, or its end lies just past the one that a person would choose."""
    parent, last = context.parents.get(call), call.arguments[1]
    if isinstance(parent, Comprehension) and parent.source is call:
        return True
    is_past_round = isinstance(last, Number) and (last.text == "11" or last.text.endswith("01"))
    return is_past_round or _adds_one(context, last)


def _adds_one(context: Context, node: Node) -> bool:
    return is_operation(node, "+") and context.statement.source(node.children[1]) == "1"


@Rule(
    looks_at=[(Binary, "-")],
    code=Code.AMBIGUOUS_NUMBER,
    summary="After a label, a dash between a lower and a higher amount subtracts.",
    example="Lunch: $10-$15",
    mended="Lunch: mean($10, $15)",
    is_warning=True,
)
def estimate_as_difference(context: Context, nodes: list[Node]) -> Iterator[Problem]:
    statement, body = context.statement, context.statement.body
    if not isinstance(body, Binary) or body.operator != "-" or not statement.label:
        return
    if statement.targets or " " in context.normal[body.start : body.right.start]:
        return
    if re.search(_NAMES_DIFFERENCE, statement.source(statement.label)):
        return
    amounts = (each.amount if isinstance(each, Measure) else each for each in body.children)
    is_negative = (rough_float(context.result.value) or 0) < 0
    if is_negative and all(isinstance(each, Number | Scaled) for each in amounts):
        low, high = map(statement.source, body.children)
        yield two_readings(
            statement,
            body,
            Code.AMBIGUOUS_NUMBER,
            "is read as a subtraction. For an estimate from one amount to another, take one value.",
            the_middle=[Edit(body.start, body.end, f"mean({low}, {high})")],
            the_higher=[Edit(body.start, body.end, high)],
            a_subtraction=[Edit(body.start, body.end, f"{low} - {high}")],
        )


@Rule(
    looks_at=[Statement],
    code=Code.DIMENSION_MISMATCH,
    summary="An estimate from one amount to another.",
    example="2-3 cups",
    mended="mean(2 cups, 3 cups)",
)
def estimate(context: TextContext) -> Iterator[Found]:
    for match in context.matches(_FROM_TO):
        sign, low, high, unit = match.groups("")
        if bool(sign) != bool(unit) and float(low) < float(high):
            first, last = sign + low + unit, sign + high + unit
            message = "A formula has one value. Of an estimate, take the middle, or list both ends."
            yield Found(*match.span(), message, (f"mean({first}, {last})", f"[{first}, {last}]"))


@Rule(
    looks_at=[WordedRange],
    code=Code.MISSING_OPERATOR,
    summary="A range is written with `to`.",
    example="sum(1 to 5)",
    mended="sum(1..5)",
)
def worded_range(statement: Statement, error: WordedRange) -> Problem:
    match = error.match
    meant = f"{match[1]}..{match[2]}"
    message = f"`to` converts to a unit. The numbers from one to another are {quote(meant)}."
    return problem_at(Code.MISSING_OPERATOR, message, error, respelling(error, meant, "write `..`"))


@Rule(
    looks_at=[Statement],
    code=Code.UNEXPECTED_TOKEN,
    summary="A range or a slice with a colon.",
    example="sum(1:100)",
    mended="sum(1..100)",
)
def colon_range(context: TextContext) -> Iterator[Found]:
    message = "A range is written with `..`, and includes both of its ends."
    for match in context.matches(_RANGE):
        yield Found(match.start(1), match.end(), message, (f"{match[1]}..{match[2]}",))
    for match in context.matches(_SLICE):
        # Python counts from 0 and leaves out the end. R and MATLAB count as we do.
        name, first, last = match[1], int(match[2] or 0), match[3]
        if not last or last[0] == "-":
            last = f"len({name}){last.replace('-', ' - ')}"
        starts = (first + 1, first) if first else (1,)
        readings = tuple(f"{start}..{last}" for start in starts)
        yield Found(match.start(2), match.end(3), message, readings)
    for match in context.matches(_REVERSED):
        yield Found(
            *match.span(), "A list is turned round by `reverse`.", (f"reverse({match[1]})",)
        )
    for match in context.matches(_THREE_DOTS):
        yield Found(*match.span(), message, (f"{match[1]}..{match[2]}",))


@Rule(
    looks_at=[(Binary, "-")],
    code=Code.AMBIGUOUS_NUMBER,
    summary="A dash from a time to one over an hour later subtracts.",
    example="8:30 - 17:15",
    mended="8:30 to 17:15",
    is_warning=True,
)
def dash_between_times(context: Context, nodes: list[Binary]) -> Iterator[Problem]:
    for node in nodes:
        first, last = node.left, node.right
        if not (isinstance(first, Time) and isinstance(last, Time)):
            continue
        early, late = context.statement.source(first), context.statement.source(last)
        if Fraction(first.text) + 1 < Fraction(last.text) <= 24 and not (
            first.is_span or last.is_span
        ):
            yield two_readings(
                context.statement,
                node,
                Code.AMBIGUOUS_NUMBER,
                "subtracts, and is negative. The time from one to the other is written with `to`.",
                the_time_between=[Edit(node.start, node.end, f"{early} to {late}")],
                a_difference=[Edit(node.start, node.end, f"-({late} - {early})")],
            )
