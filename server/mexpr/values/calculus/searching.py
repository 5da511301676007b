"""Finds roots by splitting a range, and dropping each part that is proven to hold none.

A root is a place where the function is exactly 0, or a change of sign, in it or in a factor of it,
across a part on which it is proven continuous. The search may miss a root, but it never reports a
false one.
"""

from collections.abc import Callable
from dataclasses import dataclass, field
from heapq import heapify, heappop, heappush
from itertools import count
from typing import Any, NamedTuple

from flint import arb, fmpq

from mexpr.values.calculus.rationals import (
    NARROWEST,
    exact_candidates,
    spans_magnitudes,
    split_point,
)
from mexpr.values.calculus.refining import Bracket
from mexpr.values.calculus.stretches import end_of_stretch, goes_on
from mexpr.values.calculus.touching import touching_root
from mexpr.values.calculus.trials import (
    ANYTHING,
    Enclosure,
    Function,
    as_ball,
    enclose,
    enclose_slope,
    is_lack,
    value_at,
)
from mexpr.values.date import MovedByUnknown
from mexpr.values.faults import Fault, Undecided
from mexpr.values.real.numbers import ZERO, Real
from mexpr.values.work import Work

FURTHEST = fmpq(10) ** 1000
_MOST_SLIVER_BITS = 200
# How many parts each way of searching may look at, and how many more once there is a root.
_PARTS, _PARTS_AFTER_A_ROOT = 200, 120
_PARTS_FOR_ANOTHER, _MOST_PARTS_LEFT_OVER = 40, 24
# Past this many steps, each way stops early.
_STEPS, _FEWEST_PARTS = 250_000, 40
_STEPS_WITH_A_ROOT = 4 * _STEPS
# At a longer place than this, exact arithmetic costs too much.
_MOST_EXACT_BITS = 128


class Part(NamedTuple):
    low: fmpq
    high: fmpq
    depth: int


@dataclass
class Findings:
    # The lowest first, or the nearest to the guess.
    roots: list[Real] = field(default_factory=list)
    # Where the sign changes at a jump or a pole, and where it comes to about 0 without a change.
    jump: fmpq | None = None
    touch: fmpq | None = None
    # Whether the first root lies on a stretch of them whose nearer end is not proven to be one.
    is_open_ended: bool = False
    # The precision that might still bring a root to light.
    needed_precision: int = 0
    # What kept the search from its work, such as there being no value wherever it looked.
    fault: Fault | None = None


