"""Functions of whole numbers. A result too long to hold exactly is computed as a ball."""

from flint import arb, fmpq, fmpz

from mexpr.numbers.arithmetic import multiply
from mexpr.numbers.decisions import integer_in
from mexpr.numbers.display import mention
from mexpr.numbers.powers import exp
from mexpr.numbers.values import (
    MAX_DECIMAL_EXPONENT,
    MAX_EXACT_BITS,
    ZERO,
    DomainError,
    Fault,
    Real,
    from_ball,
    from_integer,
    out_of_range,
)
from mexpr.numbers.work import Work

# Its factorial is the last with at most 100,000 digits.
_LARGEST_EXACT_FACTORIAL = 25_205
# One call into flint cannot be paused; at these sizes it takes about a tenth of a second.
_MOST_DIGITS_TO_TEST, _MOST_DIGITS_TO_PROVE = 1_500, 130


def whole_argument(work: Work, name: str, number: Real) -> fmpz:
    integer = integer_in(work, number)
    if integer is None:
        raise DomainError(f"`{name}` needs a whole number, not {mention(work, number)}.")
    return integer


def _count_argument(work: Work, name: str, number: Real) -> fmpz:
    integer = None if work.ball(number) < 0 else integer_in(work, number)
    if integer is None:
        raise DomainError(f"`{name}` needs a whole number from 0 up, not {mention(work, number)}.")
    return integer


def factorial(work: Work, number: Real) -> Real:
    if work.ball(number) > MAX_DECIMAL_EXPONENT:
        raise out_of_range()
    count = int(_count_argument(work, "factorial", number))
    if count > _LARGEST_EXACT_FACTORIAL:
        return from_ball(work.special(fmpq(count + 1)).gamma())
    work.spend(2 + count // 5)
    return fmpq(fmpz.fac_ui(fmpz(count)))


def _log_factorial(work: Work, count: fmpz) -> arb:
    return work.special(fmpq(count + 1)).lgamma()


def _falling(work: Work, top: fmpz, count: fmpz) -> fmpz:
    work.spend(4 + int(count) * top.bit_length() // 30)
    return (top - count + 1).rising(int(count))


def _log_falling(work: Work, top: fmpz, count: fmpz) -> arb:
    if count * count < top >> work.precision:
        # The two logarithms below would cancel, and every factor is `top` to this precision.
        return count * work.elementary(fmpq(top)).log() + arb(0, (1, -work.precision))
    return _log_factorial(work, top) - _log_factorial(work, top - count)


def npr(work: Work, n: Real, k: Real) -> Real:
    total, chosen = _count_argument(work, "npr", n), _count_argument(work, "npr", k)
    if chosen > total:
        return ZERO
    if chosen * total.bit_length() <= 2 * MAX_EXACT_BITS:
        return from_integer(_falling(work, total, chosen))
    return exp(work, _log_falling(work, total, chosen))


def ncr(work: Work, n: Real, k: Real) -> Real:
    total, chosen = _count_argument(work, "ncr", n), _count_argument(work, "ncr", k)
    if chosen > total:
        return ZERO
    chosen = min(chosen, total - chosen)
    if chosen * total.bit_length() <= 2 * MAX_EXACT_BITS:
        return from_integer(_falling(work, total, chosen) // fmpz.fac_ui(chosen))
    logarithm = _log_falling(work, total, chosen) - _log_factorial(work, chosen)
    if total.bit_length() < 32 and logarithm < MAX_EXACT_BITS * 7 // 10:
        work.spend(int(chosen))
        return from_integer(fmpz.bin_uiui(int(total), int(chosen)))
    return exp(work, logarithm)


def gcd(work: Work, *numbers: Real) -> Real:
    divisor = fmpz(0)
    for number in numbers:
        divisor = _gcd(work, divisor, whole_argument(work, "gcd", number))
    return fmpq(divisor)


def _gcd(work: Work, first: fmpz, second: fmpz) -> fmpz:
    work.spend_on_rationals(fmpq(1, abs(first) + 2), fmpq(second))
    return first.gcd(second)


def lcm(work: Work, *numbers: Real) -> Real:
    multiple: Real = fmpq(1)
    for number in numbers:
        known, factor = (whole_argument(work, "lcm", value) for value in (multiple, number))
        extra = abs(factor) // _gcd(work, known, factor) if factor else factor
        multiple = multiply(work, multiple, fmpq(extra))
    return multiple


def isprime(work: Work, number: Real) -> bool:
    integer = whole_argument(work, "isprime", number)
    bits = integer.bit_length()
    work.spend(20 + bits)
    if integer < 2 or (bits > 64 and integer.gcd(fmpz.primorial_ui(fmpz(1000))) > 1):
        return False
    if bits > 64 and integer == (fmpz(1) << bits) - 1:
        return _is_mersenne_prime(work, integer)
    if integer < fmpz(10) ** _MOST_DIGITS_TO_TEST:
        work.spend(bits**3 // 500_000)
        if not integer.is_probable_prime():
            return False
        if integer < fmpz(10) ** _MOST_DIGITS_TO_PROVE:
            work.spend(bits**3 // 400 if bits > 64 else 0)
            return bool(integer.is_prime())
    raise Fault(
        "limit-exceeded",
        f"is over the limit of {_MOST_DIGITS_TO_PROVE} digits for a proof of primality",
    )


def _is_mersenne_prime(work: Work, candidate: fmpz) -> bool:
    """The Lucas-Lehmer test, which is a proof and can be paused at each round."""
    exponent = candidate.bit_length()
    if not fmpz(exponent).is_prime():
        return False
    residue = fmpz(4)
    for _ in range(exponent - 2):
        work.spend(2 + exponent // 150 + exponent**2 // 10**7)
        residue = (residue * residue - 2) % candidate
    return residue == 0
