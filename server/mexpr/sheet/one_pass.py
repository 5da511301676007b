"""Computes a new sheet from top to bottom, with none of the bookkeeping that edits need."""

from bisect import bisect
from collections.abc import Iterator
from itertools import accumulate

from mexpr.evaluation.eviction import evict
from mexpr.evaluation.meanings import TOTAL, free_names
from mexpr.evaluation.results import Result, Total
from mexpr.sheet.cells import Cell
from mexpr.sheet.computing import compute
from mexpr.sheet.grid import Grid
from mexpr.sheet.result_index import ResultIndex
from mexpr.sheet.scopes import Scopes
from mexpr.values.work import Pause

_LINES_PER_BATCH, _CHARACTERS_PER_BATCH = 1_000, 50_000
# Dropping the trees takes time, and those of this much text take 30 MB.
_MOST_BYTES_NEVER_EVICTED = 1_000_000
# The limits on errors in a whole file. Each costs ten times what a sound statement does.
MAX_ERRORS = 20_000
MAX_BROKEN_CHARACTERS = 1_000_000


class _MistakeTally:
    def __init__(self) -> None:
        self._errors = self._characters = 0

    def add(self, result: Result) -> None:
        if result.has_error:
            self._errors += len(result.problems)
            self._characters += len(result.statement.text)

    @property
    def excess(self) -> str:
        """The limit that the errors so far are over, if any."""
        if self._errors > MAX_ERRORS:
            return f"{MAX_ERRORS:,} errors"
        if self._characters > MAX_BROKEN_CHARACTERS:
            return f"{MAX_BROKEN_CHARACTERS:,} characters in statements with errors"
        return ""


def computed_cells(
    grid: Grid, scopes: Scopes, index: ResultIndex, digits: int, pause: Pause
) -> Iterator[Cell]:
    """It gives up on a file that is all mistakes."""
    tally = _MistakeTally()
    evicts = grid.text.size > _MOST_BYTES_NEVER_EVICTED
    while not grid.is_complete:
        if limit := tally.excess:
            grid.stopped_by = limit
            return
        start = grid.first_unread
        sizes = list(accumulate(map(len, grid.text.lines[start : start + _LINES_PER_BATCH])))
        blocks = grid.read(start, bisect(sizes, _CHARACTERS_PER_BATCH) or 1)
        cells = [cell for block in blocks for cell in block.cells]
        results = _results(cells, scopes, index, digits, pause)
        for cell, result in zip(cells, results, strict=True):
            if result.problems:
                index.flagged.add(cell)
                tally.add(result)
            elif evicts and result.value is not None:
                evict(result.statement)
        yield from cells


def _results(
    cells: list[Cell], scopes: Scopes, index: ResultIndex, digits: int, pause: Pause
) -> list[Result]:
    """A stage at a time is a fifth quicker: the processor's caches hold the code of only one."""
    for cell in cells:
        scopes.add(cell)
    list(scopes.link())
    statements = [cell.statement for cell in cells]
    results, has_list = [], False
    for cell, statement in zip(cells, statements, strict=True):
        if has_list:
            # That a name holds a list is all that computing can add to how a statement reads.
            statement = cell.statement
        names = cell.uses = free_names(statement)
        inputs, units = scopes.inputs(cell, statement, names, digits, pause), scopes.units(cell)
        if TOTAL in inputs and isinstance(total := inputs[TOTAL], Total):
            cell.total = total
        result = compute(cell, statement, inputs, units, digits, pause)
        index.enter(cell, result)
        cell.result = result
        results.append(result)
        has_list = has_list or result.is_list
    return results
