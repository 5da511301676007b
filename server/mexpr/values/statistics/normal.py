"""The normal distribution."""

from functools import partial

from flint import arb

from mexpr.values import kinds
from mexpr.values.faults import DomainError, Fault, Undecided
from mexpr.values.kinds import Kind, Operation, Value
from mexpr.values.list_faults import NotAShare
from mexpr.values.lists import item_by_item
from mexpr.values.operands import Operand
from mexpr.values.real.arithmetic import subtract
from mexpr.values.real.numbers import HALF, ONE, ZERO, Real, from_ball
from mexpr.values.statistics.samples import plain_number
from mexpr.values.work import Work


def normcdf(work: Work, *arguments: Value) -> Value:
    return item_by_item(work, partial(_cumulative, work), arguments)


def norminv(work: Work, *arguments: Value) -> Value:
    return item_by_item(work, partial(_quantile, work), arguments)


def _width(work: Work, stdev: Value) -> Operand:
    if isinstance(stdev, Kind) and stdev.rank is kinds.Rank.QUANTITY:
        from mexpr.values.quantities.quantity import amount_and_unit, with_unit
        from mexpr.values.units.conversions import difference_of

        # A spread of `2 °C` can only be a difference.
        amount, unit = amount_and_unit(stdev)
        stdev = with_unit(amount, difference_of(unit))
    else:
        plain_number(work, stdev, 2)
    width = Operand(work, stdev)
    if width.compare(0) <= 0:
        raise DomainError(f"needs a standard deviation over 0, not {kinds.mention(work, stdev)}")
    return width


def _cumulative(work: Work, x: Value, mean: Value = ZERO, stdev: Value = ONE) -> Value:
    score = (Operand(work, x) - mean) / _width(work, stdev)
    try:
        score.value = plain_number(work, score.value, 0)
    except Fault as fault:
        if fault.code == "dimension-mismatch" and stdev is not ONE:
            raise Fault(fault.code, "needs a standard deviation of the dimension of `x`") from None
        raise
    return ((-score / Operand(work, 2).call("sqrt")).call("erfc") / 2).value


def _quantile(work: Work, probability: Value, mean: Value = ZERO, stdev: Value = ONE) -> Value:
    share = Operand(work, plain_number(work, probability, 0))
    if share.compare(0) <= 0 or share.compare(1) >= 0:
        wrong = kinds.mention(work, probability)
        raise NotAShare(f"needs a probability over 0 and under 1, not {wrong}", 0)
    distance = _width(work, stdev) * kinds.apply(work, _STANDARD_QUANTILE, share.value)
    try:
        return (Operand(work, mean) + distance).value
    except Fault as fault:
        if fault.code == "dimension-mismatch":
            raise Fault(fault.code, "needs a standard deviation of its mean's dimension") from None
        raise


def _standard_quantile(work: Work, probability: Real) -> Real:
    offset = subtract(work, probability, HALF)
    if offset == 0:
        return ZERO
    work.spend(6 * work.special_cost)
    # Each form keeps the digits that matter: those of the distance from the middle, or of a tail.
    if abs(work.ball(offset)) < 0.25:
        return from_ball((2 * work.ball(offset)).erfinv() * arb(2).sqrt())
    is_upper = work.ball(offset) > 0
    tail = work.ball(subtract(work, ONE, probability) if is_upper else probability)
    if not tail > 0:
        raise Undecided
    size = (2 * tail).erfcinv() * arb(2).sqrt()
    return from_ball(size if is_upper else -size)


_STANDARD_QUANTILE = Operation("norminv", _standard_quantile)
