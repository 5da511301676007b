"""The precision of a computation, and its cost in steps."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from math import isqrt

from flint import arb, ctx, fmpq

from mexpr.numbers.values import Fault, Real

# In bits. The last is 5,000 digits and a guard.
_PRECISIONS = (128, 512, 4096, 16_700)
LAST_PRECISION = _PRECISIONS[-1]
# A step is about the cost of adding two small numbers in the evaluator.
MAX_STEPS = 4_000_000
STEPS_BETWEEN_PAUSES = 10_000

Pause = Callable[[], None]


def precisions_for(digits: int) -> tuple[int, ...]:
    """The precisions to try, in order, for a result shown with `digits` digits."""
    return tuple(bits for bits in _PRECISIONS if bits >= digits * 10 // 3 + 40)


@contextmanager
def own_precision() -> Iterator[None]:
    """flint's precision is global: put it back for whoever else uses it."""
    with ctx.workprec(ctx.prec):
        yield


class OutOfSteps(Fault):
    def __init__(self) -> None:
        super().__init__("limit-exceeded", f"is over the limit of {MAX_STEPS:,} steps of work")


class Work:
    """One statement's allowance. It counts steps, not time, so every run gives the same answer.

    `pause` is called every few milliseconds of work. It may run other computations, or raise to
    abandon this one.
    """

    __slots__ = ("_limit", "_next_pause", "_pause", "assumed", "precision", "product_cost", "steps")

    def __init__(self, pause: Pause | None = None, limit: int = MAX_STEPS) -> None:
        self.steps = 0
        self.precision = 0
        self.product_cost = 0
        # Whether the result so far rests on two values being taken as equal.
        self.assumed = False
        self._pause = pause
        self._limit = limit
        self._next_pause = min(limit, STEPS_BETWEEN_PAUSES)

    def restart(self, precision: int) -> None:
        self.precision = ctx.prec = precision
        self.product_cost = precision * isqrt(precision) // 30_000
        self.assumed = False

    def spend(self, steps: int) -> None:
        self.steps += steps
        if self.steps > self._next_pause:
            if self.steps > self._limit:
                raise OutOfSteps
            self._next_pause = min(self._limit, self.steps + STEPS_BETWEEN_PAUSES)
            if self._pause:
                self._pause()
                ctx.prec = self.precision

    def spend_on_rationals(self, first: fmpq, second: fmpq) -> None:
        smaller, larger = sorted((first.height_bits(), second.height_bits()))
        # Reducing a fraction costs far more than multiplying integers.
        scale = 100_000 if first.q == 1 == second.q else 3_000
        self.spend(2 + larger // 2_000 + larger * isqrt(smaller) // scale)

    def elementary(self, number: Real) -> arb:
        """Pays for a function such as `sin`, and gives its argument as a ball."""
        self.spend(6 + 25 * self.product_cost)
        return self.ball(number)

    def special(self, number: Real) -> arb:
        """Pays for a function such as `gamma`, and gives its argument as a ball."""
        self.spend(30 + 800 * self.product_cost)
        return self.ball(number)

    def ball(self, number: Real) -> arb:
        if isinstance(number, arb):
            return number
        if (bits := number.height_bits()) > 1_000:
            self.spend(bits // 1_000 + self.product_cost)
        return arb(number)
