"""Quantities as text that can be pasted back."""

import re
from functools import lru_cache
from typing import NamedTuple

from flint import fmpq

from mexpr.values import kinds
from mexpr.values.builtins.rounding import floor, round_half_away
from mexpr.values.quantities.clock import on_clock
from mexpr.values.quantities.quantity import Quantity, scaled
from mexpr.values.quantities.readable_units import in_readable_unit
from mexpr.values.real.arithmetic import absolute, add, divide, multiply, subtract
from mexpr.values.real.decisions import sign_of
from mexpr.values.real.display import decimal, rough_float, rounded_as_shown
from mexpr.values.real.numbers import ONE, ZERO, Real
from mexpr.values.shown import Details, Shown
from mexpr.values.style import DEFAULT_DIGITS, NO_FORM, Form, Notation, Style, for_programs
from mexpr.values.units.conversions import conversion
from mexpr.values.units.currencies import DECIMALS, SIGNS
from mexpr.values.units.plurals import plural_of
from mexpr.values.units.unit import CACHE_SIZE, Unit
from mexpr.values.work import Work

# In the full style, an exact amount of money with no more figures than this is not rounded.
_SHORT = 5
# In the readable style, an exact amount under this is not: it is a price per piece or per unit.
_SMALL_AMOUNT = 10
# From here on, amounts are shown as any number is.
_TOO_LARGE_TO_SPELL_OUT = 1e24
_ANGLE_SIGN = "°"
# Before a unit, any other fraction would be warned of when it is pasted back.
_USUAL_DENOMINATORS = (2, 3, 4, 8, 16, 32, 64)


def display_quantity(work: Work, quantity: Quantity, style: Style) -> Shown:
    if style.form.notation is Notation.CLOCK:
        plain_style = style._replace(form=style.form._replace(notation=None))
        return on_clock(work, quantity) or display_quantity(work, quantity, plain_style)
    if style.is_readable and quantity.unit.sources:
        quantity = in_readable_unit(work, quantity)
    amount, unit, notation = quantity.amount, quantity.unit, style.form.notation
    layout = _layout_of(unit)
    if isinstance(amount, kinds.Kind) and style.is_readable and layout.sign not in ("", "€"):
        style = style._replace(separator=",")
    shown = kinds.display(work, amount, style)
    if style.is_readable and notation is Notation.FRACTION and (mixed := _mixed_number(amount)):
        shown = Shown(mixed, shown.exact, shown.assumed)
    is_rounded_for_people = style.is_readable or style.are_digits_chosen or style.form.has_precision
    decimals = layout.decimals if is_rounded_for_people else DECIMALS.get(unit.text)
    decimals = None if style.is_precise and not style.is_readable else decimals
    is_special = (decimals is not None or unit.split) and not (shown.details or notation)
    number = kinds.magnitude_of(amount) if is_special else None
    size = None if number is None else rough_float(number)
    # A zero that fills up the minor unit must be a digit that the rounding has kept.
    fills_decimals = not style.form.has_precision and (
        shown.exact or _whole_digits(shown) + (layout.decimals or 0) <= style.digits
    )
    if number is None or size is None or abs(size) >= _TOO_LARGE_TO_SPELL_OUT:
        return with_unit_shown(shown, unit, fills_decimals)
    # What only the display assumes is no burden on whatever goes on to use the amount.
    was_assumed = work.assumed
    if decimals is None or unit.split:
        text, is_exact = _split(work, number, unit.split, style)
    else:
        if is_rounded_for_people:
            money = _readable_money(work, number, unit, decimals, style)
        else:
            money = _full_money(work, number, shown, decimals, style)
        text, is_exact = _written(money.text, unit, fills_decimals), money.exact
    assumed, work.assumed = shown.assumed or work.assumed, was_assumed
    details = Details("number", shown.text, unit.text, is_exact, is_compound=True)
    return Shown(text, shown.exact and not assumed, assumed, details)


def _whole_digits(shown: Shown) -> int:
    return sum(map(str.isdigit, shown.text.partition(".")[0]))


