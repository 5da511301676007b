"""Which cells a name refers to at a place in the sheet, `ans` and `total` included."""

from collections.abc import Callable, Collection, Iterator
from typing import NamedTuple

from mexpr.evaluation.meanings import (
    ANS,
    FILE,
    MISSING,
    TOTAL,
    UNITS,
    free_names,
    has_value,
    is_label_alone,
    is_use,
)
from mexpr.evaluation.results import Result, Total, UnitResult
from mexpr.sheet.cells import UNLINKED, Cell
from mexpr.sheet.files import Files, UseLines
from mexpr.sheet.grid import Grid
from mexpr.sheet.name_index import NameIndex
from mexpr.sheet.totals import compute_total, counts_toward_total
from mexpr.syntax.decimal_comma import DECIMAL_COMMA
from mexpr.syntax.outlines import heading_level, is_blank
from mexpr.syntax.tree import Statement, Word
from mexpr.values.units.plurals import spellings_of
from mexpr.values.work import Pause, step_budget

# A member of an enumeration takes as long to look up as a call.
_DEFINED, _UNDEFINED = Word.DEFINED, Word.UNDEFINED


class _Column(NamedTuple):
    """What stands above a `total`, up to a blank line, a heading, a label alone or a `total`."""

    cells: list[Cell]
    is_past_blank: bool
    previous_user: Cell | None


