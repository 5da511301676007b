"""Answers what the rules ask about the sheet around a statement."""

from collections.abc import Collection, Iterator
from itertools import islice

from mexpr.evaluation.resolving import resolve
from mexpr.evaluation.results import Result
from mexpr.sheet.cells import Cell, cell_of
from mexpr.sheet.computing import compute
from mexpr.sheet.sheet import Sheet
from mexpr.syntax.tree import Statement
from mexpr.values.work import step_budget

_FARTHEST_LABEL = 200


class CellContext:
    def __init__(self, sheet: Sheet, cell: Cell, suggests_names: bool = True) -> None:
        self.suggests_names = suggests_names
        self._sheet = sheet
        self._cell = cell

    @property
    def result(self) -> Result:
        return self._sheet.result(self._cell, wait=False)

    @property
    def digits(self) -> int:
        return self._sheet.digits

    @property
    def names(self) -> Collection[str]:
        return self._sheet.scopes.definitions.names

    @property
    def has_decimal_comma(self) -> bool:
        return self._sheet.settings.has_decimal_comma

    def all_statements(self, most_lines: int) -> list[tuple[object, Statement]]:
        sheet = self._sheet
        if len(sheet.text.lines) > most_lines:
            return []
        sheet.read_through(len(sheet.text.lines))
        return [(cell, cell.statement) for cell in sheet.grid.cells()]

    def pause(self) -> None:
        self._sheet.pause()

    def read(self, text: str) -> Statement:
        return resolve(text, self._cell.word_for)

    def bound(self, statement: Statement) -> Result:
        inputs = self._sheet.inputs_for(self._cell, statement)
        return Result(self._cell, statement, inputs, self._sheet.scopes.units(self._cell))

    def computed(self, statement: Statement) -> Result:
        self.pause()
        bound = self.bound(statement)
        return compute(self._cell, statement, bound.inputs, bound.units, self.digits, step_budget())

    def is_function(self, name: str) -> bool | None:
        source = self._sheet.scopes.source(self._cell, name)
        return source.origin(name).is_function if source else None

    def definition_below(self, name: str) -> Result | None:
        below = self._sheet.scopes.definitions.after(name, self._cell.key)
        return Result(below, below.statement, {}) if below and not below.used else None

    def labelled_above(self, label: str) -> Result | None:
        for cell in islice(self._sheet.grid.above(self._cell), _FARTHEST_LABEL):
            if isinstance(cell, Cell) and cell.piece.text[: len(label)].lower() == label.lower():
                statement = cell.statement
                if statement.label and statement.label.end == len(label):
                    return Result(cell, statement, {})
        return None

    @property
    def comment(self) -> str:
        return self._sheet.grid.text_after(self._cell)

    def users_below(self, name: str) -> Iterator[Result]:
        for user in self._sheet.users_of(self._cell, name):
            yield self._sheet.result(user, wait=False)

    def files_beside(self, path: str) -> list[str]:
        return self._sheet.files.beside(path, is_sheet=self._cell.used is not None)

    def line_of(self, result: Result) -> int:
        return self._sheet.grid.position(cell_of(result)).line + 1
