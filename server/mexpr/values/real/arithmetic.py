"""The four operations: exact on rationals, and on balls as soon as one side is a ball."""

from flint import arb, fmpq

from mexpr.values.faults import Fault
from mexpr.values.real.decisions import sign_of
from mexpr.values.real.numbers import Real, bits_of, from_ball, from_rational
from mexpr.values.real.pi_multiples import like_terms, split_pi, times_pi
from mexpr.values.work import Work, gcd_steps, product_steps

# Operands with fewer bits than this between them cost nothing extra and cannot overflow.
_SMALL = 512


def division_by_zero() -> Fault:
    return Fault("division-by-zero", "divides by zero")


def add(work: Work, first: Real, second: Real) -> Real:
    if type(first) is fmpq and type(second) is fmpq:
        if first.height_bits() + second.height_bits() < _SMALL:
            return first + second
        # Bringing a fraction to lowest terms costs far more than multiplying.
        below, other_below = first.q.bit_length(), second.q.bit_length()
        work.spend(
            6
            + gcd_steps(below, other_below)
            + product_steps(first.height_bits(), other_below)
            + product_steps(second.height_bits(), below)
        )
        return from_rational(first + second)
    if type(first) is not arb and type(second) is not arb and (terms := like_terms(first, second)):
        work.spend(2 + work.product_cost)
        return times_pi(add(work, terms[0], terms[1]), terms[2])
    work.spend(2 + work.product_cost // 16)
    return from_ball(work.ball(first) + work.ball(second))


def subtract(work: Work, first: Real, second: Real) -> Real:
    return add(work, first, -second)


def multiply(work: Work, first: Real, second: Real) -> Real:
    if type(first) is fmpq and type(second) is fmpq:
        if first.height_bits() + second.height_bits() < _SMALL:
            return first * second
        work.spend(
            6
            + gcd_steps(first.p.bit_length(), second.q.bit_length())
            + gcd_steps(second.p.bit_length(), first.q.bit_length())
            + product_steps(first.height_bits(), second.height_bits())
        )
        return from_rational(first * second)
    work.spend(2 + work.product_cost)
    are_exact = type(first) is not arb and type(second) is not arb
    if are_exact and (one := split_pi(first)) and (other := split_pi(second)):
        return times_pi(multiply(work, one[0], other[0]), one[1] + other[1])
    return from_ball(work.ball(first) * work.ball(second))


def divide(work: Work, dividend: Real, divisor: Real) -> Real:
    work.spend(2)
    if not (divisor if type(divisor) is fmpq else sign_of(work, divisor)):
        raise division_by_zero()
    if type(dividend) is fmpq and type(divisor) is fmpq:
        if dividend.height_bits() + divisor.height_bits() < _SMALL:
            return dividend / divisor
        return multiply(work, dividend, 1 / divisor)
    work.spend(2 + 3 * work.product_cost)
    are_exact = type(dividend) is not arb and type(divisor) is not arb
    if are_exact and (one := split_pi(dividend)) and (other := split_pi(divisor)):
        return times_pi(multiply(work, one[0], 1 / other[0]), one[1] - other[1])
    return from_ball(work.ball(dividend) / work.ball(divisor))


def negate(work: Work, number: Real) -> Real:
    work.spend(bits_of(number) // 40_000)
    return -number


def absolute(work: Work, number: Real) -> Real:
    work.spend(bits_of(number) // 40_000)
    return number.__abs__()
