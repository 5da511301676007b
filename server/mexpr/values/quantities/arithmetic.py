"""Sums, products and powers of quantities."""

from collections.abc import Sequence
from fractions import Fraction

from flint import arb, fmpq

from mexpr.values import kinds
from mexpr.values.builtins.operators import ADD, DIVIDE, MULTIPLY, SUBTRACT
from mexpr.values.faults import Fault
from mexpr.values.kinds import REAL_TYPES, Operation, Value, apply
from mexpr.values.quantities import kelvins
from mexpr.values.quantities.faults import Mismatch, NotPlain, TemperatureDoubt
from mexpr.values.quantities.quantity import (
    Quantity,
    amount_and_unit,
    amount_in,
    in_one_unit,
    is_plain_zero,
    rates_of,
    scaled,
    with_unit,
)
from mexpr.values.quantities.turning import may_count_turns, root_with_turns, with_turns
from mexpr.values.real.numbers import ONE, in_range
from mexpr.values.real.pi_multiples import PiMultiple
from mexpr.values.senses import PointAsDifference, Sense, TurnDoubt
from mexpr.values.units import products
from mexpr.values.units.conversions import TEMPERATURE, difference_of, is_difference, point_of
from mexpr.values.units.dimensions import Exponent
from mexpr.values.units.nouns import noun_for
from mexpr.values.units.products import Plan
from mexpr.values.units.unit import PLAIN, Unit, derived, unit_of, with_sense
from mexpr.values.work import Work

_ROOTS = {"sqrt": Fraction(1, 2), "cbrt": Fraction(1, 3)}
# Of an exponent, before it is worth making a `Fraction` of.
_MOST_BITS = 64


def _binary(work: Work, operation: Operation, first: Value, second: Value) -> Value:
    if type(first) in REAL_TYPES and type(second) in REAL_TYPES:
        value = operation.implementation(work, first, second)
        return in_range(value) if type(value) is arb else value
    return apply(work, operation, first, second)


def add_or_subtract(work: Work, operation: Operation, arguments: Sequence[Value]) -> Value:
    first, second = arguments
    (amount, unit), (other, other_unit) = amount_and_unit(first), amount_and_unit(second)
    if unit.is_point or other_unit.is_point:
        return _with_temperature(work, operation, first, second)
    if unit.dimension == TEMPERATURE == other_unit.dimension:
        return _in_kelvins(work, operation, first, second)
    if unit is other_unit:
        return Quantity(_binary(work, operation, amount, other), unit)
    if unit is not PLAIN and (converted := amount_in(work, second, unit)) is not None:
        return Quantity(_binary(work, operation, amount, converted), unit)
    (amount, other), unit = in_one_unit(work, operation.name, arguments)
    return with_unit(_binary(work, operation, amount, other), unit)


def _in_kelvins(work: Work, operation: Operation, first: Value, second: Value) -> Value:
    """Or in any other unit whose zero is no matter of convention."""
    (amount, unit), (other, other_unit) = amount_and_unit(first), amount_and_unit(second)
    step = amount_in(work, second, unit)
    assert step is not None
    result = _binary(work, operation, amount, step)
    if not is_difference(unit):
        is_sum = operation.name == "+"
        unit = with_sense(unit, kelvins.sense_of_sum(is_sum, unit, other_unit, other, result))
    return Quantity(result, unit)


def _with_temperature(work: Work, operation: Operation, first: Value, second: Value) -> Value:
    (amount, unit), (other, other_unit) = amount_and_unit(first), amount_and_unit(second)
    is_sum = operation.name == "+"
    if is_plain_zero(second):
        return first
    if is_sum and is_plain_zero(first):
        return second
    if unit.dimension != other_unit.dimension and not is_plain_zero(first):
        raise Mismatch(operation.name, (0, 1), (unit, other_unit))
    if not other_unit.is_point:
        step = amount_in(work, second, difference_of(unit))
        assert step is not None
        sense = (
            kelvins.known_sense(other_unit) if is_sum else kelvins.likely_sense(other, other_unit)
        )
        if sense is Sense.POINT:
            work.cautions.append(PointAsDifference(1, unit.text))
        return Quantity(apply(work, operation, amount, step), unit)
    if is_sum and unit.is_point:
        complaint = "adds two temperatures, where one must be a difference"
        raise TemperatureDoubt(complaint, "+", (1, 0), other_unit.text)
    if not is_sum and (is_difference(unit) or unit is PLAIN):
        raise TemperatureDoubt("takes a temperature from a difference", "-", (1,), other_unit.text)
    if is_sum and kelvins.likely_sense(amount, unit) is Sense.POINT:
        work.cautions.append(PointAsDifference(0, other_unit.text))
    scale = point_of(unit)
    scale = scale if scale.is_point else with_sense(scale, Sense.POINT)
    point = amount_in(work, Quantity(other, other_unit), scale)
    assert point is not None
    return Quantity(apply(work, operation, amount, point), scale if is_sum else difference_of(unit))


