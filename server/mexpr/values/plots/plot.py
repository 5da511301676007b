"""A plot, in floats. They place marks on a picture, and never give a digit that is shown."""

import math
from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from fractions import Fraction

from mexpr.values.kinds import Kind, Operation, Rank, Value
from mexpr.values.shown import Details, Shown
from mexpr.values.style import Style
from mexpr.values.work import Work

Point = tuple[float, float]

# Values that span more than this ratio are drawn on a logarithmic scale.
_THREE_DECADES = 1_000
_BITS_PER_POINT = 1_000


@dataclass(frozen=True, slots=True)
class Scale:
    name: str
    unit: str
    low: float
    high: float
    is_log: bool = False
    # Whether its numbers are the ordinals of days.
    is_dates: bool = False
    # The names of the rows that stand at 1, 2, 3, …
    categories: Sequence[str] = ()

    @property
    def label(self) -> str:
        return f"{self.name} ({self.unit})" if self.name and self.unit else self.name or self.unit

    def share(self, number: float) -> float:
        """How far along it a number lies: from 0 to 1, if it is within the range."""
        if not self.is_log:
            return (number - self.low) / (self.high - self.low)
        if number <= 0:
            return -math.inf
        return (math.log(number) - math.log(self.low)) / (math.log(self.high) - math.log(self.low))


@dataclass(frozen=True, slots=True)
class Series:
    name: str
    # Within a curve, the points may be joined.
    curves: Sequence[Sequence[Point]] = ()
    points: Sequence[Point] = ()
    # Outlines that are shaded in its colour. One of two points is an error bar.
    bands: Sequence[Sequence[Point]] = ()


@dataclass(frozen=True, slots=True, eq=False)
class Plot(Kind):
    rank = Rank.PLOT
    noun = "a plot"
    counts_toward_total = False
    x: Scale
    y: Scale
    series: Sequence[Series]
    mark: Point | None = None

    def apply(self, work: Work, operation: Operation, arguments: Sequence[Value]) -> Value:
        raise self.refusal(arguments)

    def display(self, work: Work, style: Style) -> Shown:
        names = [each.name for each in self.series]
        drawn = " and ".join(names) if len(names) < 3 else f"{len(names)} series"
        text = f"plot of {drawn} against {self.x.name}"
        return Shown(text, True, False, Details("plot", text, quoted=text))

    def identity(self) -> Hashable:
        return self

    @property
    def is_exact(self) -> bool:
        return True

    @property
    def bits(self) -> int:
        counts = (len(each.points) + sum(map(len, each.curves)) for each in self.series)
        return _BITS_PER_POINT * sum(counts)


def round_step(least: float) -> Fraction:
    """The smallest of 1, 2, 5, 10, 20, … or of their tenths that is at least `least`."""
    unit = Fraction(10) ** math.floor(math.log10(least))
    return next(
        unit * factor for factor in (1, 2, 5, 10, 20) if unit * factor >= least * (1 - 1e-9)
    )


def widened(low: float, high: float) -> tuple[Fraction, Fraction]:
    """A range with round ends that holds the one given."""
    step = round_step((high - low) / 10)
    return math.floor(low / step + 1e-9) * step, math.ceil(high / step - 1e-9) * step


def spans_decades(low: float, high: float) -> bool:
    return low > 1e-300 and high > _THREE_DECADES * low * (1 + 1e-9)


def decades_around(low: float, high: float) -> tuple[float, float]:
    exponents = math.floor(math.log10(low) + 1e-9), math.ceil(math.log10(high) - 1e-9)
    return 10.0 ** exponents[0], 10.0 ** exponents[1]


def range_around(numbers: Sequence[float]) -> tuple[float, float]:
    """With round ends."""
    low, high = min(numbers), max(numbers)
    if high - low <= 1e-9 * abs(high) + 1e-200:
        margin = abs(high) / 10 if abs(high) > 1e-30 else 1.0
        low, high = low - margin, high + margin
    bottom, top = widened(low, high)
    return float(bottom), float(top)


def range_of_heights(series: Sequence[Series], x: Scale, *others: float) -> tuple[float, float]:
    """For a linear scale. It holds all the points and `others`, but not the ends of a pole."""
    heights = [y for each in series for at, y in each.points if 0 <= x.share(at) <= 1]
    heights += (y for each in series for band in each.bands for _, y in band)
    for each in series:
        if on_curves := [y for curve in each.curves for _, y in curve]:
            is_whole = len(each.curves) == 1
            heights += on_curves if is_whole else _without_poles(on_curves)
    return range_around([*heights, *others])


def _without_poles(heights: list[float]) -> tuple[float, float]:
    ordered, cut = sorted(heights), len(heights) // 20
    usual_low, usual_high = ordered[cut], ordered[-1 - cut]
    margin = (usual_high - usual_low) / 2 or math.inf
    return max(ordered[0], usual_low - margin), min(ordered[-1], usual_high + margin)
