"""`derivative`: the slope is carried through the formula along with the value."""

from mexpr.values.calculus.amounts import Unitless
from mexpr.values.calculus.domains.dual import Dual, Perturbation
from mexpr.values.calculus.trials import Function
from mexpr.values.complex import Complex
from mexpr.values.faults import Fault
from mexpr.values.formula import Formula
from mexpr.values.kinds import Value
from mexpr.values.operands import Operand
from mexpr.values.quantities.quantity import with_unit
from mexpr.values.real.numbers import ONE
from mexpr.values.units.conversions import difference_of
from mexpr.values.units.unit import PLAIN
from mexpr.values.work import Work


def derivative(work: Work, formula: Formula, *place: Value) -> Value:
    refuse_equation(formula)
    unitless = Unitless(work, "derivative", formula, place)
    if not unitless.places:
        complaint = "has no value yet: give the place as a third argument"
        raise Fault("type-error", complaint, 1)
    slope = slope_at(work, unitless, unitless.places[0])
    unitless.warn_at(unitless.places[0])
    rise = with_unit(slope, difference_of(unitless.result_unit or PLAIN))
    return (Operand(work, rise) / with_unit(ONE, difference_of(unitless.unknown_unit))).value


def refuse_equation(formula: Formula) -> None:
    if formula.is_equation:
        raise Fault("type-error", "is an equation, where a number is needed", 0)


def slope_at(work: Work, function: Function, place: Value) -> Value:
    side = Perturbation()
    value, slope = _parts(side, function(Dual(place, ONE, side)))
    if side.has_met_tie:
        before, slope_before = _parts(side, function(Dual(place, -ONE, side)))
        if not all((Operand(work, value) - each).is_zero for each in (before, function(place))):
            raise Fault("domain-error", "jumps there, so it has no derivative", 0)
        if not (Operand(work, slope) + slope_before).is_zero:
            raise Fault("domain-error", "has a corner there, so it has no derivative", 0)
    return slope


def _parts(side: Perturbation, value: Value) -> tuple[Value, Value]:
    if not isinstance(value, Complex):
        return side.parts_of(value)
    real, imaginary = side.parts_of(value.real), side.parts_of(value.imaginary)
    return Complex(real[0], imaginary[0]), Complex(real[1], imaginary[1])