def with_percentage(work: Work, operation: Operation, arguments: Sequence[Value]) -> Value:
    whole, percentage = arguments
    assert isinstance(whole, Quantity)
    plain = ADD if operation.name[0] == "+" else SUBTRACT
    refuse_points("takes a percentage of", arguments)
    factor = apply(work, plain, ONE, percentage)
    return Quantity(apply(work, MULTIPLY, whole.amount, factor), whole.unit)


def refuse_points(verb: str, arguments: Sequence[Value], name: str = "") -> None:
    points = [at for at, each in enumerate(arguments) if amount_and_unit(each)[1].is_point]
    if points:
        scale = amount_and_unit(arguments[points[0]])[1].text
        complaint = f"{verb} a temperature in {scale}, a scale that does not start at zero"
        raise TemperatureDoubt(complaint, name, tuple(points), scale)


def multiply_or_divide(work: Work, operation: Operation, arguments: Sequence[Value]) -> Value:
    result = _product_of_two(work, operation, arguments)
    if type(result) is Quantity and result.unit.dimension == TEMPERATURE:
        sense = kelvins.sense_of_product(*(amount_and_unit(each)[1] for each in arguments))
        return Quantity(result.amount, with_sense(result.unit, sense))
    if any(map(may_count_turns, arguments)):
        return with_turns(work, operation.name == "*", arguments, result)
    return result


def _product_of_two(work: Work, operation: Operation, arguments: Sequence[Value]) -> Value:
    (first, unit), (second, other) = map(amount_and_unit, arguments)
    is_product = operation.name == "*"
    if unit.is_point or other.is_point:
        refuse_points("multiplies" if is_product else "divides with", arguments, operation.name)
    amount = _binary(work, operation, first, second)
    if other is PLAIN:
        if is_product and type(second) is PiMultiple:
            return _times_angle(work, amount, unit)
        return Quantity(amount, derived(unit, unit))
    if unit is not PLAIN:
        plan = products.product(unit.plain, other.plain, 1 if is_product else -1, rates_of(work))
    elif is_product:
        if type(first) is PiMultiple:
            return _times_angle(work, amount, other)
        return Quantity(amount, derived(other, other))
    elif type(first) is fmpq and first == 1:
        plan = products.reciprocal(other.plain)
    else:
        plan = products.power(other.plain, -1)
    return following(work, plan, amount, unit, other)


def _times_angle(work: Work, amount: Value, unit: Unit) -> Value:
    """`30°` and `10 rev` are plain multiples of π, yet cancel the angle in `mm/rev`."""
    kept = tuple(each for each in unit.factors if not (each[0].is_angle and each[1] == -1))
    if len(kept) == len(unit.factors):
        return Quantity(amount, derived(unit, unit))
    return following(work, products.plan(unit.factors, unit_of(kept)), amount, unit)


def following(work: Work, plan: Plan, amount: Value, *operands: Unit) -> Value:
    if plan.thresholds:
        size = kinds.rough_float(amount)
        unit, ratio = plan.choice(size and abs(size))
    else:
        unit, ratio = plan.choices[0]
    if not ratio.is_one:
        amount = scaled(work, amount, ratio)
    return amount if unit is PLAIN else Quantity(amount, derived(unit, *operands))


def product(work: Work, operation: Operation, arguments: Sequence[Value]) -> Value:
    refuse_points("multiplies", arguments)
    value = arguments[0]
    for each in arguments[1:]:
        value = apply(work, MULTIPLY, value, each)
    return value


def plain_number(work: Work, arguments: Sequence[Value], at: int) -> Value:
    if type(arguments[at]) is not Quantity:
        return arguments[at]
    amount = amount_in(work, arguments[at], PLAIN)
    if amount is None:
        raise NotPlain(at, amount_and_unit(arguments[at])[1])
    return amount


def power(work: Work, operation: Operation, arguments: Sequence[Value]) -> Value:
    """Of `^`, `pow` and the roots."""
    amount, unit = amount_and_unit(arguments[0])
    rest = [plain_number(work, arguments, 1)] if len(arguments) > 1 else []
    if not unit.dimension:
        return apply(work, operation, plain_number(work, arguments, 0), *rest)
    if unit.is_point:
        refuse_points("takes a power of", arguments, "^")
    if unit.sense is Sense.TURNS_AS_CYCLES and rest == [2]:
        work.cautions.append(TurnDoubt(0, lacks_turn=True))
    exponent = _ROOTS.get(operation.name) or _exponent(work, operation, unit, rest[0])
    plan = products.power(unit.plain, exponent)
    result = following(work, plan, apply(work, operation, amount, *rest), unit)
    return root_with_turns(unit, result) if exponent == _ROOTS["sqrt"] else result


def _exponent(work: Work, operation: Operation, unit: Unit, number: Value) -> Exponent:
    if operation.name == "root":
        number = apply(work, DIVIDE, ONE, number)
    if type(number) is not fmpq:
        complaint = f"raises {noun_for(unit)} to a power that is not an exact fraction"
        raise Fault("dimension-mismatch", complaint)
    if number.height_bits() > _MOST_BITS:
        raise Fault("too-large", "raises a unit to a power that has too many digits")
    return int(number.p) if number.q == 1 else Fraction(int(number.p), int(number.q))
