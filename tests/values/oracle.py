"""The language's arithmetic a second time, in `fractions`, `decimal` and mpmath.

A value is a `Fraction` where it is rational and an `mpf` elsewhere. mpmath proves nothing, so
wherever rounding could have decided the answer, the oracle raises `Unsure`.
"""

import math
import operator
from decimal import MAX_EMAX, MIN_EMIN, ROUND_HALF_UP, Context, Decimal, Inexact
from fractions import Fraction
from functools import reduce
from itertools import pairwise

from mpmath import mp, mpf

ZERO, HALF, ONE = Fraction(0), Fraction(1, 2), Fraction(1)
_MOST_BITS = 8_000


class Unsure(Exception):
    pass


class NoValue(Exception):
    """Its argument is the code of the diagnostic."""


# Display


def expected_text(value, digits):
    """How a `Fraction` is shown, and whether that is exact."""
    whole, is_whole = _decimal(value, max(digits, 30))
    return (_written(whole, 30), True) if is_whole else (rounded_text(value, digits), False)


def rounded_text(value, digits):
    return _written(_decimal(value, digits)[0], min(digits, 30))


def _decimal(value, digits):
    context = Context(digits, ROUND_HALF_UP, MIN_EMIN, MAX_EMAX)
    quotient = context.divide(Decimal(value.numerator), Decimal(value.denominator))
    return context.normalize(quotient), not context.flags[Inexact]


def _written(number, most_whole_digits):
    is_plain = -6 <= number.adjusted() < most_whole_digits
    return f"{number:f}" if is_plain else f"{number:e}".replace("+", "")


# Values


def is_rational(*values):
    return all(isinstance(value, Fraction) for value in values)


def as_float(value):
    return mpf(value.numerator) / value.denominator if is_rational(value) else value


def as_fraction(value):
    if is_rational(value):
        return value
    is_negative, mantissa, exponent, _ = value._mpf_
    return (-1) ** is_negative * int(mantissa) * Fraction(2) ** exponent


