"""Every yes-or-no question about a ball is settled here, and so is the one assumption.

Two values that the last precision cannot tell apart count as equal, if their difference is under
1e-1000 and goes on shrinking as the precision rises. Any other doubt raises `Undecided`.
"""

from flint import arb, fmpq, fmpz

from mexpr.values.faults import Undecided
from mexpr.values.real.numbers import MAX_EXACT_BITS, Real
from mexpr.values.real.pi_multiples import like_terms
from mexpr.values.work import LAST_PRECISION, Work, product_steps

ASSUMPTION = (
    "two values that 5,000 digits of precision cannot tell apart, "
    "and whose difference is under 1e-1000 and still shrinking, count as equal"
)

_NEGLIGIBLE = arb(fmpq(1, fmpz(10) ** 1000)).lower()
_ZERO = arb(0)
_LEAST_SHRINKING = 2**16
_LARGEST_INTEGER = arb((1, MAX_EXACT_BITS))


def assume_zero(work: Work, difference: arb) -> None:
    if work.precision < LAST_PRECISION or not abs(difference) < _NEGLIGIBLE:
        raise Undecided
    work.assumed = True
    work.neglected.append(difference.abs_upper())


def has_shrunk(before: list[arb], after: list[arb]) -> bool:
    """Whether each difference that was neglected is far smaller at a higher precision."""
    return len(before) == len(after) and all(
        later * _LEAST_SHRINKING < earlier for earlier, later in zip(before, after, strict=True)
    )


def sign_of(work: Work, number: Real) -> int:
    if isinstance(number, fmpq):
        numerator = number.p
        return 1 if numerator > 0 else -1 if numerator else 0
    if number > _ZERO:
        return 1
    if number < _ZERO:
        return -1
    if not number.is_zero():
        assume_zero(work, number)
    return 0


def compare(work: Work, first: Real, second: Real) -> int:
    """-1, 0 or 1, as `first` is under, equal to or over `second`."""
    if isinstance(first, fmpq) and isinstance(second, fmpq):
        if first.height_bits() + second.height_bits() > 512:
            work.spend(3 + 2 * product_steps(first.height_bits(), second.height_bits()))
        # Cross-multiplied, because flint's own comparison reduces the difference to lowest terms.
        left, right = first.p * second.q, second.p * first.q
        return 1 if left > right else -1 if left < right else 0
    work.spend(2)
    if type(first) is not arb and (terms := like_terms(first, second)):
        return compare(work, terms[0], terms[1])
    return sign_of(work, work.ball(first) - work.ball(second))


def integer_in(work: Work, number: Real) -> fmpz | None:
    """The integer that `number` is, or None if it is none."""
    if isinstance(number, fmpq):
        return number.p if number.q == 1 else None
    work.spend(4)
    # flint aborts the process if asked to write out an integer that does not fit in memory.
    if not abs(number) < _LARGEST_INTEGER:
        raise Undecided
    if not number.contains_integer():
        return None
    integer = number.unique_fmpz()
    if integer is None:
        raise Undecided
    sign_of(work, number - integer)
    return integer
