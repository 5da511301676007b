"""`11/30/2025`: two divisions, or a date."""

import re
from collections.abc import Iterator

from mexpr.diagnostics.rule import Rule, Subject, reading
from mexpr.syntax.patterns import deferred
from mexpr.syntax.problems import Code, Edit, Problem, quote
from mexpr.syntax.tree import Node

_DATE = deferred(r"(?<![\w.*/^])(\d{1,4})([/-])(\d{1,2})\2(\d{1,4})(?![\w.*/^(])")
# Where the year, the month and the day stand.
_ORDERS = {"month first": (2, 0, 1), "day first": (2, 1, 0), "year first": (0, 1, 2)}
_YEARS = range(1900, 2200)


def _as_date(subject: Subject, match: re.Match[str], order: tuple[int, ...]) -> str | None:
    from datetime import date

    year, month, day = (match.group(1, 3, 4)[at] for at in order)
    body = subject.statement.body
    if len(year) == 2 and order[0] and match[2] == "/":
        is_all = match.span() == (body.start, body.end) and max(int(month), int(day)) > 12
        if "0" in (month[0], day[0]) or (is_all and year >= "20"):
            year = f"20{year}"
    try:
        found = date(int(year), int(month), int(day))
    except ValueError:
        return None
    return found.isoformat() if found.year in _YEARS and len(month + day) <= 4 else None


def _check(subject: Subject) -> Iterator[Problem]:
    """Several dates are one habit, so they get one warning."""
    dates: dict[re.Match[str], dict[str, str]] = {}
    for match in _DATE.finditer(subject.shape):
        found = {
            label: date
            for label, order in _ORDERS.items()
            if (date := _as_date(subject, match, order))
        }
        if found and match.start() in subject.leaves:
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
        reading(subject.statement, whole, label, *edits) for edits, label in readings.items()
    )
    operation = "divisions" if first[2] == "/" else "subtractions"
    message = f"{quote(first[0])} is read as two {operation}. A date is written `YYYY-MM-DD`."
    yield Problem(RULE.code, message, whole.start, whole.end, fixes)


RULE = Rule(
    code=Code.AMBIGUOUS_DATE,
    summary="A date in another spelling than `YYYY-MM-DD` is read as arithmetic.",
    example="11/30/2025",
    mended="2025-11-30",
    is_warning=True,
    check=_check,
)
