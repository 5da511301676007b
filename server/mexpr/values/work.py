"""The precision of a computation, and its cost in steps."""

from collections.abc import Callable
from contextlib import AbstractContextManager
from functools import cache
from math import isqrt
from typing import Any

from flint import arb, ctx, fmpq

from mexpr.values.faults import Fault
from mexpr.values.real.numbers import Real


def product_steps(first: int, second: int) -> int:
    """The cost of multiplying integers of these lengths in bits, fitted to measurements."""
    longer, shorter = (first, second) if first > second else (second, first)
    return longer * (isqrt(shorter) + 8) // 100_000


def gcd_steps(first: int, second: int) -> int:
    shorter = first if first < second else second
    return shorter * isqrt(shorter) // 4_000 + 2 * product_steps(first, second)


def power_steps(bits: int) -> int:
    """For a power, a root, a quotient or the like whose longest number has this many bits."""
    return product_steps(bits, bits)


# In bits. The last is 5,000 digits and a guard.
_PRECISIONS = (128, 512, 4096, 16_700)
LAST_PRECISION = _PRECISIONS[-1]
# Only to see that what was neglected at the last precision goes on shrinking.
CONFIRMING_PRECISION = LAST_PRECISION + 512
# A step takes about half a microsecond.
MAX_STEPS = 4_000_000
STEPS_BETWEEN_PAUSES = 10_000
# The latest are kept: one is enough to tell that there are any.
MOST_DOUBTS = 16
_PAUSES_BEFORE_POSTPONING = 3
_STEPS_BEFORE_ROUNDING = MAX_STEPS // 8
_PRODUCT_COSTS = {bits: power_steps(bits) for bits in (*_PRECISIONS, CONFIRMING_PRECISION)}

Pause = Callable[[], None]


@cache
def precisions_for(digits: int) -> tuple[int, ...]:
    """The precisions to try, in order, for a result shown with `digits` digits."""
    return tuple(bits for bits in _PRECISIONS if bits >= digits * 10 // 3 + 40)


def own_precision() -> AbstractContextManager[object]:
    """flint's precision is global: put it back for whoever else uses it."""
    return ctx.workprec(ctx.prec)


class Postponed(Exception):
    """A computation used up its step budget, and waits until the quick ones are done."""


def step_budget() -> Pause:
    """A pause that gives up after a few hundredths of a second's worth of steps."""
    pauses_left = _PAUSES_BEFORE_POSTPONING

    def pause() -> None:
        nonlocal pauses_left
        pauses_left -= 1
        if pauses_left <= 0:
            raise Postponed

    return pause


class OutOfSteps(Fault):
    def __init__(self) -> None:
        super().__init__("limit-exceeded", f"is over the limit of {MAX_STEPS:,} steps of work")


class Work:
    """One statement's allowance. It counts steps, not time, so every run gives the same answer.

    `pause` is called every few milliseconds of work. It may run other computations, or raise to
    abandon this one.
    """

    __slots__ = (
        "_limit",
        "_next_pause",
        "_pause",
        "assumed",
        "cautions",
        "defers_faults",
        "doubts",
        "has_lists",
        "list_results",
        "neglected",
        "precision",
        "product_cost",
        "steps",
        "substitute",
        "units",
    )

    def __init__(self, pause: Pause | None = None, limit: int = MAX_STEPS) -> None:
        self.steps = 0
        self.precision = 0
        self.product_cost = 0
        # Whether the result so far rests on two values being taken as equal.
        self.assumed = False
        # The size of each difference that was taken for zero.
        self.neglected: list[arb] = []
        # What an operation that has a value still has to warn of. Its caller takes them.
        self.cautions: list[Fault] = []
        # The user's units and exchange rates, where the statement stands. None if there are none.
        self.units: object = None
        self.has_lists = False
        # How many choices on a list of conditions are under way.
        self.defers_faults = 0
        # What functions of whole lists gave at this precision.
        self.list_results: dict[object, Any] = {}
        # The comparisons so far that took nominal values, where tolerances may change the outcome.
        self.doubts: tuple[Any, ...] = ()
        # While code is run for other settings of the tolerances, what stands for each such value.
        self.substitute: Callable[[Any], Any] | None = None
        self._pause = pause
        self._limit = limit
        self._next_pause = limit if limit < STEPS_BETWEEN_PAUSES else STEPS_BETWEEN_PAUSES

    def restart(self, precision: int) -> None:
        self.precision = ctx.prec = precision
        self.product_cost = _PRODUCT_COSTS[precision]
        self.assumed = False
        self.neglected = []
        self.list_results = {}

    @property
    def steps_left(self) -> int:
        return self._limit - self.steps

    def beside(self, limit: int) -> "Work":
        """An allowance of its own, at the same precision."""
        other = Work(self._pause, limit)
        other.restart(self.precision)
        other.units = self.units
        return other

    def spend(self, steps: int) -> None:
        self.steps += steps
        if self.steps > self._next_pause:
            if self.steps > self._limit:
                raise OutOfSteps
            self._take_pause()

    def take_over(self, steps: int) -> None:
        """Pays for work that has been done already, and so takes no time."""
        self.steps += steps
        self._next_pause = min(self._limit, self._next_pause + steps)
        self.spend(0)

    def pace(self, steps: int) -> None:
        """Brings the next pause nearer, for work that is paid for at another time."""
        self._next_pause -= steps
        if self.steps > self._next_pause:
            self._take_pause()

    def _take_pause(self) -> None:
        self._next_pause = min(self._limit, self.steps + STEPS_BETWEEN_PAUSES)
        if self._pause:
            self._pause()
            ctx.prec = self.precision

    def prefers_ball(self, bits: int) -> bool:
        """Whether an exact number this long would keep a long series from ever being finished.

        At the last precision none is, so whatever needs the exact number still gets it.
        """
        return self.has_lists and bits > 32 * self.precision and self.steps > _STEPS_BEFORE_ROUNDING

    def elementary(self, number: Real) -> arb:
        """Pays for a function such as `sin`, and gives its argument as a ball."""
        self.spend(5 + self.precision // 100 + 36 * self.product_cost)
        return self.ball(number)

    def special(self, number: Real) -> arb:
        """Pays for a function such as `gamma`, and gives its argument as a ball."""
        self.spend(self.special_cost)
        return self.ball(number)

    @property
    def special_cost(self) -> int:
        return 10 + self.precision // 16 + self.precision**2 // 11_000

    def ball(self, number: Real) -> arb:
        if type(number) is not fmpq and isinstance(number, arb):
            return number
        if (bits := number.height_bits()) > 1_000:
            self.spend(1 + bits // 6_000 + self.product_cost)
        return arb(number)
