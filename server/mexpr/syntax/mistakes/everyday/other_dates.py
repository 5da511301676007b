"""`31.01.2027` and `Mar 15 2027`"""

import re
from dataclasses import replace

from mexpr.syntax.dates import MONTHS, date_fix, is_date
from mexpr.syntax.mistakes.declaration import Declaration
from mexpr.syntax.mistakes.everyday.wording import ALONE, habit_at
from mexpr.syntax.problems import Code, Problem, quote
from mexpr.syntax.words.vocabulary import Vocabulary

DOTTED_DATE = re.compile(
    rf"{ALONE}(?:([0-9]{{1,2}})\.([0-9]{{1,2}})\.([12][0-9]{{3}})"
    r"|([12][0-9]{3})\.([0-9]{1,2})\.([0-9]{1,2})|([0-3][0-9])\.([01][0-9])\.([0-9]{2}))(?![\w.])"
)
_MONTH = rf"({'|'.join(f'{month[:3]}(?:{month[3:]})?' for month in MONTHS)}|Sept)\.?"
_DAY = r"([0-9]{1,2})(?:st|nd|rd|th|\.)?"
WORDED_DATE = re.compile(
    rf"{ALONE}(?:{_MONTH} {_DAY}|{_DAY} (?:of )?{_MONTH}),? ([12][0-9]{{3}})(?![\w.])",
    re.IGNORECASE,
)


def dotted_date(match: re.Match[str], vocabulary: Vocabulary) -> Problem:
    first, second, third = (int(part) for part in match.groups() if part)
    if match[4]:
        return _date(match, {"year, month, day": (first, second, third)})
    year = third if match[3] else 2000 + third
    readings = {"day first": (year, second, first), "month first": (year, first, second)}
    return _date(match, readings, has_century=bool(match[3]))


def worded_date(match: re.Match[str], vocabulary: Vocabulary) -> Problem:
    month = [name[:3] for name in MONTHS].index((match[1] or match[4])[:3].title()) + 1
    return _date(match, {"write the date": (int(match[5]), month, int(match[2] or match[3]))})


def _date(
    match: re.Match[str], readings: dict[str, tuple[int, int, int]], has_century: bool = True
) -> Problem:
    labels = {date: label for label, date in reversed(readings.items()) if is_date(*date)}
    dates = [date for date in dict.fromkeys(readings.values()) if date in labels]
    fixes = [date_fix(*match.span(), *date, labels[date]) for date in dates]
    if len(fixes) == 1 and has_century:
        fixes = [replace(fixes[0], is_certain=True)]
    message = "A date is written year first, as `YYYY-MM-DD`."
    if not fixes:
        message = f"{quote(match[0])} is no day of the years 1900 to 2199. {message}"
    return habit_at(Code.INVALID_DATE, message, match, fixes)


RULE = Declaration(
    code=Code.INVALID_DATE,
    summary="A date is spelt in another way. Each reading is a fix.",
    example="31.01.2027",
    mended="2027-01-31",
)
