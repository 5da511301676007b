"""Quantities as text that can be pasted back."""

import re
from functools import lru_cache
from typing import NamedTuple

from flint import fmpq

from mexpr.values import kinds
from mexpr.values.builtins.rounding import floor, round_half_away
from mexpr.values.quantities.quantity import Quantity, scaled
from mexpr.values.real import display
from mexpr.values.real.arithmetic import absolute, divide, multiply, subtract
from mexpr.values.real.decisions import sign_of
from mexpr.values.real.numbers import ONE, Real
from mexpr.values.shown import Details, Shown, with_digits_grouped
from mexpr.values.units.conversions import conversion
from mexpr.values.units.currencies import DECIMALS, SIGNS
from mexpr.values.units.plurals import plural_of
from mexpr.values.units.unit import CACHE_SIZE, Unit
from mexpr.values.work import Work

# An exact amount of money with no more figures than this is shown in full.
_SHORT = 5
# From here on, amounts are shown as any number is.
_TOO_LARGE_TO_SPELL_OUT = 1e24
_ANGLE_SIGN = "°"


def show_quantity(work: Work, quantity: Quantity, digits: int) -> Shown:
    amount, unit = quantity.amount, quantity.unit
    shown = kinds.show(work, amount, digits)
    is_money = unit.text in DECIMALS
    if (
        shown.details
        or not (is_money or unit.split)
        or (number := kinds.magnitude_of(amount)) is None
    ):
        return with_unit_shown(shown, unit)
    size = display.rough_float(number)
    if size is None or abs(size) >= _TOO_LARGE_TO_SPELL_OUT:
        return with_unit_shown(shown, unit)
    # What only the display assumes is no burden on whatever goes on to use the amount.
    was_assumed = work.assumed
    if unit.split:
        parts, is_exact = _split(work, number, unit.split, digits)
    else:
        parts, is_exact = _money(work, number, shown, unit)
    assumed, work.assumed = shown.assumed or work.assumed, was_assumed
    text = " ".join([_written(part, each) for part, each in parts])
    grouped = " ".join([_written(with_digits_grouped(part), each) for part, each in parts])
    details = Details("number", shown.text, unit.text, grouped, None, is_exact, True)
    return Shown(text, shown.exact and not assumed, assumed, details)


def with_unit_shown(shown: Shown, unit: Unit) -> Shown:
    """For a number, a complex number or a list that is shown already."""
    number, inner = shown.text, shown.details
    if inner is None:
        text = _written(number, unit)
        digits = number if "." in number[:4] else with_digits_grouped(number)
        grouped = None if digits is number else _written(digits, unit)
        details = Details("number", number, unit.text, grouped, None, None, True)
        return Shown(text, shown.exact, shown.assumed, details)
    style = _style_of(unit)
    after = f" {unit.text}" if style.sign or style.after_others[0] == "/" else style.after_others

    def written(text: str) -> str:
        if text.endswith("%"):
            return f"{text}/{unit.factors[0][0].symbol}"
        is_bare = not inner.is_compound or _is_usual_fraction(text)
        return (text if is_bare else f"({text})") + after

    brief = inner.brief and (written(inner.brief[0]), written(inner.brief[1]))
    grouped = inner.grouped and written(inner.grouped)
    details = Details(inner.kind, inner.value, unit.text, grouped, brief, inner.is_text_exact, True)
    return Shown(written(number), shown.exact, shown.assumed, details)


def _is_usual_fraction(text: str) -> bool:
    """Any other would be warned of when it is pasted back."""
    found = re.fullmatch(r"-?(\d\d?)/(2|3|4|8|16|32|64)", text)
    return found is not None and int(found[1]) < int(found[2])


class _Style(NamedTuple):
    """How a unit stands around its number."""

    sign: str
    after_one: str
    after_others: str
    # The decimals that an amount of money is filled up to, if it has any.
    decimals: int = 0


@lru_cache(CACHE_SIZE)
def _style_of(unit: Unit) -> _Style:
    text, above = unit.text, [factor for factor in unit.factors if factor[1] > 0]
    first, exponent = (above or unit.factors)[0]
    symbol, rest = first.symbol, text.removeprefix(first.symbol)
    after = text if text == _ANGLE_SIGN else f" {text}"
    if len(unit.factors) == 1 and exponent == -1 and first.has_plural:
        return _Style("", f"/{symbol}", f"/{symbol}")
    if len(above) != 1 or exponent != 1:
        return _Style("", after, after)
    if symbol in SIGNS:
        return _Style(SIGNS[symbol], rest, rest, DECIMALS[symbol] or 0)
    plural = f" {plural_of(symbol)}{rest}" if first.has_plural else after
    return _Style("", after, plural, DECIMALS.get(symbol) or 0)


def _written(number: str, unit: Unit) -> str:
    sign, after_one, after_others, decimals = _style_of(unit)
    after = after_one if number == "1" or number == "-1" else after_others
    if decimals and "." in number and "e" not in number:
        number = _padded(number, decimals)
    if sign:
        number = f"-{sign}{number[1:]}" if number[0] == "-" else sign + number
    return number + after


def _padded(number: str, decimals: int) -> str:
    whole, _, rest = number.partition(".")
    return f"{whole}.{rest.ljust(decimals, '0')}".removesuffix(".")


def _money(
    work: Work, amount: Real, shown: Shown, unit: Unit
) -> tuple[list[tuple[str, Unit]], bool]:
    number, is_exact, decimals = shown.text, shown.exact, DECIMALS[unit.text]
    whole, _, rest = number.removeprefix("-").partition(".")
    if decimals is None or "e-" in number or (whole == "0" and not is_exact):
        return [(number, unit)], is_exact
    is_short = len(rest) <= decimals + 1 or len(whole + rest) <= _SHORT
    if whole != "0" and not (is_exact and is_short):
        rounded = round_half_away(work, amount, fmpq(decimals))
        number, is_exact = display.show(work, rounded, display.DEFAULT_DIGITS).text, False
    return [(_padded(number, decimals), unit)], is_exact


def _split(
    work: Work, amount: Real, units: tuple[Unit, ...], digits: int
) -> tuple[list[tuple[str, Unit]], bool]:
    """The amount is in the last and smallest of the units."""
    parts, rest = [], absolute(work, amount)
    for unit in units[:-1]:
        way = conversion(unit, units[-1])
        assert way is not None
        size = kinds.magnitude_of(scaled(work, ONE, way.ratio))
        assert size is not None
        count = floor(work, divide(work, rest, size))
        if count != 0:
            parts.append((display.show(work, count, digits).text, unit))
            rest = subtract(work, rest, multiply(work, count, size))
    last = display.show(work, rest, digits)
    work.assumed |= last.assumed
    if last.text != "0" or not parts:
        parts.append((last.text, units[-1]))
    if sign_of(work, amount) < 0:
        parts[0] = ("-" + parts[0][0], parts[0][1])
    return parts, last.exact
