"""Dates that the calendar lacks, or that are spelt in another way than `YYYY-MM-DD`."""

import re
from collections.abc import Iterator
from dataclasses import replace

from mexpr.diagnostics.context import Context, Found, TextContext
from mexpr.diagnostics.rule import Rule
from mexpr.diagnostics.wording import insert, reading, two_readings
from mexpr.problems import Code, Edit, Fix, Problem, quote, replacing
from mexpr.syntax.characters import normalised
from mexpr.syntax.dates import MONTHS, days_in, is_date
from mexpr.syntax.errors import DottedDate, InvalidDate
from mexpr.syntax.tree import Binary, Call, Node, Statement
from mexpr.syntax.tree_queries import is_operation

_DATE = r"(?<![\w.*/^])(\d{1,4})([/-])(\d{1,2})\2(\d{1,4})(?![\w.*/^(])"
# Where the year, the month and the day stand.
_ORDERS = {"month first": (2, 0, 1), "day first": (2, 1, 0), "year first": (0, 1, 2)}


@Rule(
    looks_at=[InvalidDate],
    code=Code.INVALID_DATE,
    summary="The calendar has no such day.",
    example="2027-02-30",
    mended="2027-02-28",
)
def invalid_date(statement: Statement, error: InvalidDate) -> Problem:
    written, start, end = normalised(statement.source(error)), error.start, error.end
    numbers = statement.token_from(start).text
    year, month, day = map(int, numbers.split("-"))
    fixes = []
    if not is_date(year, 1, 1):
        cause = "the years run from 1900 to 2199"
    elif not 1 <= month <= 12:
        cause = f"there is no month {month}. The order is year, month, day"
    elif day == 0:
        cause = "days count from 1"
    else:
        cause = f"{MONTHS[month - 1]} {year} has {days_in(year, month)} days"
        if day <= 31:
            fixes.append(_date_fix(start, end, year, month, days_in(year, month)))
    if written == numbers:
        if is_date(year, day, month):
            fixes.append(_date_fix(start, end, year, day, month))
        difference = written.replace("-", " - ")
        fixes.append(replacing(f"Subtract: {quote(difference)}", start, end, difference))
    return Problem(Code.INVALID_DATE, f"`{written}` is no date: {cause}.", start, end, tuple(fixes))


def _date_fix(start: int, end: int, year: int, month: int, day: int, label: str = "") -> Fix:
    written = f"{year}-{month:02}-{day:02}"
    title = f"Write `{written}` ({day} {MONTHS[month - 1]} {year})"
    return replacing(title, start, end, written, label)


@Rule(
    looks_at=[DottedDate],
    code=Code.INVALID_DATE,
    summary="A date is written with points. Each reading is a fix.",
    example="31.01.2027",
    mended="2027-01-31",
)
def dotted_date(statement: Statement, error: DottedDate) -> Problem:
    match = error.match
    first, second, third = (int(part) for part in match.groups() if part)
    if match[4]:
        return _date(match, {"year, month, day": (first, second, third)})
    year = third if match[3] else 2000 + third
    readings = {"day first": (year, second, first), "month first": (year, first, second)}
    return _date(match, readings, has_century=bool(match[3]))


def _date(
    match: re.Match[str], readings: dict[str, tuple[int, int, int]], has_century: bool = True
) -> Problem:
    labels = {date: label for label, date in reversed(readings.items()) if is_date(*date)}
    dates = [date for date in dict.fromkeys(readings.values()) if date in labels]
    fixes = [_date_fix(*match.span(), *date, labels[date]) for date in dates]
    if len(fixes) == 1 and has_century:
        fixes = [replace(fixes[0], is_certain=True)]
    message = "A date is written year first, as `YYYY-MM-DD`."
    if not fixes:
        message = f"{quote(match[0])} is no day of the years 1900 to 2199. {message}"
    return Problem(Code.INVALID_DATE, message, *match.span(), tuple(fixes))