class Search:
    """With a guess it is after the nearest root; otherwise after the lowest, and any other."""

    def __init__(
        self, work: Work, function: Function, low: fmpq, high: fmpq, guess: fmpq | None = None
    ) -> None:
        self._work = work
        self._function = function
        self._guess = guess
        self._end = high
        self._first_step = work.steps
        self._wanted = 2 if guess is None else 1
        self._origin = low if guess is None else guess
        self._sliver_bits = min(work.precision * 3 // 8, _MOST_SLIVER_BITS)
        self._values: dict[tuple[Any, Any], Real | Fault] = {}
        self._found = Findings()
        # Each with its distance from the origin.
        self._roots: list[tuple[fmpq, Real]] = []
        self._takes_any_root = self._is_blurred_but_unbroken = False
        self._set_aside: list[Part] = []
        self._blurs: list[Part] = []
        self._parts = [Part(low, high, 0)]
        if guess is not None:
            if self._is_blurred(guess):
                guess += (abs(guess) or 1) / fmpq(2**20)
            self._parts = [Part(guess, high, 0), Part(low, guess, 0)]

    def findings(self) -> Findings:
        self._look(self._distance, _PARTS + 3 * self._sliver_bits)
        self._try_multiple_roots()
        # What is left is too hard to settle in order: try what is likeliest to hold a root.
        self._takes_any_root = True
        self._look(self._likelihood, _PARTS)
        self._look(self._least_size, _PARTS // 2)
        self._try_multiple_roots()
        self._reach_end_of_stretch()
        found = self._found
        found.roots = [root for _, root in self._roots]
        values = list(self._values.values()) or [self._value(self._origin)]
        if isinstance(values[0], Fault) and all(isinstance(each, Fault) for each in values):
            found.fault = values[0]
        numbers = [each for each in values if not isinstance(each, Fault)]
        has_both_signs = any(each < 0 for each in numbers) and any(each > 0 for each in numbers)
        if has_both_signs and self._is_blurred_but_unbroken:
            found.fault = Undecided()
        return found

    def other_root(self) -> Real | None:
        """Goes on a little way after `findings`, for a root besides the first."""
        first, self._wanted = self._roots[0][1], 2
        self._parts, self._set_aside = self._parts + self._set_aside, []
        self._look(self._distance, _PARTS_FOR_ANOTHER)
        self._look(self._likelihood, _PARTS_FOR_ANOTHER)
        return next((root for _, root in self._roots if root is not first), None)

    def _try_multiple_roots(self) -> None:
        """Around one, the parts must be so narrow that the search never gets there."""
        for part in sorted(self._parts, key=self._distance)[:_MOST_PARTS_LEFT_OVER]:
            if self._has_done_enough():
                break
            if self._matters(part) and not spans_magnitudes(part.low, part.high):
                self._try_exact_roots(part)

    def _try_exact_roots(self, part: Part) -> bool:
        work, function = self._work, self._function
        candidates = exact_candidates(part.low, part.high)
        root = next((each for each in candidates if value_at(work, function, each) == 0), None)
        if root is None:
            root = touching_root(work, function, part.low, part.high)
        if root is not None:
            self._add(root)
        return root is not None

    def _reach_end_of_stretch(self) -> None:
        """The first root that was found may lie anywhere on a stretch of them."""
        root = self._roots[0][1] if self._roots else None
        if not isinstance(root, fmpq) or root == self._origin or self._sign(self._origin) == 0:
            return
        low, high = sorted((root, self._origin))
        tried = (fmpq(*key) for key in self._values)
        between = [each for each in tried if low <= each <= high and each != root]
        outside = min(between, key=lambda each: abs(each - root))
        if goes_on(self._work, self._function, root, outside):
            end = end_of_stretch(self._work, self._function, root, outside)
            self._found.is_open_ended = end is None
            if end is not None and end != root:
                self._roots.insert(0, (abs(arb(end).mid().fmpq() - self._origin), end))

    def _look(self, urgency: Callable[[Part], Any], allowance: int) -> None:
        work, numbers = self._work, count()
        queue = [(urgency(part), next(numbers), part) for part in self._parts if self._keeps(part)]
        heapify(queue)
        last_step, looked, with_a_root = work.steps + _STEPS, 0, 0
        while queue and looked < allowance and with_a_root < _PARTS_AFTER_A_ROOT:
            if (work.steps > last_step and looked > _FEWEST_PARTS) or self._has_done_enough():
                break
            part = heappop(queue)[2]
            if self._keeps(part):
                work.spend(80)
                looked, with_a_root = looked + 1, with_a_root + bool(self._roots)
                for half in self._examine(part):
                    heappush(queue, (urgency(half), next(numbers), half))
        self._parts = [part for *_, part in queue]

    def _has_done_enough(self) -> bool:
        """A root that is in hand must not be lost to the limit of work."""
        return bool(self._roots) and self._work.steps > self._first_step + _STEPS_WITH_A_ROOT

    def _is_near(self, place: fmpq) -> bool:
        """The far ends of a search without bounds are not worth computing."""
        return self._guess is None or abs(place) < self._end

    def _distance(self, part: Part) -> fmpq:
        return max(part.low - self._origin, self._origin - part.high, ZERO)

    def _likelihood(self, part: Part) -> tuple[bool, int]:
        return not self._changes_sign(part), part.depth

    def _least_size(self, part: Part) -> arb:
        values = (self._value(each) for each in part[:2] if self._is_near(each))
        sizes = [abs(arb(each).mid()) for each in values if not isinstance(each, Fault)]
        return min(sizes, default=arb.pos_inf())

    def _matters(self, part: Part) -> bool:
        return len(self._roots) < self._wanted or self._distance(part) < self._roots[0][0]

    def _keeps(self, part: Part) -> bool:
        if not (matters := self._matters(part)):
            self._set_aside.append(part)
        return matters

    def _value(self, place: fmpq) -> Real | Fault:
        key = (place.p, place.q)
        if key not in self._values:
            argument = (
                place if place.height_bits() <= _MOST_EXACT_BITS else as_ball(self._work, place)
            )
            self._values[key] = value_at(self._work, self._function, argument)
            if self._values[key] == 0:
                self._add(place)
        return self._values[key]

    def _sign(self, place: fmpq) -> int | None:
        value = self._value(place)
        if isinstance(value, Fault):
            return None
        return 1 if value > 0 else -1 if value < 0 else 0 if value == 0 else None

    def _is_blurred(self, place: fmpq) -> bool:
        """Whether more precision might tell the sign there."""
        value = self._value(place)
        is_vague = not isinstance(value, Fault) or value.code == "precision-lost"
        return is_vague and self._sign(place) is None

    def _changes_sign(self, part: Part) -> bool:
        if not (self._is_near(part.low) and self._is_near(part.high)):
            return False
        return (self._sign(part.low), self._sign(part.high)) in ((1, -1), (-1, 1))

    def _add(self, root: Real) -> None:
        ball = arb(root)
        if any(root == other or ball.overlaps(arb(other)) for _, other in self._roots):
            return
        place = root if isinstance(root, fmpq) else ball.mid().fmpq()
        # Of two that are as near but for rounding, the higher comes first.
        distance = (place - self._origin) * (
            1 if place >= self._origin else fmpq(-1 - 2**40, 2**40)
        )
        self._roots.append((distance, root))
        self._roots.sort(key=lambda each: each[0])

    def _refine(self, part: Part) -> None:
        ends: Any = (self._value(part.low), self._value(part.high))
        self._add(Bracket(self._work, self._function, part.low, part.high, *ends).root())

    def _enclose(self, ends: tuple[arb, arb]) -> Enclosure:
        try:
            return enclose(self._work, self._function, *ends)
        except Fault as fault:
            is_mistake = fault.code != "type-error" or isinstance(fault, MovedByUnknown)
            if is_mistake or isinstance(self._value(self._origin), Fault):
                raise
            # It takes only plain numbers, as `1..n` does. One of those may still be an exact root.
            self._found.fault = fault
            return ANYTHING

    def _examine(self, part: Part) -> list[Part]:
        """Settles it, or gives its two halves."""
        low, high, depth = part
        ends = arb(low).lower(), arb(high).upper()
        values = self._enclose(ends)
        if not values.holds_zero:
            return []
        size = max(-low, high)
        if values.low == values.high:
            # All of it is roots, as far as it has values.
            self._value(low if low > self._origin else split_point(low, high))
            return []
        if not values.may_jump and self._is_settled_by_slope(part, ends):
            return []
        if size <= NARROWEST or (high - low) * 2**self._sliver_bits < size:
            self._settle_sliver(part, values)
            return []
        middle = split_point(low, high)
        if self._is_blurred(middle):
            # It may be a root, which must not fall between two parts.
            middle = split_point(*((low, middle) if -low > high else (middle, high)))
        places = [each for each in (low, middle, high) if self._is_near(each)]
        if all(self._sign(each) is None and not is_lack(self._value(each)) for each in places):
            if any(map(self._is_blurred, places)):
                self._found.needed_precision = 4096
                self._is_blurred_but_unbroken |= not values.may_jump
                if not values.may_jump:
                    self._look_across_blur(part)
            return []
        return [Part(low, middle, depth + 1), Part(middle, high, depth + 1)]

    def _look_across_blur(self, part: Part) -> None:
        """Rounding hides the sign all around a multiple root, but not further out."""
        signed = [fmpq(*key) for key in list(self._values) if self._sign(fmpq(*key))]
        low = max((each for each in signed if each < part.low), default=None)
        high = min((each for each in signed if each > part.high), default=None)
        if low is None or high is None or (around := Part(low, high, 0)) in self._blurs:
            return
        self._blurs.append(around)
        if self._holds_known_root(around) or self._try_exact_roots(around):
            return
        ends = arb(low).lower(), arb(high).upper()
        if self._changes_sign(around) and not self._enclose(ends).may_jump:
            self._refine(around)

    def _is_settled_by_slope(self, part: Part, ends: tuple[arb, arb]) -> bool:
        slopes = enclose_slope(self._work, self._function, *ends)
        is_monotonic = slopes.low >= 0 or slopes.high <= 0
        if self._changes_sign(part):
            if is_monotonic or (self._takes_any_root and not self._holds_known_root(part)):
                self._refine(part)
            return is_monotonic
        signs = [self._sign(each) if self._is_near(each) else None for each in part[:2]]
        if is_monotonic and None not in signs:
            return True
        width = arb(part.high - part.low)
        for place, sign, way in zip(part[:2], signs, (1, -1), strict=True):
            # The steepest that it can head for zero from this end.
            if sign:
                heading = (slopes.low if sign == way else slopes.high) * sign * way
                value: Any = self._value(place)
                if heading >= 0 or abs(arb(value)) + heading * width > 0:
                    return True
        return False

    def _holds_known_root(self, part: Part) -> bool:
        return any(part.low < root < part.high for _, root in self._roots)

    def _settle_sliver(self, part: Part, values: Enclosure) -> None:
        found, changes_sign = self._found, self._changes_sign(part)
        if changes_sign and not values.may_jump:
            self._refine(part)
            return
        if self._try_exact_roots(part):
            return
        if values.may_lack_value or not values.may_jump:
            found.needed_precision = max(found.needed_precision, 512)
        if changes_sign and found.jump is None:
            found.jump = part.low
        elif not values.may_jump and found.touch is None and any(map(self._sign, part[:2])):
            found.touch = part.low
