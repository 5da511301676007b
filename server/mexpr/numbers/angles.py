"""Circular and hyperbolic functions, with their poles and the edges of their domains."""

from flint import arb, fmpq

from mexpr.numbers.arithmetic import absolute, divide, multiply
from mexpr.numbers.decisions import compare, sign_of
from mexpr.numbers.display import mention
from mexpr.numbers.powers import as_exponent
from mexpr.numbers.values import ONE, ZERO, DomainError, Real, from_ball
from mexpr.numbers.work import Work


def pi(work: Work) -> Real:
    return arb.pi()


def degree(work: Work) -> Real:
    return arb.pi() / 180


def radians(work: Work, angle: Real) -> Real:
    return multiply(work, angle, degree(work))


def degrees(work: Work, angle: Real) -> Real:
    return divide(work, angle, degree(work))


def _angle(work: Work, angle: Real) -> arb:
    if isinstance(angle, fmpq) and angle.q == 1 and angle.height_bits() > work.precision:
        # Left unrounded, so that flint can take whole turns off it.
        work.spend(angle.height_bits() // 8)
        return work.elementary(arb(angle.p))
    return work.elementary(angle)


def sin(work: Work, angle: Real) -> Real:
    return from_ball(_angle(work, angle).sin())


def cos(work: Work, angle: Real) -> Real:
    return from_ball(_angle(work, angle).cos())


def _ratio(work: Work, name: str, angle: Real, above: Real, below: Real) -> Real:
    if not sign_of(work, below):
        raise DomainError(f"`{name}` has a pole at {mention(work, angle)}.")
    return divide(work, above, below)


def tan(work: Work, angle: Real) -> Real:
    return _ratio(work, "tan", angle, sin(work, angle), cos(work, angle))


def cot(work: Work, angle: Real) -> Real:
    return _ratio(work, "cot", angle, cos(work, angle), sin(work, angle))


def sec(work: Work, angle: Real) -> Real:
    return _ratio(work, "sec", angle, ONE, cos(work, angle))


def csc(work: Work, angle: Real) -> Real:
    return _ratio(work, "csc", angle, ONE, sin(work, angle))


def _in_unit_interval(work: Work, name: str, number: Real) -> arb:
    """At an end of the interval it gives the end itself: flint makes NaN of a ball across it."""
    beyond = compare(work, absolute(work, number), ONE)
    if beyond > 0:
        raise DomainError(f"`{name}` needs a number from -1 to 1, not {mention(work, number)}.")
    return work.elementary(number if beyond else fmpq(sign_of(work, number)))


def asin(work: Work, number: Real) -> Real:
    return from_ball(_in_unit_interval(work, "asin", number).asin())


def acos(work: Work, number: Real) -> Real:
    return from_ball(_in_unit_interval(work, "acos", number).acos())


def atan(work: Work, number: Real) -> Real:
    return from_ball(work.elementary(number).atan())


def atan2(work: Work, y: Real, x: Real) -> Real:
    if work.ball(x) > 0 or sign_of(work, y):
        return from_ball(arb.atan2(work.elementary(y), work.ball(x)))
    if not sign_of(work, x):
        raise DomainError("`atan2` has no value when both its arguments are 0.")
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
    beyond = compare(work, number, ONE)
    if beyond < 0:
        raise DomainError(f"`acosh` needs a number from 1 up, not {mention(work, number)}.")
    return from_ball(work.elementary(number).acosh()) if beyond else ZERO


def atanh(work: Work, number: Real) -> Real:
    if compare(work, absolute(work, number), ONE) >= 0:
        raise DomainError(f"`atanh` needs a number between -1 and 1, not {mention(work, number)}.")
    return from_ball(work.elementary(number).atanh())
