"""A plot as an SVG image, or as braille text."""

import math
from collections.abc import Iterator
from html import escape
from itertools import pairwise

from mexpr.ide.hover.plots import Plot, Point, round_step

# Mid tones on a clear background, which read on light and dark themes alike.
_INK, _CURVE, _OTHER_CURVE = "#848484", "#2f8fe8", "#e08a1e"
_WIDTH, _HEIGHT = 380, 190
_COLUMNS, _ROWS = 48, 9
_BRAILLE_BLANK = 0x2800
_BRAILLE_DOTS = ((0x01, 0x08), (0x02, 0x10), (0x04, 0x20), (0x40, 0x80))


def _number(value: float) -> str:
    mantissa, _, exponent = f"{value + 0.0:.7g}".partition("e")
    return f"{mantissa}e{int(exponent)}" if exponent else mantissa


def _ticks(low: float, high: float) -> list[float]:
    step = round_step((high - low) / 6)
    return [
        float(index * step)
        for index in range(math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9) + 1)
    ]


def _scaled(plot: Plot, point: Point, width: float, height: float) -> Point:
    """From the top left corner. Points far outside are pulled in, to keep lines short."""
    (left, right), (bottom, top) = plot.x_range, plot.y_range
    down = min(max((top - point[1]) / (top - bottom), -3), 4)
    return (point[0] - left) / (right - left) * width, down * height


def svg(plot: Plot) -> str:
    y_ticks = _ticks(*plot.y_range)
    left, top = 10 + 7 * max(len(_number(tick)) for tick in y_ticks), 22
    width, height = _WIDTH - left - 24, _HEIGHT - top - 34
    parts = [
        f'<text x="{4 - left}" y="-11">{escape(plot.y_label)}</text>',
        f'<text x="{width}" y="{height + 29}" text-anchor="end">{escape(plot.x_label)}</text>',
    ]

    def grid_line(tick: float, path: str) -> str:
        return f'<path d="{path}" stroke="{_INK}" opacity="{0.25 if tick else 0.9}"/>'

    for tick in _ticks(*plot.x_range):
        x = _scaled(plot, (tick, 0), width, height)[0]
        parts.append(grid_line(tick, f"M{x:.1f} 0v{height}"))
        parts.append(
            f'<text x="{x:.1f}" y="{height + 15}" text-anchor="middle">{_number(tick)}</text>'
        )
    for tick in y_ticks:
        y = _scaled(plot, (0, tick), width, height)[1]
        parts.append(grid_line(tick, f"M0 {y:.1f}h{width}"))
        parts.append(f'<text x="-6" y="{y + 4:.1f}" text-anchor="end">{_number(tick)}</text>')
    parts.append(
        f'<g clip-path="url(#frame)" fill="none" stroke="{_CURVE}" stroke-width="2" '
        'stroke-linecap="round" stroke-linejoin="round">'
    )

    def listed(points: list[Point]) -> str:
        return " ".join(
            "{:.1f},{:.1f}".format(*_scaled(plot, each, width, height)) for each in points
        )

    for area in plot.areas:
        outline = listed([(area[0][0], 0), *area, (area[-1][0], 0)])
        parts.append(f'<polygon points="{outline}" fill="{_CURVE}" opacity="0.3" stroke="none"/>')
    for curves, colour in ((plot.curves, ""), (plot.other_curves, f' stroke="{_OTHER_CURVE}"')):
        for curve in curves:
            # A line of no length is drawn as a dot.
            parts.append(
                f'<polyline points="{listed(curve * (2 if len(curve) == 1 else 1))}"{colour}/>'
            )
    if plot.mark:
        x, y = _scaled(plot, plot.mark, width, height)
        parts.append(f'<circle cx="{x:.1f}" cy="{y:.1f}" r="4.5" stroke="{_INK}"/>')
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{_WIDTH}" height="{_HEIGHT}" '
        f'font-family="sans-serif" font-size="11" fill="{_INK}">'
        '<clipPath id="frame">'
        f'<rect x="-2" y="-2" width="{width + 4}" height="{height + 4}"/></clipPath>'
        f'<g transform="translate({left} {top})">{"".join(parts)}</g></g></svg>'
    )


def _dots(plot: Plot, curve: list[Point]) -> Iterator[tuple[int, int]]:
    points = [_scaled(plot, point, 2 * _COLUMNS - 1, 4 * _ROWS - 1) for point in curve]
    for (x0, y0), (x1, y1) in pairwise([points[0], *points]):
        count = math.ceil(max(abs(x1 - x0), abs(y1 - y0), 1))
        for index in range(count + 1):
            yield round(x0 + (x1 - x0) * index / count), round(y0 + (y1 - y0) * index / count)


def braille(plot: Plot) -> str:
    width, height = 2 * _COLUMNS - 1, 4 * _ROWS - 1
    cells = [[_BRAILLE_BLANK] * _COLUMNS for _ in range(_ROWS)]
    dots = {dot for curve in (*plot.curves, *plot.other_curves) for dot in _dots(plot, curve)}
    level = round(_scaled(plot, (0, 0), width, height)[1])
    for x, y in {dot for area in plot.areas for dot in _dots(plot, area)}:
        between = range(max(min(y, level), 0), min(max(y, level), height) + 1)
        dots |= {(x, each) for each in between if (x + each) % 2 == 0}
    for x, y in dots:
        if 0 <= x <= width and 0 <= y <= height:
            cells[y // 4][x // 2] |= _BRAILLE_DOTS[y % 4][x % 2]
    if plot.mark:
        x, y = map(round, _scaled(plot, plot.mark, width, height))
        if 0 <= x <= width and 0 <= y <= height:
            cells[y // 4][x // 2] = ord("●")
    bottom, top = plot.y_range
    labels = {round(_scaled(plot, (0, 0), width, height)[1]) // 4: "0"} if bottom < 0 < top else {}
    labels |= {0: _number(top), _ROWS - 1: _number(bottom)}
    margin = max(map(len, labels.values()))
    rows = []
    for index, row in enumerate(cells):
        label = f"{labels[index]} ┤" if index in labels else "│"
        rows.append(label.rjust(margin + 2) + "".join(map(chr, row)))
    left, right = map(_number, plot.x_range)
    axis = f"{left}{plot.x_label:^{max(_COLUMNS - len(left) - len(right), 0)}}{right}"
    return "\n".join(
        [plot.y_label, *rows, f"{' ' * margin} └{'─' * _COLUMNS}", " " * (margin + 2) + axis]
    )
