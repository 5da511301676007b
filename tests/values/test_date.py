"""Dates, against `datetime` and `calendar`."""

import calendar
import datetime

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.support.sheets import codes, fixed, only_diagnostic, values

ANY_DAY = st.dates(datetime.date(1950, 1, 1), datetime.date(2150, 12, 31))
# Most mistakes lie at the ends of months, and in February of the years around a century.
MONTH_END = st.builds(
    lambda year, month, back: datetime.date(
        year, month, calendar.monthrange(year, month)[1] - back
    ),
    st.sampled_from((1996, 1999, 2000, 2027, 2028, 2096, 2100)),
    st.integers(1, 12),
    st.integers(0, 3),
)
DAYS = ANY_DAY | MONTH_END


@given(DAYS, st.integers(-2_000, 2_000))
def test_a_date_moves_by_days_and_weeks(day, count):
    moves = f"{day} + {count} days\n{day} - {count} weeks\n{24 * count} h + {day}"
    later = str(day + datetime.timedelta(days=count))
    assert values(moves) == [later, str(day - datetime.timedelta(weeks=count)), later]


@given(DAYS, st.integers(-500, 500))
def test_a_date_moves_by_calendar_months(day, count):
    year, month = day.year, day.month
    for _ in range(abs(count)):
        month += 1 if count > 0 else -1
        year, month = year + (month == 13) - (month == 0), {0: 12, 13: 1}.get(month, month)
    moved = datetime.date(year, month, min(day.day, calendar.monthrange(year, month)[1]))
    assert values(f"{day} + {count} months\n{day} + ({count}/12) years") == [str(moved)] * 2


@given(DAYS, DAYS)
def test_dates_subtract_and_compare(one, other):
    assert values(f"{one} - {other}\n{one} < {other}\nmax({one}, {other})\nweekday({one})") == [
        str((one - other).days),
        str(one < other).lower(),
        str(max(one, other)),
        str(one.isoweekday()),
    ]


def test_a_unit_made_of_months_keeps_to_the_calendar():
    assert values("1 quarter = 3 months\n2027-01-31 + 1 quarter")[-1] == "2027-04-30"


@pytest.mark.parametrize(
    ("text", "code"),
    [
        ("2027-01-01 + 36 h", "domain-error"),
        ("2027-01-01 + 1.5 months", "domain-error"),
        ("1 day = 8 h\n2027-01-01 + 3 days", "domain-error"),
        ("2027-01-01 + 3 kg", "dimension-mismatch"),
        ("2027-01-01 + 2027-01-01", "type-error"),
        ("2 * 2027-01-01", "type-error"),
        ("1 day - 2027-01-01", "type-error"),
        ("2027-01-01 < 5", "type-error"),
        ("weekday(5)", "type-error"),
        ("2199-12-31 + 1 day", "invalid-date"),
        ("1900-01-01 - 1 month", "invalid-date"),
        ("2027-01-01 + 1e30 years", "invalid-date"),
    ],
)
def test_what_a_date_refuses(text, code):
    assert codes(text) == [code]


def test_a_plain_number_is_offered_each_unit():
    text = "2027-01-01 + 5"
    fixes = only_diagnostic(text)["fixes"]
    assert [fixed(text, fix) for fix in fixes] == [
        f"{text} {unit}" for unit in ("days", "weeks", "months")
    ]
