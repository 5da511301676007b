"""Real numbers as text in which every digit is proven."""

from flint import arb, fmpq, fmpz

from mexpr.values.faults import Undecided
from mexpr.values.real.decisions import assume_zero, sign_of
from mexpr.values.real.numbers import Real
from mexpr.values.real.pi_multiples import split_pi
from mexpr.values.shown import Shown
from mexpr.values.work import Work, power_steps

DEFAULT_DIGITS = 12
MAX_DIGITS = 1_000
_MOST_DIGITS_SHOWN_WHOLE = 30
_SCIENTIFIC_BELOW, _SCIENTIFIC_FROM = -6, 30
# Up to here, Python's own integers are quicker than flint's.
_SHORT_BITS = 62
_TEN = fmpz(10)
_TOO_LARGE_FOR_FLOAT = arb((1, 1000))


def is_digit_count(value: object) -> bool:
    return type(value) is int and 1 <= value <= MAX_DIGITS


def show(work: Work, value: Real, digits: int) -> Shown:
    """Raises `Undecided` if `value` is a ball too wide for `digits` digits."""
    if type(value) is not fmpq and isinstance(value, arb):
        # What only the display assumes is no burden on whatever goes on to use the ball.
        was_assumed = work.assumed
        shown = Shown(_ball_text(work, value, digits), False, work.assumed)
        work.assumed = was_assumed
        return shown
    text, exact = _rational_text(work, value, digits)
    return Shown(text, exact and not work.assumed, work.assumed)


def fraction_text(value: Real | None, most_digits: int) -> str | None:
    """An exact value that is no integer as `1/3`, unless a part is longer than `most_digits`."""
    if not isinstance(value, fmpq) or value.q == 1 or value.height_bits() > 4 * most_digits:
        return None
    parts = (str(value.p), str(value.q))
    return "/".join(parts) if all(len(part.lstrip("-")) <= most_digits for part in parts) else None


def exact_text(value: Real, most_digits: int) -> str | None:
    """As `3`, `1/3` or `2π/3`, if it is known exactly and its parts are about this short."""
    parts = split_pi(value)
    if parts is None or parts[0].height_bits() > most_digits * 10 // 3:
        return None
    coefficient, power = parts
    above, below = str(coefficient.p), str(coefficient.q)
    pi = "π" if abs(power) == 1 else f"π^{abs(power)}"
    if power > 0:
        above = above[:-1] + pi if abs(coefficient.p) == 1 else above + pi
    elif power < 0:
        below = pi if below == "1" else f"({below}{pi})"
    return above if below == "1" else f"{above}/{below}"


def short_integer(value: Real | None) -> int | None:
    if isinstance(value, fmpq) and value.q == 1 and value.height_bits() <= 256:
        return int(value.p)
    return None


def rough_float(value: Real) -> float | None:
    """For drawing and ranking only: never for a digit that is shown."""
    ball = arb(value)
    return float(ball) if abs(ball) < _TOO_LARGE_FOR_FLOAT else None


def _rational_text(work: Work, value: fmpq, digits: int) -> tuple[str, bool]:
    signed: int | fmpz = value.p
    denominator: int | fmpz = value.q
    ten: int | fmpz = _TEN
    if (bits := value.height_bits()) > _SHORT_BITS:
        work.pace(power_steps(bits))
    else:
        signed, denominator, ten = int(signed), int(denominator), 10
        if denominator == 1:
            return str(signed), True
    numerator = -signed if signed < 0 else signed
    whole_digits = digits if digits > _MOST_DIGITS_SHOWN_WHOLE else _MOST_DIGITS_SHOWN_WHOLE
    # Scale so that the quotient has a few more digits than are needed.
    shift = whole_digits + 3 - (numerator.bit_length() - denominator.bit_length()) * 30103 // 100000
    if shift >= 0:
        scaled, rest = divmod(numerator * ten**shift, denominator)
    else:
        scaled, rest = divmod(numerator, denominator * ten**-shift)
    figures, sign = str(scaled), "-" if signed < 0 else ""
    exponent = len(figures) - 1 - shift
    if not rest and len(significant := figures.rstrip("0")) <= whole_digits:
        return sign + _written(significant, exponent, _SCIENTIFIC_FROM), True
    kept, exponent = _rounded(figures, exponent, digits)
    return sign + _written(kept, exponent, digits), False


def _ball_text(work: Work, ball: arb, digits: int) -> str:
    sign = sign_of(work, ball)
    if not sign:
        return "0"
    work.pace(30 * work.product_cost)
    middle, radius, scale = ball.mid_rad_10exp(work.precision * 3 // 10)
    figures, shift = str(middle).lstrip("-"), int(scale) - 1
    # The radius changes these by at most one, so the figures before them are certain.
    guard = figures[digits + 1 : -len(str(radius))]
    if not (guard.strip("0") and guard.strip("9")):
        middle = abs(middle)
        if middle <= radius:
            raise Undecided
        least, figures = str(middle - radius), str(middle + radius)
        low = _rounded(least, len(least) + shift, digits)
        if low != _rounded(figures, len(figures) + shift, digits):
            # Only a very narrow ball can be sitting on the tie between two roundings.
            if ball.rel_accuracy_bits() < 4 * digits + 1_000:
                raise Undecided
            assume_zero(work, 2 * ball.rad())
    kept, exponent = _rounded(figures, len(figures) + shift, digits)
    text = _written(kept, exponent, digits)
    return "-" + text if sign < 0 else text


def _rounded(figures: str, exponent: int, digits: int) -> tuple[str, int]:
    """Rounds half up. `exponent` is that of the first figure, before and after."""
    kept = figures[:digits]
    if figures[digits : digits + 1] >= "5":
        kept = kept.rstrip("9")
        if not kept:
            return "1", exponent + 1
        kept = kept[:-1] + str(int(kept[-1]) + 1)
    return kept.rstrip("0"), exponent


def _written(figures: str, exponent: int, known_digits: int) -> str:
    if not (_SCIENTIFIC_BELOW <= exponent < known_digits and exponent < _SCIENTIFIC_FROM):
        return f"{figures[0]}.{figures[1:]}".rstrip(".") + f"e{exponent}"
    if exponent < 0:
        return "0." + "0" * (-exponent - 1) + figures
    whole, decimals = figures[: exponent + 1], figures[exponent + 1 :]
    return f"{whole}.{decimals}" if decimals else whole.ljust(exponent + 1, "0")
