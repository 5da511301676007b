"""The operations that give an amount its unit, and that convert it to another."""

from collections.abc import Callable
from functools import lru_cache

from mexpr.values.builtins.operators import DIVIDE, MULTIPLY
from mexpr.values.faults import Fault
from mexpr.values.forms import DEGREES, with_form
from mexpr.values.kinds import REAL_TYPES, Kind, Operation, Rank, Value, apply, noun_of
from mexpr.values.quantities.faults import CONVERT, Mismatch
from mexpr.values.quantities.kelvins import known_sense
from mexpr.values.quantities.quantity import Quantity, amount_and_unit, amount_in, scaled, with_unit
from mexpr.values.real.numbers import ONE
from mexpr.values.senses import Sense
from mexpr.values.style import Form
from mexpr.values.units.conversions import TEMPERATURE, conversion, difference_of, is_difference
from mexpr.values.units.ratios import ratio_of
from mexpr.values.units.standard import named
from mexpr.values.units.turns import RATE, count_after_conversion
from mexpr.values.units.unit import CACHE_SIZE, Unit, asked_for, unit_of, with_sense
from mexpr.values.work import Work


def _for_any_kind(name: str, on_scalar: Callable[[Work, Value], Value]) -> Operation:
    """A complex number knows nothing of units, but a list must go item by item."""

    def implementation(work: Work, value: Value) -> Value:
        if type(value) not in REAL_TYPES:
            if isinstance(value, Kind) and value.rank is Rank.LIST:
                return value.apply(work, operation, (value,))
            if not isinstance(value, Kind) or value.rank > Rank.QUANTITY:
                raise Fault("type-error", f"is {noun_of(value)}, where a number is needed", 0)
        return on_scalar(work, value)

    operation = Operation(name, implementation, takes_any=True)
    return operation


@lru_cache(CACHE_SIZE)
def measuring_in(unit: Unit) -> Operation:
    is_angle = all(each.is_angle for each, _ in unit.factors)
    in_radians = ratio_of(unit.factors) if is_angle else None
    sense = Sense.TURNS if unit.text == "rev" else Sense.RADIANS if unit.only else None
    form = Form(DEGREES) if unit.text == "°" else Form(sense=sense)

    def measure(work: Work, amount: Value) -> Value:
        if type(amount) is Quantity:
            return apply(work, MULTIPLY, amount, with_unit(ONE, difference_of(unit)))
        if in_radians:
            return with_form(scaled(work, amount, in_radians), form)
        return Quantity(amount, unit)

    general = _for_any_kind("measure", measure)

    def implementation(work: Work, amount: Value) -> Value:
        if type(amount) in REAL_TYPES:
            return Quantity(amount, unit)
        return general.implementation(work, amount)

    return general if in_radians else Operation("measure", implementation, takes_any=True)


@lru_cache(CACHE_SIZE)
def converting_to(targets: tuple[Unit, ...]) -> Operation:
    """Several targets split the amount among them. Raises a `Fault` if they do not go together."""
    target = targets[0] if len(targets) == 1 else _split(targets)

    def convert(work: Work, value: Value) -> Value:
        source = amount_and_unit(value)[1]
        unit = difference_of(target).plain if is_difference(source) else target
        amount = amount_in(work, value, unit)
        if amount is None and _is_fuel_economy(source) and _is_fuel_economy(unit):
            amount = amount_in(work, apply(work, DIVIDE, ONE, value), unit)
        if amount is None:
            raise Mismatch(CONVERT, (0, 1), (source, target))
        return with_unit(amount, with_sense(asked_for(unit), _sense_after(source, unit)))

    return _for_any_kind(CONVERT, convert)


def _sense_after(source: Unit, target: Unit) -> Sense | None:
    if target.dimension == TEMPERATURE:
        return None if known_sense(target) else known_sense(source)
    return count_after_conversion(source, target) if target.dimension == RATE else source.sense


def _is_fuel_economy(unit: Unit) -> bool:
    """A distance per fuel or energy, or the other way round: `mpg`, `L/100km`, `km/kWh`."""
    factors = unit.only.parts if unit.only else unit.factors
    dimensions = {each.dimension for each, _ in factors}
    fuels = {named(each).dimension for each in ("L", "J")}
    is_quotient = sorted(power for _, power in factors) == [-1, 1]
    return is_quotient and named("m").dimension in dimensions and bool(dimensions & fuels)


def _split(targets: tuple[Unit, ...]) -> Unit:
    sizes = {}
    for each in targets:
        way = conversion(each, targets[0])
        if way is None:
            raise Mismatch("split", (1, 1), (targets[0], each))
        if each.is_point or each.only is None or each.only.bare:
            raise Fault("domain-error", f"cannot split an amount into parts in {each.text}")
        sizes[each] = way.ratio.logarithm
    parts = tuple(sorted(sizes, key=lambda each: -sizes[each]))
    return unit_of(parts[-1].factors, parts)
