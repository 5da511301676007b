"""The integral of a real function: exactly if it can be, and else around its singular places."""

from flint import arb, fmpq

from mexpr.values.calculus.domains import polynomial
from mexpr.values.calculus.domains.abstract import Trial
from mexpr.values.calculus.domains.analytic import Analytic
from mexpr.values.calculus.domains.edge import Edge, Reach
from mexpr.values.calculus.domains.interval import ends_of
from mexpr.values.calculus.domains.polynomial import Piece, Polynomial
from mexpr.values.calculus.quadrature import Quadrature, Trouble, goal_of
from mexpr.values.calculus.rationals import NARROWEST
from mexpr.values.calculus.trials import Function, attempt, is_lack, own, value_at
from mexpr.values.faults import Fault
from mexpr.values.kinds import Value
from mexpr.values.real.arithmetic import add, divide, multiply, subtract
from mexpr.values.real.decisions import compare
from mexpr.values.real.numbers import ONE, ZERO, Real, from_ball
from mexpr.values.work import Work

_MOST_SINGULAR_PLACES = 16
_SAMPLES = (fmpq(3, 23), fmpq(7, 19), fmpq(9, 17), fmpq(9, 13), fmpq(10, 11))
_HAIRS = (fmpq(1, 2**400), NARROWEST)
_FAR = 10**15
_REACH = arb((1, 20_000))


def real_integral(work: Work, function: Function, start: Real, end: Real, is_slope: bool) -> Real:
    """The integral of a slope is the slope of the integral only if nothing in it is singular."""
    order = compare(work, start, end)
    if not order:
        own_value = attempt(work, function, start)
        if not isinstance(own_value, Fault):
            own(own_value, Trial())
        return ZERO
    if order > 0:
        return -real_integral(work, function, end, start, is_slope)
    exact = attempt(work, lambda _: _of_polynomials(work, function, start, end), ZERO)
    if isinstance(exact, fmpq | arb):
        return exact
    width = work.ball(subtract(work, end, start))
    if not abs(work.ball(start)) + width < _REACH or width < 1 / _REACH:
        raise Fault("too-large", "cannot integrate beyond 1e6000, nor over less than 1e-6000")
    tolerance = _tolerance(work, function, start, width)
    total, stretches = arb(0), [(start, end)]
    if start < -_FAR and end > _FAR:
        # Seen from so far, all that lies around 0 would pass for one singular place.
        stretches = [(ZERO, end), (start, ZERO)]
    for _ in range(2 * _MOST_SINGULAR_PLACES):
        low, high = stretches.pop()
        try:
            total += _of_stretch(work, function, low, high, tolerance, is_slope)
        except Trouble as trouble:
            if is_slope or not low < trouble.place < high:
                raise
            stretches += [(trouble.place, high), (low, trouble.place)]
        if not stretches:
            return from_ball(total)
    raise Trouble(stretches[-1][0])


def _of_polynomials(work: Work, function: Function, start: Real, end: Real) -> Real:
    total: Real = ZERO
    while start is not end:
        work.spend(60)
        piece = Piece(start, end)
        value = own(function(Polynomial((ZERO, ONE), piece)), piece)
        terms = enumerate(polynomial.coefficients_of(value), 1)
        area = [ZERO, *(divide(work, each, fmpq(power)) for power, each in terms)]
        first, last = (polynomial.value_at(work, area, each) for each in (start, piece.end))
        total, start = add(work, total, subtract(work, last, first)), piece.end
    return total


def _tolerance(work: Work, function: Function, start: Real, width: arb) -> arb:
    """From a typical height. If that misleads, the result is wide or slow, but still right."""
    values = [value_at(work, function, work.ball(start) + width * each) for each in _SAMPLES]
    sizes = sorted(work.ball(each).abs_upper() for each in values if not isinstance(each, Fault))
    typical = sizes[len(sizes) // 2] if sizes else arb(0)
    noise = [each.rad() for each in values if isinstance(each, arb) and each.contains(0)]
    is_all_noise = len(noise) == len(values)
    height: arb = max(noise) * 2**20 if is_all_noise else typical / 2 ** goal_of(work)
    return (height * width).upper()


def _of_stretch(
    work: Work, function: Function, low: Real, high: Real, tolerance: arb, is_slope: bool
) -> arb:
    total, inner, singular = arb(0), [low, high], []
    width = work.ball(subtract(work, high, low))
    for at, (end, way) in enumerate(((low, ONE), (high, -ONE))):
        if is_slope or not isinstance(
            attempt(work, function, Analytic(work.ball(end), Trial())), Fault
        ):
            continue
        if isinstance(value_at(work, function, end), Fault):
            singular.append(end)
        if found := _at_edge(work, function, end, way, width, tolerance):
            total += found[0]
            inner[at] = add(work, end, multiply(work, way, found[1]))
            continue
        for hair in _HAIRS:
            inside = value_at(work, function, add(work, end, way * hair * width.lower().fmpq()))
            if isinstance(inside, Fault) and is_lack(inside):
                raise inside
    suspect = singular[0] if singular else None
    return total + Quadrature(work, function, inner[0], inner[1], is_slope, suspect).integral(
        tolerance
    )


def _at_edge(
    work: Work, function: Function, end: Real, way: fmpq, width: arb, tolerance: arb
) -> tuple[arb, fmpq] | None:
    """The integral over a sliver at the end, and how wide the sliver is."""
    found, goal = None, goal_of(work)
    bits = max(8 - _bits_of(width), 1)
    # Nearer than this, the rest of the integral could not tell its start from the end.
    most_bits = bits + 16 * goal if end == 0 else work.precision - 24 - _bits_of(work.ball(end))
    step = 8
    while bits < most_bits:
        reach = Reach(fmpq(1, 2) ** bits)
        value = attempt(work, function, Edge(end, way, ONE, reach))
        area = None if isinstance(value, Fault) else _area(work, own(value, reach), reach)
        if area is not None:
            if not found:
                tolerance = max(tolerance, (area.abs_upper() / 2**goal).upper())
            found = area, fmpq(1, 2) ** bits
            if area.rad() <= tolerance:
                break
        elif step > goal:
            break
        bits, step = bits + step, step + 2 if found else 2 * step
    return found


def _bits_of(ball: arb) -> int:
    mantissa, exponent = ball.abs_upper().man_exp()
    return int(mantissa.bit_length() + exponent)


def _area(work: Work, value: Value, reach: Reach) -> arb | None:
    def ball(part: Value) -> arb:
        return arb.union(*ends_of(work, part))

    if not isinstance(value, Edge):
        return ball(value) * reach.distance
    power = value.degree + 1
    if power <= 0:
        return None
    area = ball(value.centre) * reach.distance + ball(value.size) * reach.distance**power / power
    return area if area.is_finite() else None
