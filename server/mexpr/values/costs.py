"""What arithmetic on long integers costs in steps, given their lengths in bits.

The formulas are fitted to measurements, so that a step takes about half a microsecond.
"""

from math import isqrt


def product_steps(first: int, second: int) -> int:
    longer, shorter = (first, second) if first > second else (second, first)
    return longer * (isqrt(shorter) + 8) // 100_000


def gcd_steps(first: int, second: int) -> int:
    shorter = first if first < second else second
    return shorter * isqrt(shorter) // 4_000 + 2 * product_steps(first, second)


def power_steps(bits: int) -> int:
    """For a power, a root, a quotient or the like whose longest number has this many bits."""
    return product_steps(bits, bits)
