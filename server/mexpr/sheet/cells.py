"""Where statements stand in a sheet. Nothing here stores a line number, so none goes stale."""

from collections.abc import Collection
from itertools import accumulate
from operator import attrgetter
from typing import Protocol

from mexpr.evaluation.meanings import is_use
from mexpr.evaluation.resolving import resolve
from mexpr.evaluation.results import Result, Total, UsedSheet
from mexpr.syntax.splitting import Piece
from mexpr.syntax.tree import Statement, Word

by_key = attrgetter("key")
# What a `use` line stands for until the sheet that it names has been computed.
UNLINKED = UsedSheet("")


class Scope(Protocol):
    def word_at(self, cell: "Cell", name: str) -> Word:
        """What the user has made of a name above the cell."""


class Block:
    """A run of whole lines and the statements in it. Keys grow down the sheet, with wide gaps."""

    __slots__ = ("cells", "key")

    def __init__(self, pieces: list[Piece]) -> None:
        self.key = 0
        self.cells = tuple([Cell(self, piece) for piece in pieces])

    def move_to(self, key: int) -> None:
        self.key = key
        for cell in self.cells:
            cell.key = key
            key += 1

    def discard(self) -> None:
        """Breaks the reference cycles, so that the memory is freed without the collector."""
        for cell in self.cells:
            cell.result = cell.total = cell.scope = cell.used = None
        self.cells = ()


class Cell:
    """One statement of a sheet. It is parsed when it is first needed."""

    __slots__ = (
        "_line_starts",
        "_statement",
        "block",
        "checked_at",
        "key",
        "names",
        "piece",
        "result",
        "scope",
        "total",
        "unit_names",
        "used",
        "uses",
    )

    def __init__(self, block: Block, piece: Piece) -> None:
        self.block = block
        self.piece = piece
        self.key = 0
        self.result: Result | None = None
        self._statement: Statement | None = None
        # None until it is in a sheet.
        self.scope: Scope | None = None
        self._line_starts: tuple[int, ...] | None = None
        names = piece.names
        self.unit_names: Collection[str] = ()
        # None unless it is a `use` line, whose names are those of the used sheet.
        self.used: UsedSheet | None = None
        if names is None:
            names = tuple(dict.fromkeys(target.name for target in self.statement.targets))
            self.unit_names = tuple(dict.fromkeys(unit.name for unit in self.statement.units))
            self.used = UNLINKED if is_use(self.statement) else None
        self.names: Collection[str] = names
        # The free names and those that its reading rests on, once the sheet has indexed them.
        self.uses: tuple[str, ...] | None = None
        self.total: Total | None = None
        # The revision at which `result` was last known to be right.
        self.checked_at = -1

    @property
    def is_function(self) -> bool:
        return self.piece.names is None and self.statement.parameters is not None

    def result_for(self, name: str) -> Result | None:
        """What one of its names stands for: its own result, or one in the sheet that it uses."""
        return self.used.names[name] if self.used else self.result

    def unit_result(self, spellings: Collection[str]) -> Result | None:
        """Likewise for one of its units."""
        if not self.used:
            return self.result
        return next(filter(None, map(self.used.unit_names.get, spellings)), None)

    def origin(self, name: str) -> "Cell":
        """The cell whose text defines one of its names, in whichever sheet."""
        return cell_of(self.used.names[name]) if self.used else self

    @property
    def line_starts(self) -> tuple[int, ...]:
        """The offset in the statement's text of each of its lines."""
        if self._line_starts is None:
            lengths = (len(line) + 1 for line in self.piece.text.split("\n")[:-1])
            self._line_starts = tuple(accumulate(lengths, initial=0))
        return self._line_starts

    @property
    def statement(self) -> Statement:
        """As it reads with the names that are defined above it now."""
        statement = self._statement
        if statement is None or (statement.lookups and not self._still_reads_as(statement)):
            # The result's tree is kept if it can be, since editor features compare their nodes.
            statement = self.result.statement if self.result else None
            if statement is None or not self._still_reads_as(statement):
                statement = resolve(self.piece.text, self.word_for)
            self._statement = statement
        return statement

    @property
    def is_parsed(self) -> bool:
        return self._statement is not None

    def word_for(self, name: str) -> Word:
        return self.scope.word_at(self, name) if self.scope else Word.UNDEFINED

    def _still_reads_as(self, statement: Statement) -> bool:
        for name, word in statement.lookups:  # noqa: SIM110 (quicker)
            if self.word_for(name) is not word:
                return False
        return True


def cell_of(result: Result) -> Cell:
    assert isinstance(result.home, Cell)
    return result.home
