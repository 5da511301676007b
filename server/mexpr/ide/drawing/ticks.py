"""Where the marks on an axis go, and what they say."""

import datetime
import math
from fractions import Fraction
from typing import NamedTuple

from mexpr.values.kinds import displayed
from mexpr.values.outside_text import printable
from mexpr.values.plots.plot import Scale, round_step
from mexpr.values.real.numbers import across
from mexpr.values.style import Form, Notation, Style

_WIDEST_CATEGORY = 14
_MOST_ZEROS = 7
_DAY_STEPS = (1, 2, 7, 14)
_MONTH_STEPS = (1, 2, 3, 6, 12, 24, 60, 120, 240, 600, 1200, 3600)


class Tick(NamedTuple):
    number: float
    text: str


def ticks_of(scale: Scale, most: int, style: Style) -> list[Tick]:
    """About `most` at the most."""
    if scale.categories:
        stride = math.ceil(len(scale.categories) / most)
        rows = list(enumerate(scale.categories, 1))[::stride]
        return [Tick(at, printable(name, _WIDEST_CATEGORY)) for at, name in rows]
    if scale.is_dates:
        return _dates(math.ceil(scale.low), math.floor(scale.high), most)
    numbers = _decades(scale, most) if scale.is_log else _round_numbers(scale, most)
    return [Tick(float(each), number_text(each, style)) for each in numbers]


def number_text(number: Fraction, style: Style) -> str:
    """Of a round number, which needs no zeros to tell how many digits are known."""
    shown = displayed(across(number, number), style._replace(digits=12, are_digits_chosen=False))
    text = shown.text if shown else ""
    if text.count("0") <= _MOST_ZEROS:
        return text
    scientific = style._replace(digits=12, are_digits_chosen=False, form=Form(Notation.SCI))
    shown = displayed(across(number, number), scientific)
    return min(text, shown.text if shown else text, key=len)


def _round_numbers(scale: Scale, most: int) -> list[Fraction]:
    step = round_step((scale.high - scale.low) / most)
    first, last = math.ceil(scale.low / step - 1e-9), math.floor(scale.high / step + 1e-9)
    return [index * step for index in range(first, last + 1)]


def _decades(scale: Scale, most: int) -> list[Fraction]:
    first = math.ceil(math.log10(scale.low) - 1e-9)
    last = math.floor(math.log10(scale.high) + 1e-9)
    stride = math.ceil((last - first) / most)
    return [Fraction(10) ** each for each in range(first, last + 1) if each % stride == 0]


def _dates(first: int, last: int, most: int) -> list[Tick]:
    for step in _DAY_STEPS:
        if last - first <= step * most:
            days = range(first, last + 1, step)
            return [Tick(each, datetime.date.fromordinal(each).isoformat()) for each in days]
    step = next(each for each in _MONTH_STEPS if last - first <= 31 * each * most)
    years = (datetime.date.fromordinal(each).year for each in (first, last + 366))
    months = (each for each in range(*(12 * year for year in years)) if each % step == 0)
    starts = (datetime.date(each // 12, each % 12 + 1, 1) for each in months)
    return [
        Tick(day.toordinal(), day.isoformat()[: 4 if step >= 12 else 7])
        for day in starts
        if first <= day.toordinal() <= last
    ]
