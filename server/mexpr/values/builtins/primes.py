"""Primality, with proof either way. Long numbers go through loops that can be paused."""

from flint import fmpz

from mexpr.values.builtins.declaration import Builtin
from mexpr.values.builtins.integers import whole_argument
from mexpr.values.faults import Fault
from mexpr.values.real.numbers import Real
from mexpr.values.work import Work, gcd_steps, power_steps

# flint's proof cannot be paused; at this size it takes up to about a tenth of a second.
MOST_DIGITS_TO_PROVE = 120
_FIRST_UNPROVABLE = fmpz(10) ** MOST_DIGITS_TO_PROVE
_SMALL_PRIMES = fmpz.primorial_ui(fmpz(1000))


def isprime(work: Work, number: Real) -> bool:
    candidate = whole_argument(work, number)
    bits = candidate.bit_length()
    work.spend(4)
    if candidate < 2 or bits <= 64:
        return candidate >= 2 and bool(candidate.is_prime())
    work.spend(gcd_steps(bits, _SMALL_PRIMES.bit_length()))
    if candidate.gcd(_SMALL_PRIMES) > 1:
        return False
    if candidate == (fmpz(1) << bits) - 1:
        return _is_mersenne_prime(work, candidate)
    if not _passes_fermat_test(work, candidate):
        return False
    if candidate >= _FIRST_UNPROVABLE:
        complaint = f"is over the limit of {MOST_DIGITS_TO_PROVE} digits for a proof of primality"
        raise Fault("limit-exceeded", complaint)
    work.spend(bits**3 // 250)
    return bool(candidate.is_prime())


def _square(work: Work, residue: fmpz, modulus: fmpz) -> fmpz:
    work.spend(2 + 5 * power_steps(modulus.bit_length()))
    return residue * residue % modulus


def _passes_fermat_test(work: Work, candidate: fmpz) -> bool:
    """Every prime over 3 does, so failing it proves a number composite."""
    residue = fmpz(1)
    for bit in f"{int(candidate - 1):b}":
        residue = _square(work, residue, candidate) * (3 if bit == "1" else 1)
    return residue % candidate == 1


def _is_mersenne_prime(work: Work, candidate: fmpz) -> bool:
    """The Lucas-Lehmer test."""
    exponent = candidate.bit_length()
    if not fmpz(exponent).is_prime():
        return False
    residue = fmpz(4)
    for _ in range(exponent - 2):
        residue = _square(work, residue, candidate) - 2
    return residue % candidate == 0


# fmt: off
BUILTINS = [
    Builtin("isprime(n)", "Whether `n` is prime, with proof.", "isprime(97)",
            isprime),
]
# fmt: on
