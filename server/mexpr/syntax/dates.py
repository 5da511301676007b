"""Dates, which are written `YYYY-MM-DD`."""

from mexpr.syntax.problems import Code, Fix, Problem, quote, replacing
from mexpr.syntax.tokens import DATE, NUMBER, Token

DATE_PATTERN = "(?:19|2[01])[0-9][0-9]-[0-9][0-9]-[0-9][0-9]"
MONTHS = (
    *("January", "February", "March", "April", "May", "June", "July", "August"),
    *("September", "October", "November", "December"),
)
_MINUS_SIGN = "−"


def days_in(year: int, month: int) -> int:
    is_leap = year % 4 == 0 and (year % 100 != 0 or year % 400 == 0)
    return 28 + is_leap if month == 2 else 30 if month in (4, 6, 9, 11) else 31


def is_date(year: int, month: int, day: int) -> bool:
    return 1900 <= year <= 2199 and 1 <= month <= 12 and 1 <= day <= days_in(year, month)


def date_fix(start: int, end: int, year: int, month: int, day: int, label: str = "") -> Fix:
    written = f"{year}-{month:02}-{day:02}"
    title = f"Write `{written}` ({day} {MONTHS[month - 1]} {year})"
    return replacing(title, start, end, written, label)


def read_date(text: str, start: int, written: str) -> Token:
    end = start + len(written)
    if _MINUS_SIGN in text[start:end]:
        # Nobody writes a date with the typeset minus: this is the first term of a difference.
        return Token(NUMBER, start, start + 4, written[:4])
    year, month, day = map(int, written.split("-"))
    problem = None if is_date(year, month, day) else _invalid_date(written, start, end)
    return Token(DATE, start, end, written, problem)


def _invalid_date(written: str, start: int, end: int) -> Problem:
    year, month, day = map(int, written.split("-"))
    fixes = []
    if not 1 <= month <= 12:
        cause = f"there is no month {month}. The order is year, month, day"
    elif day == 0:
        cause = "days count from 1"
    else:
        cause = f"{MONTHS[month - 1]} {year} has {days_in(year, month)} days"
        if day <= 31:
            fixes.append(date_fix(start, end, year, month, days_in(year, month)))
    if is_date(year, day, month):
        fixes.append(date_fix(start, end, year, day, month))
    difference = written.replace("-", " - ")
    fixes.append(replacing(f"Subtract: {quote(difference)}", start, end, difference))
    return Problem(Code.INVALID_DATE, f"`{written}` is no date: {cause}.", start, end, tuple(fixes))
