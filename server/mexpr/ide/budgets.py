"""The uncertainty budget of a value, as the hover and the report give it."""

from contextlib import suppress
from typing import NamedTuple

from mexpr.evaluation.results import Result
from mexpr.sheet.cells import Cell
from mexpr.sheet.sheet import Sheet
from mexpr.values.faults import Fault
from mexpr.values.kinds import Value, displayed
from mexpr.values.lists import List
from mexpr.values.quantities.readable_units import in_one_readable_unit
from mexpr.values.style import Style
from mexpr.values.tolerances.budget import Contribution, contributions
from mexpr.values.tolerances.worst import worst
from mexpr.values.work import MAX_STEPS, Work, precisions_for

# A hover must not keep its reader waiting. `worst` on a line has the whole limit.
_STEPS_FOR_WORST_CASE = MAX_STEPS // 8


class Budget(NamedTuple):
    rows: list[Contribution]
    left_out: int
    # The ends as text, or None if they take longer to prove or may not exist.
    worst_case: tuple[str, str] | None


def budget_of(
    sheet: Sheet, owner: Result, value: Value, style: Style, most: int, has_doubts: bool = False
) -> Budget:
    """`value` is that of `owner`; or of a part of it, in which `has_doubts` arose."""
    work = _work(sheet, owner, style, 4 * MAX_STEPS)
    rows, left_out = contributions(work, value, style, most)
    worst_case = None
    # Past a branch that the tolerances may change, the value's own record does not hold.
    if not (owner.doubts or has_doubts):
        with suppress(Fault):
            ends = worst(_work(sheet, owner, style, _STEPS_FOR_WORST_CASE), value)
            assert isinstance(ends, List)
            items = (
                in_one_readable_unit(work, ends.formed_items)
                if style.is_readable
                else ends.formed_items
            )
            low, high = (displayed(each, style) for each in items)
            worst_case = (low.marked, high.marked) if low and high else None
    return Budget(rows, left_out, worst_case)


def _work(sheet: Sheet, owner: Result, style: Style, limit: int) -> Work:
    work = Work(sheet.pause, limit)
    work.restart(precisions_for(style.digits)[0])
    work.units = owner.units
    return work


def cell_of_source(row: Contribution) -> Cell:
    assert isinstance(row.source.home, Cell)
    return row.source.home
