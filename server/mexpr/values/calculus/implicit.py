"""A root as an implicit function of the unknowns of the calls that its `solve` is nested in.

Over a range of those, it is enclosed by the interval Newton method. Its derivatives follow from
the implicit function theorem.
"""

from heapq import heappop, heappush

from flint import arb, fmpq

from mexpr.values.calculus.derivatives import slope_at
from mexpr.values.calculus.domains.abstract import Trial
from mexpr.values.calculus.domains.dual import Dual, Perturbation
from mexpr.values.calculus.domains.interval import Interval
from mexpr.values.calculus.rationals import NARROWEST, Span, split_point
from mexpr.values.calculus.trials import Enclosure, Function, enclose, enclose_slope
from mexpr.values.faults import Fault, Undecided
from mexpr.values.kinds import Value
from mexpr.values.operands import Operand
from mexpr.values.real.numbers import ZERO
from mexpr.values.work import Work

_MOST_PARTS = 60
_REACH = arb((1, 20_000))
_MOST_WIDENINGS, _MOST_NARROWINGS = 5, 8


class Frozen:
    """Takes the perturbations of enclosing derivatives off values, and notes which it has met."""

    def __init__(self) -> None:
        self._own_layer = Perturbation().layer
        self.met: set[Perturbation] = set()

    def __call__(self, value: Value) -> Value:
        if not isinstance(value, Dual):
            return value
        if value.layer > self._own_layer:
            return Dual(self(value.value), self(value.slope), value.side)
        self.met.add(value.side)
        self(value.slope)
        return self(value.value)


def moving_root(work: Work, function: Function, root: Value, frozen: Frozen) -> Value:
    """The root as a dual number. Each step of the chord method gains one order of derivative."""
    slope = slope_at(work, lambda x: frozen(function(x)), root)
    if Operand(work, slope).is_zero:
        raise Fault("domain-error", "has no finite slope there")
    for _ in range(len(frozen.met)):
        root = (Operand(work, root) - Operand(work, _change_in(function(root))) / slope).value
    return root


def _change_in(value: Value) -> Value:
    if isinstance(value, Dual):
        return Dual(_change_in(value.value), value.slope, value.side)
    return ZERO


def enclosed_root(
    work: Work, function: Function, whole: Span, certain: Span, origin: Span
) -> Interval | None:
    """The root that is nearest to `origin`, proven to be continuous in the other unknowns.

    The bounds of the search lie between those of `whole` and of `certain`. None if there is never
    a root; `Undecided` if the ranges are too wide to tell.
    """
    return _Enclosing(work, function, origin).root(whole, certain)


class _Enclosing:
    def __init__(self, work: Work, function: Function, origin: Span) -> None:
        self._work = work
        self._function = function
        self._origin = origin
        self._queue: list[tuple[fmpq, Span]] = []

    def root(self, whole: Span, certain: Span) -> Interval | None:
        start = self._origin.low
        self._push(Span(whole.low, start), Span(start, whole.high))
        # The root lies in `band`, and no other in `basin`.
        band = basin = reach = None
        for _ in range(_MOST_PARTS):
            if not self._queue or (reach is not None and self._queue[0][0] > reach):
                return band and Interval(*band.ends, Trial(strict=True, mixing=True))
            part = heappop(self._queue)[1]
            if basin and part.low < basin.high and basin.low < part.high:
                self._push(Span(part.low, basin.low), Span(basin.high, part.high))
                continue
            values = self._over(part)
            if not values.holds_zero:
                continue
            near, far = part if part.low >= start else part[::-1]
            at_near = self._over(Span(near, near))
            is_monotonic = bool(not values.may_jump and self._slopes(part).sign)
            if is_monotonic and at_near.sign and at_near.sign == self._over(Span(far, far)).sign:
                continue
            is_short = part.width <= max(-part.low, part.high) / 2
            if part.width < NARROWEST:
                break
            if not (at_near.holds_zero or (is_monotonic and is_short)):
                middle = split_point(*part)
                self._push(Span(part.low, middle), Span(middle, part.high))
                continue
            if band:
                break
            band, basin = self._isolate(Span(near, near) if at_near.holds_zero else part)
            if not certain.low <= band.low <= band.high <= certain.high:
                break
            reach = max(band.high - self._origin.low, self._origin.high - band.low)
            self._push(part)
        raise Undecided

    def _push(self, *parts: Span) -> None:
        for part in parts:
            if part.low < part.high:
                distance = max(part.low - self._origin.high, self._origin.low - part.high, ZERO)
                heappush(self._queue, (distance, part))

    def _over(self, span: Span) -> Enclosure:
        return enclose(self._work, self._function, *span.ends, mixing=True)

    def _slopes(self, span: Span) -> Enclosure:
        return enclose_slope(self._work, self._function, *span.ends, mixing=True)

    def _isolate(self, span: Span) -> tuple[Span, Span]:
        """A span that always holds a root, within one that never holds another."""
        basin = span
        if span.width:
            basin = self._narrowed(span)
        for _ in range(_MOST_WIDENINGS):
            margin = basin.width / 4 + max(-basin.low, basin.high, fmpq(1, 10**30)) / 2**40
            basin = _short(Span(basin.low - margin, basin.high + margin))
            if self._over(basin).may_jump:
                break
            image = self._newton(basin)
            if basin.low < image.low and image.high < basin.high:
                return self._narrowed(image), basin
            basin = image
        raise Undecided

    def _narrowed(self, span: Span) -> Span:
        """Keeps every root that it holds."""
        for _ in range(_MOST_NARROWINGS):
            image, before = self._newton(span), span
            span = Span(max(image.low, span.low), min(image.high, span.high))
            if span.low > span.high:
                raise Undecided
            if 2 * span.width >= before.width:
                break
        return span

    def _newton(self, span: Span) -> Span:
        middle = arb((span.low + span.high) / 2).mid().fmpq()
        values, slopes = self._over(Span(middle, middle)), self._slopes(span)
        if values.may_lack_value or not slopes.sign:
            raise Undecided
        steps = [
            middle - value / slope
            for value in (values.low, values.high)
            for slope in (slopes.low, slopes.high)
        ]
        if not all(abs(each) < _REACH for each in steps):
            raise Undecided
        return Span(min(map(arb.lower, steps)).fmpq(), max(map(arb.upper, steps)).fmpq())


def _short(span: Span) -> Span:
    """With ends that the working precision holds exactly."""
    low, high = span.ends
    return Span(low.fmpq(), high.fmpq())
