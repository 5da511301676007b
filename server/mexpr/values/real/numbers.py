"""What a real number is, and how large it may be."""

from fractions import Fraction
from typing import TypeAlias

from flint import arb, ctx, fmpq, fmpz

from mexpr.values.faults import Undecided, out_of_range

Real: TypeAlias = fmpq | arb

ZERO, HALF, ONE, TWO, TEN, HUNDRED = fmpq(0), fmpq(1, 2), fmpq(1), fmpq(2), fmpq(10), fmpq(100)

# 100,000 decimal digits. A longer numerator or denominator turns its number into a ball.
MAX_EXACT_BITS = 332_193
MAX_DECIMAL_EXPONENT = 10**17

with ctx.workprec(192):
    _JUST_UNDER_ONE = 1 - arb(2) ** -64
    _LARGEST = (arb(10) ** (MAX_DECIMAL_EXPONENT + 1) * _JUST_UNDER_ONE).mid()
    _SMALLEST = (arb(10) ** -MAX_DECIMAL_EXPONENT * _JUST_UNDER_ONE).mid()
    _AROUND_ZERO = arb(0, _SMALLEST)


def in_range(value: Real) -> Real:
    """Holds an operation's result to the limit of magnitude. Its inner steps may go beyond it."""
    if type(value) is not arb:
        return value
    if value.rel_accuracy_bits() > 1 and 1e-300 < abs(float(value)) < 1e300:
        return value
    size = abs(value)
    if _SMALLEST < size < _LARGEST:
        return value
    if size > _LARGEST or 0 < size < _SMALLEST:
        raise out_of_range(is_tiny=size < 1)
    if not size < _LARGEST:
        raise Undecided
    # Repeated powers of a ball around zero would make the exponent of its radius ever longer.
    return value + _AROUND_ZERO if size < _SMALLEST else value


def from_ball(ball: arb) -> Real:
    """Admits a ball that flint computed, as a rational if it is one."""
    if not ball.is_finite():
        raise Undecided
    if ball.is_exact():
        mantissa, exponent = ball.man_exp()
        if max(mantissa.bit_length() + exponent, 1 - exponent) <= MAX_EXACT_BITS:
            return ball.fmpq()
    return ball


def from_rational(rational: fmpq) -> Real:
    return rational if rational.height_bits() <= MAX_EXACT_BITS else arb(rational)


def from_integer(integer: int | fmpz) -> Real:
    return from_rational(fmpq(integer))


def across(low: Fraction, high: Fraction) -> Real:
    """The ball that holds all numbers from `low` to `high`, or the one number if they are equal."""
    first, last = (fmpq(each.numerator, each.denominator) for each in (low, high))
    return first if low == high else arb(first).union(arb(last))


def bits_of(value: Real) -> int:
    """About how much memory a value takes."""
    if type(value) is fmpq:
        bits = value.height_bits()
        return bits if bits <= 64 else value.p.bit_length() + value.q.bit_length()
    return value.bits() if isinstance(value, arb) else 1
