"""A plot as an SVG image. It has no ids, so several can stand in one page."""

from collections.abc import Sequence
from html import escape

from mexpr.ide.drawing.scene import FONT_SIZE, INK, Area, Label, Line, Marker, Shape, scene_of
from mexpr.values.plots.plot import Plot, Point
from mexpr.values.style import READABLE, Style


def svg(plot: Plot, width: int = 380, height: int = 200, style: Style = READABLE) -> str:
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" '
        f'viewBox="0 0 {width} {height}" font-family="sans-serif" font-size="{FONT_SIZE}" '
        f'fill="{INK}" stroke-linecap="round" stroke-linejoin="round">'
        f"{''.join(map(_element, scene_of(plot, width, height, style)))}</svg>"
    )


def _listed(points: Sequence[Point]) -> str:
    return " ".join(f"{x:.1f},{y:.1f}" for x, y in points)


def _element(shape: Shape) -> str:
    match shape:
        case Label(x, y, text, anchor):
            return f'<text x="{x:.1f}" y="{y:.1f}" text-anchor="{anchor}">{escape(text)}</text>'
        case Area(points, colour, opacity):
            return f'<polygon points="{_listed(points)}" fill="{colour}" opacity="{opacity}"/>'
        case Marker(x, y, radius, colour, is_filled):
            paint = "fill" if is_filled else 'fill="none" stroke-width="2" stroke'
            return f'<circle cx="{x:.1f}" cy="{y:.1f}" r="{radius}" {paint}="{colour}"/>'
        case Line(points, colour, width, dashes, opacity):
            dashed = f' stroke-dasharray="{" ".join(map(str, dashes))}"' if dashes else ""
            return (
                f'<polyline points="{_listed(points)}" fill="none" stroke="{colour}" '
                f'stroke-width="{width}" opacity="{opacity}"{dashed}/>'
            )
