"""Rounds a real number to decimal digits, every one of which is proven."""

from typing import NamedTuple

from flint import arb, fmpq, fmpz

from mexpr.values.faults import Undecided
from mexpr.values.real.decisions import assume_zero, sign_of
from mexpr.values.real.numbers import Real
from mexpr.values.work import Work, power_steps

# Up to here, Python's own integers are quicker than flint's.
_SHORT_BITS = 62
_TEN = fmpz(10)


class Rounding(NamedTuple):
    """Half away from zero, to significant `digits` or to `decimals`, whichever keeps more."""

    digits: int
    decimals: int | None = None
    # From this power of ten on, only `large_digits` are kept.
    large_from: int = 0
    large_digits: int = 0
    # An exact decimal is left as it is if it has no more significant digits than this,
    exact_digits: int = 0
    # and an exact whole number if it has no more than this.
    whole_digits: int = 0
    # A ball on the tie between two roundings gets one more digit, or else rests on the assumption.
    assumes_ties: bool = False

    def count(self, exponent: int) -> int:
        """How many digits to keep, if the first is that of 10 to the `exponent`."""
        if self.decimals is None:
            return self.digits
        if exponent >= self.large_from:
            return self.large_digits
        to_last_place = exponent + 1 + self.decimals
        return max(self.digits, to_last_place) if self.digits else to_last_place


class Figures(NamedTuple):
    is_negative: bool
    # Without zeros at either end, and so empty for 0.
    digits: str
    # The power of ten of the first digit.
    exponent: int
    is_exact: bool


def figures_of(work: Work, number: Real, rounding: Rounding) -> Figures:
    """Raises `Undecided` if `number` is a ball that is too wide."""
    if type(number) is not fmpq and isinstance(number, arb):
        return _of_ball(work, number, rounding)
    return _of_rational(work, number, rounding)


def _of_rational(work: Work, number: fmpq, rounding: Rounding) -> Figures:
    signed: int | fmpz = number.p
    denominator: int | fmpz = number.q
    ten: int | fmpz = _TEN
    if (bits := number.height_bits()) > _SHORT_BITS:
        work.pace(power_steps(bits))
    else:
        signed, denominator, ten = int(signed), int(denominator), 10
    if not signed:
        return Figures(False, "", 0, True)
    numerator = -signed if signed < 0 else signed
    # Scale so that the quotient has a few more digits than are needed.
    estimate = (numerator.bit_length() - denominator.bit_length()) * 30103 // 100000
    needed = max(rounding.exact_digits, rounding.whole_digits, rounding.large_digits)
    needed = max(needed, rounding.count(min(estimate + 1, rounding.large_from - 1)))
    shift = needed + 4 - estimate
    if shift >= 0:
        scaled, rest = divmod(numerator * ten**shift, denominator)
    else:
        scaled, rest = divmod(numerator, denominator * ten**-shift)
    digits = str(scaled)
    exponent = len(digits) - 1 - shift
    if not rest:
        significant = digits.rstrip("0")
        is_whole = denominator == 1 and exponent < rounding.whole_digits
        if is_whole or len(significant) <= max(rounding.exact_digits, rounding.count(exponent)):
            return Figures(signed < 0, significant, exponent, True)
    kept, exponent = _rounded(digits, exponent, rounding.count(exponent))
    return Figures(signed < 0 and bool(kept), kept, exponent, False)


def _of_ball(work: Work, ball: arb, rounding: Rounding) -> Figures:
    sign = sign_of(work, ball)
    if not sign:
        return Figures(False, "", 0, False)
    work.pace(30 * work.product_cost)
    middle, radius, scale = ball.mid_rad_10exp(work.precision * 3 // 10)
    middle = abs(middle)
    if middle <= radius:
        raise Undecided
    lower, upper, place = str(middle - radius), str(middle + radius), int(scale)
    low, high = _rounded_end(lower, place, rounding), _rounded_end(upper, place, rounding)
    if low != high:
        count, accuracy = rounding.count(high[1]), ball.rel_accuracy_bits()
        # Only a very narrow ball can be sitting on the tie.
        if rounding.assumes_ties and accuracy >= 4 * count + 1_000:
            assume_zero(work, 2 * ball.rad())
        elif rounding.assumes_ties or accuracy < count * 10 // 3 + 16:
            raise Undecided
        else:
            low, high = (_rounded_end(end, place, rounding, 1) for end in (lower, upper))
            if low != high:
                raise Undecided
    return Figures(sign < 0 and bool(high[0]), *high, False)


def _rounded_end(digits: str, place: int, rounding: Rounding, more: int = 0) -> tuple[str, int]:
    """`place` is the power of ten of the last digit. It keeps `more` digits than it is asked to."""
    exponent = len(digits) + place - 1
    return _rounded(digits, exponent, rounding.count(exponent) + more)


def _rounded(digits: str, exponent: int, count: int) -> tuple[str, int]:
    """Rounds half up. `exponent` is that of the first digit, before and after."""
    if count < 0:
        return "", 0
    kept = digits[:count]
    if digits[count : count + 1] >= "5":
        kept = kept.rstrip("9")
        if not kept:
            return "1", exponent + 1
        kept = kept[:-1] + str(int(kept[-1]) + 1)
    return kept.rstrip("0"), exponent if kept else 0
