"""What a computed sheet gives to those that use it."""

import os

from mexpr.evaluation.meanings import ANS, MISSING, TOTAL, UNITS
from mexpr.evaluation.results import Trouble, UnitResult, UsedSheet
from mexpr.problems import Code
from mexpr.sheet.cells import Cell
from mexpr.sheet.sheet import Sheet
from mexpr.values.faults import Fault


def exports_of(sheet: Sheet, path: str) -> UsedSheet:
    """The sheet must be settled."""
    if excess := sheet.text.file.excess:
        return UsedSheet(path, fault=Fault(Code.LIMIT_EXCEEDED, f"is over the limit of {excess}"))
    units = sheet.scopes.unit_definitions
    used = UsedSheet(path, is_partial=MISSING in units.names)
    # This runs at each keystroke in a used sheet, so only a `use` line costs a call.
    used.names = {
        name: result
        for name, cell in sheet.scopes.definitions.last_cells()
        if (result := cell.result_for(name) if cell.used else cell.result)
    }
    # The user of a sheet keeps its own `ans` and `total`.
    for name in (ANS, TOTAL):
        used.names.pop(name, None)
    for name, cell in units.last_cells():
        if name not in (UNITS, MISSING) and (result := cell.unit_result([name])):
            used.unit_names[name] = result
    if UNITS in units.names and isinstance(last := units.last(UNITS).result, UnitResult):
        used.units = last.units_below
    used.trouble = _first_trouble(sheet, path)
    return used


def _first_trouble(sheet: Sheet, path: str) -> Trouble | None:
    def rank(cell: Cell) -> tuple[bool, int]:
        return not (cell.result and cell.result.has_error), cell.key

    cell = min(sheet.result_index.flagged, key=rank, default=None)
    if cell is None or cell.result is None:
        return None
    count = sum(rank(each)[0] == rank(cell)[0] for each in sheet.result_index.flagged)
    if cell.used and cell.used.trouble:
        return cell.used.trouble._replace(others=cell.used.trouble.others + count - 1)
    line = sheet.grid.position(cell, cell.result.problems[0].start).line + 1
    return Trouble(cell.result, os.path.basename(path), line, count - 1)
