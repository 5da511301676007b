"""Functions of any number of arguments."""

from collections.abc import Sequence
from functools import cmp_to_key, partial, reduce

from flint import arb, fmpq

from mexpr.values.builtins.declaration import Builtin
from mexpr.values.builtins.powers import sqrt
from mexpr.values.faults import Undecided
from mexpr.values.real.arithmetic import add, divide, multiply, subtract
from mexpr.values.real.decisions import compare
from mexpr.values.real.numbers import ZERO, Real, from_ball
from mexpr.values.work import LAST_PRECISION, Work


def ranked(work: Work, numbers: Sequence[Real], rank: int) -> Real:
    """The number at index `rank` in sorted order. Balls that overlap need not be told apart."""
    if arb in map(type, numbers):
        work.spend(10 + len(numbers) * (4 + len(numbers).bit_length() // 2))
        balls = [work.ball(number) for number in numbers]
        low, high = sorted(map(arb.lower, balls))[rank], sorted(map(arb.upper, balls))[rank]
        rank -= sum(ball < low for ball in balls)
        numbers = [
            number
            for number, ball in zip(numbers, balls, strict=True)
            if not (ball < low or ball > high)
        ]
        if len(numbers) > 1 and arb in map(type, numbers):
            # More precision may yet show that the answer is one of the exact numbers.
            if work.precision < LAST_PRECISION and fmpq in map(type, numbers):
                raise Undecided
            return from_ball(low.union(high))

    @cmp_to_key
    def order(first: Real, second: Real) -> int:
        work.spend(2)
        return compare(work, first, second)

    if rank in (0, len(numbers) - 1):
        return (max if rank else min)(numbers, key=order)
    return sorted(numbers, key=order)[rank]


def minimum(work: Work, *numbers: Real) -> Real:
    return ranked(work, numbers, 0)


def maximum(work: Work, *numbers: Real) -> Real:
    return ranked(work, numbers, len(numbers) - 1)


def total(work: Work, *numbers: Real) -> Real:
    return reduce(partial(add, work), numbers) if numbers else ZERO


def product(work: Work, *numbers: Real) -> Real:
    return reduce(partial(multiply, work), numbers)


def mean(work: Work, *numbers: Real) -> Real:
    return divide(work, total(work, *numbers), fmpq(len(numbers)))


def median(work: Work, *numbers: Real) -> Real:
    middle = range((len(numbers) - 1) // 2, len(numbers) // 2 + 1)
    return mean(work, *(ranked(work, numbers, rank) for rank in middle))


def hypot(work: Work, *sides: Real) -> Real:
    return _root_of_squares(work, sides, 1)


def stdev(work: Work, *numbers: Real) -> Real:
    centre = mean(work, *numbers)
    deviations = [subtract(work, number, centre) for number in numbers]
    return _root_of_squares(work, deviations, len(numbers) - 1)


def _root_of_squares(work: Work, numbers: Sequence[Real], divisor: int) -> Real:
    work.spend(4 + 3 * len(numbers))
    squares: Real = ZERO
    for number in numbers:
        squares = add(work, squares, multiply(work, number, number))
    squares = divide(work, squares, fmpq(divisor))
    if isinstance(squares, arb) and not squares > 0:
        # `sqrt` would take it for zero, though a negligible square can have a root that is not.
        return from_ball(arb(0, squares.abs_upper().sqrt()))
    return sqrt(work, squares)


# fmt: off
BUILTINS = [
    Builtin("min(x, …)", "The smallest argument.", "min(3, 1, 2)", minimum),
    Builtin("max(x, …)", "The largest argument.", "max(3, 1, 2)", maximum),
    Builtin("sum(x, …)", "The arguments, added up.", "sum(1, 2, 3)", total),
    Builtin("product(x, …)", "The arguments, multiplied.", "product(2, 3, 4)",
            product),
    Builtin("mean(x, …)", "The arithmetic mean.", "mean(1, 2, 6)", mean,
            ("average",)),
    Builtin("median(x, …)", "The middle argument, or the mean of the middle two.",
            "median(5, 1, 4, 2)", median),
    Builtin("stdev(x, y, …)", "The standard deviation of a sample.", "stdev(2, 4, 6)",
            stdev),
    Builtin("hypot(x, y, …)", "The length of the vector with these components.",
            "hypot(3, 4)", hypot),
]
# fmt: on
