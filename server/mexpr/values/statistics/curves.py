"""Curves through points: straight lines between them, or the least-squares polynomial."""

from bisect import bisect_left
from collections.abc import Sequence
from itertools import pairwise
from operator import mul
from typing import Any

from flint import fmpq

from mexpr.values.faults import DomainError, Fault
from mexpr.values.forms import with_form
from mexpr.values.kinds import Value, mention
from mexpr.values.list_faults import item_called, repoint
from mexpr.values.lists import (
    List,
    common_length,
    common_names,
    item_by_item,
    items_of,
    remembered,
)
from mexpr.values.operands import Operand
from mexpr.values.real.aggregates import on_one_scale
from mexpr.values.real.numbers import ONE
from mexpr.values.statistics.samples import Sample, days_if_dates, sample_of
from mexpr.values.style import Form
from mexpr.values.work import Work

MAX_DEGREE = 20


def _points(work: Work, xs: Value, ys: Value, fewest: int) -> tuple[Sequence[Value], ...]:
    """They are the second and third arguments."""
    columns = items_of(work, xs, 1), items_of(work, ys, 2)
    if (count := common_length((ONE, xs, ys))) < fewest:
        raise DomainError(f"needs at least {fewest} point{'s' * (fewest > 1)}, not {count}")
    common_names(work, (xs, ys))
    return columns


def _form_of_heights(ys: Value) -> Form:
    """That of the first height: looking at all of them would slow a `solve` over a long table."""
    assert isinstance(ys, List)
    return ys.picked([0]).common_form


def _beside_first(work: Work, x: Value, places: Sequence[Value]) -> Sequence[Value]:
    """The amounts of the first place and of `x`, in the unit of the places."""
    try:
        return sample_of(work, days_if_dates(work, (places[0], x))).amounts
    except Fault as fault:
        repoint(fault, lambda at: 1 - at)
        raise


def interp(work: Work, x: Value, xs: Value, ys: Value) -> Value:
    places, heights = _points(work, xs, ys, 2)
    direction, form = 1 if _rises(work, xs) else -1, _form_of_heights(ys)

    def height_at(x: Value) -> Value:
        _beside_first(work, x, places)
        here = Operand(work, x)

        def lies_beyond(index: int) -> int:
            return -direction * here.compare(places[index])

        if lies_beyond(0) > 0 or lies_beyond(-1) < 0:
            first, last, asked = (mention(work, each) for each in (places[0], places[-1], x))
            raise DomainError(f"does not extrapolate: {asked} lies outside {first} to {last}")
        end = bisect_left(range(len(places)), 0, 1, len(places) - 1, key=lies_beyond)
        share = (here - places[end - 1]) / (Operand(work, places[end]) - places[end - 1])
        below = Operand(work, heights[end - 1])
        height = below + (Operand(work, heights[end]) - below) * share
        return with_form(height.value, form)

    return item_by_item(work, height_at, (x,))


@remembered
def _rises(work: Work, xs: List) -> bool:
    """Refuses places that turn back or repeat, where a height would not be the only one."""
    direction = 0
    for index, (before, after) in enumerate(pairwise(xs.items), 1):
        step = Operand(work, after).compare(before)
        if not step or step == -direction:
            slip = "turn back" if step else "repeat"
            place = item_called(xs.names, index)
            raise DomainError(f"needs `xs` that only rise or only fall, but they {slip} at {place}")
        direction = step
    return direction > 0


def fit(work: Work, x: Value, xs: Value, ys: Value, degree: Value = ONE) -> Value:
    if not isinstance(degree, fmpq) or degree.q != 1 or not 0 <= degree <= MAX_DEGREE:
        raise DomainError(
            f"needs a whole degree from 0 to {MAX_DEGREE}, not {mention(work, degree)}"
        )
    places, heights = _points(work, xs, ys, int(degree.p) + 1)
    coefficients = items_of(work, _coefficients(work, xs, ys, degree))
    like_heights, form = sample_of(work, heights[:1]), _form_of_heights(ys)

    def height_at(x: Value) -> Value:
        first, amount = _beside_first(work, x, places)
        offset, height = Operand(work, amount) - first, Operand(work, coefficients[-1])
        for each in coefficients[-2::-1]:
            height = height * offset + each
        return with_form(like_heights.point(height.value), form)

    return item_by_item(work, height_at, (x,))


@remembered
def _coefficients(work: Work, xs: List, ys: List, degree: fmpq) -> List:
    """Of the powers of the distance from the first place, by the normal equations.

    Their matrix is positive definite, so elimination needs no pivoting.
    """
    size = int(degree.p) + 1
    places, heights = sample_of(work, days_if_dates(work, xs.items)), sample_of(work, ys.items)
    powers, moments = _sums(work, places, heights, size)
    rows = [[*powers[at : at + size], moments[at]] for at in range(size)]
    for at, pivot_row in enumerate(rows):
        if pivot_row[at].is_zero:
            raise DomainError(f"needs at least {size} different `xs` for degree {size - 1}")
        for row in rows[at + 1 :]:
            factor = row[at] / pivot_row[at]
            row[at:] = [a - factor * b for a, b in zip(row[at:], pivot_row[at:], strict=True)]
    found: list[Operand] = []
    for at in reversed(range(size)):
        known = sum(map(mul, rows[at][at + 1 : size], found), Operand(work, 0))
        found.insert(0, (rows[at][size] - known) / rows[at][at])
    return List([each.value for each in found])


def _sums(work: Work, xs: Sample, ys: Sample, size: int) -> tuple[list[Operand], list[Operand]]:
    """Those of each power of the distances, and of each power times the height."""
    offsets, x_scale = _numerators(work, xs)
    heights, y_scale = _numerators(work, ys)
    offsets = [each - offsets[0] for each in offsets]
    zero = Operand(work, 0)
    powers, moments, terms = [], [], [1] * len(offsets)
    for power in range(2 * size - 1):
        work.spend(len(terms) * (2 + power * x_scale.bit_length() // 256) // 2)
        powers.append((zero + sum(terms)) / x_scale**power)
        if power < size:
            moments.append((zero + sum(map(mul, terms, heights))) / (x_scale**power * y_scale))
        terms = list(map(mul, terms, offsets))
    return powers, moments


def _numerators(work: Work, sample: Sample) -> tuple[list[Any], int]:
    """Measured data become integers over one denominator, which are far quicker to add."""
    reals = sample.reals
    scaled = None if reals is None else on_one_scale(work, reals)
    return scaled or ([Operand(work, each) for each in sample.amounts], 1)
