"""The least and the greatest value over all settings of the sources, by branch and bound.

A source in which the value is proven monotonic is set to the end that matters. What is left of a
box is bounded by the mean value form, and split while it may hold a better value.
"""

from collections.abc import Hashable
from heapq import heappop, heappush
from itertools import count

from flint import arb, fmpq

from mexpr.values.calculus.domains.abstract import Trial
from mexpr.values.calculus.domains.interval import Interval, ends_of
from mexpr.values.calculus.domains.smooth import INFINITY
from mexpr.values.calculus.quadrature import goal_of
from mexpr.values.calculus.rationals import Span, simplest_between
from mexpr.values.calculus.trials import Enclosure, attempt, is_lack
from mexpr.values.faults import Fault, Undecided
from mexpr.values.kinds import Value
from mexpr.values.operands import Operand
from mexpr.values.real.decisions import sign_of
from mexpr.values.real.numbers import ZERO, Real
from mexpr.values.tolerances.bounds import WHOLE, Bounds, Box, whole_enclosure
from mexpr.values.tolerances.cancelling import cancelled_sources
from mexpr.values.tolerances.graph import Setting, Source, Step, replayed, sources_of, steps_to
from mexpr.values.work import MAX_STEPS, Work

_STEPS_FOR_A_SIGN = MAX_STEPS // 10
_STEPS_PER_SOURCE = 100
_FLAT = Enclosure(arb(0), arb(0))


class NoValue(Fault):
    """At `setting`, which is within the tolerances, the value is lacking."""

    def __init__(self, setting: Setting, fault: Fault) -> None:
        super().__init__(fault.code, "has no value within its tolerances", 0)
        self.setting = setting


class Descent:
    """Closes in on the least of `way` times a value: 1 seeks its lowest, and -1 its highest."""

    def __init__(self, work: Work, value: Step, way: int) -> None:
        self._work = work
        self._steps = steps_to(work, value)
        self._way = way
        self._numbers = count()
        # The boxes that may hold less than `best`: their bound, and the source to split.
        self._boxes: list[tuple[arb, int, Box, Source]] = []
        # The least that was seen and where, and a bound under all that were seen.
        self.best: Real = INFINITY
        self.setting: Setting = {}
        self._under_seen = INFINITY
        self._examine(dict.fromkeys(sources_of(self._steps), WHOLE))
        if self._boxes and self._boxes[0][0] > -INFINITY:
            # No split would ever show that a source cancels out.
            box = self._boxes[0][2]
            if idle := cancelled_sources(work, self._steps):
                self._boxes.clear()
                self._examine({**box, **dict.fromkeys(idle, Span(ZERO, ZERO))})

    @property
    def bound(self) -> arb:
        """No setting gives less."""
        return min(self._boxes[0][0], self._under_seen) if self._boxes else self._under_seen

    @property
    def is_done(self) -> bool:
        """Whether `least` is as narrow as the working precision is expected to make it."""
        if not self._boxes:
            return True
        margin = abs(arb(self.best)) * arb((1, -goal_of(self._work)))
        return bool(self._boxes[0][0] >= (self._under_seen - margin).lower()) and margin.is_finite()

    @property
    def least(self) -> Real:
        best = arb(self.best)
        is_settled = not self._boxes and self._under_seen >= best.lower()
        return self.best if is_settled else best.union(self.bound)

    def advance(self, last_step: int) -> bool:
        """Splits the most promising box. False if that is past `last_step`, or would be in vain."""
        work = self._work
        _, _, box, source = self._boxes[0]
        low, high = box[source]
        if work.steps > last_step or (high - low) * 2 ** (work.precision - 8) < 1:
            return False
        heappop(self._boxes)
        third = (high - low) / 3
        middle = simplest_between(low + third, high - third) or (low + high) / 2
        for half in (Span(low, middle), Span(middle, high)):
            self._examine({**box, source: half})
        if self._boxes and self._boxes[0][0] >= arb(self.best).upper():
            self._boxes.clear()
        return True

    def _examine(self, box: Box) -> None:
        while any(span.width for span in box.values()):
            self._work.spend(_STEPS_PER_SOURCE * len(box))
            bounds = Bounds(self._work, self._steps, box)
            values = self._signed(bounds.values)
            if not bounds.may_lack_value and values.low >= arb(self.best).upper():
                return
            slopes = bounds.slopes()
            free = {each: self._signed(slopes.get(each, _FLAT)) for each in box if box[each].width}
            ends = {} if bounds.may_lack_value else _ends_that_matter(box, free)
            if not ends:
                self._keep(box, free, None if bounds.may_lack_value else values.low)
                return
            box = {**box, **{source: Span(end, end) for source, end in ends.items()}}
        if self._try({source: span.low for source, span in box.items()}) is None:
            raise Undecided

    def _signed(self, found: Enclosure) -> Enclosure:
        return found if self._way > 0 else Enclosure((-found.high).lower(), (-found.low).upper())

    def _keep(self, box: Box, slopes: dict[Source, Enclosure], bound: arb | None) -> None:
        """Without a `bound`, the box may hold a setting with no value, and must be split."""
        work, trial = self._work, Trial()
        setting = {source: _plainest_in(span) for source, span in box.items()}
        value = self._try(setting)
        if bound is not None and value is not None:
            total = Operand(work, value)
            for source, slope in slopes.items():
                offsets = Span(*(end - setting[source] for end in box[source]))
                change = Operand(work, Interval(slope.low, slope.high, trial))
                total += change * Interval(*offsets.ends, trial)
            bound = max(bound, ends_of(work, total.value)[0])

        def smear(source: Source) -> tuple[arb, fmpq]:
            slope, width = slopes[source], box[source].width
            return ((slope.high - slope.low) * width).mid() if _is_finite(
                slope
            ) else INFINITY, width

        if bound is None or bound < arb(self.best).upper():
            entry = (-INFINITY if bound is None else bound, -next(self._numbers), box)
            heappush(self._boxes, (*entry, max(slopes, key=smear)))

    def _try(self, setting: Setting) -> Real | None:
        """None if more precision is needed to compute the value there."""
        work = self._work
        known: dict[Hashable, Value] = {**setting}  # type: ignore[dict-item]
        answer = attempt(work, lambda values: replayed(work, self._steps, values), known)
        if isinstance(answer, Fault):
            if is_lack(answer):
                raise NoValue(setting, answer)
            if answer.code == "too-large":
                raise answer
            return None
        assert isinstance(answer, fmpq | arb)
        value = answer if self._way > 0 else -answer
        self._under_seen = min(self._under_seen, arb(value).lower())
        if value < self.best or arb(value).upper() < arb(self.best).upper():
            self.best, self.setting = value, setting
        return value