def stands_with_each_item(unit: Unit, style: Style) -> bool:
    """Whether a list repeats the unit, as in `[$5, $6]`, or has it once at its end."""
    is_money = _layout_of(unit).decimals is not None
    return bool(unit.split) or unit.text in SIGNS or (is_money and style.is_readable)


def with_unit_shown(shown: Shown, unit: Unit, fills_decimals: bool = True) -> Shown:
    """For a number, a complex number or a list that is shown already."""
    number, inner = shown.text, shown.details
    if number.endswith("%"):
        text = f"{number}/{unit.factors[0][0].symbol}"
    elif inner and inner.sides:
        text = _with_uncertainty(*inner.sides, unit, bool(inner.is_text_exact))
    elif inner is None:
        text = _written(number, unit, fills_decimals)
    else:
        layout = _layout_of(unit)
        is_spelt_out = layout.sign or layout.after_others[0] == "/"
        is_bare = not inner.is_compound or _is_usual_fraction(number)
        text = number if is_bare else f"({number})"
        text += f" {unit.text}" if is_spelt_out else layout.after_others
    inner = inner or Details("number", number)
    details = inner._replace(unit=unit.text, is_compound=True, sides=None)
    return Shown(text, shown.exact, shown.assumed, details)


def _with_uncertainty(value: str, uncertainty: str, unit: Unit, is_exact: bool) -> str:
    """One unit at the end covers both numbers, but a currency's sign goes before each."""
    sign, _, after, decimals = _layout_of(unit)
    # After a rounded digit, a zero that fills up the minor unit would be a wrong one.
    if decimals and is_exact and "." in value and "e" not in value + uncertainty:
        value, uncertainty = _padded(value, decimals), _padded(uncertainty, decimals)
    if after[:1] == "/" or sign:
        return f"{_written(value, unit, False)} ± {_written(uncertainty, unit, False)}"
    return f"{value} ± {uncertainty}{after}"


def _is_usual_fraction(text: str) -> bool:
    found = re.fullmatch(r"-?(\d\d?)/(\d\d?)", text)
    return found is not None and int(found[1]) < int(found[2]) in _USUAL_DENOMINATORS


def _mixed_number(amount: object) -> str | None:
    """`3 3/8`, as recipes and rulers have it."""
    if not isinstance(amount, fmpq) or amount.q not in _USUAL_DENOMINATORS or abs(amount) < 1:
        return None
    whole, rest = divmod(abs(amount.p), amount.q)
    return f"{'-' * (amount < 0)}{whole} {rest}/{amount.q}"


class _Layout(NamedTuple):
    """How a unit stands around its number."""

    sign: str
    after_one: str
    after_others: str
    # Those of the minor unit, if it is money or money per something.
    decimals: int | None = None


@lru_cache(CACHE_SIZE)
def _layout_of(unit: Unit) -> _Layout:
    text, above = unit.text, [factor for factor in unit.factors if factor[1] > 0]
    first, exponent = (above or unit.factors)[0]
    symbol, rest = first.symbol, text.removeprefix(first.symbol)
    after = text if text == _ANGLE_SIGN else f" {text}"
    if len(unit.factors) == 1 and exponent == -1 and first.has_plural:
        return _Layout("", f"/{symbol}", f"/{symbol}")
    if len(above) != 1 or exponent != 1:
        return _Layout("", after, after)
    if symbol in SIGNS:
        return _Layout(SIGNS[symbol], rest, rest, DECIMALS[symbol])
    plural = f" {plural_of(symbol)}{rest}" if first.has_plural else after
    return _Layout("", after, plural, DECIMALS.get(symbol))


def _written(number: str, unit: Unit, fills_decimals: bool = True) -> str:
    sign, after_one, after_others, decimals = _layout_of(unit)
    after = after_one if number == "1" or number == "-1" else after_others
    if decimals and fills_decimals and "." in number and "e" not in number:
        number = _padded(number, decimals)
    if sign:
        number = f"-{sign}{number[1:]}" if number[0] == "-" else sign + number
    return number + after


