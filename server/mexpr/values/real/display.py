"""Real numbers as text. Every number that is displayed, in any kind of value, is written here."""

from functools import lru_cache

from flint import arb, fmpq, fmpz

from mexpr.values.real.arithmetic import multiply
from mexpr.values.real.figures import Figures, Rounding, figures_of
from mexpr.values.real.numbers import HUNDRED, TEN, Real
from mexpr.values.real.pi_multiples import split_pi, times_pi
from mexpr.values.shown import Details, Shown
from mexpr.values.style import BASES, EXPONENTIAL, Notation, Style
from mexpr.values.work import Work

NARROW_SPACE = "\u202f"
# A literal may have 10,000 digits, and what is shown must paste back.
MOST_BITS_IN_NOTATION = 10_000

_MOST_EXACT_DIGITS, _MOST_READABLE_EXACT_DIGITS = 30, 10
# Powers of ten: under the first and from the last, all numbers have an exponent.
_SMALLEST, _LARGEST_ROUNDED, _LARGEST = -6, 15, 30
_MOST_PLACES = 10_000
_PREFIXES = {Notation.HEX: ("0x", "X"), Notation.BIN: ("0b", "b"), Notation.OCT: ("0o", "o")}
_TOO_LARGE_FOR_FLOAT = arb((1, 1000))


def display(work: Work, number: Real, style: Style) -> Shown:
    """Raises `Undecided` if `number` is a ball too wide for the digits to show."""
    notation = style.form.notation
    if notation is None or notation in EXPONENTIAL:
        return decimal(work, number, style)
    if notation in BASES:
        assert isinstance(number, fmpq)
        text = in_base(int(number.p), notation, style.groups_digits)
    elif notation is Notation.FRACTION:
        text = exact_text(number, MOST_BITS_IN_NOTATION) or decimal(work, number, style).text
    else:
        factor = HUNDRED if notation is Notation.PERCENT else times_pi(fmpq(180), -1)
        shown = decimal(work, multiply(work, number, factor), style)
        return Shown(shown.text + notation.value, shown.exact, shown.assumed)
    details = Details("number", text, is_compound="/" in text)
    return Shown(text, not work.assumed, work.assumed, details)


def decimal(work: Work, number: Real, style: Style, separator: str | None = None) -> Shown:
    """`separator` goes between thousands, in place of the style's own."""
    rounding = _rounding(style)
    # What only the display assumes is no burden on whatever goes on to use the number.
    was_assumed = work.assumed
    figures = figures_of(work, number, rounding)
    assumed, work.assumed = work.assumed, was_assumed
    text = _punctuated(_written(figures, rounding, style), style, separator)
    return Shown(text, figures.is_exact and not assumed, assumed)


def grouped(shown: Shown, style: Style) -> Shown:
    """What `decimal` gave without grouping, as it would with."""
    return Shown(_punctuated(shown.text, style, None), shown.exact, shown.assumed)


def rounded_as_shown(work: Work, number: Real, style: Style) -> fmpq:
    """The number that `decimal` writes, for one of moderate size."""
    is_negative, digits, exponent, _ = figures_of(work, number, _rounding(style))
    size = fmpz(digits or 0) * TEN ** max(exponent + 1 - len(digits), -_MOST_PLACES)
    return -size if is_negative else size


@lru_cache(256)
def _rounding(style: Style) -> Rounding:
    form = style.form
    if form.decimals is not None:
        if form.notation in EXPONENTIAL:
            return Rounding(form.decimals + 1)
        return Rounding(0, form.decimals, _LARGEST, style.digits)
    digits = form.digits or style.digits
    decimals = None if form.notation in EXPONENTIAL else 0
    large_from = max(_LARGEST_ROUNDED, digits)
    if form.digits or style.are_digits_chosen:
        return Rounding(digits, decimals, large_from, digits)
    if style.is_readable:
        whole_digits = 0 if decimals is None else _MOST_EXACT_DIGITS
        exact_digits = _MOST_READABLE_EXACT_DIGITS
        return Rounding(digits, decimals, large_from, digits, exact_digits, whole_digits)
    return Rounding(digits, exact_digits=_MOST_EXACT_DIGITS, assumes_ties=True)