def _ends_that_matter(box: Box, slopes: dict[Source, Enclosure]) -> dict[Source, fmpq]:
    """Where each source gives the least, for those in which the value is monotonic."""
    ends = {}
    for source, slope in slopes.items():
        if slope.low >= 0 >= slope.high:
            ends[source] = _plainest_in(box[source])
        elif slope.low >= 0 or slope.high <= 0:
            ends[source] = box[source][slope.high <= 0]
    return ends


def _is_finite(found: Enclosure) -> bool:
    return found.low.is_finite() and found.high.is_finite()


def _plainest_in(span: Span) -> fmpq:
    """Such a setting is cheap to compute with, and hits an extreme at a round number exactly."""
    plainest = simplest_between(*span)
    return span.low if plainest is None else plainest


def other_signs(work: Work, value: Step, nominal: int) -> dict[int, Setting | None]:
    """The signs that it may have besides the nominal one, each with any setting that shows it."""
    whole = whole_enclosure(work, value)
    if nominal and whole.sign == nominal:
        return {}
    signs: dict[int, Setting | None] = {}
    for way in (nominal,) if nominal else (1, -1):
        try:
            signs |= _signs_below(work, Descent(work, value, way), way)
        except NoValue as gap:
            signs |= {0: gap.setting, -way: gap.setting}
    signs.pop(nominal, None)
    return signs


def _signs_below(work: Work, descent: Descent, way: int) -> dict[int, Setting | None]:
    last_step = work.steps + _STEPS_FOR_A_SIGN
    while not (descent.bound > 0 or descent.best < 0 or descent.is_done):
        if not descent.advance(last_step):
            return {0: None} if descent.bound >= 0 else {0: None, -way: None}
    if descent.bound > 0:
        return {}
    sign = -1 if descent.best < 0 else sign_of(work, descent.least)
    return (
        {} if sign > 0 else {0: descent.setting} if not sign else {0: None, -way: descent.setting}
    )