def _padded(number: str, decimals: int) -> str:
    whole, _, rest = number.partition(".")
    return f"{whole}.{rest.ljust(decimals, '0')}".removesuffix(".")


def _readable_money(work: Work, amount: Real, unit: Unit, decimals: int, style: Style) -> Shown:
    form = style.form

    def written(form: Form) -> Shown:
        # `$1,000` and `1,000.00 CHF` paste back, but `€1,000` could be read in two ways.
        sign = _layout_of(unit).sign
        is_clear = sign not in ("", "€") or (form.decimals and (sign or not style.is_among_commas))
        separator = "," if style.is_readable and is_clear else None
        return decimal(work, amount, style._replace(form=form), separator)

    if form.is_asked and form.has_precision:
        return written(form)
    rounded = written(Form(decimals=max(decimals, form.decimals or 0)))
    if style.is_precise and not rounded.exact:
        return max(rounded, written(NO_FORM), key=lambda each: len(each.text))
    if rounded.exact or abs(rough_float(amount) or 0) >= _SMALL_AMOUNT:
        return rounded
    longer = written(NO_FORM)
    is_nothing = not rounded.text.strip("0.,") and longer.text != "0"
    return longer if longer.exact or is_nothing else rounded


def _full_money(work: Work, amount: Real, shown: Shown, decimals: int, style: Style) -> Shown:
    """`shown` is the amount as any other number would be."""
    whole, _, rest = shown.text.replace("_", "").removeprefix("-").partition(".")
    if "e-" in shown.text or (whole == "0" and not shown.exact):
        return shown
    is_short = len(rest) <= decimals + 1 or len(whole + rest) <= _SHORT
    if whole != "0" and not (shown.exact and is_short):
        rounded = round_half_away(work, amount, fmpq(decimals))
        shown = Shown(decimal(work, rounded, style._replace(digits=DEFAULT_DIGITS)).text, False)
    return Shown(_padded(shown.text, decimals), shown.exact)


def _split(work: Work, amount: Real, units: tuple[Unit, ...], style: Style) -> tuple[str, bool]:
    """The amount is in the last and smallest of the units. With the text comes if it is exact."""
    sizes = [_size_of(work, each, units[-1]) for each in units[:-1]]
    total = absolute(work, amount)
    counts, rest = _counted(work, total, sizes)
    last = decimal(work, rest, style)
    work.assumed |= last.assumed
    is_exact = last.exact
    if not is_exact and not rounded_as_shown(work, rest, style) < sizes[-1]:
        # 5 ft 11.9999999 in is about 6 ft, not 5 ft 12 in.
        counts, last = _carried(work, counts, sizes), Shown("0", False)
    whole_style = for_programs(style.digits)._replace(
        is_readable=style.is_readable, groups_digits=style.groups_digits
    )
    parts = [
        _written(decimal(work, count, whole_style).text, unit)
        for count, unit in zip(counts, units, strict=False)
        if count != 0
    ]
    if last.text != "0" or not parts:
        parts.append(_written(last.text, units[-1]))
    return "-" * (sign_of(work, amount) < 0) + " ".join(parts), is_exact


def _size_of(work: Work, unit: Unit, smallest: Unit) -> Real:
    way = conversion(unit, smallest)
    assert way is not None
    size = kinds.magnitude_of(scaled(work, ONE, way.ratio))
    assert size is not None
    return size


def _counted(work: Work, total: Real, sizes: list[Real]) -> tuple[list[Real], Real]:
    """How many of each size go into `total`, largest first, and what is left."""
    counts = []
    for size in sizes:
        counts.append(floor(work, divide(work, total, size)))
        total = subtract(work, total, multiply(work, counts[-1], size))
    return counts, total


def _carried(work: Work, counts: list[Real], sizes: list[Real]) -> list[Real]:
    """The counts with one more of the last size, which may complete one of those before it."""
    total: Real = ZERO
    for count, size in zip(counts, sizes, strict=True):
        total = add(work, total, multiply(work, count, size))
    carried, rest = _counted(work, add(work, total, sizes[-1]), sizes)
    return carried if rest == 0 else [*counts[:-1], add(work, counts[-1], ONE)]
