"""Functions that jump at integers, and so must know on which side a ball lies."""

from flint import arb, fmpq

from mexpr.numbers.arithmetic import absolute, add, divide, division_by_zero, multiply, subtract
from mexpr.numbers.decisions import compare, integer_in, sign_of
from mexpr.numbers.display import mention
from mexpr.numbers.integers import whole_argument
from mexpr.numbers.powers import power
from mexpr.numbers.values import (
    HALF,
    MAX_DECIMAL_EXPONENT,
    TEN,
    ZERO,
    DomainError,
    Real,
    from_integer,
    from_rational,
)
from mexpr.numbers.work import LAST_PRECISION, Work

_UNITS_OUT_OF_REACH = arb((1, LAST_PRECISION))


def sign(work: Work, number: Real) -> Real:
    return fmpq(sign_of(work, number))


def floor(work: Work, number: Real) -> Real:
    if isinstance(number, fmpq):
        work.spend(2 + number.height_bits() // 200)
        return fmpq(number.floor())
    work.spend(4)
    is_wide = work.precision == LAST_PRECISION and number.rad() > HALF
    if is_wide or not abs(number) < _UNITS_OUT_OF_REACH:
        # The units digit is lost, but the leading digits are still proven.
        return number + arb(0, 1)
    integer = integer_in(work, number)
    if integer is not None:
        return from_integer(integer)
    if abs(number) < 1:
        # The midpoint of a tiny ball would not fit in memory as a fraction.
        return fmpq(0 if number > 0 else -1)
    return from_integer(number.mid().fmpq().floor())


def ceil(work: Work, number: Real) -> Real:
    return -floor(work, -number)


def trunc(work: Work, number: Real) -> Real:
    size = floor(work, absolute(work, number))
    return size if size == 0 or sign_of(work, number) > 0 else -size


def frac(work: Work, number: Real) -> Real:
    return subtract(work, number, trunc(work, number))


def round_half_away(work: Work, number: Real, places: Real = ZERO) -> Real:
    if not abs(work.ball(places)) < MAX_DECIMAL_EXPONENT // 10:
        raise DomainError(f"`round` cannot count {mention(work, places)} places.")
    count = whole_argument(work, "round", places)
    if isinstance(number, fmpq) and count >= number.q.bit_length() and _terminates(work, number):
        return number
    scale = power(work, TEN, fmpq(count))
    size = divide(
        work, floor(work, add(work, multiply(work, absolute(work, number), scale), HALF)), scale
    )
    return size if size == 0 or sign_of(work, number) > 0 else -size


def _terminates(work: Work, number: fmpq) -> bool:
    work.spend(number.q.bit_length() // 20)
    return (TEN.p ** number.q.bit_length()) % number.q == 0


def mod(work: Work, dividend: Real, divisor: Real) -> Real:
    if not sign_of(work, divisor):
        raise division_by_zero()
    if isinstance(dividend, fmpq) and isinstance(divisor, fmpq):
        work.spend_on_rationals(dividend, divisor)
        if dividend.q == 1 == divisor.q:
            return fmpq(dividend.p % divisor.p)
        work.spend_on_rationals(dividend, divisor)
        return from_rational(dividend - divisor * (dividend / divisor).floor())
    quotient = floor(work, divide(work, dividend, divisor))
    return subtract(work, dividend, multiply(work, divisor, quotient))


def clamp(work: Work, number: Real, low: Real, high: Real) -> Real:
    if compare(work, low, high) > 0:
        raise DomainError(
            f"`clamp` needs its low end ({mention(work, low)}) "
            f"not to be over its high end ({mention(work, high)})."
        )
    if compare(work, number, low) <= 0:
        return low
    return high if compare(work, number, high) >= 0 else number
