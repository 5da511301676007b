"""What the hover adds for a list: its count, least, mean and greatest, a table and a chart."""

from collections.abc import Sequence

from mexpr.ide.hover.drawing import braille, svg
from mexpr.ide.hover.plots import Plot, Point, y_range_for
from mexpr.ide.hover.tables import GAP, table
from mexpr.ide.markup import Card
from mexpr.sheet.sheet import Sheet
from mexpr.values.kinds import Value, displayed, rough_float
from mexpr.values.list_faults import counted
from mexpr.values.lists import List
from mexpr.values.shown import Shown
from mexpr.values.statistics.summary import summary_of
from mexpr.values.style import Style

_FIRST_ROWS, _LAST_ROWS = 9, 2
_MOST_STRETCHES = 150
# A shorter axis would get ticks between the items.
_SHORTEST_AXIS = 4


def add_list_view(
    card: Card, sheet: Sheet, value: Value, shown: Shown, style: Style, can_show_svg: bool
) -> None:
    assert isinstance(value, List)
    items = value.items
    figures = summary_of(value, style, sheet.pause) if len(items) > 1 else {}
    parts = [
        f"{name} {'' if each.is_text_exact and not shown.assumed else '≈ '}`{each.text}`"
        for name, each in figures.items()
    ]
    if len(figures) == 2 and "mean" not in figures:
        parts.insert(1, "mean not pinned down")
    card.notes.insert(0, " · ".join([counted(len(items)), *parts]))
    if not items:
        return
    heads = ("item", "value" if shown.is_text_exact else "value, rounded")
    card.drawing = _table(value.in_form or items, heads, style)
    if plot := _plot(sheet, items, (shown.details and shown.details.unit) or "value"):
        if can_show_svg:
            card.svg = svg(plot)
        else:
            card.drawing += f"\n\n{braille(plot)}"


def _table(items: Sequence[Value], heads: Sequence[str], style: Style) -> str:
    def rows(start: int, end: int) -> list[tuple[str, str]]:
        shown = ((at + 1, displayed(items[at], style)) for at in range(start, end))
        # Only a zero that rests on the assumption needs more precision to be shown.
        return [(str(at), each.text if each else "…") for at, each in shown]

    count = len(items)
    if count <= _FIRST_ROWS + 1 + _LAST_ROWS:
        return table(heads, rows(0, count))
    ends = [*rows(0, _FIRST_ROWS), (GAP, GAP), *rows(count - _LAST_ROWS, count)]
    return table(heads, ends)


def _plot(sheet: Sheet, items: Sequence[Value], label: str) -> Plot | None:
    """A long list is drawn by the least and the greatest of each stretch, to keep its spikes."""
    count = len(items)
    points: list[Point] = []
    length = -(-count // _MOST_STRETCHES)
    for start in range(0, count, length):
        sheet.pause()
        heights = enumerate(map(rough_float, items[start : start + length]), start + 1)
        known = [(height, float(at)) for at, height in heights if height is not None]
        if known:
            points += sorted({min(known)[::-1], max(known)[::-1]})
    if len(points) < 2:
        return None
    x_range = (1.0, float(count)) if count > _SHORTEST_AXIS else (0.0, float(_SHORTEST_AXIS))
    return Plot("item", label, x_range, y_range_for([y for _, y in points], False), [points])
