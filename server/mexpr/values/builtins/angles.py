"""Circular and hyperbolic functions, with their poles and the edges of their domains."""

from flint import arb, ctx, fmpq

from mexpr.values.builtins.powers import as_exponent, log1p, sqrt
from mexpr.values.costs import power_steps
from mexpr.values.real.arithmetic import absolute, add, divide, multiply, subtract
from mexpr.values.real.decisions import compare, sign_of
from mexpr.values.real.display import mention
from mexpr.values.real.numbers import HALF, ONE, DomainError, Real, from_ball
from mexpr.values.work import Work


def pi(work: Work) -> Real:
    return arb.pi()


def degree(work: Work) -> Real:
    work.spend(2 + work.product_cost // 4)
    return arb.pi() / 180


def radians(work: Work, angle: Real) -> Real:
    return multiply(work, angle, degree(work))


def degrees(work: Work, angle: Real) -> Real:
    return divide(work, angle, degree(work))


def _angle(work: Work, angle: Real) -> arb:
    """Takes whole turns off a long rational before it is rounded to the working precision."""
    if isinstance(angle, fmpq) and angle.height_bits() > 80:
        whole_bits = angle.p.bit_length() - angle.q.bit_length()
        if whole_bits > 80:
            # Rounded up, because flint computes pi afresh for each higher precision.
            precision = (work.precision + whole_bits) | 0x3FFF
            work.spend(4 * power_steps(precision))
            with ctx.workprec(precision):
                ball, turn = arb(angle), 2 * arb.pi()
                angle = ball - turn * (ball / turn).mid().floor()
    return work.elementary(angle)


def sin(work: Work, angle: Real) -> Real:
    return from_ball(_angle(work, angle).sin())


def cos(work: Work, angle: Real) -> Real:
    return from_ball(_angle(work, angle).cos())


def _ratio(work: Work, angle: Real, above: Real, below: Real) -> Real:
    if not sign_of(work, below):
        raise DomainError(f"has a pole at {mention(work, angle)}")
    return divide(work, above, below)


def tan(work: Work, angle: Real) -> Real:
    return _ratio(work, angle, sin(work, angle), cos(work, angle))


def cot(work: Work, angle: Real) -> Real:
    return _ratio(work, angle, cos(work, angle), sin(work, angle))


def sec(work: Work, angle: Real) -> Real:
    return _ratio(work, angle, ONE, cos(work, angle))


def csc(work: Work, angle: Real) -> Real:
    return _ratio(work, angle, ONE, sin(work, angle))


def _roots_of_margins(work: Work, number: Real) -> tuple[arb, arb]:
    """`sqrt(1 - x)` and `sqrt(1 + x)`, which keep the digits of an `x` that is close to an end."""
    if compare(work, absolute(work, number), ONE) > 0:
        raise DomainError(f"needs a number from -1 to 1, not {mention(work, number)}")
    above, below = subtract(work, ONE, number), add(work, ONE, number)
    return work.elementary(sqrt(work, above)), work.ball(sqrt(work, below))


def asin(work: Work, number: Real) -> Real:
    if _is_far_from_ends(work, number):
        return from_ball(work.elementary(number).asin())
    above, below = _roots_of_margins(work, number)
    return from_ball(arb.atan2(work.ball(number), above * below))


def acos(work: Work, number: Real) -> Real:
    if _is_far_from_ends(work, number):
        return from_ball(work.elementary(number).acos())
    return from_ball(2 * arb.atan2(*_roots_of_margins(work, number)))


def _is_far_from_ends(work: Work, number: Real) -> bool:
    work.spend(3)
    return abs(work.ball(number)) < 0.999


def atan(work: Work, number: Real) -> Real:
    return from_ball(work.elementary(number).atan())


def atan2(work: Work, y: Real, x: Real) -> Real:
    if work.ball(x) > 0 or sign_of(work, y):
        return from_ball(arb.atan2(work.elementary(y), work.ball(x)))
    if not sign_of(work, x):
        raise DomainError("has no value when both its arguments are 0")
    return pi(work)


def sinh(work: Work, number: Real) -> Real:
    as_exponent(work, absolute(work, number))
    return from_ball(work.ball(number).sinh())


def cosh(work: Work, number: Real) -> Real:
    return from_ball(as_exponent(work, absolute(work, number)).cosh())


def tanh(work: Work, number: Real) -> Real:
    return from_ball(work.elementary(number).tanh())


def asinh(work: Work, number: Real) -> Real:
    return from_ball(work.elementary(number).asinh())


def acosh(work: Work, number: Real) -> Real:
    if compare(work, number, ONE) < 0:
        raise DomainError(f"needs a number from 1 up, not {mention(work, number)}")
    half_margin = multiply(work, subtract(work, number, ONE), HALF)
    return from_ball(2 * work.elementary(sqrt(work, half_margin)).asinh())


def atanh(work: Work, number: Real) -> Real:
    if _is_far_from_ends(work, number):
        return from_ball(work.elementary(number).atanh())
    if compare(work, absolute(work, number), ONE) >= 0:
        raise DomainError(f"needs a number between -1 and 1, not {mention(work, number)}")
    return multiply(work, subtract(work, log1p(work, number), log1p(work, -number)), HALF)
