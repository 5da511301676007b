"""Keys under which values can be remembered."""

import os
from collections.abc import Hashable
from typing import NamedTuple

from flint import fmpq, fmpz

from mexpr.values.real.numbers import Real
from mexpr.values.real.pi_multiples import PiMultiple

SHORT_BITS = 60
# Python hashes an integer by a fixed modulus, so many arguments could share one hash.
_MODULUS = fmpz(int.from_bytes(os.urandom(7)) | 2**56 | 1)


class _Long(NamedTuple):
    fingerprint: int
    content: object

    def __hash__(self) -> int:
        return self.fingerprint


def identity_of(value: Real) -> Hashable:
    """Equal for values that give equal results. Hashing an `fmpq` itself is ten times slower."""
    if isinstance(value, fmpq):
        if value.height_bits() <= SHORT_BITS:
            return (int(value.p), int(value.q))
        return _Long(hash((int(value.p % _MODULUS), int(value.q % _MODULUS))), value)
    if isinstance(value, PiMultiple):
        return (identity_of(value.coefficient), value.power, None)
    (mantissa, exponent), radius = value.mid().man_exp(), value.rad().man_exp()
    return _Long(hash((int(mantissa % _MODULUS), exponent, radius)), (mantissa, exponent, radius))
