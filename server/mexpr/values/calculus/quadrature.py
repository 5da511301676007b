"""Gives a function to `acb.integral`, on that routine's terms."""

from collections.abc import Iterator
from contextlib import contextmanager

from flint import acb, arb, ctx

from mexpr.values.calculus.domains.abstract import Trial
from mexpr.values.calculus.domains.analytic import Analytic, box_of
from mexpr.values.calculus.rationals import NARROWEST, exact_candidates, split_point
from mexpr.values.calculus.trials import Function, attempt, enclose, is_lack, own, value_at
from mexpr.values.faults import Fault, Undecided, out_of_range
from mexpr.values.real.numbers import Real
from mexpr.values.real.pi_multiples import split_pi
from mexpr.values.work import LAST_PRECISION, MAX_STEPS, Work

# The bits of accuracy to aim for at each precision. The last is enough for the assumption.
_GOALS = {128: 56, 512: 192, 4096: 800, LAST_PRECISION: 3450}
_CONFIRMING_GOAL = 3520
# More would only cost more, since every goal is well within it.
_MOST_PRECISION = 4096
# flint cannot be paused while it finds the nodes of a rule, so the rules are kept short.
_MOST_NODES = 256
_MOST_GAP_PARTS = 100
_NO_LIMIT = 10**9
# With a tolerance of 0, flint would go on halving even a stretch on which the function is 0.
_LEAST_TOLERANCE = arb((1, -(2**60)))
_UNKNOWN = acb(arb.nan(), arb.nan())


def goal_of(work: Work) -> int:
    return _GOALS.get(work.precision, _CONFIRMING_GOAL)


@contextmanager
def _within(work: Work, precision: int) -> Iterator[None]:
    """For the time being, computes with no more than `precision`."""
    outer, assumed, neglected = work.precision, work.assumed, work.neglected
    work.restart(min(outer, precision))
    try:
        yield
    finally:
        assumed |= work.assumed
        work.restart(outer)
        work.assumed, work.neglected = assumed, neglected


class Trouble(Exception):
    """No bound on the function can be proven around `place`."""

    def __init__(self, place: Real, is_slow: bool = False) -> None:
        self.place = place
        # Whether it was given up for the work that it takes, which more precision would add to.
        self.is_slow = is_slow


class Quadrature:
    def __init__(
        self,
        work: Work,
        function: Function,
        start: Real,
        end: Real,
        is_strict: bool,
        suspect: Real | None,
    ) -> None:
        """`suspect` is a singular place nearby, to be blamed if the work drags on."""
        self._suspect = suspect
        self._patience = work.steps + MAX_STEPS // 3
        self._work = work
        self._function = function
        self._start, self._end = work.ball(start), work.ball(end)
        self._ends = (start, end)
        self._is_strict = is_strict
        self._goal = goal_of(work)
        self._precision = min(work.precision, self._goal + 200)
        self._least_width = (self._end - self._start) / 2 ** (4 * self._goal)
        self._stop: BaseException | None = None

    def integral(self, tolerance: arb) -> arb:
        with _within(self._work, _MOST_PRECISION), ctx.workprec(self._precision):
            box = acb.integral(
                self._answer,
                self._start,
                self._end,
                rel_tol=arb((1, -self._goal)),
                abs_tol=max(tolerance, _LEAST_TOLERANCE),
                deg_limit=min(self._goal // 2 + 10, _MOST_NODES),
                eval_limit=_NO_LIMIT,
                depth_limit=_NO_LIMIT,
                use_heap=True,
            )
        if self._stop:
            raise self._stop
        if not box.is_finite():
            raise Undecided
        area: arb = box.real
        return area

    def _answer(self, box: acb, must_be_analytic: bool) -> acb:
        """No exception may cross flint's frames. After one, zeros bring it to a quick end."""
        if self._stop is None:
            try:
                ctx.prec = self._work.precision
                if self._suspect is not None and self._work.steps > self._patience:
                    raise Trouble(self._suspect, is_slow=True)
                return self._on_box(box) if must_be_analytic else self._on_axis(box.real)
            except BaseException as stop:
                self._stop = stop
        return acb(0)

    def _on_box(self, box: acb) -> acb:
        if not box.is_finite():
            return _UNKNOWN
        trial = Trial(strict=True)
        value = attempt(self._work, self._function, Analytic(box, trial))
        return _UNKNOWN if isinstance(value, Fault) else acb(box_of(self._work, own(value, trial)))

    def _on_axis(self, ball: arb) -> acb:
        work, accuracy = self._work, ball.rel_accuracy_bits()
        if accuracy > self._goal:
            value = value_at(work, self._function, ball)
            if not isinstance(value, Fault):
                return acb(work.ball(value))
        # flint rounds each stretch outward, and the function may have no value out there.
        low, high = max(ball.lower(), self._start.lower()), min(ball.upper(), self._end.upper())
        values = enclose(work, self._function, low, max(low, high))
        is_sliver = accuracy > self._goal - 8 or ball.rad() < self._least_width
        bound = values.low.union(values.high)
        if values.may_lack_value or not bound.is_finite():
            if values.low > values.high:
                raise self._gap_at(ball.mid().fmpq())
            if is_sliver and (self._is_strict or not bound.is_finite()):
                raise self._trouble_at(ball)
            if not is_sliver:
                return _UNKNOWN
            if values.may_leave_domain:
                self._rule_out_gap(low, high)
        return acb(bound)

    def _rule_out_gap(self, low: arb, high: arb) -> None:
        """A sliver adds too little to be seen, but it must have values all the same.

        What is left in doubt is only as much as the rounding of a bound.
        """
        work, parts = self._work, [(low.fmpq(), high.fmpq())]
        size = abs(self._start) + abs(self._end)
        rounding = (size * arb((1, 8 - self._precision))).upper()
        around_ends = [end + arb(0, rounding + 4 * end.rad()) for end in (self._start, self._end)]
        for _ in range(_MOST_GAP_PARTS + 4 * self._precision):
            if not parts:
                return
            first, last = parts.pop()
            ends = arb(first).lower(), arb(last).upper()
            if any(all(map(each.contains, ends)) for each in around_ends):
                continue
            values = enclose(work, self._function, *ends)
            if values.low > values.high:
                raise self._gap_at(split_point(first, last))
            if values.may_leave_domain:
                if (last - first) * 2 ** (work.precision - 8) <= max(-first, last, NARROWEST):
                    break
                middle = split_point(first, last)
                parts += [(middle, last), (first, middle)]
        raise Trouble(self._plainest(low.union(high)))

    def _gap_at(self, place: Real) -> Exception:
        """The fault that the user would get, where a whole stretch has no value."""
        fault = value_at(self._work, self._function, place)
        return fault if isinstance(fault, Fault) and is_lack(fault) else Trouble(place)

    def _trouble_at(self, ball: arb) -> Exception:
        fault = value_at(self._work, self._function, ball.mid())
        if isinstance(fault, Fault) and fault.complaint == out_of_range().complaint:
            return fault
        return Trouble(self._plainest(ball))

    def _plainest(self, ball: arb) -> Real:
        around = arb(ball.mid(), 4 * ball.rad())
        for end in self._ends:
            if around.overlaps(self._work.ball(end)):
                return end
        candidates = exact_candidates(around.lower().fmpq(), around.upper().fmpq())
        return min(candidates, key=_length, default=ball.mid())


def _length(number: Real) -> int:
    parts = split_pi(number)
    return parts[0].height_bits() if parts else _NO_LIMIT