def _noise():
    return mpf(2) ** (-mp.prec * 3 // 4)


def _checked(value):
    """Refuses what is too long to be quick, and a float that may really be a fraction."""
    if is_rational(value):
        _small(max(part.bit_length() for part in value.as_integer_ratio()), _MOST_BITS)
        return value
    _small(mp.mag(value), _MOST_BITS)
    if abs(value) < 1e40 and abs(value - mp.nint(value)) < _noise() * abs(value):
        raise Unsure
    # As where π cancels, which the product knows exactly.
    if 1e-20 < abs(value) < 1e20:
        simple = as_fraction(value).limit_denominator(10**24)
        if abs(value - as_float(simple)) < _noise() * abs(value):
            raise Unsure
    return value


def _require(condition, code="domain-error"):
    if not condition:
        raise NoValue(code)


def _small(value, limit):
    if abs(value) > limit:
        raise Unsure
    return value


def _whole(value):
    if not is_rational(value):
        _small(value, 1e30)
    _require(is_rational(value) and value.denominator == 1)
    return value.numerator


def _count(value):
    _require(value >= 0)
    return _whole(value)


# Arithmetic


def add(a, b):
    if is_rational(a, b):
        return _checked(a + b)
    total = as_float(a) + as_float(b)
    if abs(total) < _noise() * abs(as_float(a)):
        raise Unsure
    return _checked(total)


def subtract(a, b):
    return add(a, -b)


def multiply(a, b):
    if not a or not b:
        return ZERO
    return _checked(a * b if is_rational(a, b) else as_float(a) * as_float(b))


def divide(a, b):
    _require(b, "division-by-zero")
    return multiply(a, 1 / b)


def _exact_root(value, degree):
    parts = []
    for part in value.as_integer_ratio():
        if degree > part.bit_length() and part > 1:
            return None
        with mp.workprec(part.bit_length() + 30):
            parts.append(int(mp.nint(mp.exp(mp.ln(part) / degree))))
        if parts[-1] ** degree != part:
            return None
    return Fraction(*parts)


def power(base, exponent):
    if not exponent or base == 1:
        return ONE
    if not base:
        _require(exponent > 0, "division-by-zero")
        return ZERO
    _small(exponent, 300)
    if base < 0:
        _require(is_rational(exponent) and exponent.denominator % 2)
        return power(-base, exponent) * (-1 if exponent.numerator % 2 else 1)
    if is_rational(base, exponent) and (unit := _exact_root(base, exponent.denominator)):
        _small(exponent.numerator * sum(unit.as_integer_ratio()).bit_length(), 2 * _MOST_BITS)
        return _checked(unit**exponent.numerator)
    return _checked(as_float(base) ** as_float(exponent))


def root(number, degree):
    _require(degree)
    return power(number, 1 / degree)


def sqrt(number):
    return power(number, HALF)


def log(number, base=Fraction(10)):
    _require(number > 0 and base > 0 and base != 1)
    if number == 1:
        return ZERO
    ratio = mp.ln(as_float(number)) / mp.ln(as_float(base))
    guess = as_fraction(ratio).limit_denominator(1_000)
    if is_rational(number, base) and abs(ratio - as_float(guess)) < _noise():
        if power(base, guess) == number:
            return guess
        raise Unsure
    return _checked(ratio)


def floor(number):
    if is_rational(number):
        return Fraction(math.floor(number))
    return Fraction(int(mp.floor(_small(number, 1e35))))


def sign(number):
    return Fraction((number > 0) - (number < 0))


def trunc(number):
    return sign(number) * floor(abs(number))


def round_half_away(number, places=ZERO):
    if not is_rational(places):
        raise Unsure  # A multiple of π is an angle, and so a step to round to.
    scale = Fraction(10) ** _small(_whole(places), 300)
    return sign(number) * floor(add(multiply(abs(number), scale), HALF)) / scale


def mod(a, b):
    return subtract(a, multiply(b, floor(divide(a, b))))


def order(a, b):
    return sign(subtract(a, b))


def _sorted(numbers):
    ordered = sorted(numbers, key=as_fraction)
    for a, b in pairwise(ordered):
        order(a, b)
    return ordered


def clamp(number, low, high):
    _require(order(low, high) <= 0)
    return _sorted((number, low, high))[1]


def total(*numbers):
    return reduce(add, numbers)


def mean(*numbers):
    return divide(total(*numbers), Fraction(len(numbers)))


def median(*numbers):
    ordered = _sorted(numbers)
    return mean(ordered[(len(ordered) - 1) // 2], ordered[len(ordered) // 2])


def _squares(numbers):
    return total(*(multiply(number, number) for number in numbers))


def stdev(*numbers):
    squares = _squares(subtract(number, mean(*numbers)) for number in numbers)
    return sqrt(divide(squares, Fraction(len(numbers) - 1)))


def factorial(number):
    return Fraction(math.factorial(_count(_small(number, 500))))


def _choices(function):
    return lambda n, k: _checked(Fraction(function(_count(n), _small(_count(k), 300))))


def isprime(number):
    whole = _small(_whole(number), 10**9)
    return whole > 1 and all(whole % factor for factor in range(2, math.isqrt(whole) + 1))


def _transcendental(function, rational_points, domain=lambda x: True, limit=1e100):
    def apply(number):
        _require(domain(number))
        if is_rational(number) and number in rational_points:
            return Fraction(rational_points[number])
        # Past this, a rational's distance from an integer would be rounded away.
        if as_float(number) != number:
            _checked(as_float(number))
        return _checked(function(as_float(_small(number, limit))))

    return apply


def _circular(function, rational_points, domain=lambda x: True):
    def off_the_axes(angle):
        _checked(angle / (mp.pi / 2))
        return function(angle)

    return _transcendental(off_the_axes, rational_points, domain)


def _is_not_a_pole(number):
    return _small(number, 1e30) > 0 or not (is_rational(number) and number.denominator == 1)


def gamma(number):
    if is_rational(number) and number.denominator == 1:
        return factorial(number - 1)
    return _transcendental(mp.gamma, {}, limit=500)(number)


def atan2(y, x):
    _require(x or y)
    return ZERO if not y and x > 0 else _checked(mp.atan2(as_float(y), as_float(x)))


def radians(angle):
    return multiply(angle, mp.pi / 180)


def assertion(condition):
    _require(condition, "assertion-failed")
    return True


CONSTANTS = {"pi": lambda: +mp.pi, "e": lambda: +mp.e, "deg": lambda: mp.pi / 180}
FUNCTIONS = {
    "abs": abs,
    "sign": sign,
    "floor": floor,
    "ceil": lambda x: -floor(-x),
    "trunc": trunc,
    "frac": lambda x: subtract(x, trunc(x)),
    "round": round_half_away,
    "clamp": clamp,
    "sqrt": sqrt,
    "cbrt": lambda x: power(x, Fraction(1, 3)),
    "root": root,
    "pow": power,
    "hypot": lambda *sides: sqrt(_squares(sides)),
    "exp": _transcendental(mp.exp, {0: 1}, limit=3_000),
    "expm1": _transcendental(mp.expm1, {0: 0}, limit=3_000),
    "ln": _transcendental(mp.ln, {1: 0}, lambda x: x > 0),
    "log1p": _transcendental(mp.log1p, {0: 0}, lambda x: x > -1),
    "log2": lambda x: log(x, Fraction(2)),
    "log10": log,
    "log": log,
    "sin": _circular(mp.sin, {0: 0}),
    "cos": _circular(mp.cos, {0: 1}),
    "tan": _circular(mp.tan, {0: 0}),
    "sec": _circular(mp.sec, {0: 1}),
    "csc": _circular(mp.csc, {}, bool),
    "cot": _circular(mp.cot, {}, bool),
    "asin": _transcendental(mp.asin, {0: 0}, lambda x: abs(x) <= 1),
    "acos": _transcendental(mp.acos, {1: 0}, lambda x: abs(x) <= 1),
    "atan": _transcendental(mp.atan, {0: 0}),
    "atan2": atan2,
    "sinh": _transcendental(mp.sinh, {0: 0}, limit=3_000),
    "cosh": _transcendental(mp.cosh, {0: 1}, limit=3_000),
    "tanh": _transcendental(mp.tanh, {0: 0}, limit=3_000),
    "asinh": _transcendental(mp.asinh, {0: 0}),
    "acosh": _transcendental(mp.acosh, {1: 0}, lambda x: x >= 1),
    "atanh": _transcendental(mp.atanh, {0: 0}, lambda x: abs(x) < 1),
    "degrees": lambda x: divide(x, mp.pi / 180),
    "radians": radians,
    "factorial": factorial,
    "gcd": lambda *numbers: Fraction(math.gcd(*map(_whole, numbers))),
    "lcm": lambda *numbers: _checked(Fraction(math.lcm(*map(_whole, numbers)))),
    "isprime": isprime,
    "mod": mod,
    "ncr": _choices(math.comb),
    "npr": _choices(math.perm),
    "gamma": gamma,
    "lgamma": _transcendental(lambda x: mp.loggamma(x).real, {1: 0, 2: 0}, _is_not_a_pole),
    "erf": _transcendental(mp.erf, {0: 0}, limit=40),
    "erfc": _transcendental(mp.erfc, {0: 1}, limit=40),
    "min": lambda *numbers: _sorted(numbers)[0],
    "max": lambda *numbers: _sorted(numbers)[-1],
    "sum": total,
    "product": lambda *numbers: reduce(multiply, numbers),
    "mean": mean,
    "median": median,
    "stdev": stdev,
    "assert": assertion,
}
INFIX = {
    "+": add,
    "-": subtract,
    "*": multiply,
    "": multiply,
    "of": multiply,
    "/": divide,
    "mod": mod,
    "%": mod,
    "^": power,
    "**": power,
}
PREFIX = {"-": operator.neg, "+": operator.pos, "√": sqrt}
POSTFIX = {
    "!": factorial,
    "%": lambda x: divide(x, Fraction(100)),
    "°": radians,
    "²": lambda x: power(x, Fraction(2)),
    "⁻³": lambda x: power(x, Fraction(-3)),
}
COMPARISONS = {
    "==": operator.eq,
    "!=": operator.ne,
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
}
