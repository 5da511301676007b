"""Offers to show a statement's result in another unit."""

from collections.abc import Iterator

from mexpr.ide.cursor import Cursor
from mexpr.problems import Edit, quote
from mexpr.sheet.text import TextEdit
from mexpr.syntax.tree import Conversion
from mexpr.values.kinds import Kind, Rank
from mexpr.values.work import Work


def conversion_edits(cursor: Cursor, group_digits: bool) -> Iterator[tuple[str, list[TextEdit]]]:
    """Each with its title. A conversion that is there already gets a new target."""
    sheet = cursor.sheet
    result = sheet.result(cursor.cell, wait=False)
    if not isinstance(result.value, Kind) or result.value.rank is not Rank.QUANTITY:
        return
    from mexpr.values.quantities.alternatives import alternatives
    from mexpr.values.quantities.quantity import Quantity

    assert isinstance(result.value, Quantity)
    body, work = result.statement.body, Work()
    work.restart(result.precision)
    work.units = result.units
    for unit, shown in alternatives(work, result.value, sheet.digits):
        if not unit.factors:
            continue
        edit = Edit(body.end, body.end, f" -> {unit.text}")
        if isinstance(body, Conversion) and body.targets:
            edit = Edit(body.targets[0].start, body.end, unit.text)
        value = f"{'' if shown.is_text_exact else '≈ '}{shown.number(group_digits)}"
        yield f"Convert to {quote(unit.text)} → {value}", sheet.grid.placed(cursor.cell, [edit])
