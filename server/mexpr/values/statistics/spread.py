"""Variance, and the least-squares line."""

from collections.abc import Sequence
from functools import reduce

from flint import arb, fmpq

from mexpr.values.builtins.statistics import require_several, root_of_squares
from mexpr.values.faults import DomainError
from mexpr.values.kinds import Value
from mexpr.values.lists import (
    List,
    blaming_arguments,
    common_length,
    common_names,
    flattened,
    items_of,
    remembered,
)
from mexpr.values.operands import Operand
from mexpr.values.real import aggregates
from mexpr.values.real.numbers import ONE
from mexpr.values.statistics.samples import Sample, sample_of
from mexpr.values.work import Work


def _mean(work: Work, sample: Sample) -> Operand:
    if (reals := sample.reals) is not None:
        return Operand(work, aggregates.total(work, reals)) / len(reals)
    return reduce(Operand.__add__, sample.amounts, Operand(work, 0)) / len(sample.amounts)


def _comoment(work: Work, first: Sample, second: Sample) -> Operand:
    if (xs := first.reals) is not None and (ys := second.reals) is not None:
        return Operand(work, aggregates.comoment(work, xs, ys))
    x_mean, y_mean, moment = _mean(work, first), _mean(work, second), Operand(work, 0)
    for x, y in zip(first.amounts, second.amounts, strict=True):
        moment += (x_mean - x) * (y_mean - y)
    return moment


def _pooled(work: Work, arguments: Sequence[Value], fewest: int) -> Sample:
    with blaming_arguments(arguments):
        return sample_of(work, flattened(work, arguments, fewest))


@remembered
def variance(work: Work, *arguments: Value) -> Value:
    if List not in map(type, arguments):
        require_several(arguments)
    sample = _pooled(work, arguments, 2)
    amount = _comoment(work, sample, sample) / (len(sample.amounts) - 1)
    return (Operand(work, sample.difference(ONE)) ** 2 * amount).value


@remembered
def stdevp(work: Work, *arguments: Value) -> Value:
    sample = _pooled(work, arguments, 1)
    return sample.difference(_root(_comoment(work, sample, sample) / len(sample.amounts)))


def _root(square: Operand) -> Value:
    if isinstance(square.value, fmpq | arb):
        return root_of_squares(square.work, square.value)
    return square.call("sqrt").value


def _paired(work: Work, *lists: Value, fewest: int = 2) -> list[Sample]:
    columns = [items_of(work, each, at) for at, each in enumerate(lists)]
    if (count := common_length(lists)) < fewest:
        raise DomainError(f"needs at least {fewest} pairs of numbers, not {count}")
    common_names(work, lists)
    return [sample_of(work, each) for each in columns]


def _spread(work: Work, sample: Sample, name: str) -> Operand:
    squares = _comoment(work, sample, sample)
    if squares.is_zero:
        raise DomainError(f"needs a {name} list whose items are not all equal")
    return squares


def _gradient(work: Work, ys: Sample, xs: Sample) -> Operand:
    return _comoment(work, xs, ys) / _spread(work, xs, "second")


@remembered
def slope(work: Work, *lists: Value) -> Value:
    ys, xs = _paired(work, *lists)
    return (Operand(work, ys.difference(_gradient(work, ys, xs).value)) / xs.difference(ONE)).value


@remembered
def intercept(work: Work, *lists: Value) -> Value:
    ys, xs = _paired(work, *lists)
    return ys.point((_mean(work, ys) - _gradient(work, ys, xs) * _mean(work, xs)).value)


@remembered
def stderr(work: Work, source: Value) -> Value:
    items_of(work, source, 0)
    sample = _pooled(work, (source,), 2)
    count = len(sample.amounts)
    return sample.difference(_root(_comoment(work, sample, sample) / (count * (count - 1))))


@remembered
def slope_stderr(work: Work, *lists: Value) -> Value:
    ys, xs = _paired(work, *lists, fewest=3)
    spread, moment = _spread(work, xs, "second"), _comoment(work, xs, ys)
    residuals = _comoment(work, ys, ys) - moment * moment / spread
    error = _root(residuals / spread / (len(xs.amounts) - 2))
    return (Operand(work, ys.difference(error)) / xs.difference(ONE)).value


@remembered
def correl(work: Work, *lists: Value) -> Value:
    xs, ys = _paired(work, *lists)
    spreads = _spread(work, xs, "first") * _spread(work, ys, "second")
    return (_comoment(work, xs, ys) / spreads.call("sqrt")).value
