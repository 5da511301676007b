"""The exact number that turns an amount in one unit into the amount in another."""

from fractions import Fraction
from math import floor, log10, pi
from typing import NamedTuple

from flint import fmpq

from mexpr.values.faults import Fault
from mexpr.values.units.dimensions import Exponent
from mexpr.values.units.rates import NO_RATES, Rates
from mexpr.values.units.unit import Factors, gathered, spelt_out

_MOST_BITS = 200_000
_CYCLES = ("Hz", "bpm")


class Ratio(NamedTuple):
    """`rational`, times π to the `pi_power`, times each of the `roots`' bases to its power."""

    rational: fmpq
    pi_power: fmpq
    roots: tuple[tuple[fmpq, fmpq], ...]
    is_rational: bool
    is_one: bool

    @property
    def logarithm(self) -> float:
        """Roughly, to base 10."""
        powers = ((self.rational, fmpq(1)), *self.roots)
        logarithms = [(log10(int(x.p)) - log10(int(x.q))) * float(power) for x, power in powers]
        return sum(logarithms) + log10(pi) * float(self.pi_power)


def exact(number: Exponent) -> fmpq:
    return fmpq(number.numerator, number.denominator)


def ratio_of(factors: Factors, rates: Rates = NO_RATES) -> Ratio:
    """The size of a product of units, in base units."""
    factors = spelt_out(gathered(factors))
    powers = [(named.size, exponent) for named, exponent in factors]
    powers += [
        (rates.worths[base][0], power * exponent)
        for named, exponent in factors
        for base, power in named.dimension
        if base in rates.worths
    ]
    pi_power: Exponent = sum([named.pi_power * exponent for named, exponent in factors])
    turns = turns_in(factors)
    if turns * cycles_in(factors) < 0:
        # One turn is one cycle.
        powers.append((Fraction(2), -turns))
        pi_power -= turns
    rational, roots = _product(powers)
    is_rational = not roots and not pi_power
    return Ratio(rational, exact(pi_power), roots, is_rational, is_rational and rational == 1)


def turns_in(factors: Factors) -> Exponent:
    return sum([power for named, power in spelt_out(factors) if named.symbol == "rev"])


def cycles_in(factors: Factors) -> Exponent:
    return sum([power for named, power in factors if named.symbol.endswith(_CYCLES)])


def _product(powers: list[tuple[Fraction, Exponent]]) -> tuple[fmpq, tuple[tuple[fmpq, fmpq], ...]]:
    rational = fmpq(1)
    # Under one root, factors may yet make a rational.
    radicands: dict[int, fmpq] = {}
    bits = 0
    for size, exponent in powers:
        base, whole, degree = exact(size), floor(exponent), exponent.denominator
        bits += base.height_bits() * (abs(whole) + degree)
        if bits > _MOST_BITS:
            raise Fault("too-large", "needs a conversion factor with too many digits")
        rational *= base**whole
        if degree > 1 and size != 1:
            radicands[degree] = radicands.get(degree, 1) * base ** (exponent.numerator % degree)
    roots = [(base, fmpq(1, degree)) for degree, base in radicands.items() if base != 1]
    return rational, tuple(roots)
