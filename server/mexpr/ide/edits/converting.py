"""Offers to show a statement's result in another unit."""

from collections.abc import Iterator

from mexpr.ide.cursor import Cursor
from mexpr.problems import Edit, quote
from mexpr.sheet.text import TextEdit
from mexpr.syntax.tree import Conversion
from mexpr.values.forms import bare
from mexpr.values.kinds import Kind, Rank
from mexpr.values.style import Style
from mexpr.values.work import Work


def conversion_edits(cursor: Cursor, style: Style) -> Iterator[tuple[str, list[TextEdit]]]:
    """Each with its title. A conversion that is there already gets a new target."""
    sheet = cursor.sheet
    result = sheet.result(cursor.cell, wait=False)
    value = None if result.value is None else bare(result.value)
    if not isinstance(value, Kind) or value.rank is not Rank.QUANTITY:
        return
    from mexpr.values.quantities.alternatives import alternatives
    from mexpr.values.quantities.quantity import Quantity

    assert isinstance(value, Quantity)
    body, work = result.statement.body, Work()
    work.restart(result.precision)
    work.units = result.units
    for unit, shown in alternatives(work, value, style):
        if not unit.factors:
            continue
        edit = Edit(body.end, body.end, f" -> {unit.text}")
        if isinstance(body, Conversion) and body.targets:
            edit = Edit(body.targets[0].start, body.end, unit.text)
        yield (
            f"Convert to {quote(unit.text)} → {shown.marked}",
            sheet.grid.placed(cursor.cell, [edit]),
        )
