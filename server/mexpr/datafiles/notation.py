"""How numbers and dates are written in the cells of a data file."""

import datetime
import re
from collections.abc import Iterable
from enum import Enum
from fractions import Fraction
from typing import NamedTuple


class Convention(Enum):
    """One answer to a question that a cell may leave open. `read` takes these words."""

    DECIMAL_POINT = "decimal point"
    DECIMAL_COMMA = "decimal comma"
    DAY_FIRST = "day first"
    MONTH_FIRST = "month first"


DECIMAL_SIGNS = (Convention.DECIMAL_POINT, Convention.DECIMAL_COMMA)
DATE_ORDERS = (Convention.DAY_FIRST, Convention.MONTH_FIRST)

_PLAIN_CHARACTERS = str.maketrans(
    {
        **{chr(code): chr(code - 0xFEE0) for code in range(0xFF01, 0xFF5F)},
        **dict.fromkeys("\xa0\u2007\u2009\u202f\u3000", " "),
        **dict.fromkeys("\u200b\u200e\u200f\ufeff"),
        **dict.fromkeys("−–", "-"),
        "’": "'",
        "￥": "¥",
    }
)
_MONTHS = "january february march april may june july august september october november december"
_MONTH_NUMBERS = {
    spelling: number
    for number, name in enumerate(_MONTHS.split(), 1)
    for spelling in (name, name[:3], name[:4])
}
_MIDNIGHT = r"(?:[ T]0?0:00(?::00(?:\.0+)?)?)?"
_YEAR_FIRST = re.compile(rf"(\d{{4}})([-/.])(\d\d?)\2(\d\d?){_MIDNIGHT}", re.A)
_YEAR_LAST = re.compile(rf"(\d\d?)([-/.])(\d\d?)\2(\d{{4}}|\d\d){_MIDNIGHT}", re.A)
_DAY_AND_WORD = re.compile(
    r"(?P<day>\d\d?)[-. ]+(?P<month>[a-z]{3,9})[-., ]+(?P<year>\d{4})", re.I | re.A
)
_WORD_AND_DAY = re.compile(
    r"(?P<month>[a-z]{3,9})[. ]+(?P<day>\d\d?)[, ]+(?P<year>\d{4})", re.I | re.A
)
_TIME = re.compile(r"(\d{1,3}):([0-5]\d)(?::([0-5]\d(?:\.\d{1,9})?))?", re.A)
_STARTS_AS_VALUE = re.compile(r"[-+(]? ?[$€£¥₹]? ?[-+(]?[.,]?\d", re.A)
_BRACKETED = re.compile(r"([$€£¥₹]?) ?\((.*)\)")
# A year of two digits from this one on lies in the 1900s, as in POSIX.
_FIRST_OLD_YEAR = 69


def _amount_pattern(decimal: str, group: str) -> re.Pattern[str]:
    grouped = (
        rf"[1-9]\d{{0,2}}(?:(?:{group}\d{{3}})+|(?:[ ']\d{{3}})+|(?:{group}\d\d)+{group}\d{{3}})"
    )
    return re.compile(
        r"(?P<sign>[-+]?)(?:(?P<currency>[$€£¥₹]|[A-Z]{3}) ?(?P<late_sign>-?))?"
        rf"(?={decimal}?\d)(?P<whole>\d{{0,99}}+|{grouped})(?:{decimal}(?P<decimals>\d{{0,99}}+))?"
        r"(?:[eE](?P<exponent>[-+]?\d{1,3}))?(?: ?(?P<unit>(?![eE][-+]?\d)[^-+\d\s.,':][^\n]*))?",
        re.A,
    )


_AMOUNTS = {
    Convention.DECIMAL_POINT: _amount_pattern(r"\.", ","),
    Convention.DECIMAL_COMMA: _amount_pattern(",", r"\."),
}
_GROUP_SIGNS = str.maketrans("", "", ".,' ")
_AS_ONES = str.maketrans("23456789", "1" * 8)


