"""`solve`: what to search, and what to make of the findings."""

from collections.abc import Sequence
from contextlib import suppress
from itertools import chain

from flint import arb, fmpq

from mexpr.values import kinds
from mexpr.values.calculus.amounts import Unitless
from mexpr.values.calculus.domains.abstract import Entangled
from mexpr.values.calculus.domains.composites import is_nil
from mexpr.values.calculus.domains.interval import Interval, ends_of
from mexpr.values.calculus.implicit import Frozen, enclosed_root, moving_root
from mexpr.values.calculus.rationals import Span, is_decimal, roundings_of
from mexpr.values.calculus.searching import FURTHEST, Findings, Search
from mexpr.values.calculus.trials import Function, attempt, value_at
from mexpr.values.calculus.whole_steps import solve_in_whole_steps
from mexpr.values.complex import Complex
from mexpr.values.date import Date, MixedWithNumber, MovedByUnknown, NotADuration, date_of
from mexpr.values.faults import Fault, Undecided
from mexpr.values.forms import CLOCK, DEGREES, PERCENT, form_of, with_form
from mexpr.values.formula import Formula
from mexpr.values.kinds import Value
from mexpr.values.operands import Operand
from mexpr.values.quantities.faults import Mismatch, NotPlain, TemperatureDoubt
from mexpr.values.quantities.quantity import amount_and_unit, is_plain_zero, with_unit
from mexpr.values.real.decisions import compare
from mexpr.values.real.numbers import ONE, Real
from mexpr.values.style import Form
from mexpr.values.units.conversions import difference_of
from mexpr.values.units.standard import unit_from
from mexpr.values.units.unit import PLAIN
from mexpr.values.work import Work

_REACH = arb((1, 20_000))
_ANY_PLACE, _JUST_OVER_ONE = fmpq(7, 11), fmpq(10**12 + 1, 10**12)
_MOST_TIDY_DIGITS = 13
_ANY_DATE = date_of(2030, 1, 1)


class SeveralSolutions(Fault):
    """A warning that the root which is given may not be the one that was meant."""

    def __init__(self, complaint: str) -> None:
        super().__init__("several-solutions", complaint)


def solve(work: Work, formula: Formula, *places: Value) -> Value:
    if not formula.depends_on_unknown:
        # A misspelt name or a broken line in the formula is no fault, and ends the call here.
        with suppress(Fault):
            formula(ONE if formula.current is None else formula.current)
        raise Fault("no-solution", f"does not depend on `{formula.unknown}`", 0)
    starts = places or [each for each in (formula.current,) if each is not None]
    if any(isinstance(each, Date) for each in starts):
        return solve_in_whole_steps(work, formula, starts)
    try:
        root = _among_numbers(work, formula, places)
        # An unknown that is written as a percentage or in degrees is found as one.
        notation = form_of(starts[0]).notation if starts else None
        return with_form(root, Form(notation)) if notation in (PERCENT, DEGREES, CLOCK) else root
    except MovedByUnknown:
        return solve_in_whole_steps(work, formula, starts or [ONE])
    except (NotADuration, MixedWithNumber, Mismatch) as fault:
        # With nothing to tell what the unknown is, it may be a time or a date.
        for guess in () if starts else (with_unit(ONE, unit_from("day")), _ANY_DATE):
            if _suits(formula, guess):
                return solve_in_whole_steps(work, formula, [guess])
        raise fault from None


def _suits(formula: Formula, guess: Value) -> bool:
    try:
        return kinds.magnitude_of(formula(guess)) is not None
    except Fault as fault:
        if fault.code not in ("type-error", "dimension-mismatch"):
            raise
        return False


def _among_numbers(work: Work, formula: Formula, places: Sequence[Value]) -> Value:
    unitless, frozen = Unitless(work, "solve", formula, places), Frozen()

    def function(unknown: Value) -> Value:
        return frozen(_real_part(unitless(unknown)))

    try:
        if formula.current is None and all(map(is_plain_zero, places)):
            _with_likely_unit(work, unitless)
        starts = [frozen(each) for each in unitless.places]
        try:
            root: Value = _one_root(work, function, unitless, [*map(_searchable, starts)])
        except Entangled:
            root = _root_over_ranges(work, function, starts)
    except Entangled:
        complaint = "cannot be proven while it depends on the variable of an integral"
        raise Fault("type-error", complaint) from None
    if frozen.met:
        root = moving_root(work, lambda unknown: _real_part(unitless(unknown)), root, frozen)
    unitless.warn_at(root)
    return with_unit(root, unitless.unknown_unit)


