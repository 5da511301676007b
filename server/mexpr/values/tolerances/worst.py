"""`worst`, `nominal` and `uncertainty`, and the words for a setting of the tolerances."""

from flint import arb, fmpq

from mexpr.values import kinds
from mexpr.values.calculus.rationals import decade_of
from mexpr.values.complex import Complex
from mexpr.values.faults import Fault, Undecided
from mexpr.values.forms import with_form
from mexpr.values.kinds import Value
from mexpr.values.lists import item_by_item, list_of
from mexpr.values.operands import Operand
from mexpr.values.quantities.quantity import amount_and_unit, with_unit
from mexpr.values.real.numbers import TEN, ZERO, Real
from mexpr.values.tolerances.extremes import Descent, NoValue
from mexpr.values.tolerances.graph import (
    Setting,
    Step,
    replayed,
    sources_of,
    steps_to,
    uncertainty_of,
)
from mexpr.values.tolerances.linearity import FirstOrderMisleads, misleads
from mexpr.values.tolerances.uncertain import Uncertain, kept_form, nominal_of
from mexpr.values.units.conversions import difference_of
from mexpr.values.work import Work

_MOST_NAMED = 8
_DIGITS_OF_BOUNDS = 8


def real_amount(value: Value) -> Real | Uncertain:
    amount = amount_and_unit(value)[0]
    if not isinstance(amount, fmpq | arb | Uncertain):
        raise Fault("type-error", f"is {kinds.noun_of(amount)}, where one real number is needed", 0)
    return amount


def in_place_of(value: Value, amount: Value) -> Value:
    """Another amount with the unit and the notation of `value`."""
    return with_form(with_unit(amount, amount_and_unit(value)[1]), kept_form(value))


def nominal(work: Work, value: Value) -> Value:
    def of_item(item: Value) -> Value:
        amount = amount_and_unit(item)[0]
        if isinstance(amount, Complex):
            return in_place_of(item, Complex(nominal_of(amount.real), nominal_of(amount.imaginary)))
        return in_place_of(item, amount.nominal) if isinstance(amount, Uncertain) else item

    return item_by_item(work, of_item, (value,), with_forms=True)


def uncertainty(work: Work, value: Value) -> Value:
    def of_item(item: Value) -> Value:
        amount, unit = real_amount(item), difference_of(amount_and_unit(item)[1])
        if not isinstance(amount, Uncertain):
            return with_unit(ZERO, unit)
        if misleads(work, [amount]):
            work.cautions.append(FirstOrderMisleads())
        return with_form(with_unit(uncertainty_of(work, amount), unit), kept_form(item))

    return item_by_item(work, of_item, (value,), with_forms=True)


def worst(work: Work, value: Value, amount: Real | Step | None = None) -> Value:
    """`amount` is that of `value`, if its own record does not hold for all settings."""
    amount = real_amount(value) if amount is None else amount
    ends = extremes_of(work, value, amount) if isinstance(amount, Step) else (amount, amount)
    return list_of(work, [in_place_of(value, each) for each in ends])


def extremes_of(work: Work, value: Value, amount: Step) -> tuple[Real, Real]:
    # Enough is left over to say what was proven.
    last_step = work.steps + work.steps_left * 3 // 4
    try:
        low, high = descents = [Descent(work, amount, way) for way in (1, -1)]
        going_on = descents
        while going_on:
            going_on = [each for each in going_on if not each.is_done and each.advance(last_step)]
    except NoValue as gap:
        raise Fault(gap.code, f"{gap.complaint}, {with_setting(work, gap.setting)}", 0) from None
    if low.is_done and high.is_done:
        return low.least, -high.least
    if not (low.bound.is_finite() and high.bound.is_finite()):
        near = with_setting(work, (high if low.bound.is_finite() else low).setting)
        complaint = f"has no bound that can be proven: it may have a pole or no value {near}"
        raise Fault("precision-lost", complaint, 0)
    lowest, highest = (
        f"from {_outward(work, value, first, -1)} to {_outward(work, value, last, 1)}"
        for first, last in ((low.bound, arb(low.best)), (-arb(high.best), -high.bound))
    )
    complaint = "has a worst case whose digits cannot be proven within the limit of work"
    proven = f"Its lowest value is proven to lie {lowest}, and its highest {highest}"
    raise Fault("precision-lost", f"{complaint}. {proven}", 0)


def at_worst(work: Work, lesser: Value, greater: Value) -> tuple[Value, Value]:
    """Two values in one unit, at the setting that puts the first highest against the second."""
    amounts = [real_amount(each) for each in (lesser, greater)]
    margin = (Operand(work, amounts[1]) - amounts[0]).value
    setting: Setting = {}
    if isinstance(margin, Step):
        descent, last_step = Descent(work, margin, 1), work.steps + work.steps_left // 2
        while not descent.is_done:
            if not descent.advance(last_step):
                raise Undecided
        setting = descent.setting
    first, second = (_at_setting(work, each, setting) for each in amounts)
    return in_place_of(lesser, first), in_place_of(greater, second)


def _at_setting(work: Work, amount: Value, setting: Setting) -> Value:
    if not isinstance(amount, Step):
        return amount
    steps = steps_to(work, amount)
    return replayed(work, steps, {each: setting.get(each, ZERO) for each in sources_of(steps)})


def _outward(work: Work, value: Value, bound: arb, way: int) -> str:
    """A bound with few digits, rounded so that it still holds."""
    number = (bound.upper() if way > 0 else bound.lower()).fmpq()
    if number:
        step = TEN ** (decade_of(abs(number)) - _DIGITS_OF_BOUNDS)
        number = -way * (-way * number / step).floor() * step
    return kinds.mention(work, with_unit(number, amount_and_unit(value)[1]))


def with_setting(work: Work, setting: Setting) -> str:
    """As in "with `a` at 3 m and `b` at 2 s". The sources at their nominal values are left out."""
    moved = [(source, at) for source, at in setting.items() if at]
    named = [f"`{source.name}` at {source.mention(work, at)}" for source, at in moved[:_MOST_NAMED]]
    named += [f"{len(moved) - len(named):,} more"] * (len(moved) > len(named))
    if not named:
        return "at the nominal values"
    return f"with {', '.join(named[:-1])}{' and ' * (len(named) > 1)}{named[-1]}"
