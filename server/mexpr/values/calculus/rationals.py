"""The plainest numbers within a range: where to split it, and what to try as an exact root."""

from collections.abc import Iterator
from typing import NamedTuple

from flint import arb, fmpq, fmpz

from mexpr.values.real.numbers import ONE, ZERO, Real
from mexpr.values.real.pi_multiples import times_pi

_MOST_TERMS = 150
_MOST_BITS_BEFORE_PI = 20
_TEN = fmpq(10)
# Splitting toward 0 doubles the exponent each time, so it must stop somewhere.
NARROWEST = _TEN**-1000


class Span(NamedTuple):
    """The numbers from `low` to `high`."""

    low: fmpq
    high: fmpq

    @property
    def ends(self) -> tuple[arb, arb]:
        return arb(self.low).lower(), arb(self.high).upper()

    @property
    def width(self) -> fmpq:
        return self.high - self.low


def simplest_between(low: fmpq, high: fmpq) -> fmpq | None:
    """The fraction with the smallest parts, unless even that is long."""
    if low <= 0:
        if high >= 0:
            return ZERO
        mirrored = simplest_between(-high, -low)
        return mirrored and -mirrored
    a, b, c, d = int(low.p), int(low.q), int(high.p), int(high.q)
    p, q, p_before, q_before = 1, 0, 0, 1
    for _ in range(_MOST_TERMS):
        whole, rest = divmod(a, b)
        if not rest or (whole + 1) * d <= c:
            whole += bool(rest)
            return fmpq(whole * p + p_before, whole * q + q_before)
        p, q, p_before, q_before = whole * p + p_before, whole * q + q_before, p, q
        a, b, c, d = d, c - whole * d, b, rest
    return None


def decade_of(number: fmpq) -> int:
    """Its decimal exponent, give or take one."""
    return (number.p.bit_length() - number.q.bit_length()) * 30103 // 100000


def is_decimal(number: fmpq) -> bool:
    return pow(10, number.q.bit_length(), int(number.q)) == 0


def roundings_of(number: fmpq, most_digits: int) -> Iterator[fmpq]:
    """Up and down, to ever more digits."""
    for places in range(most_digits + 1):
        step = _TEN ** (decade_of(number) + 1 - places)
        yield from ((number / step).floor() * step, (number / step).ceil() * step)


def exact_candidates(low: fmpq, high: fmpq) -> Iterator[Real]:
    """A fraction, a decimal and a multiple of π, as far as they lie in a narrow range."""
    simplest = simplest_between(low, high)
    if simplest is not None:
        yield simplest
    if low <= 0 <= high or low == high:
        return
    step = _TEN ** (decade_of(high - low) + 2)
    decimal = fmpz((high / step).floor()) * step
    if low <= decimal != simplest:
        yield decimal
    turns = arb(low).union(arb(high)) / arb.pi()
    count = simplest_between(turns.lower().fmpq(), turns.upper().fmpq())
    if count and count.height_bits() <= _MOST_BITS_BEFORE_PI:
        yield times_pi(count)


def spans_magnitudes(low: fmpq, high: fmpq) -> bool:
    return low <= 0 <= high or (high > 1000 * low if low > 0 else low < 1000 * high)


def split_point(low: fmpq, high: fmpq) -> fmpq:
    """Near the middle. Across many magnitudes it is a power of ten, and nearer to 1."""
    if low < 0:
        return ZERO if high > 0 else -split_point(-high, -low)
    if not spans_magnitudes(low, high):
        width = high - low
        return simplest_between(low + width * 3 / 8, high - width * 3 / 8) or low + width / 2
    if low < 1 < high:
        return ONE
    top = decade_of(high)
    if high <= 1:
        decade = 2 * top - 2 if not low else max(2 * top - 2, (decade_of(low) + top) // 2)
    else:
        decade = min(2 * decade_of(low) + 2, (decade_of(low) + top) // 2)
    return point if low < (point := _TEN**decade) < high else (low + high) / 2