def moved(work: Work, formula: Formula, root: Value) -> Value:
    """A root that is known, as a dual number for the dual numbers in its formula."""
    unitless, frozen = Unitless(work, "solve", formula, [root]), Frozen()
    [place] = unitless.places
    frozen(_real_part(unitless(place)))
    if frozen.met:
        place = moving_root(work, lambda unknown: _real_part(unitless(unknown)), place, frozen)
    return with_unit(place, unitless.unknown_unit)


def _real_part(value: Value) -> Value:
    if isinstance(value, Complex) and not is_nil(value.imaginary):
        raise Fault("type-error", "is complex: solve for `re`, `im`, `abs` or `arg` of it", 0)
    return value.real if isinstance(value, Complex) else value


def _one_root(work: Work, function: Function, unitless: Unitless, places: list[Real]) -> Real:
    if len(places) == 2:
        return _between(work, function, unitless, *places)
    return _near(work, function, unitless, places[0] if places else None)


def _root_over_ranges(work: Work, function: Function, places: list[Value]) -> Interval:
    spans = sorted(_span_of(work, each) for each in places or [ONE])
    if len(spans) == 2:
        low, high = spans
        whole, certain = Span(low.low, max(low.high, high.high)), Span(low.high, high.low)
        origin = Span(low.low, low.low)
    else:
        origin, end = spans[0], _furthest_from(max(map(abs, spans[0])))
        whole = certain = Span(-end, end)
    if root := enclosed_root(work, function, whole, certain, origin):
        return root
    raise Fault("no-solution", "has no solution there", 0)


def _span_of(work: Work, place: Value) -> Span:
    if not isinstance(place, fmpq | arb | Interval):
        raise Entangled
    low, high = ends_of(work, place)
    if not all(each.is_zero() or 1 / _REACH < abs(each) < _REACH for each in (low, high)):
        raise Undecided
    return Span(low.fmpq(), high.fmpq())


def _furthest_from(guess: fmpq) -> fmpq:
    return max(FURTHEST, abs(guess) * 10**100)


def _searchable(place: Value) -> Real:
    if not isinstance(place, fmpq | arb):
        raise Entangled
    size = abs(arb(place))
    if not size < _REACH or 0 < size < 1 / _REACH:
        raise Fault("too-large", "cannot search beyond 1e6000, nor nearer to 0 than 1e-6000")
    return place


def _near(work: Work, function: Function, unitless: Unitless, given: Real | None) -> Real:
    guess = ONE if given is None else given
    if not isinstance(guess, fmpq):
        if value_at(work, function, guess) == 0:
            return guess
        # Its first digits are the same at every precision.
        guess = fmpq(0) if guess.contains(0) else _leading_bits(guess)
    end = _furthest_from(guess)
    search = Search(work, function, -end, end, guess)
    found = search.findings()
    if not found.roots:
        where = f"on either side of {unitless.mention(guess)}, as far as ±{unitless.mention(end)}"
        raise _no_solution(work, unitless, found, where)
    root = (
        _tidied(work, function, found.roots, -end, end) if found.is_open_ended else found.roots
    )[0]
    if not unitless.formula.is_outermost:
        return root
    if found.is_open_ended:
        complaint = "holds on a whole stretch, whose nearer end is not proven to be a solution"
        work.cautions.append(SeveralSolutions(f"{complaint}. It gives a value on that stretch"))
    elif given is None and (other := search.other_root()) is not None:
        complaint = f"has more than one solution: {_both(unitless, root, other)}"
        advice = "It gives the nearest to 1: add a guess or two bounds to choose"
        work.cautions.append(SeveralSolutions(f"{complaint}. {advice}"))
    else:
        _warn_of_touch(work, unitless, found, root, guess)
    return root


def _both(unitless: Unitless, first: Real, second: Real) -> str:
    return f"{unitless.mention_root(first)} and {unitless.mention_root(second)} at least"


def _warn_of_touch(
    work: Work, unitless: Unitless, found: Findings, root: Real, origin: Real
) -> None:
    if found.touch is not None and abs(found.touch - arb(origin)) < abs(arb(root) - origin) * 0.99:
        place = unitless.mention(found.touch)
        complaint = f"may also hold near {place}, where the sides come very close"
        work.cautions.append(SeveralSolutions(f"{complaint} but are not proven to meet"))


