"""Functions of any number of arguments."""

from collections.abc import Sequence
from functools import cmp_to_key

from flint import arb, fmpq

from mexpr.values.builtins.declaration import Builtin
from mexpr.values.builtins.on_demand import lazily
from mexpr.values.builtins.powers import sqrt
from mexpr.values.faults import Fault, Undecided
from mexpr.values.kinds import Value
from mexpr.values.real import aggregates
from mexpr.values.real.arithmetic import divide, multiply
from mexpr.values.real.decisions import compare
from mexpr.values.real.numbers import Real, from_ball
from mexpr.values.work import LAST_PRECISION, Work


def ranked(work: Work, numbers: Sequence[Real], rank: int) -> Real:
    """The number at index `rank` in sorted order. Balls that overlap need not be told apart."""
    if len(numbers) > aggregates.FEW:
        return aggregates.in_order(work, numbers, (rank,))[0]
    if len(numbers) == 2:
        work.spend(4)
        first, second = work.ball(numbers[0]), work.ball(numbers[1])
        if (is_sorted := first < second) or second < first:
            return numbers[rank if is_sorted else 1 - rank]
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
    return aggregates.total(work, numbers)


def product(work: Work, *numbers: Real) -> Real:
    return aggregates.product(work, numbers)


def mean(work: Work, *numbers: Real) -> Real:
    return divide(work, total(work, *numbers), fmpq(len(numbers)))


def median(work: Work, *numbers: Real) -> Real:
    middle = range((len(numbers) - 1) // 2, len(numbers) // 2 + 1)
    if len(numbers) > aggregates.FEW:
        return mean(work, *aggregates.in_order(work, numbers, middle))
    return mean(work, *(ranked(work, numbers, rank) for rank in middle))


def hypot(work: Work, *sides: Real) -> Real:
    require_several(sides)
    work.spend(4 + 3 * len(sides))
    return root_of_squares(work, total(work, *(multiply(work, each, each) for each in sides)))


def stdev(work: Work, *numbers: Real) -> Real:
    require_several(numbers)
    squares = aggregates.comoment(work, numbers, numbers)
    return root_of_squares(work, divide(work, squares, fmpq(len(numbers) - 1)))


def require_several(arguments: Sequence[Value]) -> None:
    """Only computing shows whether a single argument is a list."""
    if len(arguments) < 2:
        raise Fault("wrong-arity", "has one number, and needs a list or at least 2 arguments")


def root_of_squares(work: Work, squares: Real) -> Real:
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
            ("average", "avg")),
    Builtin("median(x, …)", "The middle argument, or the mean of the middle two.",
            "median(5, 1, 4, 2)", median),
    Builtin("stdev(x, …)", "The standard deviation of a sample.", "stdev(2, 4, 6)",
            stdev),
    Builtin("stdevp(x, …)", "The standard deviation of a whole population.", "stdevp(2, 6)",
            lazily("statistics.spread.stdevp"), takes_any=True),
    Builtin("variance(x, …)", "The variance of a sample.", "variance(2, 4, 6)",
            lazily("statistics.spread.variance"), takes_any=True),
    Builtin("hypot(x, …)", "The length of the vector with these components.",
            "hypot(3, 4)", hypot),
]
# fmt: on
