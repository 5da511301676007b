"""`integrate`: its units, complex integrands, and integrals inside other calls."""

from collections.abc import Callable

from flint import arb, fmpq

from mexpr.values.calculus.amounts import Unitless
from mexpr.values.calculus.derivatives import refuse_equation
from mexpr.values.calculus.domains.abstract import Entangled, Trial
from mexpr.values.calculus.domains.dual import Dual, Perturbation
from mexpr.values.calculus.domains.interval import Interval
from mexpr.values.calculus.pieces import real_integral
from mexpr.values.calculus.quadrature import Trouble
from mexpr.values.calculus.trials import Function, attempt
from mexpr.values.complex import Complex, parts_of
from mexpr.values.faults import Fault, Undecided
from mexpr.values.formula import Formula
from mexpr.values.kinds import Value
from mexpr.values.operands import Operand
from mexpr.values.quantities.quantity import with_unit
from mexpr.values.real.numbers import ONE, Real
from mexpr.values.units.conversions import difference_of
from mexpr.values.units.unit import PLAIN
from mexpr.values.work import Work

_PANELS = 4
_PRECISION_TO_GIVE_UP_AT = 512


class _HasParts(Exception):
    """The integrand is complex, or has a slope along `side`."""

    def __init__(self, side: Perturbation | None) -> None:
        self.side = side


def integrate(work: Work, formula: Formula, start: Value, end: Value) -> Value:
    refuse_equation(formula)
    unitless = Unitless(work, "integrate", formula, (start, end))
    start, end = unitless.places
    try:
        area = _integral(work, unitless, start, end, False)
    except Trouble as trouble:
        if work.precision < _PRECISION_TO_GIVE_UP_AT and not trouble.is_slow:
            raise Undecided from None
        place = f"`{formula.unknown}` = {unitless.mention(trouble.place)}"
        complaint = f"has no integral that can be proven, because of what it does near {place}"
        raise Fault("precision-lost", complaint, 0) from None
    unitless.warn_at(((Operand(work, start) + end) / 2).value)
    height = with_unit(area, unitless.result_unit or PLAIN)
    return (Operand(work, height) * with_unit(ONE, difference_of(unitless.unknown_unit))).value


def _integral(work: Work, function: Function, start: Value, end: Value, is_slope: bool) -> Value:
    def in_one_part(unknown: Value) -> Value:
        value = function(unknown)
        if isinstance(value, Complex | Dual):
            raise _HasParts(value.side if isinstance(value, Dual) else None)
        return value

    def of_part(pick: Callable[[Value], Value], is_slope: bool) -> Value:
        return _integral(work, lambda unknown: pick(function(unknown)), start, end, is_slope)

    if sloped := [each for each in (start, end) if isinstance(each, Dual)]:
        side = max(sloped, key=lambda each: each.layer).side
        return _with_moving_ends(work, function, start, end, side, is_slope)
    try:
        if isinstance(start, fmpq | arb) and isinstance(end, fmpq | arb):
            try:
                return real_integral(work, in_one_part, start, end, is_slope)
            except Entangled:
                pass
        return _over_ranges(work, in_one_part, start, end)
    except _HasParts as found:
        if (along := found.side) is None:
            real = of_part(lambda value: parts_of(value)[0], is_slope)
            return Complex(real, of_part(lambda value: parts_of(value)[1], is_slope))
        area = of_part(lambda value: along.parts_of(value)[0], is_slope)
        return Dual(area, of_part(lambda value: along.parts_of(value)[1], True), along)


def _with_moving_ends(
    work: Work, function: Function, start: Value, end: Value, side: Perturbation, is_slope: bool
) -> Value:
    area = Operand(
        work, _integral(work, function, side.parts_of(start)[0], side.parts_of(end)[0], is_slope)
    )
    for place, way in ((end, 1), (start, -1)):
        if isinstance(place, Dual) and place.side is side:
            area += Operand(work, Dual(fmpq(0), place.slope, side)) * function(place) * way
    return area.value


def _over_ranges(work: Work, function: Function, start: Value, end: Value) -> Value:
    """Bounds the integral for a whole range of another call's unknown."""
    try:
        trial, width, total = (
            Trial(strict=True, mixing=True),
            Operand(work, end) - start,
            Operand(work, 0),
        )
        for panel in range(_PANELS):
            share = Interval(arb(panel) / _PANELS, arb(panel + 1) / _PANELS, trial)
            total += _certain(work, function, (width * share + start).value)
        return (total * width / _PANELS).value
    except Undecided:
        # The integrand has a step or a singularity, which does no harm away from the moving ends.
        (first, before), (last, after) = (_anchored(work, function, each) for each in (start, end))
    try:
        return (after - before + real_integral(work, function, first, last, False)).value
    except Entangled:
        raise Undecided from None


def _certain(work: Work, function: Function, place: Value) -> Value:
    answer = attempt(work, function, place)
    if isinstance(answer, Fault):
        raise Undecided
    return answer


def _anchored(work: Work, function: Function, end: Value) -> tuple[Real, Operand]:
    """A place within the range of an end, and the integral from there to the end."""
    if isinstance(end, fmpq | arb):
        return end, Operand(work, 0)
    if not isinstance(end, Interval) or not end.ball.is_finite():
        raise Undecided
    anchor = min(end.low, end.high, key=abs).fmpq()
    heights = _certain(work, function, Interval(end.low, end.high, Trial(strict=True, mixing=True)))
    return anchor, (Operand(work, end) - anchor) * heights
