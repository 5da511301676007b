"""Sums, products and the order of many real numbers, in about linear time."""

from collections.abc import Callable, Sequence
from functools import cmp_to_key, partial, reduce
from math import lcm
from operator import mul

from flint import arb, fmpq

from mexpr.values.faults import Undecided
from mexpr.values.real.arithmetic import add, divide, multiply, subtract
from mexpr.values.real.decisions import compare
from mexpr.values.real.numbers import ONE, ZERO, Real, bits_of, from_ball
from mexpr.values.work import LAST_PRECISION, MAX_STEPS, Work

# Up to this many are taken one by one.
FEW = 32
_SHORT_BITS = 256


def total(work: Work, numbers: Sequence[Real]) -> Real:
    if len(numbers) <= FEW:
        return reduce(partial(add, work), numbers) if numbers else ZERO
    return _in_pairs(work, numbers, add, _sum_of_block, arb in map(type, numbers))


def product(work: Work, numbers: Sequence[Real]) -> Real:
    if len(numbers) <= FEW:
        return reduce(partial(multiply, work), numbers) if numbers else ONE
    return _in_pairs(work, numbers, multiply, _product_of_block, False)


def _in_pairs(
    work: Work,
    numbers: Sequence[Real],
    combine: Callable[[Work, Real, Real], Real],
    of_block: Callable[[Work, Sequence[Real], bool], Real],
    is_ball: bool,
) -> Real:
    """Joins parts of like size. A running total of fractions would take quadratic time."""
    parts: list[Real] = []
    for count, start in enumerate(range(0, len(numbers), FEW), 1):
        parts.append(of_block(work, numbers[start : start + FEW], is_ball))
        for _ in range((count & -count).bit_length() - 1):
            parts[-2:] = [combine(work, *parts[-2:])]
        # Once one part has outgrown the exact numbers, the rest need not be exact either.
        is_ball = is_ball or type(parts[-1]) is arb
    return reduce(partial(combine, work), reversed(parts))


def _sum_of_block(work: Work, block: Sequence[Real], is_ball: bool) -> Real:
    if is_ball:
        work.spend(len(block) * (1 + work.product_cost // 16))
        return sum(map(work.ball, block), arb(0))
    if all(type(each) is fmpq and each.height_bits() <= _SHORT_BITS for each in block):
        part = sum(block, ZERO)
        assert isinstance(part, fmpq)
        work.spend(len(block) + part.height_bits() // 32)
        return part
    if work.steps > MAX_STEPS // 2 and work.prefers_ball(max(map(bits_of, block))):
        return _sum_of_block(work, block, True)
    work.spend(len(block))
    return reduce(partial(add, work), block)


def _product_of_block(work: Work, block: Sequence[Real], is_ball: bool) -> Real:
    work.spend(len(block))
    return reduce(partial(multiply, work), map(work.ball, block) if is_ball else block)


def on_one_scale(work: Work, numbers: Sequence[Real]) -> tuple[list[int], int] | None:
    """Numerators over one short denominator, if there is one, as for measured data."""
    work.spend(len(numbers))
    rationals = [n for n in numbers if type(n) is fmpq and n.height_bits() <= _SHORT_BITS]
    if len(rationals) < len(numbers):
        return None
    denominators, scale = [int(each.q) for each in rationals], 1
    for each in set(denominators):
        if (scale := lcm(scale, each)).bit_length() > _SHORT_BITS:
            return None
    work.spend(len(numbers) // 2)
    return [int(n.p) * (scale // q) for n, q in zip(rationals, denominators, strict=True)], scale


def comoment(work: Work, xs: Sequence[Real], ys: Sequence[Real]) -> Real:
    """The sum of the products of the deviations from the two means."""
    count = len(xs)
    first = on_one_scale(work, xs)
    if first and (second := first if ys is xs else on_one_scale(work, ys)):
        work.spend(count // 2)
        products = sum(map(mul, first[0], second[0]))
        above = count * products - sum(first[0]) * sum(second[0])
        return fmpq(above, count * first[1] * second[1])
    # The first item stands in for the mean, which may be a far longer fraction than any item.
    work.spend(4 + 3 * count)
    dxs = [ZERO, *(subtract(work, each, xs[0]) for each in xs[1:])]
    dys = dxs if ys is xs else [ZERO, *(subtract(work, each, ys[0]) for each in ys[1:])]
    moment = total(work, [multiply(work, dx, dy) for dx, dy in zip(dxs, dys, strict=True)])
    x_drift = total(work, dxs)
    drifts = multiply(work, x_drift, x_drift if ys is xs else total(work, dys))
    return subtract(work, moment, divide(work, drifts, fmpq(count)))


def in_order(work: Work, numbers: Sequence[Real], ranks: Sequence[int]) -> list[Real]:
    """The numbers at these indices in sorted order. Balls that overlap need not be told apart."""
    if scaled := on_one_scale(work, numbers):
        work.spend(len(numbers))
        order = sorted(range(len(numbers)), key=scaled[0].__getitem__)
        return [numbers[order[rank]] for rank in ranks]
    work.spend(10 + 6 * len(numbers))
    balls = [work.ball(each) for each in numbers]
    lows = [each.lower() for each in balls]
    order = sorted(range(len(numbers)), key=lows.__getitem__)
    wanted = set(ranks)
    found: dict[int, Real] = {}
    start, reach = 0, balls[order[0]].upper()
    for end in range(1, len(order) + 1):
        if end == len(order) or lows[order[end]] > reach:
            if not wanted.isdisjoint(range(start, end)):
                run = _run_in_order(work, [numbers[at] for at in order[start:end]])
                found.update(enumerate(run, start))
            start = end
        if end < len(order):
            reach = max(reach, balls[order[end]].upper())
    return [found[rank] for rank in ranks]


def _run_in_order(work: Work, run: list[Real]) -> list[Real]:
    """Of numbers whose balls overlap."""
    if len(run) == 1:
        return run
    if arb not in map(type, run):

        def order(first: Real, second: Real) -> int:
            work.spend(2)
            return compare(work, first, second)

        return sorted(run, key=cmp_to_key(order))
    # More precision may yet tell the exact numbers apart from the rest.
    if work.precision < LAST_PRECISION and fmpq in map(type, run):
        raise Undecided
    work.spend(8 * len(run))
    balls = [work.ball(each) for each in run]
    lows, highs = sorted(map(arb.lower, balls)), sorted(map(arb.upper, balls))
    return [from_ball(low.union(high)) for low, high in zip(lows, highs, strict=True)]
