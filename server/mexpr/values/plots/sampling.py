"""Samples a function into curves, which are not joined across a pole, a gap or a jump."""

import math
from collections.abc import Callable, Sequence
from fractions import Fraction
from itertools import pairwise

from mexpr.values.kinds import Value
from mexpr.values.plots.axes import Axis
from mexpr.values.plots.plot import Point, round_step

MOST_SAMPLES = 200
_HALVINGS = 10
# A formula that can take no ball at all would otherwise be tried on every sliver.
_MOST_TRIES_IN_A_STRETCH = 60


class OutOfSamples(Exception):
    """The function has taken all the work that a plot may."""


def even_places(low: Fraction, high: Fraction, most: int = MOST_SAMPLES) -> list[Fraction]:
    """Round numbers, so that a pole or a step at one is met exactly, and both ends."""
    step = round_step(float(high - low) / most)
    steps = range(math.ceil(low / step), math.floor(high / step) + 1)
    return sorted({low, *(index * step for index in steps), high})


def logarithmic_places(low: Fraction, high: Fraction, most: int) -> list[Fraction]:
    start, step = math.log10(low), (math.log10(high) - math.log10(low)) / most
    inner = (Fraction(f"{10 ** (start + index * step):.4e}") for index in range(1, most))
    return sorted({low, *inner, high})


class Sampler:
    """`function` gives None where it has no value, and may raise `OutOfSamples`."""

    def __init__(
        self, function: Callable[[Value], Value | None], x_axis: Axis, y_axis: Axis
    ) -> None:
        self._function = function
        self._x_axis = x_axis
        self._y_axis = y_axis
        # Around the last curves, as wide as the uncertainty of their values.
        self.bands: list[list[Point]] = []

    def at(self, x: Fraction) -> float | None:
        value = self._value_at(x)
        return None if value is None else self._y_axis.number(value)

    def _value_at(self, x: Fraction) -> Value | None:
        try:
            return self._function(self._x_axis.value(x, x))
        except OutOfSamples:
            return None

    def curves(self, places: Sequence[Fraction]) -> list[list[Point]]:
        values = list(map(self._value_at, places))
        self._y_axis.take_unit([each for each in values if each is not None])
        heights = [None if each is None else self._y_axis.number(each) for each in values]
        known = sorted(each for each in heights if each is not None)
        if not known:
            return []
        tolerance = (known[len(known) * 9 // 10] - known[len(known) // 10]) / 200
        broken = self._broken_stretches(places, heights, tolerance)
        curves: list[list[Point]] = []
        for at, (before, after) in enumerate(pairwise([None, *heights])):
            left, right = places[max(at - 1, 0)], places[at]
            if before is None or after is None or at in broken:
                if before is not None:
                    curves[-1] += self._toward(left, right, tolerance)
                if after is not None:
                    curves.append(self._toward(right, left, tolerance))
            if after is not None:
                curves[-1].append((float(right), after))
        spreads = [
            (float(x), *spread)
            for x, value in zip(places, values, strict=True)
            if value is not None and (spread := self._y_axis.spread(value))
        ]
        self.bands = list(filter(None, (_band_around(each, spreads) for each in curves)))
        return curves

    def _broken_stretches(
        self, places: Sequence[Fraction], heights: Sequence[float | None], tolerance: float
    ) -> set[int]:
        """By the index of their right end. The sharpest bends come first, in case work runs out."""

        def bend(at: int) -> float:
            near = [each for each in heights[max(at - 2, 0) : at + 2] if each is not None]
            steps = [after - before for before, after in pairwise(near)]
            return max(steps) - min(steps)

        ends = [at for at in range(1, len(places)) if None not in heights[at - 1 : at + 1]]
        ends.sort(key=bend, reverse=True)
        return {at for at in ends if self._break_in(places[at - 1], places[at], tolerance)}

    def _toward(self, start: Fraction, end: Fraction, tolerance: float) -> list[Point]:
        """The last point that can be joined to `start` on the way to `end`, if there is one."""
        found = self._break_in(start, end, tolerance)
        y = self.at(found[0]) if found and found[0] != start else None
        return [(float(found[0]), y)] if found and y is not None else []

    def _break_in(
        self, start: Fraction, end: Fraction, tolerance: float
    ) -> tuple[Fraction, Fraction] | None:
        """The ends of the first narrow stretch that is found to hold a pole, a gap or a jump."""
        stretches = [(start, end, _HALVINGS)]
        try:
            for _ in range(_MOST_TRIES_IN_A_STRETCH):
                if not stretches:
                    break
                near, far, halvings = stretches.pop()
                if self._function(self._x_axis.value(near, far)) is not None:
                    continue
                if halvings:
                    middle = (near + far) / 2
                    stretches += (middle, far, halvings - 1), (near, middle, halvings - 1)
                    continue
                # A ball across a mere corner has no value either.
                first, second = self.at(near), self.at(far)
                if first is None or second is None or abs(first - second) > tolerance:
                    return near, far
        except OutOfSamples:
            pass
        return None


def _band_around(curve: list[Point], spreads: list[tuple[float, float, float]]) -> list[Point]:
    inside = [each for each in spreads if curve and curve[0][0] <= each[0] <= curve[-1][0]]
    return [(x, low) for x, low, _ in inside] + [(x, high) for x, _, high in reversed(inside)]
