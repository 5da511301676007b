"""What each operator and built-in does with quantities, by its name."""

from collections.abc import Sequence

from mexpr.values.builtins.operators import DIVIDE, MULTIPLY
from mexpr.values.kinds import Operation, Value, apply
from mexpr.values.quantities import arithmetic
from mexpr.values.quantities.arithmetic import plain_number, refuse_points
from mexpr.values.quantities.faults import Mismatch, RoundedInOtherUnit
from mexpr.values.quantities.quantity import (
    Handler,
    Quantity,
    amount_and_unit,
    amount_in,
    in_one_unit,
    with_unit,
)
from mexpr.values.quantities.readable_units import readable_unit
from mexpr.values.real.numbers import ONE
from mexpr.values.real.pi_multiples import PiMultiple
from mexpr.values.style import Notation
from mexpr.values.units.conversions import conversion, difference_of
from mexpr.values.units.unit import PLAIN, asked_for, unit_of
from mexpr.values.work import Work


def _on_plain_numbers(work: Work, operation: Operation, arguments: Sequence[Value]) -> Value:
    numbers = [plain_number(work, arguments, at) for at in range(len(arguments))]
    return apply(work, operation, *numbers)


def _keeping_the_unit(work: Work, operation: Operation, arguments: Sequence[Value]) -> Value:
    amounts, unit = in_one_unit(work, operation.name, arguments)
    return with_unit(apply(work, operation, *amounts), unit)


def _from_zero(work: Work, operation: Operation, arguments: Sequence[Value]) -> Value:
    """The result depends on where zero is, so °C will not do."""
    if len(arguments) > 1:
        refuse_points("computes with", arguments, operation.name)
    return _keeping_the_unit(work, operation, arguments)


def _giving_a_difference(work: Work, operation: Operation, arguments: Sequence[Value]) -> Value:
    amounts, unit = in_one_unit(work, operation.name, arguments)
    return with_unit(apply(work, operation, *amounts), difference_of(unit))


def _giving_no_unit(work: Work, operation: Operation, arguments: Sequence[Value]) -> Value:
    return apply(work, operation, *in_one_unit(work, operation.name, arguments)[0])


def _direction(work: Work, operation: Operation, arguments: Sequence[Value]) -> Value:
    refuse_points("computes with", arguments)
    return _giving_no_unit(work, operation, arguments)


def _round(work: Work, operation: Operation, arguments: Sequence[Value]) -> Value:
    """To so many places of its own unit, or to a step."""
    amount, unit = amount_and_unit(arguments[0])
    size, step_unit = amount_and_unit(arguments[-1])
    is_angle_step = isinstance(size, PiMultiple) and not unit.dimension
    if len(arguments) == 1 or (step_unit is PLAIN and not is_angle_step):
        return _to_whole_units(work, operation, arguments)
    step = amount_in(work, with_unit(size, difference_of(step_unit)), difference_of(unit))
    if step is None:
        raise Mismatch(operation.name, (0, 1), (unit, step_unit))
    count = apply(work, operation, apply(work, DIVIDE, amount, step))
    return with_unit(apply(work, MULTIPLY, count, step), asked_for(unit))


def _to_whole_units(work: Work, operation: Operation, arguments: Sequence[Value]) -> Value:
    amount, unit = amount_and_unit(arguments[0])
    rounded = apply(work, operation, amount, *arguments[1:])
    shown = readable_unit(Quantity(amount, unit)).plain
    # `mol/L` is shown as `M`, which rounds alike.
    if shown is not unit.plain and (way := conversion(unit.plain, shown)) and not way.ratio.is_one:
        work.cautions.append(RoundedInOtherUnit(unit.plain, shown))
    return with_unit(rounded, asked_for(unit))


def _in_notation(work: Work, operation: Operation, arguments: Sequence[Value]) -> Value:
    """A unit that the notation cannot stand before must amount to a number, as `h/day` does."""
    [quantity] = arguments
    assert isinstance(quantity, Quantity)
    notation = Notation(operation.name.removeprefix("-> "))
    if not (quantity.unit.dimension and Quantity(ONE, quantity.unit).takes(notation)):
        return _on_plain_numbers(work, operation, arguments)
    unit = asked_for(unit_of(quantity.unit.factors))
    return Quantity(apply(work, operation, quantity.amount), unit)


class _Handlers(dict[str, Handler]):
    def __missing__(self, name: str) -> Handler:
        return _on_plain_numbers


_NAMES: dict[Handler, str] = {
    arithmetic.add_or_subtract: "+ -",
    arithmetic.with_percentage: "+% -%",
    arithmetic.multiply_or_divide: "* /",
    arithmetic.product: "product",
    arithmetic.power: "^ pow sqrt cbrt root",
    _keeping_the_unit: "negate plus abs clamp min max mean median re im conj",
    _from_zero: "sum hypot mod gcd lcm",
    _giving_a_difference: "frac stdev",
    _giving_no_unit: "order == sign",
    _direction: "atan2 arg",
    _round: "round",
    _to_whole_units: "floor ceil trunc",
}
HANDLERS = _Handlers({name: each for each, names in _NAMES.items() for name in names.split()})
HANDLERS.update({f"-> {each.value}": _in_notation for each in Notation})
