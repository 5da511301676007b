"""Powers, roots and logarithms. Each size is estimated before flint is asked for the number."""

from fractions import Fraction

from flint import arb, fmpq, fmpz

from mexpr.values.builtins.declaration import Builtin
from mexpr.values.faults import DomainError, Undecided, out_of_range
from mexpr.values.kinds import mention
from mexpr.values.real.arithmetic import absolute, add, divide, division_by_zero, subtract
from mexpr.values.real.decisions import compare, integer_in, sign_of
from mexpr.values.real.numbers import (
    MAX_EXACT_BITS,
    ONE,
    TEN,
    TWO,
    ZERO,
    Real,
    from_ball,
    from_rational,
)
from mexpr.values.real.pi_multiples import PiMultiple, split_pi, times_pi
from mexpr.values.work import Work, power_steps

# A little over the natural logarithm of the largest magnitude.
_LARGEST_LOGARITHM = 231 * 10**15
# A higher power goes through the logarithm.
_MOST_FACTORS = fmpz(2**32)
_MOST_FACTORS_OF_PI = 64
# Only a seventh of its residues are those of cubes.
_CUBE_MODULUS = 63
_CUBES = frozenset(each**3 % _CUBE_MODULUS for each in range(_CUBE_MODULUS))


def power(work: Work, base: Real, exponent: Real) -> Real:
    if isinstance(exponent, fmpq) and exponent.q == 1:
        return _integer_power(work, base, exponent.p)
    sign = sign_of(work, base)
    if sign == 0:
        return _integer_power(work, ZERO, fmpz(sign_of(work, exponent)))
    if sign > 0:
        return _positive_power(work, base, exponent)
    if isinstance(exponent, fmpq) and exponent.q % 2:
        size = _positive_power(work, -base, exponent)
        return -size if exponent.p % 2 else size
    if (integer := integer_in(work, exponent)) is not None:
        return _integer_power(work, base, integer)
    raise DomainError(
        f"has no real value for a negative number ({mention(work, base)}) "
        f"to the power {mention(work, exponent)}"
    )


