"""Computes a new sheet from top to bottom, with none of the bookkeeping that edits need."""

from collections.abc import Iterator

from mexpr.evaluation.meanings import TOTAL, free_names
from mexpr.evaluation.packing import pack
from mexpr.evaluation.plain_values import plain_result
from mexpr.evaluation.results import Total
from mexpr.sheet.cells import Cell
from mexpr.sheet.computing import add_warnings
from mexpr.sheet.grid import Grid
from mexpr.sheet.mistake_tally import MistakeTally
from mexpr.sheet.result_index import ResultIndex
from mexpr.sheet.scopes import Scopes
from mexpr.values.work import Pause

_LINES_PER_BATCH = 100
# Dropping the trees takes time, and those of this much text take 30 MB.
_MOST_BYTES_LEFT_UNPACKED = 1_000_000


def computed_cells(
    grid: Grid, scopes: Scopes, index: ResultIndex, digits: int, pause: Pause
) -> Iterator[Cell]:
    """It gives up on a file that is all mistakes."""
    tally = MistakeTally()
    packs = grid.text.size > _MOST_BYTES_LEFT_UNPACKED
    while not grid.is_complete:
        if limit := tally.excess:
            grid.stopped_by = limit
            return
        blocks = grid.read(grid.first_unread, _LINES_PER_BATCH)
        cells = [cell for block in blocks for cell in block.cells]
        # A stage at a time is quicker: the processor's caches hold the code of only one.
        for cell in cells:
            scopes.add(cell)
            cell.parse()
        unwarned = []
        for cell in cells:
            statement, units = cell.statement, scopes.units(cell)
            names = cell.uses = free_names(statement)
            inputs = scopes.inputs(cell, statement, names, digits, pause)
            if TOTAL in inputs and isinstance(total := inputs[TOTAL], Total):
                cell.total = total
            if result := plain_result(cell, statement, inputs, units, digits):
                unwarned.append(result)
            else:
                from mexpr.sheet.full_results import full_result

                result = full_result(cell, statement, inputs, units, digits, pause)
            index.enter(cell, result)
            cell.result = result
        for result in unwarned:
            if not result.problems:
                add_warnings(result, digits, pause)
        for cell in cells:
            result = cell.result
            assert result is not None
            if result.problems:
                index.flagged.add(cell)
                tally.add(result)
            elif packs and result.value is not None:
                pack(result.statement)
        yield from cells
