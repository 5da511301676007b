"""A plot in the drawing languages of Word and LaTeX, so that neither needs an image file."""

from collections.abc import Sequence
from html import escape

from mexpr.export.blocks import Figure
from mexpr.export.notation import tex_text
from mexpr.ide.drawing.scene import FONT_SIZE, INK, Area, Label, Line, Marker, Shape, scene_of
from mexpr.values.plots.plot import Point

_POINTS_PER_PIXEL = 0.75
# Word measures in English Metric Units.
_EMU_PER_PIXEL = 9525
_DRAWING = "http://schemas.openxmlformats.org/drawingml/2006/main"
_WORD_2010 = "http://schemas.microsoft.com/office/word/2010/wordprocessing"
_UNPAINTED = "<a:noFill/><a:ln><a:noFill/></a:ln>"


def _shapes(figure: Figure) -> list[Shape]:
    return scene_of(figure.plot, figure.width, figure.height, figure.style)


def tikz(figure: Figure) -> str:
    unit, size = _POINTS_PER_PIXEL, FONT_SIZE * _POINTS_PER_PIXEL
    return "\n".join(
        [
            rf"\begin{{tikzpicture}}[x={unit}pt, y=-{unit}pt, line cap=round, line join=round,",
            rf"  inner sep=0pt, font=\sffamily\fontsize{{{size:.0f}}}{{{size:.0f}}}\selectfont]",
            *map(_tikz_path, _shapes(figure)),
            r"\end{tikzpicture}",
        ]
    )


def _tikz_colour(colour: str) -> str:
    red, green, blue = bytes.fromhex(colour[1:])
    return f"color={{rgb,255:red,{red};green,{green};blue,{blue}}}"


def _tikz_way(points: Sequence[Point]) -> str:
    return "--".join(f"({x:.1f},{y:.1f})" for x, y in points)


def _tikz_path(shape: Shape) -> str:
    match shape:
        case Label(x, y, text, anchor):
            side = {"start": "base west", "middle": "base", "end": "base east"}[anchor]
            place = _tikz_way([(x, y)])
            return rf"\node[anchor={side}, {_tikz_colour(INK)}] at {place} {{{tex_text(text)}}};"
        case Area(points, colour, opacity):
            return rf"\fill[{_tikz_colour(colour)}, opacity={opacity}] {_tikz_way(points)}--cycle;"
        case Marker(x, y, radius, colour, is_filled):
            paint = f"{'fill' if is_filled else 'draw'}[{_tikz_colour(colour)}, very thick]"
            return rf"\{paint} {_tikz_way([(x, y)])} circle[radius={radius * _POINTS_PER_PIXEL}pt];"
        case Line(points, colour, width, dashes, opacity):
            pen = f"line width={width * _POINTS_PER_PIXEL}pt, opacity={opacity}"
            if dashes:
                words = ("on", "off") * len(dashes)
                pattern = (
                    f"{w} {n * _POINTS_PER_PIXEL}pt" for w, n in zip(words, dashes, strict=False)
                )
                pen += f", dash pattern={' '.join(pattern)}"
            return rf"\draw[{_tikz_colour(colour)}, {pen}] {_tikz_way(points)};"


def drawing_ml(figure: Figure, number: int) -> str:
    """A run that holds one group of shapes. Each figure of a document needs its own `number`."""
    size = f'cx="{_emu(figure.width)}" cy="{_emu(figure.height)}"'
    title = escape(f"Plot of {figure.plot.y.label} against {figure.plot.x.label}")
    # A clear backdrop keeps the group at its size.
    backdrop = _word_shape((0, 0), (figure.width, figure.height), _preset("rect") + _UNPAINTED)
    return (
        f'<w:r><w:drawing><wp:inline><wp:extent {size}/><wp:docPr id="{number}" '
        f'name="Plot {number}" descr="{title}"/><a:graphic xmlns:a="{_DRAWING}">'
        f'<a:graphicData uri="{_WORD_2010}Group">'
        f'<wpg:wgp xmlns:wpg="{_WORD_2010}Group" xmlns:wps="{_WORD_2010}Shape"><wpg:cNvGrpSpPr/>'
        f'<wpg:grpSpPr><a:xfrm><a:off x="0" y="0"/><a:ext {size}/><a:chOff x="0" y="0"/>'
        f"<a:chExt {size}/></a:xfrm></wpg:grpSpPr>{backdrop}"
        f"{''.join(_word_part(each, figure.width) for each in _shapes(figure))}"
        "</wpg:wgp></a:graphicData></a:graphic></wp:inline></w:drawing></w:r>"
    )


