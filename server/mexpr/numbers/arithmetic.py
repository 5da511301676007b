"""The four operations: exact on rationals, and on balls as soon as one side is a ball."""

from flint import fmpq

from mexpr.numbers.decisions import sign_of
from mexpr.numbers.values import Fault, Real, from_ball, from_rational
from mexpr.numbers.work import Work

# Operands with fewer bits than this between them cost one step and cannot overflow.
_SMALL = 512


def division_by_zero() -> Fault:
    return Fault("division-by-zero", "divides by zero")


def add(work: Work, first: Real, second: Real) -> Real:
    if type(first) is fmpq and type(second) is fmpq:
        if first.height_bits() + second.height_bits() < _SMALL:
            return first + second
        work.spend_on_rationals(first, second)
        return from_rational(first + second)
    work.spend(2)
    return from_ball(work.ball(first) + work.ball(second))


def subtract(work: Work, first: Real, second: Real) -> Real:
    return add(work, first, -second)


def multiply(work: Work, first: Real, second: Real) -> Real:
    if type(first) is fmpq and type(second) is fmpq:
        if first.height_bits() + second.height_bits() < _SMALL:
            return first * second
        work.spend_on_rationals(first, second)
        return from_rational(first * second)
    work.spend(2 + work.product_cost)
    return from_ball(work.ball(first) * work.ball(second))


def divide(work: Work, dividend: Real, divisor: Real) -> Real:
    if not sign_of(work, divisor):
        raise division_by_zero()
    if type(dividend) is fmpq and type(divisor) is fmpq:
        return multiply(work, dividend, 1 / divisor)
    work.spend(2 + 2 * work.product_cost)
    return from_ball(work.ball(dividend) / work.ball(divisor))


def negate(work: Work, number: Real) -> Real:
    return -number


def absolute(work: Work, number: Real) -> Real:
    return number.__abs__()
