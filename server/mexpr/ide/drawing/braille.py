"""A plot as text. Curves are braille dots, and letters tell them apart."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from string import ascii_uppercase

from mexpr.ide.drawing.scene import Frame
from mexpr.ide.drawing.ticks import ticks_of
from mexpr.values.outside_text import printable
from mexpr.values.plots.plot import Plot, Point
from mexpr.values.style import READABLE, Style

_BLANK = 0x2800
# By a dot's row and column within its character.
_DOT_BITS = ((0x01, 0x08), (0x02, 0x10), (0x04, 0x20), (0x40, 0x80))
_POINT_SIGNS = "ox+*#@"
_WIDEST_NAME = 40


def braille(plot: Plot, columns: int = 48, rows: int = 9, style: Style = READABLE) -> str:
    frame = Frame(plot, 0, 0, 2 * columns - 1, 4 * rows - 1)
    cells = [[_BLANK] * columns for _ in range(rows)]
    # Each sign takes a whole character, so it is put over the dots.
    signs: list[tuple[Point, str]] = []
    legend = []
    for index, series in enumerate(plot.series):
        lines = [line for curve in series.curves for line in frame.clipped(curve)]
        dots = [dot for line in lines for dot in _dots(line)]
        shaded = [dot for band in series.bands for dot in _shading(frame, band)]
        for x, y in (*dots, *shaded):
            cells[y // 4][x // 2] |= _DOT_BITS[y % 4][x % 2]
        before = sum(bool(each.points) == bool(series.points) for each in plot.series[:index])
        sign = (
            _POINT_SIGNS[before % len(_POINT_SIGNS)] if series.points else ascii_uppercase[before]
        )
        signs += [(each, sign) for each in map(frame.place, series.points) if frame.holds(each)]
        if dots and len(plot.series) > 1:
            signs.append((dots[len(dots) * (11 - index % 6) // 12], sign))
        legend.append(f"{sign} {printable(series.name, _WIDEST_NAME)}")
    if plot.mark and frame.holds(place := frame.place(plot.mark)):
        signs.append((place, "●"))
    for (across, down), sign in signs:
        cells[round(down) // 4][round(across) // 2] = ord(sign)
    lines_of_text = [printable(plot.y.label, 2 * _WIDEST_NAME), *_with_axes(frame, cells, style)]
    return "\n".join(lines_of_text + ["   ".join(legend)] * (len(legend) > 1))


def _dots(places: Sequence[Point]) -> Iterator[tuple[int, int]]:
    for (x0, y0), (x1, y1) in pairwise(places):
        count = math.ceil(max(abs(x1 - x0), abs(y1 - y0), 1))
        for index in range(count + 1):
            yield round(x0 + (x1 - x0) * index / count), round(y0 + (y1 - y0) * index / count)


def _shading(frame: Frame, band: Sequence[Point]) -> Iterator[tuple[int, int]]:
    """Every other dot inside an outline."""
    heights: dict[int, list[int]] = {}
    for x, y in _dots([frame.clamped(frame.place(each)) for each in (*band, band[0])]):
        heights.setdefault(x, []).append(y)
    for x, ys in heights.items():
        yield from ((x, y) for y in range(min(ys), max(ys) + 1) if (x + y) % 2 == 0)


def _with_axes(frame: Frame, cells: list[list[int]], style: Style) -> list[str]:
    plot, columns = frame.plot, len(cells[0])
    labels = {
        round(frame.place((plot.x.low, tick.number))[1]) // 4: tick.text
        for tick in ticks_of(plot.y, len(cells) // 2 + 1, style)
    }
    margin = max(map(len, labels.values()), default=0)
    lines = [
        (f"{labels[index]} ┤" if index in labels else "│").rjust(margin + 2)
        + "".join(map(chr, row))
        for index, row in enumerate(cells)
    ]
    rule, numbers = ["─"] * columns, ""
    for tick in ticks_of(plot.x, columns // 8, style):
        column = round(frame.place((tick.number, plot.y.low))[0]) // 2
        start = max(0, margin + 2 + column - len(tick.text) // 2)
        if start > len(numbers) or not numbers:
            rule[column], numbers = "┬", numbers.ljust(start) + tick.text
    name = printable(plot.x.label, _WIDEST_NAME).rjust(margin + 2 + columns)
    return [*lines, f"{' ' * margin} └{''.join(rule)}", numbers, name]
