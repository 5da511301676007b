"""Operators on the bits of whole numbers. A negative number has endless ones on its left."""

from flint import fmpq

from mexpr.values.builtins.integers import count_argument, whole_argument
from mexpr.values.builtins.powers import power
from mexpr.values.real.arithmetic import multiply
from mexpr.values.real.numbers import TWO, ZERO, Real, from_integer
from mexpr.values.work import Work


def _bits(work: Work, number: Real) -> int:
    whole = whole_argument(work, number)
    work.spend(2 + whole.bit_length() // 200)
    return int(whole)


def either(work: Work, first: Real, second: Real) -> Real:
    return from_integer(_bits(work, first) | _bits(work, second))


def differing(work: Work, first: Real, second: Real) -> Real:
    return from_integer(_bits(work, first) ^ _bits(work, second))


def both(work: Work, first: Real, second: Real) -> Real:
    return from_integer(_bits(work, first) & _bits(work, second))


def inverted(work: Work, number: Real) -> Real:
    return from_integer(~_bits(work, number))


def shifted_left(work: Work, number: Real, places: Real) -> Real:
    whole, count = whole_argument(work, number), count_argument(work, places)
    return multiply(work, fmpq(whole), power(work, TWO, fmpq(count))) if whole else ZERO


def shifted_right(work: Work, number: Real, places: Real) -> Real:
    whole = _bits(work, number)
    return from_integer(whole >> min(int(count_argument(work, places)), whole.bit_length()))
