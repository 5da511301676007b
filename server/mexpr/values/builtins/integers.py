"""Functions of whole numbers. A result too long to hold exactly is computed as a ball."""

from flint import arb, ctx, fmpq, fmpz

from mexpr.values.builtins.declaration import Builtin
from mexpr.values.builtins.powers import exp
from mexpr.values.faults import DomainError, out_of_range
from mexpr.values.kinds import mention
from mexpr.values.real.decisions import integer_in
from mexpr.values.real.numbers import (
    MAX_DECIMAL_EXPONENT,
    MAX_EXACT_BITS,
    ZERO,
    Real,
    from_ball,
    from_integer,
)
from mexpr.values.work import Work, gcd_steps, power_steps, product_steps

# Its factorial is the last with at most 100,000 digits.
_LARGEST_EXACT_FACTORIAL = 25_205


def whole_argument(work: Work, number: Real) -> fmpz:
    integer = integer_in(work, number)
    if integer is None:
        raise DomainError(f"needs a whole number, not {mention(work, number)}")
    return integer


def count_argument(work: Work, number: Real) -> fmpz:
    work.spend(3)
    integer = None if work.ball(number) < 0 else integer_in(work, number)
    if integer is None:
        raise DomainError(f"needs a whole number from 0 up, not {mention(work, number)}")
    return integer


def factorial(work: Work, number: Real) -> Real:
    if work.ball(number) > MAX_DECIMAL_EXPONENT:
        raise out_of_range()
    count = int(count_argument(work, number))
    if count > _LARGEST_EXACT_FACTORIAL or work.prefers_ball(count * count.bit_length()):
        return from_ball(work.special(fmpq(count + 1)).gamma())
    work.spend(3 + 3 * power_steps(count * count.bit_length()) // 2)
    return fmpq(fmpz.fac_ui(fmpz(count)))


def _falling(work: Work, top: fmpz, count: fmpz) -> fmpz:
    work.spend(4 + int(count) // 10 + 3 * power_steps(int(count) * top.bit_length()))
    return (top - count + 1).rising(int(count))


def _log_falling(work: Work, top: fmpz, count: fmpz) -> arb:
    if count > 10 * MAX_DECIMAL_EXPONENT:
        raise out_of_range()
    if count * count < top >> work.precision:
        # Every factor is `top` to this precision.
        return count * work.elementary(fmpq(top)).log() + arb(0, (1, -work.precision))
    work.spend(2 * work.special_cost)
    # The two logarithms share about as many leading bits as `top` has.
    with ctx.workprec(work.precision + top.bit_length()):
        return arb(top + 1).lgamma() - arb(top - count + 1).lgamma()


def npr(work: Work, n: Real, k: Real) -> Real:
    total, chosen = count_argument(work, n), count_argument(work, k)
    if chosen > total:
        return ZERO
    if chosen * total.bit_length() <= 2 * MAX_EXACT_BITS:
        return from_integer(_falling(work, total, chosen))
    return exp(work, _log_falling(work, total, chosen))


def ncr(work: Work, n: Real, k: Real) -> Real:
    total, chosen = count_argument(work, n), count_argument(work, k)
    if chosen > total:
        return ZERO
    chosen = min(chosen, total - chosen)
    if chosen * total.bit_length() <= 2 * MAX_EXACT_BITS:
        return from_integer(_falling(work, total, chosen) // fmpz.fac_ui(chosen))
    logarithm = _log_falling(work, total, chosen) - work.special(fmpq(chosen + 1)).lgamma()
    if total.bit_length() < 32 and logarithm < MAX_EXACT_BITS * 7 // 10:
        work.spend(int(chosen) // 10 + 4 * power_steps(MAX_EXACT_BITS))
        return from_integer(fmpz.bin_uiui(int(total), int(chosen)))
    return exp(work, logarithm)


def gcd(work: Work, *numbers: Real) -> Real:
    divisor = fmpz(0)
    for number in numbers:
        divisor = _gcd(work, divisor, whole_argument(work, number))
    return fmpq(divisor)


def _gcd(work: Work, first: fmpz, second: fmpz) -> fmpz:
    work.spend(4 + gcd_steps(first.bit_length(), second.bit_length()))
    return first.gcd(second)


def lcm(work: Work, *numbers: Real) -> Real:
    factors = [abs(whole_argument(work, number)) for number in numbers]
    if not all(factors):
        return ZERO
    multiple = fmpz(1)
    for factor in factors:
        work.spend(2 + product_steps(multiple.bit_length(), factor.bit_length()))
        multiple *= factor // _gcd(work, multiple, factor)
    return from_integer(multiple)


# fmt: off
BUILTINS = [
    Builtin("factorial(n)", "The product of 1 to `n`, like `n!`.", "factorial(5)",
            factorial),
    Builtin("gcd(n, …)", "The greatest common divisor.", "gcd(12, 18)", gcd),
    Builtin("lcm(n, …)", "The least common multiple.", "lcm(4, 6)", lcm),
    Builtin("ncr(n, k)", "The ways to choose `k` of `n` things, in any order.", "ncr(52, 5)",
            ncr, ("binomial",)),
    Builtin("npr(n, k)", "The ways to line up `k` of `n` things.", "npr(5, 2)", npr),
]
# fmt: on
