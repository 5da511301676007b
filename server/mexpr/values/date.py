"""A day of the calendar."""

from mexpr.values.kinds import Value


def date_of(year: int, month: int, day: int) -> Value:
    return False
