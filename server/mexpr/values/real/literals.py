"""The value of a number as the lexer spells it."""

from functools import lru_cache

from flint import fmpq, fmpz

from mexpr.values.builtins.powers import power
from mexpr.values.real.arithmetic import multiply
from mexpr.values.real.numbers import TEN, Real
from mexpr.values.work import Work

_BASE_MARKS = frozenset("xXbBoO")


@lru_cache(maxsize=1024)
def _plain_decimal(text: str) -> fmpq | None:
    whole, _, decimals = text.partition(".")
    figures = whole + decimals
    return fmpq(int(figures), 10 ** len(decimals)) if figures.isdigit() else None


def literal_value(work: Work, text: str) -> Real:
    if len(text) < 19 and (known := _plain_decimal(text)) is not None:
        return known
    work.spend(5 + len(text) // 40)
    if text[1:2] in _BASE_MARKS:
        return fmpq(int(text, 0))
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
