"""Which of a sheet's results have problems, which are put off, and how much memory they hold."""

from mexpr.evaluation.meanings import binds_unknown
from mexpr.evaluation.results import Result
from mexpr.problems import Code, Problem
from mexpr.sheet.cells import Cell, by_key
from mexpr.values.kinds import bits_of

MAX_VALUE_BYTES = 500_000_000
# A shorter value takes less memory than its statement's tree, and is not counted.
_LONG_BITS = 20_000


class ResultIndex:
    def __init__(self) -> None:
        self.flagged: set[Cell] = set()
        self.pending: set[Cell] = set()
        # Those that solve, integrate or differentiate, perhaps through the sheet.
        self.seeking: set[Cell] = set()
        # The pending cells that someone waits for, the latest asked about last.
        self._awaited: dict[Cell, None] = {}
        self._long_values: dict[Cell, int] = {}
        self._value_bytes = 0

    def enter(self, cell: Cell, result: Result) -> None:
        """Takes the value from a result that the sheet has no room for: flint would abort."""
        if cell.result:
            self.remove(cell)
        if result.value is not None and (bits := bits_of(result.value)) > _LONG_BITS:
            self._hold(cell, result, bits // 8)
        if binds_unknown(result.statement):
            self.seeking.add(cell)
        if result.problems:
            self.flagged.add(cell)
        if result.is_pending or (cell.total and cell.total.is_pending):
            self.pending.add(cell)

    def _hold(self, cell: Cell, result: Result, size: int) -> None:
        if self._value_bytes + size <= MAX_VALUE_BYTES:
            self._long_values[cell] = size
            self._value_bytes += size
            return
        message = f"The sheet's exact values are over the limit of {MAX_VALUE_BYTES // 10**6} MB."
        result.value = result.shown = None
        result.problems = (Problem(Code.LIMIT_EXCEEDED, message, 0, len(cell.piece.text)),)

    def remove(self, cell: Cell) -> None:
        self.flagged.discard(cell)
        self.seeking.discard(cell)
        self.pending.discard(cell)
        self._value_bytes -= self._long_values.pop(cell, 0)

    def hurry(self, cells: list[Cell]) -> None:
        """Puts these pending cells, in this order, before all others."""
        for cell in reversed(cells):
            self._awaited.pop(cell, None)
            self._awaited[cell] = None

    def next_pending(self) -> Cell | None:
        awaited = (cell for cell in reversed(self._awaited) if cell in self.pending)
        return next(awaited, None) or min(self.pending, key=by_key, default=None)

    def take_late_results(self) -> bool:
        """Whether any awaited cell has stopped being pending since this was last asked."""
        waiting = {cell: None for cell in self._awaited if cell in self.pending}
        has_news, self._awaited = len(waiting) < len(self._awaited), waiting
        return has_news