class Scopes:
    def __init__(self, grid: Grid, files: Files, sheet: Callable[[], object]) -> None:
        # A weak reference, through which a cell finds its sheet.
        self.sheet = sheet
        self.use_lines = UseLines(files)
        self._files = files
        self.definitions = NameIndex()
        # By each unit's name, and all together under `UNITS`.
        self.unit_definitions = NameIndex()
        self.has_decimal_comma = False
        self._grid = grid

    def add(self, cell: Cell) -> None:
        cell.scope = self
        for name in cell.names:
            self.definitions.add(name, cell)
        for name in _unit_keys(cell):
            self.unit_definitions.add(name, cell)
        if cell.used:
            self.use_lines.add(cell)

    def remove(self, cell: Cell) -> None:
        for name in cell.names:
            self.definitions.remove(name, cell)
        for name in _unit_keys(cell):
            self.unit_definitions.remove(name, cell)
        if cell.used:
            self.use_lines.remove(cell)

    def link(self) -> Iterator[tuple[Cell, set[str]]]:
        """Gives `use` lines their sheets' names. Yields each that changed, with those it lost."""
        for cell, used in self.use_lines.new_links():
            names, units = cell.names, _unit_keys(cell)
            cell.used, cell.names = used, used.names
            cell.unit_names = (*used.unit_names, *[MISSING] * used.is_partial)
            lost = self.definitions.replace(names, cell.names, cell)
            yield cell, lost | self.unit_definitions.replace(units, _unit_keys(cell), cell)

    def word_at(self, cell: Cell, name: str) -> Word:
        if name == DECIMAL_COMMA:
            return _DEFINED if self.has_decimal_comma else _UNDEFINED
        source = self.definitions.before(name, cell.key)
        if source is None and name == ANS:
            source = self.source(cell, name)
        if source is None:
            is_unit = self.unit_definitions.names and self.unit_source(cell, name)
            return Word.UNIT if is_unit else _UNDEFINED
        if (result := source.result_for(name)) and result.is_list:
            return Word.LIST
        return _DEFINED if name in source.names else _UNDEFINED

    def unit_source(self, cell: Cell, name: str) -> Cell | None:
        """The cell that defines one of the user's units, in the singular or the plural."""
        index = self.unit_definitions
        if not index.names:
            return None
        return next(
            filter(None, (index.before(each, cell.key) for each in spellings_of(name))), None
        )

    def units(self, cell: Cell) -> object:
        """The user's units and exchange rates above the cell."""
        if not self.unit_definitions.names:
            return None
        source = self.unit_definitions.before(UNITS, cell.key)
        return (
            source.result.units_below if source and isinstance(source.result, UnitResult) else None
        )

    def source(self, cell: Cell, name: str) -> Cell | None:
        """The one cell that gives `name` its value at `cell`, if there is one."""
        definition = self.definitions.before(name, cell.key)
        if definition or name != ANS:
            return definition
        above = (each for each in self._grid.above(cell) if isinstance(each, Cell))
        return next((each for each in above if has_value(each.statement)), None)

    def needs_gap(self, cell: Cell, names: tuple[str, ...]) -> bool:
        """Whether any of the names may be defined in lines above that have not been read yet."""
        gap = self._grid.gap
        if gap is None or cell.key < gap.key:
            return False
        nearest = ((name, self.definitions.before(name, cell.key)) for name in names)
        return gap.may_define(UNITS) or any(
            not (found and found.key > gap.key) and gap.may_define(name) for name, found in nearest
        )

    def sources(self, cell: Cell, names: tuple[str, ...]) -> list[Cell]:
        """The cells that must be current before `inputs` is asked."""
        units = self.unit_definitions.before(UNITS, cell.key)
        found = [units] if units else []
        for name in names:
            if source := self.source(cell, name):
                found.append(source)
            elif name == TOTAL:
                cells, _, previous_user = self._column(cell)
                found += [*cells, previous_user] if previous_user else cells
        return found

    def inputs(
        self,
        cell: Cell,
        statement: Statement,
        names: tuple[str, ...],
        digits: int,
        pause: Pause | None = None,
    ) -> dict[str, Result]:
        """`names` are the statement's free names. Without `pause`, a slow `total` is put off."""
        inputs = {}
        for name, word in statement.lookups if self.unit_definitions.names else ():
            # So that the uses of a broken unit wait for it.
            unit = self.unit_source(cell, name) if word is Word.UNIT else None
            if unit and (result := unit.unit_result(spellings_of(name))):
                inputs[f"{UNITS}{name}"] = result
        if self.use_lines.cells and (broken := self.unit_definitions.before(MISSING, cell.key)):
            assert broken.result is not None
            inputs[MISSING] = broken.result
        definition_before, key = self.definitions.before, cell.key
        for name in names:
            if source := definition_before(name, key) or self.source(cell, name):
                result = source.result_for(name)
                assert result is not None
                inputs[name] = result
            elif name == TOTAL:
                inputs[name] = self._total(cell, digits, pause or step_budget())
            elif is_use(statement):
                inputs[name] = cell.used or UNLINKED
            elif name.startswith(FILE):
                inputs[name] = self._files.data(name.removeprefix(FILE))
        return inputs

    def _column(self, cell: Cell) -> _Column:
        cells: list[Cell] = []
        is_past_blank = False
        for above in self._grid.above(cell):
            if isinstance(above, Cell):
                statement = above.statement
                if above.used:
                    continue
                if (above.uses is None or TOTAL in above.uses) and TOTAL in free_names(statement):
                    return _Column(cells, is_past_blank, above)
                if not is_label_alone(statement):
                    cells.append(above)
                elif cells:
                    break
                else:
                    is_past_blank = True
            elif heading_level(above) or (cells and is_blank(above)):
                break
            elif is_blank(above):
                is_past_blank = True
        return _Column(cells, is_past_blank, None)

    def _total(self, cell: Cell, digits: int, pause: Pause) -> Total:
        """Builds on the previous total, so that running totals cost no more than one."""
        cells, is_past_blank, previous_user = self._column(cell)
        addends = [
            each.result
            for each in reversed(cells)
            if each.result and counts_toward_total(each.result, each is cells[-1], self._grid)
        ]
        if previous_user and (previous := previous_user.total):
            if not cells:
                is_past_blank |= previous.is_past_blank
            if not (cells and previous.is_past_blank):
                addends.insert(0, previous)
        known, units = cell.total, self.units(cell)
        if (
            known
            and known.units is units
            and known.is_past_blank == is_past_blank
            and list(known.inputs.values()) == addends
        ):
            return known
        return compute_total(cell, addends, is_past_blank, units, digits, pause)


def _unit_keys(cell: Cell) -> Collection[str]:
    return (*cell.unit_names, UNITS) if cell.unit_names else ()
