"""Lists that go in equal steps."""

from typing import TYPE_CHECKING

from flint import arb, fmpq

from mexpr.values import kinds
from mexpr.values.builtins.rounding import floor
from mexpr.values.faults import DomainError, Fault
from mexpr.values.kinds import Operation, Value
from mexpr.values.list_faults import MAX_ITEMS, too_many_items
from mexpr.values.lists import List, amounts_of, list_of
from mexpr.values.real.arithmetic import add, divide, multiply, subtract
from mexpr.values.real.decisions import sign_of
from mexpr.values.real.numbers import ONE, Real, bits_of
from mexpr.values.work import Work

if TYPE_CHECKING:
    from mexpr.values.units.unit import Unit

_ITEMS_BETWEEN_PAYMENTS = 5_000


def counting_up(work: Work, first: Value, last: Value, step: Value | None = None) -> List:
    ends, unit = amounts_of(work, (first, last))
    size = _step_in(work, step, unit)
    numbers = []
    for at, each in enumerate((*ends, size)):
        if not isinstance(each, fmpq | arb):
            raise Fault(
                "type-error", f"is {kinds.noun_of(each)}, where a real number is needed", at
            )
        numbers.append(each)
    items = _steps(work, *numbers)
    if unit is None:
        made = List(items)
        made.ends_from_back = not items and numbers[1] < 0 < numbers[0]
        return made
    from mexpr.values.quantities.quantity import with_unit

    work.spend(len(items))
    return list_of(work, [with_unit(each, unit) for each in items])


def _step_in(work: Work, step: Value | None, unit: "Unit | None") -> Value:
    if step is None:
        if unit is None or not unit.text:
            return ONE
        complaint = f"needs a step with a unit, as in `range(a, b, 1 {unit.text})`"
        raise Fault("dimension-mismatch", complaint)
    if unit is None and not isinstance(step, kinds.Kind):
        return step
    from mexpr.values.quantities.faults import Mismatch
    from mexpr.values.quantities.quantity import amount_and_unit, amount_in, with_unit
    from mexpr.values.units.conversions import difference_of
    from mexpr.values.units.unit import PLAIN

    # A step of `5 °C` can only be a difference.
    (size, own), wanted = amount_and_unit(step), unit or PLAIN
    amount = amount_in(work, with_unit(size, difference_of(own)), difference_of(wanted))
    if amount is None:
        raise Mismatch("range", (1, 2), (wanted, own))
    return amount


def _steps(work: Work, first: Real, last: Real, step: Real) -> list[Real]:
    if not sign_of(work, step):
        raise DomainError("needs a step other than 0")
    span = divide(work, subtract(work, last, first), step)
    if work.ball(span) >= MAX_ITEMS:
        raise too_many_items()
    if work.ball(span) < 0:
        return []
    whole = floor(work, span)
    if not isinstance(whole, fmpq) or whole >= MAX_ITEMS:
        raise too_many_items()
    count = int(whole.p) + 1
    items: list[Real] = []
    if isinstance(first, fmpq) and isinstance(step, fmpq) and bits_of(first) + bits_of(step) < 256:
        below = int(first.q * step.q)
        start, stride = int(first.p * step.q), int(step.p * first.q)
        above = range(start, start + count * stride, stride)
        for at in range(0, count, _ITEMS_BETWEEN_PAYMENTS):
            part = above[at : at + _ITEMS_BETWEEN_PAYMENTS]
            work.spend(len(part))
            items += map(fmpq, part) if below == 1 else [fmpq(each, below) for each in part]
        return items
    for at in range(count):
        items.append(add(work, first, multiply(work, step, fmpq(at))))
        work.spend(3 + bits_of(items[-1]) // 1_000)
    return items


COUNT_UP = Operation("..", counting_up, takes_any=True)