def _written(figures: Figures, rounding: Rounding, style: Style) -> str:
    is_negative, digits, exponent, is_exact = figures
    form, count = style.form, rounding.count(exponent)
    if not digits:
        return "0." + "0" * form.decimals if form.decimals else "0"
    is_fixed = form.decimals is not None and exponent < _LARGEST
    if is_fixed or form.digits or (style.are_digits_chosen and not is_exact):
        digits = digits.ljust(count, "0")
    # Zeros that only fill up a rounded number would pass for digits.
    is_whole_known = exponent < count or (
        is_exact and (exponent < _LARGEST_ROUNDED or not (form.digits or style.are_digits_chosen))
    )
    if form.notation in EXPONENTIAL:
        power = exponent - exponent % 3 if form.notation is Notation.ENG else exponent
    elif is_fixed or (is_whole_known and _SMALLEST <= exponent < _LARGEST):
        power = 0
    else:
        power = exponent
    text = _with_point(digits, exponent - power) + (f"e{power}" if power else "")
    return "-" + text if is_negative else text


def _with_point(digits: str, exponent: int) -> str:
    if exponent < 0:
        return "0." + "0" * (-exponent - 1) + digits
    whole, decimals = digits[: exponent + 1], digits[exponent + 1 :]
    return f"{whole}.{decimals}" if decimals else whole.ljust(exponent + 1, "0")


def _punctuated(number: str, style: Style, separator: str | None) -> str:
    """The one place that decides the signs within a number, which comes with a point alone."""
    if not style.groups_digits or "e" in number:
        return number
    whole, point, decimals = number.partition(".")
    separator = separator or style.separator or (NARROW_SPACE if style.is_readable else "_")
    if len(whole.lstrip("-")) < (5 if separator == NARROW_SPACE else 4):
        return number
    return f"{int(whole):_}".replace("_", separator) + point + decimals


def in_base(whole: int, base: Notation, groups_digits: bool) -> str:
    prefix, letter = _PREFIXES[base]
    return f"{'-' * (whole < 0)}{prefix}{abs(whole):{'_' * groups_digits}{letter}}"


def fraction_text(value: Real | None, most_digits: int) -> str | None:
    """An exact value that is no integer as `1/3`, unless a part is longer than `most_digits`."""
    if not isinstance(value, fmpq) or value.q == 1 or value.height_bits() > 4 * most_digits:
        return None
    parts = (str(value.p), str(value.q))
    return "/".join(parts) if all(len(part.lstrip("-")) <= most_digits for part in parts) else None


def exact_text(value: Real, most_digits: int) -> str | None:
    """As `3`, `1/3` or `2π/3`, if it is known exactly and its parts are about this short."""
    parts = split_pi(value)
    if parts is None or parts[0].height_bits() > most_digits * 10 // 3:
        return None
    coefficient, power = parts
    above, below = str(coefficient.p), str(coefficient.q)
    pi = "π" if abs(power) == 1 else f"π^{abs(power)}"
    if power > 0:
        above = above[:-1] + pi if abs(coefficient.p) == 1 else above + pi
    elif power < 0:
        below = pi if below == "1" else f"({below}{pi})"
    return above if below == "1" else f"{above}/{below}"


def short_integer(value: Real | None) -> int | None:
    if isinstance(value, fmpq) and value.q == 1 and value.height_bits() <= 256:
        return int(value.p)
    return None


def rough_float(value: Real) -> float | None:
    """For drawing and ranking only: never for a digit that is shown."""
    ball = arb(value)
    return float(ball) if abs(ball) < _TOO_LARGE_FOR_FLOAT else None
