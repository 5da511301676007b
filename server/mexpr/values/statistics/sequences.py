"""Functions for which the order of a list's items matters."""

from collections.abc import Sequence
from functools import cmp_to_key
from typing import cast

from flint import fmpq

from mexpr.values import kinds
from mexpr.values.builtins.operators import ADD
from mexpr.values.faults import Undecided
from mexpr.values.forms import form_of, implied, with_form
from mexpr.values.kinds import Value
from mexpr.values.list_faults import NotAShare
from mexpr.values.lists import (
    List,
    flattened,
    item_by_item,
    items_of,
    list_of,
    remembered,
    truths_of,
)
from mexpr.values.operands import Operand
from mexpr.values.real.aggregates import in_order, on_one_scale
from mexpr.values.statistics.samples import (
    Sample,
    are_dates,
    days_if_dates,
    plain_number,
    sample_of,
)
from mexpr.values.style import NO_FORM
from mexpr.values.tables.table import Table
from mexpr.values.work import Work


def all_hold(work: Work, conditions: Value) -> Value:
    return all(truths_of(work, conditions))


def any_holds(work: Work, conditions: Value) -> Value:
    return any(truths_of(work, conditions))


def length(work: Work, source: Value) -> Value:
    if isinstance(source, Table) and not source.is_row:
        return fmpq(len(source.rows))
    return fmpq(len(items_of(work, source, 0)))


@remembered
def reverse(work: Work, source: Value) -> Value:
    items = items_of(work, source, 0)
    work.spend(len(items) // 4)
    return cast(List, source).picked(range(len(items))[::-1])


@remembered
def cumsum(work: Work, source: Value) -> Value:
    totals: list[Value] = []
    items_of(work, source, 0)
    for item in cast(List, source).formed_items:
        if totals:
            totals.append(kinds.apply(work, ADD, totals[-1], item))
        else:
            totals.append(with_form(item, implied(form_of(item))))
        bits = kinds.bits_of(last := totals[-1])
        if isinstance(last, fmpq) and work.prefers_ball(bits):
            totals[-1] = work.ball(last)
        work.spend(2 + bits // 1_000)
    made = list_of(work, totals)
    made.names = cast(List, source).names
    return made


@remembered
def sort(work: Work, source: Value) -> Value:
    items = items_of(work, source, 0)
    sample = sample_of(work, days_if_dates(work, items))
    if cast(List, source).names or are_dates(items):
        return cast(List, source).picked(_order(work, sample))
    amounts = _at_ranks(work, sample, range(len(sample.amounts)))
    made = List([sample.point(each) for each in amounts] if sample.unit else amounts)
    if (form := cast(List, source).common_form) != NO_FORM:
        made.in_form = [with_form(each, form) for each in made.items]
    return made


def _order(work: Work, sample: Sample) -> list[int]:
    """The indices of the amounts, from least to greatest. Even equal balls must be told apart."""
    amounts, indices = sample.amounts, range(len(sample.amounts))
    if (reals := sample.reals) is not None and (scaled := on_one_scale(work, reals)):
        return sorted(indices, key=scaled[0].__getitem__)

    def compare(first: int, second: int) -> int:
        return Operand(work, amounts[first]).compare(amounts[second])

    return sorted(indices, key=cmp_to_key(compare))


def _at_ranks(work: Work, sample: Sample, ranks: Sequence[int]) -> Sequence[Value]:
    if (reals := sample.reals) is not None:
        return in_order(work, reals, ranks)
    order = _order(work, sample)
    return [sample.amounts[order[rank]] for rank in ranks]


@remembered
def percentile(work: Work, source: Value, shares: Value) -> Value:
    items_of(work, source, 0)
    sample = sample_of(work, flattened(work, (source,), 1))

    form = cast(List, source).common_form

    def at(value: Value) -> Value:
        share = Operand(work, plain_number(work, value, 1))
        if share.compare(0) < 0 or share.compare(1) > 0:
            wrong = kinds.mention(work, value)
            raise NotAShare(f"needs a share from 0 to 1, or up to 100%, not {wrong}", 1)
        place = share * (len(sample.amounts) - 1)
        rank = place.call("floor").value
        if not isinstance(rank, fmpq):
            raise Undecided
        rest, below = place - rank, int(rank.p)
        if rest.is_zero:
            return sample.point(_at_ranks(work, sample, (below,))[0])
        low, high = _at_ranks(work, sample, (below, below + 1))
        return sample.point((rest * (Operand(work, high) - low) + low).value)

    return item_by_item(work, lambda share: with_form(at(share), form), (shares,))
