"""For each name, the cells that define it or use it, in the order of the sheet."""

from bisect import bisect_left, bisect_right, insort
from collections.abc import Collection, Iterator
from operator import itemgetter

from mexpr.evaluation.meanings import free_names
from mexpr.sheet.cells import Cell, by_key
from mexpr.syntax.decimal_comma import DECIMAL_COMMA
from mexpr.syntax.tree import Statement

# Most names have few cells, and a short tuple takes half the memory of a list.
_MOST_IN_TUPLE = 8


class NameIndex:
    def __init__(self) -> None:
        self._cells: dict[str, tuple[Cell, ...] | list[Cell]] = {}
        self.names = self._cells.keys()

    def add(self, name: str, cell: Cell) -> None:
        cells = self._cells.get(name)
        if cells is None:
            self._cells[name] = (cell,)
        elif type(cells) is tuple and len(cells) < _MOST_IN_TUPLE and cells[-1].key < cell.key:
            self._cells[name] = (*cells, cell)
        else:
            insort(self._listed(name), cell, key=by_key)

    def remove(self, name: str, cell: Cell) -> None:
        cells = self._listed(name)
        del cells[bisect_left(cells, cell.key, key=by_key)]
        if not cells:
            del self._cells[name]

    def replace(self, old: Collection[str], new: Collection[str], cell: Cell) -> set[str]:
        """Enters a cell under other names. Gives those that it is no longer under."""
        if list(old) == list(new):
            return set()
        before = set(old)
        for name in (lost := before.difference(new)):
            self.remove(name, cell)
        for name in new:
            if name not in before:
                self.add(name, cell)
        return lost

    def _listed(self, name: str) -> list[Cell]:
        cells = self._cells[name]
        if isinstance(cells, tuple):
            cells = self._cells[name] = list(cells)
        return cells

    def before(self, name: str, key: int) -> Cell | None:
        cells = self._cells.get(name)
        if cells is None:
            return None
        if cells[-1].key < key:
            return cells[-1]
        return cells[bisect_left(cells, key, key=by_key) - 1] if cells[0].key < key else None

    def last(self, name: str) -> Cell:
        return self._cells[name][-1]

    def last_cells(self) -> Iterator[tuple[str, Cell]]:
        return zip(self._cells, map(itemgetter(-1), self._cells.values()), strict=True)

    def after(self, name: str, key: int) -> Cell | None:
        cells = self._cells.get(name)
        if cells is None or cells[-1].key <= key:
            return None
        return cells[bisect_right(cells, key, key=by_key)]

    def between(self, name: str, after: int, up_to: int | None) -> list[Cell]:
        cells = self._cells.get(name, ())
        stop = len(cells) if up_to is None else bisect_right(cells, up_to, key=by_key)
        return list(cells[bisect_right(cells, after, key=by_key) : stop])


class Users(NameIndex):
    def __init__(self) -> None:
        super().__init__()
        # Cells that are computed but not entered, since a command seldom asks who uses a name.
        self.left_out: list[Cell] = []

    def enter_left_out(self) -> None:
        for cell in self.left_out:
            assert cell.uses is not None
            names, cell.uses = cell.uses, None
            self._set(cell, _with_lookups(cell.statement, names))
        self.left_out = []

    def enter(self, cell: Cell, statement: Statement) -> tuple[str, ...]:
        """Gives the statement's free names."""
        if cell.uses is not None and not statement.lookups:
            return cell.uses
        names = free_names(statement)
        self._set(cell, _with_lookups(statement, names))
        return names

    def forget(self, cell: Cell) -> None:
        for name in cell.uses or ():
            self.remove(name, cell)

    def _set(self, cell: Cell, uses: tuple[str, ...]) -> None:
        if uses != cell.uses:
            self.forget(cell)
            for name in uses:
                self.add(name, cell)
            cell.uses = uses


def names_read_by(statement: Statement) -> tuple[str, ...]:
    """The free names, and any others that would read otherwise if they were defined."""
    return _with_lookups(statement, free_names(statement))


def _with_lookups(statement: Statement, names: tuple[str, ...]) -> tuple[str, ...]:
    for name, _ in statement.lookups:
        # A change of that setting starts the whole sheet over.
        if name not in names and name != DECIMAL_COMMA:
            all_names = {**dict.fromkeys(names), **dict(statement.lookups)}
            return tuple([each for each in all_names if each != DECIMAL_COMMA])
    return names
