"""Functions of any number of arguments."""

from collections.abc import Callable
from functools import cmp_to_key, partial, reduce
from typing import Any

from flint import fmpq

from mexpr.numbers.arithmetic import add, divide, multiply, subtract
from mexpr.numbers.decisions import compare
from mexpr.numbers.powers import sqrt
from mexpr.numbers.values import ZERO, Real
from mexpr.numbers.work import Work


def _order(work: Work) -> Callable[[Real], Any]:
    return cmp_to_key(partial(compare, work))


def minimum(work: Work, *numbers: Real) -> Real:
    return min(numbers, key=_order(work))


def maximum(work: Work, *numbers: Real) -> Real:
    return max(numbers, key=_order(work))


def total(work: Work, *numbers: Real) -> Real:
    return reduce(partial(add, work), numbers) if numbers else ZERO


def product(work: Work, *numbers: Real) -> Real:
    return reduce(partial(multiply, work), numbers)


def mean(work: Work, *numbers: Real) -> Real:
    return divide(work, total(work, *numbers), fmpq(len(numbers)))


def median(work: Work, *numbers: Real) -> Real:
    work.spend(len(numbers) * len(numbers).bit_length())
    ordered = sorted(numbers, key=_order(work))
    return mean(work, *ordered[(len(ordered) - 1) // 2 : len(ordered) // 2 + 1])


def stdev(work: Work, *numbers: Real) -> Real:
    centre = mean(work, *numbers)
    deviations = [subtract(work, number, centre) for number in numbers]
    squares = total(work, *(multiply(work, each, each) for each in deviations))
    return sqrt(work, divide(work, squares, fmpq(len(numbers) - 1)))
