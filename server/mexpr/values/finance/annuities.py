"""Equal payments at one rate. Each function solves this for one of its parts:

pv (1 + rate)^nper + pmt (1 + rate type) ((1 + rate)^nper - 1) / rate + fv = 0
"""

from collections.abc import Callable, Sequence
from functools import partial, wraps

from flint import fmpq

from mexpr.values import kinds
from mexpr.values.calculus.domains.composites import clear_sign
from mexpr.values.faults import DomainError, Fault
from mexpr.values.kinds import Kind, Value
from mexpr.values.list_faults import repoint
from mexpr.values.lists import blaming_arguments, flattened, item_by_item
from mexpr.values.operands import Operand
from mexpr.values.real.numbers import ZERO
from mexpr.values.statistics.samples import Sample, plain_number, sample_of
from mexpr.values.work import Work


def for_each_item(function: Callable[..., Value]) -> Callable[..., Value]:
    @wraps(function)
    def over_lists(work: Work, *arguments: Value) -> Value:
        return item_by_item(work, partial(function, work), arguments)

    return over_lists


def money(work: Work, first_operand: int, *amounts: Value) -> tuple[list[Operand], Sample]:
    try:
        sample = sample_of(work, amounts)
    except Fault as fault:
        repoint(fault, lambda at: at + first_operand)
        raise
    return [Operand(work, each) for each in sample.amounts], sample


def is_in_advance(work: Work, timing: Value) -> bool:
    """As in a spreadsheet, any `type` but 0 counts as 1."""
    if isinstance(timing, bool):
        return timing
    return not Operand(work, plain_number(work, timing, 4)).is_zero


def _factors(work: Work, rate: Value, periods: Value, timing: Value) -> tuple[Operand, Operand]:
    """What 1 at the start grows to, and what a payment of 1 in each period does."""
    interest = Operand(work, plain_number(work, rate, 0))
    count = Operand(work, plain_number(work, periods, 1))
    in_advance = is_in_advance(work, timing)
    if isinstance(interest.value, Kind) and (payments := _payments_across_zero(interest, count)):
        growth = (interest + 1) ** count
    elif interest.is_zero:
        return Operand(work, 1), count
    else:
        growth = (interest + 1) ** count
        payments = (growth - 1) / interest
    return growth, payments * (interest + 1) if in_advance else payments


def _payments_across_zero(interest: Operand, count: Operand) -> Operand | None:
    """For a rate that varies around 0: the geometric series itself, which never divides by it."""
    whole = count.value
    if not (isinstance(whole, fmpq) and whole.q == 1 and whole > 0):
        return None
    if clear_sign(interest.work, interest.value):
        return None
    total, growth = Operand(interest.work, 1), interest + 1
    power = growth
    for bit in f"{int(whole.p):b}"[1:]:
        total, power = total * (power + 1), power * power
        if bit == "1":
            total, power = total + power, power * growth
    return total


@for_each_item
def fv(
    work: Work, rate: Value, periods: Value, payment: Value, now: Value = ZERO, timing: Value = ZERO
) -> Value:
    growth, payments = _factors(work, rate, periods, timing)
    (each, present), sample = money(work, 2, payment, now)
    return sample.point((-(present * growth + each * payments)).value)


@for_each_item
def pv(
    work: Work, rate: Value, periods: Value, payment: Value, end: Value = ZERO, timing: Value = ZERO
) -> Value:
    growth, payments = _factors(work, rate, periods, timing)
    (each, future), sample = money(work, 2, payment, end)
    if growth.value == 0:
        raise DomainError("needs a rate other than -100%")
    return sample.point((-(future + each * payments) / growth).value)


@for_each_item
def pmt(
    work: Work, rate: Value, periods: Value, now: Value, end: Value = ZERO, timing: Value = ZERO
) -> Value:
    growth, payments = _factors(work, rate, periods, timing)
    (present, future), sample = money(work, 2, now, end)
    if payments.value == 0:
        why = "in 0 periods" if periods == 0 else f"at a rate of {kinds.mention(work, rate)}"
        raise DomainError(f"has no payment that settles the amount {why}")
    return sample.point((-(future + present * growth) / payments).value)


@for_each_item
def nper(
    work: Work, rate: Value, payment: Value, now: Value, end: Value = ZERO, timing: Value = ZERO
) -> Value:
    interest = Operand(work, plain_number(work, rate, 0))
    each, present, future = money(work, 1, payment, now, end)[0]
    if is_in_advance(work, timing):
        each *= interest + 1
    if interest.compare(-1) <= 0:
        raise DomainError(f"needs a rate over -100%, not {kinds.mention(work, rate)}")
    first, last = each + present * interest, each - future * interest
    if not first.is_zero:
        if interest.is_zero:
            return (-(present + future) / each).value
        if (growth := last / first).compare(0) > 0:
            return growth.call("log", interest + 1).value
    raise DomainError(
        "has no answer: the payments never settle the amount. Money paid out is negative"
    )


def npv(work: Work, rates: Value, *flows: Value) -> Value:
    with blaming_arguments(flows, 1):
        sample = sample_of(work, flattened(work, flows, 1))

    def at(rate: Value) -> Value:
        growth = Operand(work, plain_number(work, rate, 0)) + 1
        if growth.is_zero:
            raise DomainError("needs a rate other than -100%")
        discount = Operand(work, 1) / growth
        return sample.point((polynomial_at(discount, sample.amounts) * discount).value)

    return item_by_item(work, at, (rates,))


def polynomial_at(x: Operand, coefficients: Sequence[Value]) -> Operand:
    """The constant comes first. Joining neighbours keeps exact numbers short for longest."""
    parts = [Operand(x.work, each) for each in coefficients]
    while len(parts) > 1:
        pairs = zip(parts[::2], parts[1::2], strict=False)
        parts = [low + x * high for low, high in pairs] + parts[len(parts) // 2 * 2 :]
        x = x * x if len(parts) > 1 else x
    return parts[0]