class Amount(NamedTuple):
    """`digits` times ten to the `exponent`. `unit` is still text, and may be none that exists."""

    digits: int
    exponent: int
    unit: str


def looks_like_value(cell: str) -> bool:
    """Whether it starts as a number or a date does."""
    return _STARTS_AS_VALUE.match(plain(cell)) is not None


def plain(cell: str) -> str:
    """With ASCII for the characters that only look different."""
    return cell if cell.isascii() else cell.translate(_PLAIN_CHARACTERS).strip()


def amount_in(cell: str, sign: Convention) -> Amount | None:
    """Of a plain cell, with this decimal sign. Accounts put a negative amount in brackets."""
    bracketed = _BRACKETED.fullmatch(cell) if cell[-1:] == ")" else None
    found = _AMOUNTS[sign].fullmatch("".join(bracketed.groups()) if bracketed else cell)
    if found is None:
        return None
    early_sign, currency, late_sign, whole, decimals, exponent, unit = found.groups("")
    minuses = (early_sign == "-") + (late_sign == "-") + bool(bracketed)
    if minuses > 1 or (currency and unit[:1] not in ("", "/")):
        return None
    digits = int((whole if whole.isdigit() else whole.translate(_GROUP_SIGNS)) + decimals)
    power = int(exponent) - len(decimals) if exponent else -len(decimals)
    return Amount(-digits if minuses else digits, power, currency + unit)


def shapes_of(cells: Iterable[str]) -> dict[str, None]:
    """The few ways in which a column writes its amounts: its cells, with 1 for each digit but 0."""
    return dict.fromkeys(plain("\0".join(cells)).translate(_AS_ONES).split("\0"))


def amount_readings(cell: str) -> dict[Convention, Amount]:
    """Empty if the decimal sign makes no difference."""
    readings = {sign: found for sign in DECIMAL_SIGNS if (found := amount_in(cell, sign))}
    return {} if len(readings) == 2 and len(set(readings.values())) == 1 else readings


def date_in(cell: str, order: Convention) -> datetime.date | None:
    """Of a plain cell. `order` counts only where the year comes last and the month is a number."""
    if found := _YEAR_FIRST.fullmatch(cell):
        year, month, day = map(int, found.group(1, 3, 4))
    elif found := _YEAR_LAST.fullmatch(cell):
        day, month, year = map(int, found.group(1, 3, 4))
        if order is Convention.MONTH_FIRST:
            day, month = month, day
        if len(found[4]) == 2:
            year += 1900 if year >= _FIRST_OLD_YEAR else 2000
    elif found := _DAY_AND_WORD.fullmatch(cell) or _WORD_AND_DAY.fullmatch(cell):
        year, day = int(found["year"]), int(found["day"])
        month = _MONTH_NUMBERS.get(found["month"].lower(), 0)
    else:
        return None
    try:
        return datetime.date(year, month, day)
    except ValueError:
        return None


def date_readings(cell: str) -> dict[Convention, datetime.date]:
    """Empty if the order makes no difference. With points, as in `01.03.2027`, the day is first."""
    found = _YEAR_LAST.fullmatch(cell)
    if found is None:
        return {}
    readings = {order: day for order in DATE_ORDERS if (day := date_in(cell, order))}
    if found[2] == "." and Convention.DAY_FIRST in readings:
        readings.pop(Convention.MONTH_FIRST, None)
    return {} if len(readings) == 2 and len(set(readings.values())) == 1 else readings


def may_start_with_year(cell: str) -> bool:
    """As `27-03-15` may, in which nothing tells the year from the day."""
    found = _YEAR_LAST.fullmatch(cell)
    return found is not None and len(found[4]) == 2 and found[2] == "-"


def has_year_last(cell: str) -> bool:
    return _YEAR_LAST.fullmatch(cell) is not None


def hours_in(cell: str) -> Fraction | None:
    """Of a plain cell such as `8:30` or `13:05:10.25`."""
    found = _TIME.fullmatch(cell)
    if found is None:
        return None
    return int(found[1]) + (int(found[2]) + Fraction(found[3] or 0) / 60) / 60
