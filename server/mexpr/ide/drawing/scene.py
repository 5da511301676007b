"""Lays a plot out as shapes in pixels, from the top left, for any format to draw."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Literal, NamedTuple

from mexpr.ide.drawing.ticks import Tick, ticks_of
from mexpr.values.outside_text import printable
from mexpr.values.plots.plot import Plot, Point, Series
from mexpr.values.style import READABLE, Style

FONT_SIZE = 11
# Mid tones on a clear background, which read on light and dark themes alike.
INK = "#848484"
COLOURS = ("#2f8fe8", "#d9730d", "#1a9e6e", "#c559b5", "#8a7be0", "#a08a1c", "#e0504f")
# In grey print, dashes and the shapes of points tell the series apart.
_DASHES = ((), (7, 4), (2, 4), (9, 4, 2, 4))
_CORNERS = (0, 4, 3)
_CHARACTER_WIDTH = 6.5
_LINE_HEIGHT = 16
_WIDEST_NAME = 40
_MOST_POINTS = 600


class Line(NamedTuple):
    points: Sequence[Point]
    colour: str
    width: float = 1
    # The lengths of its dashes and gaps, by turns.
    dashes: tuple[int, ...] = ()
    opacity: float = 1


class Area(NamedTuple):
    points: Sequence[Point]
    colour: str
    opacity: float = 1


class Marker(NamedTuple):
    """A circle."""

    x: float
    y: float
    radius: float
    colour: str
    is_filled: bool = True


class Label(NamedTuple):
    """`y` is that of its baseline. It is `FONT_SIZE` high, in `INK`."""

    x: float
    y: float
    text: str
    anchor: Literal["start", "middle", "end"] = "start"


Shape = Line | Area | Marker | Label


class Frame(NamedTuple):
    """The rectangle inside the axes."""

    plot: Plot
    left: float
    top: float
    width: float
    height: float

    def place(self, point: Point) -> Point:
        """A point far outside is pulled in, to keep the numbers small."""
        across, up = self.plot.x.share(point[0]), min(max(self.plot.y.share(point[1]), -9), 9)
        return self.left + across * self.width, self.top + (1 - up) * self.height

    def holds(self, place: Point) -> bool:
        x, y = place[0] - self.left, place[1] - self.top
        return -0.01 <= x <= self.width + 0.01 and -0.01 <= y <= self.height + 0.01

    def clamped(self, place: Point) -> Point:
        return place[0], min(max(place[1], self.top), self.top + self.height)

    def clipped(self, curve: Sequence[Point]) -> Iterator[list[Point]]:
        """The stretches of a curve that lie between the top and the bottom."""
        places = list(map(self.place, curve))
        stretch: list[Point] = []
        for start, end in pairwise(places * 2 if len(places) == 1 else places):
            is_outside = not self.holds(start) and not self.holds(end)
            if is_outside and self.clamped(start)[1] == self.clamped(end)[1]:
                continue
            stretch += [self._entry(start, end)] * (not stretch) + [self._entry(end, start)]
            if not self.holds(end):
                yield stretch
                stretch = []
        if stretch:
            yield stretch

    def _entry(self, start: Point, end: Point) -> Point:
        """Where the way from `start` to `end` comes into the frame."""
        y = self.clamped(start)[1]
        if self.holds(start) or start[1] == end[1]:
            return start
        return start[0] + (end[0] - start[0]) * (y - start[1]) / (end[1] - start[1]), y


def scene_of(plot: Plot, width: float, height: float, style: Style = READABLE) -> list[Shape]:
    legend, legend_height = _legend(plot, width, height)
    top = 24
    frame_height = height - top - 36 - legend_height
    y_ticks = ticks_of(plot.y, max(4, int(frame_height / 24)), style)
    left = 12 + max((_width_of(each.text) for each in y_ticks), default=0)
    x_ticks = _ticks_that_fit(plot, width - left - 24, style)
    right = max(12, 2 + _width_of(x_ticks[-1].text) / 2 if x_ticks else 0)
    frame = Frame(plot, left, top, width - left - right, frame_height)
    bottom = top + frame_height
    shapes: list[Shape] = [
        Label(4, 13, printable(plot.y.label, 2 * _WIDEST_NAME)),
        Label(left + frame.width, bottom + 30, printable(plot.x.label, _WIDEST_NAME), "end"),
    ]
    for tick in x_ticks:
        x = frame.place((tick.number, plot.y.low))[0]
        shapes += (
            _grid_line(tick, (x, top), (x, bottom)),
            Label(x, bottom + 15, tick.text, "middle"),
        )
    for tick in y_ticks:
        y = frame.place((plot.x.low, tick.number))[1]
        line = _grid_line(tick, (left, y), (left + frame.width, y))
        shapes += line, Label(left - 6, y + 4, tick.text, "end")
    for index, series in enumerate(plot.series):
        shapes += _shapes_of(frame, series, index)
    if plot.mark:
        shapes.append(Marker(*frame.place(plot.mark), 4.5, INK, is_filled=False))
    return shapes + legend


def _width_of(text: str) -> float:
    return _CHARACTER_WIDTH * len(text)


def _ticks_that_fit(plot: Plot, width: float, style: Style) -> list[Tick]:
    for most in range(12, 1, -1):
        ticks = ticks_of(plot.x, most, style)
        widest = max((_width_of(each.text) for each in ticks), default=0)
        if len(ticks) * max(widest + 12, 44) <= width:
            break
    return ticks


def _grid_line(tick: Tick, start: Point, end: Point) -> Line:
    return Line((start, end), INK, opacity=0.25 if tick.number else 0.9)


def _shapes_of(frame: Frame, series: Series, index: int) -> Iterator[Shape]:
    for band in series.bands:
        outline = [frame.clamped(frame.place(each)) for each in band]
        yield (
            Area(outline, _colour(index), 0.3)
            if len(band) > 2
            else Line(outline, _colour(index), 1)
        )
    for curve in series.curves:
        yield from (_curve(frame.plot, each, index) for each in frame.clipped(curve))
    places = list(filter(frame.holds, map(frame.place, series.points)))
    radius, cell = 3.5 if len(places) <= 60 else 2, 1.0
    # Of the points that would be drawn over each other, one is enough.
    while len(places) > _MOST_POINTS:
        cell *= 1.5
        places = list({(x // cell, y // cell): (x, y) for x, y in places}.values())
    yield from (_point(frame.plot, each, radius, index) for each in places)


def _colour(index: int) -> str:
    return COLOURS[index % len(COLOURS)]


def _curve(plot: Plot, places: Sequence[Point], index: int) -> Line:
    before = sum(bool(each.curves) for each in plot.series[:index])
    return Line(places, _colour(index), 2, _DASHES[before % len(_DASHES)])


def _point(plot: Plot, place: Point, radius: float, index: int) -> Shape:
    before = sum(bool(each.points) for each in plot.series[:index])
    corners, (x, y) = _CORNERS[before % len(_CORNERS)], place
    if not corners:
        return Marker(x, y, radius, _colour(index))
    angles, reach = (math.tau * each / corners for each in range(corners)), 1.35 * radius
    return Area(
        [(x + reach * math.sin(a), y - reach * math.cos(a)) for a in angles], _colour(index)
    )


def _legend(plot: Plot, width: float, height: float) -> tuple[list[Shape], float]:
    """It stands under the axes, where it hides nothing. One series is named on its axis."""
    entries: list[tuple[int, str, float, int]] = []
    x, row = 4.0, 0
    for index, series in enumerate(plot.series if len(plot.series) > 1 else ()):
        name = printable(series.name, _WIDEST_NAME)
        length = 28 + _width_of(name)
        if entries and x + length > width:
            x, row = 4, row + 1
        entries.append((index, name, x, row))
        x += length + 14
    shapes: list[Shape] = []
    for index, name, x, own_row in entries:
        y = height - 9 - _LINE_HEIGHT * (row - own_row)
        if plot.series[index].curves:
            shapes.append(_curve(plot, ((x, y), (x + 22, y)), index))
        else:
            shapes.append(_point(plot, (x + 14, y), 3.5, index))
        shapes.append(Label(x + 28, y + 4, name))
    return shapes, _LINE_HEIGHT * (row + 1) if entries else 0