def _integer_power(work: Work, base: Real, exponent: fmpz) -> Real:
    work.spend(3)
    if exponent == 0:
        return ONE
    if exponent < 0 and not sign_of(work, base):
        raise division_by_zero()
    if isinstance(base, fmpq):
        if base.height_bits() <= 1:
            return base if exponent % 2 else abs(base)
        bits = int(abs(exponent) * (base.height_bits() - 1))
        if bits <= MAX_EXACT_BITS:
            if work.prefers_ball(bits):
                work.spend(4 + 20 * work.product_cost)
                # With no radius, a power of 2 would be taken back as an exact number.
                return work.ball(base) ** exponent * arb(1, (1, -work.precision))
            work.spend(power_steps(bits))
            return from_rational(base ** int(exponent))
    elif isinstance(base, PiMultiple) and abs(exponent) <= _MOST_FACTORS_OF_PI:
        work.spend(2 + exponent.bit_length() * (1 + 4 * work.product_cost) // 3)
        coefficient = _integer_power(work, base.coefficient, exponent)
        return times_pi(coefficient, base.power * int(exponent))
    elif base.contains(0):
        return _power_around_zero(work, base, exponent)
    if abs(exponent) <= _MOST_FACTORS:
        work.spend(2 + exponent.bit_length() * (1 + 4 * work.product_cost) // 3)
        return from_ball(work.ball(base) ** exponent)
    size = exp(work, _logarithm(work, absolute(work, base)) * exponent)
    return -size if exponent % 2 and sign_of(work, base) < 0 else size


def _power_around_zero(work: Work, base: arb, exponent: fmpz) -> Real:
    """flint's own power of a ball that holds zero is NaN."""
    bound = base.abs_upper()
    if exponent > _MOST_FACTORS and not bound < 1:
        raise Undecided
    work.spend(8 + min(exponent.bit_length(), 32) * (1 + work.product_cost))
    return from_ball(arb(0, bound ** min(exponent, _MOST_FACTORS)))


def _positive_power(work: Work, base: Real, exponent: Real) -> Real:
    if isinstance(exponent, fmpq) and (root := _root_with_pi(work, base, exponent.q)) is not None:
        return _integer_power(work, root, exponent.p)
    return exp(work, _logarithm(work, base) * work.ball(exponent))


def _root_with_pi(work: Work, number: Real, degree: fmpz) -> Real | None:
    parts = split_pi(number)
    if parts is None or parts[1] % degree:
        return None
    root = _exact_root(work, parts[0], degree)
    return None if root is None else times_pi(root, int(parts[1] // degree))


def _exact_root(work: Work, number: fmpq, degree: fmpz) -> fmpq | None:
    if number == 1:
        return number
    if degree > number.height_bits():
        return None
    work.spend(6 + 3 * power_steps(number.height_bits()) // 2)
    if degree == 2 and not (number.q.is_square() and number.p.is_square()):
        return None
    if degree == 3 and int(number.p % _CUBE_MODULUS) not in _CUBES:
        return None
    parts = []
    for part in (number.p, number.q):
        parts.append(part.root(int(degree)))
        if parts[-1] ** int(degree) != part:
            return None
    return fmpq(*parts)


def sqrt(work: Work, number: Real) -> Real:
    sign = sign_of(work, number)
    if sign < 0:
        raise DomainError(f"needs a number that is not negative, not {mention(work, number)}")
    if sign == 0:
        return ZERO
    if type(number) is not arb and (exact := _root_with_pi(work, number, fmpz(2))) is not None:
        return exact
    work.spend(3 + work.product_cost)
    return from_ball(work.ball(number).sqrt())


def cbrt(work: Work, number: Real) -> Real:
    return power(work, number, fmpq(1, 3))


def root(work: Work, number: Real, degree: Real) -> Real:
    if not sign_of(work, degree):
        raise DomainError(f"needs a degree other than 0, not {mention(work, degree)}")
    if sign_of(work, number) < 0:
        if (integer := integer_in(work, degree)) is not None:
            degree = fmpq(integer)
        if not isinstance(degree, fmpq) or degree.p % 2 == 0:
            raise DomainError(
                f"needs an odd degree for a negative number ({mention(work, number)}), "
                f"not {mention(work, degree)}"
            )
    return power(work, number, divide(work, ONE, degree))


def as_exponent(work: Work, number: Real) -> arb:
    """`number` as a ball, if `e` to that power is anywhere near the range of magnitudes."""
    ball = work.elementary(number)
    if abs(ball) > _LARGEST_LOGARITHM:
        raise out_of_range(is_tiny=ball < 0)
    if not abs(ball) < 2 * _LARGEST_LOGARITHM:
        raise Undecided
    return ball


def e(work: Work) -> Real:
    return arb.const_e()


def exp(work: Work, number: Real) -> Real:
    return from_ball(as_exponent(work, number).exp())


def expm1(work: Work, number: Real) -> Real:
    if work.ball(number) < -work.precision:
        work.spend(4)
        return arb(-1, (1, -work.precision))
    return from_ball(as_exponent(work, number).expm1())


def _logarithm(work: Work, number: Real) -> arb:
    if isinstance(number, fmpq) and number.height_bits() > 32 and 0.5 < work.ball(number) < 2:
        # Rounding a rational that is close to 1 would lose the digits that matter.
        return work.elementary(subtract(work, number, ONE)).log1p()
    return work.elementary(number).log()


def _require_positive(work: Work, number: Real) -> None:
    if sign_of(work, number) <= 0:
        raise DomainError(f"needs a number over 0, not {mention(work, number)}")


def ln(work: Work, number: Real) -> Real:
    _require_positive(work, number)
    return from_ball(_logarithm(work, number))


def log1p(work: Work, number: Real) -> Real:
    if compare(work, number, -ONE) <= 0:
        raise DomainError(f"needs a number over -1, not {mention(work, number)}")
    if isinstance(number, fmpq):
        return from_ball(_logarithm(work, add(work, number, ONE)))
    return from_ball(work.elementary(number).log1p())


def log(work: Work, number: Real, base: Real = TEN) -> Real:
    _require_positive(work, number)
    if sign_of(work, base) <= 0 or not compare(work, base, ONE):
        raise DomainError(f"needs a base over 0 and other than 1, not {mention(work, base)}")
    ratio = from_ball(_logarithm(work, number) / _logarithm(work, base))
    if isinstance(ratio, arb) and isinstance(number, fmpq) and isinstance(base, fmpq):
        return _rational_logarithm(work, number, base, ratio)
    return ratio


def log2(work: Work, number: Real) -> Real:
    return log(work, number, TWO)


def log10(work: Work, number: Real) -> Real:
    return log(work, number, TEN)


def _rational_logarithm(work: Work, number: fmpq, base: fmpq, ratio: arb) -> Real:
    """The exact value of `ratio` if it is rational; its parts are then within the bit lengths."""
    if not fmpq(1, 2 * base.height_bits()) < abs(ratio) < 2 * number.height_bits():
        return ratio
    work.spend(40)
    scaled = int((ratio.mid() * 2**64).mid().fmpq().floor())
    nearest = Fraction(scaled, 2**64).limit_denominator(base.height_bits())
    guess = fmpq(nearest.numerator, nearest.denominator)
    if not ratio.overlaps(arb(guess)):
        return ratio
    unit = _exact_root(work, base, guess.q)
    if unit is None or abs(guess.p) * (unit.height_bits() - 1) > number.height_bits():
        return ratio
    work.spend(power_steps(number.height_bits()))
    return guess if unit ** int(guess.p) == number else ratio


# fmt: off
BUILTINS = [
    Builtin("sqrt(x)", "The square root.", "sqrt(9/4)", sqrt),
    Builtin("cbrt(x)", "The real cube root.", "cbrt(-27)", cbrt),
    Builtin("root(x, n)", "The real `n`th root.", "root(32, 5)", root),
    Builtin("pow(x, y)", "`x` to the power `y`, like `x^y`.", "pow(2, 10)", power),
    Builtin("exp(x)", "`e` to the power `x`.", "exp(1)", exp),
    Builtin("expm1(x)", "`exp(x) - 1`.", "expm1(1e-9)", expm1),
    Builtin("ln(x)", "The natural logarithm.", "ln(2)", ln),
    Builtin("log1p(x)", "`ln(1 + x)`.", "log1p(5%)", log1p),
    Builtin("log2(x)", "The logarithm to base 2.", "log2(1024)", log2),
    Builtin("log10(x)", "The logarithm to base 10.", "log10(0.001)", log10),
    Builtin("log(x, base?)", "The logarithm to `base`, or to base 10 if none is given.",
            "log(243, 3)", log),
]
# fmt: on
