"""Which cells use each name."""

from mexpr.evaluation.meanings import free_names
from mexpr.sheet.cells import Cell
from mexpr.sheet.name_index import NameIndex
from mexpr.syntax.decimal_comma import DECIMAL_COMMA
from mexpr.syntax.tree import Statement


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
