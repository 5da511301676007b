"""`31.01.2027` and `Mar 15 2027`"""

import re
from collections.abc import Iterator

from mexpr.advice.pasted.notation import Draft, Found, Notation
from mexpr.syntax.problems import Code, quote
from mexpr.syntax.dates import MONTHS, is_date

_YEAR = "(?P<year>(?:19|2[01])[0-9][0-9])"
_DAY = r"(?P<day>[0-9]{1,2})(?:st|nd|rd|th|\.)?"
_MONTH = rf"(?P<month>{'|'.join(f'{name[:3]}(?:{name[3:]})?' for name in MONTHS)}|Sept)\.?"
_WEEKDAY = r"(?:(?:Mon|Tue|Wed|Thu|Fri|Sat|Sun)[a-z]*,? )?"
_SPELLINGS = [
    re.compile(rf"(?<![\w.]){spelling}(?![\w.])", re.IGNORECASE)
    for spelling in (
        rf"(?P<day>[0-9]{{1,2}})\. ?(?P<month>[0-9]{{1,2}})\. ?{_YEAR}",
        rf"{_YEAR}\.(?P<month>[0-9]{{1,2}})\.(?P<day>[0-9]{{1,2}})",
        rf"{_WEEKDAY}{_MONTH} {_DAY},? {_YEAR}",
        rf"{_WEEKDAY}{_DAY}(?: of)?[-/ ]?{_MONTH},?[-/ ]?{_YEAR}",
        rf"{_YEAR}[-/ ]{_MONTH}[-/ ]{_DAY}",
    )
]
_NUMBERS = {name[:3].lower(): number for number, name in enumerate(MONTHS, 1)}


def _find(draft: Draft) -> Iterator[Found]:
    for spelling in _SPELLINGS:
        for match in draft.matches(spelling):
            year, day, written = int(match["year"]), int(match["day"]), match["month"]
            month = _NUMBERS.get(written[:3].lower()) or int(written)
            orders = [(month, day)]
            if written.isdigit() and match.start("year") > match.start() and month != day:
                orders.append((day, month))
            dates = tuple(f"{year}-{m:02}-{d:02}" for m, d in orders if is_date(year, m, d))
            message = f"{quote(match[0])} is no day of the calendar."
            if dates:
                message = f"A date is written as year, month and day: `{dates[0]}`."
            yield Found(*match.span(), message, dates, is_certain=True)


RULE = Notation(
    code=Code.INVALID_NUMBER,
    summary='A date in another spelling. Each order of day and month is a fix.',
    example='31.01.2027',
    mended='2027-01-31',
    find=_find,
)
