"""The value of a number as the lexer spells it."""

from functools import lru_cache

from flint import fmpq, fmpz

from mexpr.values.builtins.powers import power
from mexpr.values.forms import with_form
from mexpr.values.kinds import Value
from mexpr.values.real.arithmetic import divide, multiply
from mexpr.values.real.numbers import TEN
from mexpr.values.style import Form, Notation
from mexpr.values.work import Work

_BASES = {"x": Notation.HEX, "b": Notation.BIN, "o": Notation.OCT}


@lru_cache(maxsize=1024)
def short_literal(text: str) -> fmpq | None:
    """The value of a literal that takes no work to speak of."""
    whole, _, decimals = text.partition(".")
    figures = whole + decimals
    return fmpq(int(figures), 10 ** len(decimals)) if len(text) < 19 and figures.isdigit() else None


def decimal_value(digits: int, exponent: int) -> fmpq:
    """`digits` times a power of ten that is not huge."""
    return fmpq(digits, 10**-exponent) if exponent < 0 else fmpq(digits * 10**exponent)


def literal_value(work: Work, text: str) -> Value:
    if (known := short_literal(text)) is not None:
        return known
    work.spend(5 + len(text) // 40)
    if "/" in text:
        return divide(work, *(fmpq(fmpz(part)) for part in text.split("/")))
    if base := _BASES.get(text[1:2].lower()):
        return with_form(fmpq(int(text, 0)), Form(base))
    mantissa, _, written_exponent = text.lower().partition("e")
    whole, _, decimals = mantissa.partition(".")
    # `int` refuses more than 4,300 digits; `fmpz` does not.
    figures = (whole + decimals).rstrip("0")
    if not figures:
        return fmpq(0)
    exponent = fmpz(written_exponent.removeprefix("+") or 0) + len(whole) - len(figures)
    if -40 < exponent < 0:
        return fmpq(fmpz(figures), 10 ** int(-exponent))
    return multiply(work, fmpq(fmpz(figures)), power(work, TEN, fmpq(exponent)))