def _tidied(work: Work, function: Function, roots: list[Real], low: Real, high: Real) -> list[Real]:
    """A whole stretch of roots may have no first one. A short decimal then stands for it."""

    def is_root(place: fmpq) -> bool:
        return low <= place <= high and value_at(work, function, place) == 0

    exact = [each for each in roots if isinstance(each, fmpq)]
    if (
        not exact
        or exact[0] is not roots[0]
        or (is_decimal(first := exact[0]) and first.height_bits() < 32)
    ):
        return roots
    if len(exact) > 1 and is_root((first + exact[1]) / 2):
        first = min(exact, key=fmpq.height_bits)
    elif not is_root(first * _JUST_OVER_ONE) and not is_root(first / _JUST_OVER_ONE):
        return roots
    tidy = next(filter(is_root, roundings_of(first, _MOST_TIDY_DIGITS)), first)
    others = sorted((each for each in exact if each != tidy), key=fmpq.height_bits)
    return sorted([tidy, *others[:1]]) if len(exact) > 1 and low > -FURTHEST else [tidy]


def _with_likely_unit(work: Work, unitless: Unitless) -> None:
    """With no guess to give the unknown a unit, tries those that would mend the first mismatch."""
    try:
        attempt(work, unitless, _ANY_PLACE)
    except (Mismatch, NotPlain) as fault:
        units = fault.units if isinstance(fault, Mismatch) else (fault.unit, PLAIN)
        first, second = (Operand(work, with_unit(ONE, difference_of(each))) for each in units)
        roots = ((second / first) ** fmpq(1, degree) for degree in (1, -1, 2, -2, 3, -3, 4, -4))
        points = (each for each in units if each.is_point)
        for unit in chain((amount_and_unit(each.value)[1] for each in roots), points):
            unitless.unknown_unit = unit
            with suppress(Mismatch, NotPlain, TemperatureDoubt):
                attempt(work, unitless, _ANY_PLACE)
                return
        raise


def _leading_bits(ball: arb) -> fmpq:
    mantissa, exponent = ball.mid().man_exp()
    dropped = max(mantissa.bit_length() - 40, 0)
    return (mantissa >> dropped) * fmpq(2) ** int(exponent + dropped)


def _between(work: Work, function: Function, unitless: Unitless, low: Real, high: Real) -> Real:
    if compare(work, low, high) > 0:
        low, high = high, low
    at_ends = [each for each in (low, high) if value_at(work, function, each) == 0]
    ends = _outward(work, function, low, -1), _outward(work, function, high, 1)
    found = Search(work, function, *ends).findings()
    inside = _tidied(work, function, found.roots, low, high) if found.is_open_ended else found.roots
    roots = [low] if at_ends and at_ends[0] is low else []
    for root in (*inside, *at_ends):
        is_new = not any(arb(root).overlaps(arb(each)) for each in roots)
        if len(roots) < 2 and is_new and compare(work, low, root) <= 0 <= compare(work, high, root):
            roots.append(root)
    if not roots:
        where = f"from {unitless.mention(low)} to {unitless.mention(high)}"
        raise _no_solution(work, unitless, found, where)
    if len(roots) > 1:
        complaint = f"has more than one solution between its bounds: {_both(unitless, *roots)}"
        work.cautions.append(SeveralSolutions(f"{complaint}. It gives the lowest that was found"))
    else:
        _warn_of_touch(work, unitless, found, roots[0], low)
    return roots[0]


def _outward(work: Work, function: Function, bound: Real, way: int) -> fmpq:
    """A root may lie right on a bound, where no change of sign would show it."""
    value = value_at(work, function, bound)
    is_blurred = isinstance(value, arb) and value.contains(0)
    if isinstance(bound, fmpq) and not is_blurred:
        return bound
    ball = work.ball(bound)
    size = arb(1) if ball.contains(0) else abs(ball)
    margin = size * arb((1, -30 if is_blurred else -100))
    return (ball + margin).upper().fmpq() if way > 0 else (ball - margin).lower().fmpq()


def _no_solution(work: Work, unitless: Unitless, found: Findings, where: str) -> Fault:
    if work.precision < found.needed_precision:
        return Undecided()
    if found.fault:
        return found.fault
    complaint = f"has no solution that could be found {where}"
    if found.jump is not None:
        place = unitless.mention(found.jump)
        complaint += f". Near {place} the sides pass each other in a jump, without meeting"
    elif found.touch is not None:
        place = unitless.mention(found.touch)
        complaint += (
            f". Near {place} the sides come very close, but are not proven to meet. If they only "
            "touch, solve for where the `derivative` of their difference is 0"
        )
    return Fault("no-solution", complaint, 0)
