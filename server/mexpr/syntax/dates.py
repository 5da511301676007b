"""Dates, which are written `YYYY-MM-DD`."""

from mexpr.syntax.errors import InvalidDate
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


def read_date(text: str, start: int, written: str) -> Token:
    end = start + len(written)
    if _MINUS_SIGN in text[start:end]:
        # Nobody writes a date with the typeset minus: this is the first term of a difference.
        return Token(NUMBER, start, start + 4, written[:4])
    year, month, day = map(int, written.split("-"))
    error = None if is_date(year, month, day) else InvalidDate(start, end)
    return Token(DATE, start, end, written, error)
