"""Which cells may be out of date, in the order of the sheet."""

from collections.abc import Iterable
from heapq import heappop, heappush

from mexpr.evaluation.meanings import ANS, TOTAL, UNITS
from mexpr.sheet.cells import Cell
from mexpr.sheet.grid import Grid
from mexpr.sheet.name_index import NameIndex

# A key, a name whose user there must be checked, and whether its later users must be too.
_Note = tuple[int, str, bool]
# In place of a name: the cell at the key is new.
_NEW = ""
_RUNNING_NAMES = (ANS, TOTAL)


class Agenda:
    """A changed name is one note, however many cells use it: each user passes it on to the next."""

    def __init__(self, definitions: NameIndex, users: NameIndex, grid: Grid) -> None:
        self.new_cells: dict[int, Cell] = {}
        self._definitions = definitions
        self._users = users
        self._grid = grid
        self._notes: list[_Note] = []
        self._noted: set[_Note] = set()

    @property
    def first_key(self) -> int | None:
        """Every cell above this key is up to date. None if all are."""
        return self._notes[0][0] if self._notes else None

    def start_over(self, cells: Iterable[Cell]) -> None:
        self.new_cells = {cell.key: cell for cell in cells}
        self._notes = [(key, _NEW, False) for key in self.new_cells]
        self._noted.clear()

    def add(self, cell: Cell) -> None:
        self.new_cells[cell.key] = cell
        heappush(self._notes, (cell.key, _NEW, False))

    def remove(self, cell: Cell) -> None:
        self.new_cells.pop(cell.key, None)
        for name in cell.names:
            self._note((cell.key, name, True))
        if cell.unit_names:
            self._note((cell.key, UNITS, True))

    def name_changed(self, name: str, key: int, goes_on: bool = True) -> None:
        """`name` may mean something else below `key`."""
        is_used = name in self._users.names or name == UNITS
        if is_used and (user := self._next_user(name, key)):
            redefinition = self._definitions.after(name, key)
            if redefinition is None or redefinition.key >= user.key:
                self._note((user.key, name, goes_on))

    def place_changed(self, key: int) -> None:
        """Only the nearest `ans` and `total` can see a change; any others see it through them."""
        for name in _RUNNING_NAMES:
            if name in self._users.names:
                self.name_changed(name, key, goes_on=False)

    def _next_user(self, name: str, key: int) -> Cell | None:
        return self._grid.cell_after(key) if name == UNITS else self._users.after(name, key)

    def _note(self, note: _Note) -> None:
        if note not in self._noted:
            self._noted.add(note)
            heappush(self._notes, note)

    def take(self) -> Cell | None:
        """Takes the first note, and gives the cell to check for it, if that is still there."""
        note = key, name, goes_on = heappop(self._notes)
        if name == _NEW:
            return self.new_cells.pop(key, None)
        self._noted.discard(note)
        cell = self._next_user(name, key - 1)
        if cell and cell.key > key:
            self.name_changed(name, key - 1, goes_on)
            return None
        if cell and goes_on and name not in cell.names:
            self.name_changed(name, key)
        return cell
