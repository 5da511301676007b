"""Tries a function out: at a point, over a range, and for its slope over a range."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeAlias, TypeVar

from flint import arb, fmpq

from mexpr.values.calculus.domains.abstract import AbstractValue, Entangled, Trial
from mexpr.values.calculus.domains.dual import Dual, Perturbation
from mexpr.values.calculus.domains.interval import Interval, ends_of
from mexpr.values.calculus.domains.smooth import INFINITY
from mexpr.values.faults import Fault, Undecided
from mexpr.values.kinds import Value
from mexpr.values.real.numbers import ONE, Real
from mexpr.values.work import OutOfSteps, Work

# Takes and gives numbers without units, and computes only through `kinds.apply`.
Function: TypeAlias = Callable[[Value], Value]
_Argument = TypeVar("_Argument")

# A fault with one of these codes tells of one place. Any other is a mistake in the formula.
_LACKING = ("domain-error", "division-by-zero", "assertion-failed", "no-solution")
_UNCERTAIN = ("precision-lost", "too-large", "limit-exceeded")
_MOST_RUNS = 40
_STEPS_PER_RUN = 24


@dataclass(slots=True)
class Enclosure:
    """Holds every value over a range. If there is none, `low` is over `high`."""

    low: arb
    high: arb
    may_jump: bool = False
    may_lack_value: bool = False
    may_leave_domain: bool = False

    @property
    def holds_zero(self) -> bool:
        return self.low <= 0 <= self.high

    @property
    def sign(self) -> int:
        """1 or -1 if there are values, and all are on that side of zero; else 0."""
        return 0 if self.holds_zero or self.low > self.high else 1 if self.low > 0 else -1


ANYTHING = Enclosure(-INFINITY, INFINITY, True, True, True)


def attempt(
    work: Work, function: Callable[[_Argument], Value], argument: _Argument
) -> Value | Fault:
    """The value, or why this place has none. Nothing is assumed on the way."""
    work.spend(_STEPS_PER_RUN)
    was_assumed, count = work.assumed, len(work.neglected)
    answer: Value | Fault
    try:
        answer = function(argument)
    except OutOfSteps:
        raise
    except Fault as fault:
        if fault.code not in _LACKING and fault.code not in _UNCERTAIN:
            raise
        answer = fault.with_traceback(None)
    if len(work.neglected) > count:
        work.assumed = was_assumed
        del work.neglected[count:]
        return Undecided()
    return answer


def is_lack(answer: Value | Fault) -> bool:
    return isinstance(answer, Fault) and answer.code in _LACKING


def value_at(work: Work, function: Function, place: Real) -> Real | Fault:
    answer = attempt(work, function, place)
    if not isinstance(answer, fmpq | arb | Fault):
        raise Entangled
    return answer


def as_ball(work: Work, place: fmpq) -> arb:
    """Never exact, which keeps a function from computing with ever longer fractions."""
    return arb(place) * arb(1, (1, -2 * work.precision))


def own(value: Value, trial: Trial) -> Value:
    """Raises `Entangled` if it stands for another unknown than that of `trial`."""
    if not isinstance(value, AbstractValue) or value.trial is trial:
        return value
    if isinstance(value, Interval) and trial.newer(value.trial).is_mixing:
        return value
    raise Entangled


def enclose(work: Work, function: Function, low: arb, high: arb, mixing: bool = False) -> Enclosure:
    """With `mixing`, it also covers the ranges of the calls that the function is nested in."""
    return enclose_runs(work, lambda trial: function(Interval(low, high, trial)), mixing)


def enclose_runs(work: Work, run: Callable[[Trial], Value], mixing: bool = False) -> Enclosure:
    """Runs a computation on intervals once for each way that its conditions may go."""
    found = Enclosure(INFINITY, -INFINITY)
    ways: list[list[int]] = [[]]
    for _ in range(_MOST_RUNS):
        trial = Trial(ways.pop(), mixing=mixing)
        answer = attempt(work, run, trial)
        if not isinstance(answer, Fault):
            least, most = ends_of(work, own(answer, trial))
            found.low, found.high = min(found.low, least), max(found.high, most)
        elif is_lack(answer):
            trial.note_gap()
        else:
            break
        found.may_jump |= trial.may_jump
        found.may_lack_value |= trial.may_lack_value
        found.may_leave_domain |= trial.may_leave_domain
        ways += trial.other_ways
        if not ways:
            return found
    return ANYTHING


def enclose_slope(
    work: Work, function: Function, low: arb, high: arb, mixing: bool = False
) -> Enclosure:
    """Of a function that is known to be continuous there."""
    side = Perturbation()

    def slope(x: Value) -> Value:
        return side.parts_of(function(Dual(x, ONE, side)))[1]

    found = enclose(work, slope, low, high, mixing)
    return ANYTHING if found.low > found.high else found