def _emu(pixels: float) -> int:
    return round(pixels * _EMU_PER_PIXEL)


def _preset(name: str) -> str:
    return f'<a:prstGeom prst="{name}"><a:avLst/></a:prstGeom>'


def _solid(colour: str, opacity: float) -> str:
    alpha = f'<a:alpha val="{round(opacity * 100_000)}"/>'
    return f'<a:solidFill><a:srgbClr val="{colour[1:].upper()}">{alpha}</a:srgbClr></a:solidFill>'


def _filled(colour: str, opacity: float = 1) -> str:
    return f"{_solid(colour, opacity)}<a:ln><a:noFill/></a:ln>"


def _stroked(colour: str, width: float, dashes: tuple[int, ...] = (), opacity: float = 1) -> str:
    lengths = [round(each / width * 100_000) for each in dashes]
    stops = (
        f'<a:ds d="{d}" sp="{gap}"/>' for d, gap in zip(lengths[::2], lengths[1::2], strict=True)
    )
    pattern = f"<a:custDash>{''.join(stops)}</a:custDash>" * bool(dashes)
    return f'<a:noFill/><a:ln w="{_emu(width)}">{_solid(colour, opacity)}{pattern}<a:round/></a:ln>'


def _word_shape(corner: Point, size: Point, look: str, text: str = "") -> str:
    place = f'<a:off x="{_emu(corner[0])}" y="{_emu(corner[1])}"/>'
    extent = f'<a:ext cx="{_emu(size[0])}" cy="{_emu(size[1])}"/>'
    box = f"<wps:txbx><w:txbxContent>{text}</w:txbxContent></wps:txbx>" * bool(text)
    return (
        f"<wps:wsp><wps:cNvSpPr/><wps:spPr><a:xfrm>{place}{extent}</a:xfrm>{look}</wps:spPr>{box}"
        '<wps:bodyPr lIns="0" tIns="0" rIns="0" bIns="0"/></wps:wsp>'
    )


def _word_path(points: Sequence[Point], paint: str, is_closed: bool) -> str:
    xs, ys = zip(*points, strict=True)
    left, top = min(xs), min(ys)
    size = (max(max(xs) - left, 0.01), max(max(ys) - top, 0.01))
    first, *rest = (f'<a:pt x="{_emu(x - left)}" y="{_emu(y - top)}"/>' for x, y in points)
    way = f"<a:moveTo>{first}</a:moveTo>" + "".join(f"<a:lnTo>{each}</a:lnTo>" for each in rest)
    path = (
        f'<a:path w="{_emu(size[0])}" h="{_emu(size[1])}">{way}{"<a:close/>" * is_closed}</a:path>'
    )
    return _word_shape(
        (left, top), size, f"<a:custGeom><a:pathLst>{path}</a:pathLst></a:custGeom>{paint}"
    )


def _word_label(label: Label, whole_width: float) -> str:
    """Its box is as wide as the figure allows, since no font's widths are known."""
    x, rest = label.x, whole_width - label.x
    left, width, side = {
        "start": (x, rest, "left"),
        "middle": (x - min(x, rest), 2 * min(x, rest), "center"),
        "end": (0.0, x, "right"),
    }[label.anchor]
    half_points = int(2 * FONT_SIZE * _POINTS_PER_PIXEL)
    text = (
        f'<w:p><w:pPr><w:spacing w:before="0" w:after="0"/><w:jc w:val="{side}"/></w:pPr>'
        f'<w:r><w:rPr><w:rFonts w:ascii="Calibri" w:hAnsi="Calibri"/><w:color w:val="{INK[1:]}"/>'
        f'<w:sz w:val="{half_points}"/></w:rPr><w:t>{escape(label.text)}</w:t></w:r></w:p>'
    )
    corner, size = (left, label.y - FONT_SIZE), (width, FONT_SIZE + 5)
    return _word_shape(corner, size, _preset("rect") + _UNPAINTED, text)


def _word_part(shape: Shape, whole_width: float) -> str:
    match shape:
        case Label():
            return _word_label(shape, whole_width)
        case Area(points, colour, opacity):
            return _word_path(points, _filled(colour, opacity), is_closed=True)
        case Marker(x, y, radius, colour, is_filled):
            look = _preset("ellipse") + (_filled(colour) if is_filled else _stroked(colour, 2))
            return _word_shape((x - radius, y - radius), (2 * radius, 2 * radius), look)
        case Line(points, colour, width, dashes, opacity):
            return _word_path(points, _stroked(colour, width, dashes, opacity), is_closed=False)
