"""A rational times a whole power of π, carried exactly."""

from flint import arb, fmpq

from mexpr.values.real.numbers import Real

_HIGHEST_POWER = 64


class PiMultiple(arb):
    """An exact multiple of π that is also a ball, for the functions that know nothing of π."""

    __slots__ = ("coefficient", "power")
    coefficient: fmpq
    power: int

    def __neg__(self) -> "PiMultiple":
        return _tagged(arb.__neg__(self), -self.coefficient, self.power)

    def __abs__(self) -> "PiMultiple":
        return self if self.coefficient > 0 else -self


def _tagged(ball: arb, coefficient: fmpq, power: int) -> PiMultiple:
    number = PiMultiple(ball)
    number.coefficient, number.power = coefficient, power
    return number


def times_pi(coefficient: Real, power: int = 1) -> Real:
    if not power or coefficient == 0:
        return coefficient
    ball = arb(coefficient) * (arb.pi() if power == 1 else arb.pi() ** power)
    if isinstance(coefficient, fmpq) and abs(power) <= _HIGHEST_POWER:
        return _tagged(ball, coefficient, power)
    return ball


def split_pi(number: Real) -> tuple[fmpq, int] | None:
    """The coefficient and the power of π, of any number that is known exactly."""
    if isinstance(number, PiMultiple):
        return number.coefficient, number.power
    return (number, 0) if isinstance(number, fmpq) else None


def like_terms(first: Real, second: Real) -> tuple[fmpq, fmpq, int] | None:
    """Both coefficients and their one power of π, if the two can be added exactly."""
    one, other = split_pi(first), split_pi(second)
    if one and other and (one[1] == other[1] or not one[0] or not other[0]):
        return one[0], other[0], one[1] or other[1]
    return None