@Rule(
    looks_at=[(Binary, "/"), (Binary, "-")],
    code=Code.AMBIGUOUS_DATE,
    summary="A date in another spelling than `YYYY-MM-DD` is read as arithmetic.",
    example="11/30/2025",
    mended="2025-11-30",
    is_warning=True,
)
def slashed_date(context: Context, nodes: list[Binary]) -> Iterator[Problem]:
    """Several dates get one warning."""
    if not any(is_operation(node.left, node.operator) for node in nodes):
        return
    dates: dict[re.Match[str], dict[str, str]] = {}
    for match in re.finditer(_DATE, context.normal):
        found = {
            label: date
            for label, order in _ORDERS.items()
            if (date := _as_date(context, match, order))
        }
        if found and match.start() in context.leaves:
            dates[match] = found
    if not dates:
        return
    first, *others = dates
    whole = Node(first.start(), max(match.end() for match in dates))
    labels = [each for each in dates[first] if all(each in dates[other] for other in others)]
    readings = {
        tuple(Edit(*match.span(), dates[match][label]) for match in dates): label
        for label in labels
    }
    spaced = (Edit(*match.span(), match[0].replace(match[2], f" {match[2]} ")) for match in dates)
    readings[tuple(spaced)] = "arithmetic"
    fixes = tuple(
        reading(context.statement, whole, label, *edits) for edits, label in readings.items()
    )
    operation = "divisions" if first[2] == "/" else "subtractions"
    message = f"{quote(first[0])} is read as two {operation}. A date is written `YYYY-MM-DD`."
    yield Problem(Code.AMBIGUOUS_DATE, message, whole.start, whole.end, fixes)


@Rule(
    looks_at=[Statement],
    code=Code.DIMENSION_MISMATCH,
    summary="A date in another spelling is read as arithmetic, and then moved or compared.",
    example="14/03/2027 + 1 week",
    mended="2027-03-14 + 1 week",
)
def slashed_date_in_error(context: TextContext) -> Iterator[Found]:
    matches = [
        match
        for match in context.matches(_DATE)
        if any(_as_date(context, match, order) for order in _ORDERS.values())
        and not re.fullmatch(r"\d{4}-\d\d-\d\d", match[0])
    ]
    # All the dates of a statement are read in one order.
    orders = [
        order
        for order in _ORDERS.values()
        if all(_as_date(context, match, order) for match in matches)
    ]
    for match in matches:
        message = f"{quote(match[0])} is read as arithmetic. A date is written `YYYY-MM-DD`."
        readings = filter(None, (_as_date(context, match, order) for order in orders))
        yield Found(*match.span(), message, tuple(readings))


def _as_date(
    context: Context | TextContext, match: re.Match[str], order: tuple[int, ...]
) -> str | None:
    year, month, day = (match.group(1, 3, 4)[at] for at in order)
    body = context.statement.body
    if len(year) == 2 and order[0] and match[2] == "/":
        is_all = match.span() == (body.start, body.end) and max(int(month), int(day)) > 12
        if "0" in (month[0], day[0]) or (is_all and year >= "20"):
            year = f"20{year}"
    is_day = is_date(int(year), int(month), int(day)) and len(month + day) <= 4
    return f"{year}-{int(month):02}-{int(day):02}" if is_day else None


@Rule(
    looks_at=[(Call, "weekday")],
    code=Code.AMBIGUOUS_DATE,
    summary="`weekday` counts from Monday, though a spreadsheet counts from Sunday.",
    example="=WEEKDAY(2027-01-01)",
    mended="=(weekday(2027-01-01) mod 7 + 1)",
    is_warning=True,
)
def spreadsheet_weekday(context: Context, nodes: list[Node]) -> Iterator[Problem]:
    statement = context.statement
    for call in nodes:
        if statement.source(call).startswith("WEEKDAY"):
            name_end = call.start + len("WEEKDAY")
            yield two_readings(
                statement,
                call,
                Code.AMBIGUOUS_DATE,
                "counts Monday as 1. A spreadsheet counts Sunday as 1.",
                from_Sunday=[
                    Edit(call.start, name_end, "(weekday"),
                    insert(call.end, " mod 7 + 1)"),
                ],
                from_Monday=[Edit(call.start, name_end, "weekday")],
            )
