"""Functions that jump at integers, and so must know on which side a ball lies."""

from flint import arb, fmpq, fmpz

from mexpr.values.builtins.declaration import Builtin
from mexpr.values.builtins.integers import whole_argument
from mexpr.values.builtins.powers import power
from mexpr.values.builtins.statistics import ranked
from mexpr.values.faults import DomainError, Undecided
from mexpr.values.form_cautions import cycles_beside_angle
from mexpr.values.forms import PERCENT, bare, form_of, forming, has_unit, with_form
from mexpr.values.kinds import Operation, Value, apply, mention
from mexpr.values.real.arithmetic import absolute, add, divide, division_by_zero, multiply, subtract
from mexpr.values.real.decisions import compare, integer_in, sign_of
from mexpr.values.real.numbers import (
    HALF,
    MAX_DECIMAL_EXPONENT,
    TEN,
    ZERO,
    Real,
    from_ball,
    from_rational,
)
from mexpr.values.real.pi_multiples import PiMultiple
from mexpr.values.style import Form
from mexpr.values.work import LAST_PRECISION, Work, gcd_steps, product_steps

_UNITS_OUT_OF_REACH = arb((1, LAST_PRECISION))
# More places than this, on either side of the point, change nothing within the range of magnitudes.
_MOST_PLACES = fmpz(MAX_DECIMAL_EXPONENT + 10**6)
_MOST_PLACES_SHOWN = 30


def sign(work: Work, number: Real) -> Real:
    return fmpq(sign_of(work, number))


def floor(work: Work, number: Real) -> Real:
    if isinstance(number, fmpq):
        work.spend(2 + product_steps(number.height_bits(), number.q.bit_length()))
        return fmpq(number.floor())
    work.spend(4)
    if abs(number) < _UNITS_OUT_OF_REACH:
        try:
            return fmpq(_floor_of_ball(work, number))
        except Undecided:
            if work.precision < LAST_PRECISION:
                raise
    # The units digit is lost, but the leading digits may still be proven.
    return from_ball(number.floor())


def _floor_of_ball(work: Work, ball: arb) -> fmpz:
    if (integer := ball.floor().unique_fmpz()) is not None:
        return integer
    if (integer := integer_in(work, ball)) is not None:
        return integer
    if abs(ball) < 1:
        # The midpoint of a tiny ball would not fit in memory as a fraction.
        return fmpz(0 if ball > 0 else -1)
    work.spend(2 + work.product_cost)
    return ball.mid().fmpq().floor()


def ceil(work: Work, number: Real) -> Real:
    return -floor(work, -number)


def trunc(work: Work, number: Real) -> Real:
    if isinstance(number, arb) and abs(number) < 1:
        return ZERO
    return _with_sign_of(work, number, floor(work, absolute(work, number)))


def _with_sign_of(work: Work, number: Real, size: Real) -> Real:
    work.spend(2)
    return size if size == 0 or sign_of(work, number) > 0 else -size


def frac(work: Work, number: Real) -> Real:
    return subtract(work, number, trunc(work, number))


def round_half_away(work: Work, number: Real, places: Real = ZERO) -> Real:
    count = whole_argument(work, places)
    if isinstance(number, fmpq) and count >= 0:
        if count < 100 and number.height_bits() < 512:
            work.spend(8)
            return _short_rounded(number, TEN.p**count)
        if _fits_in_places(work, number, count):
            return number
    scale = power(work, TEN, fmpq(max(-_MOST_PLACES, min(count, _MOST_PLACES))))
    units = floor(work, add(work, multiply(work, absolute(work, number), scale), HALF))
    return _with_sign_of(work, number, divide(work, units, scale))


_ROUND = Operation("round", round_half_away)


def _round_in_form(work: Work, number: Value, *places: Value) -> Value:
    """The result shows its places, so that `round(9.8009, 2)` reads 9.80."""
    count = bare(places[0]) if places else None
    if type(count) is PiMultiple and not has_unit(number):
        work.cautions += filter(None, [cycles_beside_angle([form_of(number), form_of(places[0])])])
        steps = apply(work, _ROUND, apply(work, Operation("/", divide), bare(number), count))
        return apply(work, Operation("*", multiply), steps, places[0])
    rounded = apply(work, _ROUND, number, *places)
    if not isinstance(count, fmpq) or not 0 < count <= _MOST_PLACES_SHOWN:
        return rounded
    form = form_of(rounded)
    decimals = max(0, int(count.p) - 2) if form.notation is PERCENT else int(count.p)
    return with_form(rounded, Form(form.notation, decimals=decimals, sense=form.sense))


def _short_rounded(number: fmpq, scale: fmpz) -> fmpq:
    numerator, denominator = number.p, number.q
    units = (2 * abs(numerator) * scale + denominator) // (2 * denominator)
    return fmpq(units if numerator > 0 else -units, scale)


def _fits_in_places(work: Work, number: fmpq, places: fmpz) -> bool:
    # A decimal that ends has fewer places than its denominator has bits.
    needed = min(int(places), number.q.bit_length())
    work.spend(6 + needed // 8)
    return TEN.p**needed % number.q == 0


def mod(work: Work, dividend: Real, divisor: Real) -> Real:
    if not sign_of(work, divisor):
        raise division_by_zero()
    if isinstance(dividend, fmpq) and isinstance(divisor, fmpq):
        work.spend(4 + 2 * product_steps(dividend.height_bits(), divisor.height_bits()))
        if dividend.q == 1 == divisor.q:
            return fmpq(dividend.p % divisor.p)
        above, below = (dividend.p * divisor.q) % (divisor.p * dividend.q), dividend.q * divisor.q
        work.spend(4 + gcd_steps(above.bit_length(), below.bit_length()))
        return from_rational(fmpq(above, below))
    quotient = floor(work, divide(work, dividend, divisor))
    return subtract(work, dividend, multiply(work, divisor, quotient))


def clamp(work: Work, number: Real, low: Real, high: Real) -> Real:
    if compare(work, low, high) > 0:
        raise DomainError(
            f"needs its low end ({mention(work, low)}) "
            f"not to be over its high end ({mention(work, high)})"
        )
    return ranked(work, (low, number, high), 1)


# fmt: off
BUILTINS = [
    Builtin("abs(x)", "The size of `x`, without its sign.", "abs(-3)", absolute),
    Builtin("sign(x)", "-1, 0 or 1, as `x` is negative, zero or positive.", "sign(-3)",
            sign),
    Builtin("floor(x)", "Rounds down to a whole number.", "floor(-2.5)", floor),
    Builtin("ceil(x)", "Rounds up to a whole number.", "ceil(2.1)", ceil),
    Builtin("trunc(x)", "Rounds toward zero to a whole number.", "trunc(-2.7)",
            trunc),
    Builtin("frac(x)", "The part after the decimal point, with the sign of `x`.",
            "frac(-2.75)", frac),
    Builtin("round(x, places?)", "Rounds half away from zero, to 0 places unless told.",
            "round(1.005, 2)", forming("round", _round_in_form).implementation, takes_forms=True),
    Builtin("clamp(x, low, high)", "`x`, kept between `low` and `high`.", "clamp(12, 0, 10)",
            clamp),
    Builtin("mod(a, b)", "The remainder of `a / b`, with the sign of `b`.", "mod(-7, 3)",
            mod),
]
# fmt: on
