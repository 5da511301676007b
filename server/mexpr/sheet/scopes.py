"""Which cells a name refers to at a place in the sheet, `ans` and `total` included."""

from typing import NamedTuple

from mexpr.evaluation.meanings import ANS, TOTAL, free_names
from mexpr.evaluation.results import Result, Total
from mexpr.sheet.cells import Cell, NameIndex
from mexpr.sheet.grid import Grid
from mexpr.sheet.totals import compute_total, counts_toward_total
from mexpr.syntax.line_shapes import heading_level, is_blank
from mexpr.values.work import impatience


class _Column(NamedTuple):
    """What stands above a `total`, up to a blank line, a heading or the previous `total`."""

    cells: list[Cell]
    is_past_blank: bool
    previous_user: Cell | None


class Scopes:
    def __init__(self, grid: Grid) -> None:
        self.definitions = NameIndex()
        self._grid = grid

    def source(self, cell: Cell, name: str) -> Cell | None:
        """The one cell that gives `name` its value at `cell`, if there is one."""
        definition = self.definitions.before(name, cell.key)
        if definition or name != ANS:
            return definition
        above = (each for each in self._grid.above(cell) if isinstance(each, Cell))
        return next((each for each in above if not each.is_function), None)

    def needs_gap(self, cell: Cell, names: tuple[str, ...]) -> bool:
        """Whether any of the names may be defined in lines above that have not been read yet."""
        gap = self._grid.gap
        if gap is None or cell.key < gap.key:
            return False
        nearest = ((name, self.definitions.before(name, cell.key)) for name in names)
        return any(
            not (found and found.key > gap.key) and gap.may_define(name) for name, found in nearest
        )

    def sources(self, cell: Cell, names: tuple[str, ...]) -> list[Cell]:
        """The cells that must be current before `inputs` is asked."""
        found = []
        for name in names:
            if source := self.source(cell, name):
                found.append(source)
            elif name == TOTAL:
                cells, _, previous_user = self._column(cell)
                found += [*cells, previous_user] if previous_user else cells
        return found

    def inputs(self, cell: Cell, names: tuple[str, ...], digits: int) -> dict[str, Result]:
        inputs = {}
        for name in names:
            if source := self.source(cell, name):
                assert source.result is not None
                inputs[name] = source.result
            elif name == TOTAL:
                inputs[name] = self._total(cell, digits)
        return inputs

    def _column(self, cell: Cell) -> _Column:
        cells: list[Cell] = []
        is_past_blank = False
        for above in self._grid.above(cell):
            if isinstance(above, Cell):
                if TOTAL in (above.uses or free_names(above.statement)):
                    return _Column(cells, is_past_blank, above)
                cells.append(above)
            elif heading_level(above) or (cells and is_blank(above)):
                break
            elif is_blank(above):
                is_past_blank = True
        return _Column(cells, is_past_blank, None)

    def _total(self, cell: Cell, digits: int) -> Total:
        """Builds on the previous total, so that running totals cost no more than one."""
        cells, is_past_blank, previous_user = self._column(cell)
        addends = [
            each.result
            for each in reversed(cells)
            if each.result and counts_toward_total(each.result)
        ]
        if previous_user and (previous := previous_user.total):
            if not cells:
                is_past_blank |= previous.is_past_blank
            if not (cells and previous.is_past_blank):
                addends.insert(0, previous)
        known = cell.total
        if (
            known
            and known.is_past_blank == is_past_blank
            and list(known.inputs.values()) == addends
        ):
            return known
        return compute_total(cell, addends, is_past_blank, digits, impatience())
