"""The rates at which payments balance."""

from collections.abc import Sequence
from functools import cmp_to_key

from flint import arb, fmpq

from mexpr.values.faults import DomainError, Fault
from mexpr.values.finance.annuities import for_each_item, is_in_advance, money
from mexpr.values.finance.power_sums import PowerSum
from mexpr.values.kinds import Value, mention
from mexpr.values.lists import flattened, items_of
from mexpr.values.real.arithmetic import absolute, add, multiply, subtract
from mexpr.values.real.decisions import compare, sign_of
from mexpr.values.real.numbers import HUNDRED, ONE, ZERO, Real
from mexpr.values.statistics.samples import plain_number, sample_of
from mexpr.values.work import Work

_USUAL_GUESS = fmpq(1, 10)
_MOST_NAMED = 4


def irr(work: Work, flows: Value, guess: Value = _USUAL_GUESS) -> Value:
    items_of(work, flows, 0)
    amounts = [_real(each) for each in sample_of(work, flattened(work, (flows,), 1)).amounts]
    balance = PowerSum(work, [(fmpq(at), each) for at, each in enumerate(reversed(amounts))])
    if not balance.terms:
        raise _no_rate(work, amounts)
    return _chosen(work, balance.roots(), amounts, guess, 1)


@for_each_item
def rate(
    work: Work,
    periods: Value,
    payment: Value,
    now: Value,
    end: Value = ZERO,
    timing: Value = ZERO,
    guess: Value = _USUAL_GUESS,
) -> Value:
    count = _real(plain_number(work, periods, 0))
    if sign_of(work, count) <= 0:
        raise DomainError(f"needs a number of periods over 0, not {mention(work, count)}")
    amounts = each, present, future = [_real(t.value) for t in money(work, 1, payment, now, end)[0]]
    early, late = (each, ZERO) if is_in_advance(work, timing) else (ZERO, each)
    # The balance at the end, times the rate, in powers of 1 + rate. The factor adds a root at 1.
    linear, top = subtract(work, future, early), subtract(work, late, present)
    by_order: dict[int, list[tuple[Real, Real]]] = {
        -1: [(count, top), (ONE, linear)],
        0: [(ONE, add(work, linear, top))],
        1: [(ONE, linear), (count, top)],
    }
    middle = by_order[compare(work, count, ONE)]
    last = (add(work, count, ONE), add(work, present, early))
    balance = PowerSum(work, [(ZERO, -add(work, future, late)), *middle, last], is_zero_at_one=True)
    growths = balance.roots()
    if sign_of(work, add(work, add(work, present, future), multiply(work, each, count))):
        growths = [growth for growth in growths if compare(work, growth, ONE)]
    return _chosen(work, growths, amounts, guess, 5)


def _real(value: Value) -> Real:
    if not isinstance(value, fmpq | arb):
        raise Fault(
            "type-error", "finds a rate only from known amounts: solve `npv` or `pv` instead"
        )
    return value


def _no_rate(work: Work, amounts: Sequence[Real]) -> Fault:
    signs = {sign_of(work, each) for each in amounts} - {0}
    if len(signs) == 2:
        return Fault("no-solution", "has no answer: no one rate over -100% balances the amounts")
    why = "it needs both money received, which is positive, and money paid out, which is negative"
    return Fault("no-solution", f"has no answer: {why}")


def _several(work: Work, rates: list[Real]) -> Fault:
    named = [f"{mention(work, multiply(work, each, HUNDRED))}%" for each in rates[:_MOST_NAMED]]
    *first, last = named + ["more"] * (len(rates) > _MOST_NAMED)
    complaint = (
        f"has {len(rates)} answers: {', '.join(first)} and {last}. "
        "It gives the one nearest to its `guess`, which is 10% unless told"
    )
    return Fault("several-solutions", complaint)


def _chosen(
    work: Work, growths: list[Real], amounts: Sequence[Real], guess: Value, guess_at: int
) -> Real:
    wanted = _real(plain_number(work, guess, guess_at))
    rates = [subtract(work, each, ONE) for each in growths]
    if not rates:
        raise _no_rate(work, amounts)
    if len(rates) > 1:
        work.cautions.append(_several(work, rates))

    def nearer(first: Real, second: Real) -> int:
        distances = (absolute(work, subtract(work, each, wanted)) for each in (first, second))
        return compare(work, *distances)

    return min(rates, key=cmp_to_key(nearer))
