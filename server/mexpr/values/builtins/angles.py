"""Circular and hyperbolic functions, with their poles and the edges of their domains."""

from flint import arb, ctx, fmpq

from mexpr.values.builtins.declaration import Builtin
from mexpr.values.builtins.powers import as_exponent, log1p, sqrt
from mexpr.values.faults import DomainError
from mexpr.values.kinds import mention
from mexpr.values.real.arithmetic import absolute, add, divide, multiply, subtract
from mexpr.values.real.decisions import compare, sign_of
from mexpr.values.real.numbers import HALF, ONE, ZERO, Real, from_ball
from mexpr.values.real.pi_multiples import PiMultiple, like_terms, times_pi
from mexpr.values.work import Work, power_steps, product_steps

# The only rational sines of rational parts of a turn, by sixths of π.
_SINES = {0: ZERO, 1: HALF, 3: ONE, 5: HALF, 6: ZERO, 7: -HALF, 9: -ONE, 11: -HALF}


def pi(work: Work) -> Real:
    return times_pi(ONE)


def degree(work: Work) -> Real:
    work.spend(2 + work.product_cost // 4)
    return times_pi(fmpq(1, 180))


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


def _half_turns(angle: Real) -> fmpq | None:
    return angle.coefficient if isinstance(angle, PiMultiple) and angle.power == 1 else None


def _sine_of_half_turns(work: Work, count: fmpq) -> Real:
    work.elementary(count)
    work.spend(product_steps(count.height_bits(), count.q.bit_length()))
    sixths = 6 * count
    if sixths.q == 1 and (exact := _SINES.get(int(sixths.p % 12))) is not None:
        return exact
    nearest = (count + HALF).floor()
    sine = arb(count - nearest).sin_pi()
    return from_ball(-sine if nearest % 2 else sine)


def sin(work: Work, angle: Real) -> Real:
    if (count := _half_turns(angle)) is not None:
        return _sine_of_half_turns(work, count)
    return from_ball(_angle(work, angle).sin())


def cos(work: Work, angle: Real) -> Real:
    if (count := _half_turns(angle)) is not None:
        return _sine_of_half_turns(work, count + HALF)
    return from_ball(_angle(work, angle).cos())


def _ratio(work: Work, angle: Real, above: Real, below: Real) -> Real:
    if not sign_of(work, below):
        raise DomainError(f"has a pole at {mention(work, angle)}")
    return divide(work, above, below)


def _diagonal_slope(angle: Real) -> fmpq | None:
    count = _half_turns(angle)
    return None if count is None or count.q != 4 else fmpq(2 - count.p % 4)


def tan(work: Work, angle: Real) -> Real:
    return _diagonal_slope(angle) or _ratio(work, angle, sin(work, angle), cos(work, angle))


def cot(work: Work, angle: Real) -> Real:
    return _diagonal_slope(angle) or _ratio(work, angle, cos(work, angle), sin(work, angle))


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


def _exact_arcsine(number: Real) -> fmpq | None:
    """In half turns."""
    if isinstance(number, fmpq) and number.height_bits() <= 2 and abs(number) in (ZERO, HALF, ONE):
        return number / (3 if number.q == 2 else 2)
    return None


def asin(work: Work, number: Real) -> Real:
    if (count := _exact_arcsine(number)) is not None:
        return times_pi(count)
    if _is_far_from_ends(work, number):
        return from_ball(work.elementary(number).asin())
    above, below = _roots_of_margins(work, number)
    return from_ball(arb.atan2(work.ball(number), above * below))


def acos(work: Work, number: Real) -> Real:
    if (count := _exact_arcsine(number)) is not None:
        return times_pi(HALF - count)
    if _is_far_from_ends(work, number):
        return from_ball(work.elementary(number).acos())
    return from_ball(2 * arb.atan2(*_roots_of_margins(work, number)))


def _is_far_from_ends(work: Work, number: Real) -> bool:
    work.spend(3)
    return abs(work.ball(number)) < 0.999


def atan(work: Work, number: Real) -> Real:
    if isinstance(number, fmpq) and number.height_bits() <= 1:
        return times_pi(number / 4)
    return from_ball(work.elementary(number).atan())


def atan2(work: Work, y: Real, x: Real) -> Real:
    if (terms := like_terms(y, x)) and (up := terms[0]) and terms[1] in (ZERO, up, -up):
        quarters = 2 - sign_of(work, x)
        return times_pi(fmpq(quarters if up > 0 else -quarters, 4))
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


# fmt: off
BUILTINS = [
    Builtin("sin(x)", "The sine of an angle in radians.", "sin(30°)", sin),
    Builtin("cos(x)", "The cosine of an angle in radians.", "cos(0)", cos),
    Builtin("tan(x)", "The tangent of an angle in radians.", "tan(1)", tan),
    Builtin("sec(x)", "The secant, `1 / cos(x)`.", "sec(60°)", sec),
    Builtin("csc(x)", "The cosecant, `1 / sin(x)`.", "csc(1)", csc),
    Builtin("cot(x)", "The cotangent, `cos(x) / sin(x)`.", "cot(1)", cot),
    Builtin("asin(x)", "The angle from `-pi/2` to `pi/2` whose sine is `x`.", "asin(1)",
            asin, ("arcsin",)),
    Builtin("acos(x)", "The angle from 0 to `pi` whose cosine is `x`.", "acos(0.5)",
            acos, ("arccos",)),
    Builtin("atan(x)", "The angle between `-pi/2` and `pi/2` whose tangent is `x`.",
            "atan(1)", atan, ("arctan",)),
    Builtin("atan2(y, x)", "The direction of the point (`x`, `y`), up to `pi` either way.",
            "atan2(1, -1)", atan2),
    Builtin("sinh(x)", "The hyperbolic sine.", "sinh(1)", sinh),
    Builtin("cosh(x)", "The hyperbolic cosine.", "cosh(1)", cosh),
    Builtin("tanh(x)", "The hyperbolic tangent.", "tanh(1)", tanh),
    Builtin("asinh(x)", "The inverse hyperbolic sine.", "asinh(1)", asinh),
    Builtin("acosh(x)", "The inverse hyperbolic cosine.", "acosh(2)", acosh),
    Builtin("atanh(x)", "The inverse hyperbolic tangent.", "atanh(0.5)", atanh),
    Builtin("degrees(x)", "Turns radians into degrees.", "degrees(1)", degrees),
    Builtin("radians(x)", "Turns degrees into radians.", "radians(180)", radians),
]
# fmt: on
