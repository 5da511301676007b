"""What the hover adds for a table, a plot, or a list with its least, mean and greatest."""

from mexpr.ide.drawing.braille import braille
from mexpr.ide.drawing.grids import grid
from mexpr.ide.drawing.svg import svg
from mexpr.ide.markup import Card
from mexpr.sheet.sheet import Sheet
from mexpr.values.kinds import rough_float
from mexpr.values.list_faults import counted
from mexpr.values.lists import List
from mexpr.values.plots.axes import Axis
from mexpr.values.plots.plot import Plot, Point, Scale, Series, range_around
from mexpr.values.shown import Shown
from mexpr.values.statistics.summary import summary_of
from mexpr.values.style import Style
from mexpr.values.tables.table import Table
from mexpr.values.tables.view import as_table, view_of

_MOST_ROWS, _WIDEST_TABLE = 12, 100
_MOST_STRETCHES = 150
# A shorter axis would get ticks between the items.
_SHORTEST_AXIS = 12


def add_plot(card: Card, plot: Plot, style: Style, can_show_svg: bool) -> None:
    if can_show_svg:
        card.svg = svg(plot, style=style)
    else:
        card.drawing = "\n\n".join(filter(None, [card.drawing, braille(plot, style=style)]))


def add_view(card: Card, sheet: Sheet, shown: Shown, style: Style, can_show_svg: bool) -> None:
    value = shown.source
    if isinstance(value, Plot):
        add_plot(card, value, style, can_show_svg)
    elif isinstance(value, Table):
        card.drawing = grid(view_of(value, style, _MOST_ROWS), _WIDEST_TABLE)
    elif isinstance(value, List):
        card.notes.insert(0, _figures(sheet, value, shown, style))
        # The card's first line has the items already, unless it is cut or lacks their names.
        if value.names or "…]" in card.code[0]:
            card.drawing = grid(view_of(as_table(value, "value"), style, _MOST_ROWS))
        if plot := _chart(sheet, value):
            add_plot(card, plot, style, can_show_svg)


def _figures(sheet: Sheet, items: List, shown: Shown, style: Style) -> str:
    figures = summary_of(items, style, sheet.pause) if len(items.items) > 1 else {}
    parts = [
        f"{name} {'' if each.is_text_exact and not shown.assumed else '≈ '}`{each.text}`"
        for name, each in figures.items()
    ]
    if len(figures) == 2 and "mean" not in figures:
        parts.insert(1, "mean not pinned down")
    return " · ".join([counted(len(items.items)), *parts])


def _chart(sheet: Sheet, value: List) -> Plot | None:
    """A long list is drawn by the least and the greatest of each stretch, to keep its spikes."""
    items, axis = value.formed_items, Axis()
    count, length = len(items), -(-len(items) // _MOST_STRETCHES)
    axis.take_unit(items[:: length or 1])
    points: list[Point] = []
    for start in range(0, count, length or 1):
        sheet.pause()
        sizes = enumerate(map(rough_float, items[start : start + length]), start)
        known = [(size, at) for at, size in sizes if size is not None]
        for at in sorted({min(known)[1], max(known)[1]}) if known else ():
            points += [(at + 1.0, y)] if (y := axis.number(items[at])) is not None else []
    if len(points) < 2:
        return None
    y_scale = axis.scale("value", *range_around([y for _, y in points]))
    if count > _SHORTEST_AXIS:
        return Plot(Scale("item", "", 1, count), y_scale, [Series("value", [points])])
    names = value.names or [str(each + 1) for each in range(count)]
    series = Series("value", points=points) if value.names else Series("value", [points])
    x_scale = Scale("" if value.names else "item", "", 0.5, count + 0.5, categories=names)
    return Plot(x_scale, y_scale, [series])
