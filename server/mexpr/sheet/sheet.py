"""A sheet that stays computed as it is edited.

An edit only notes which names may have changed, and from where. `step` then works down the
sheet through the users of those names, and stops at each result that comes out as before. Every
cell above the first note is right. `result` can also answer for any other cell at once, by
checking just the cells that it depends on.
"""

from bisect import bisect_left
from collections.abc import Iterator
from heapq import heappop, heappush

from mexpr.numbers.display import DEFAULT_DIGITS
from mexpr.numbers.values import is_exact
from mexpr.numbers.work import Pause
from mexpr.sheet.cells import Block, Cell, NameIndex, by_key
from mexpr.sheet.computing import compute, impatience
from mexpr.sheet.grid import Grid
from mexpr.sheet.names import ANS, TOTAL, free_names
from mexpr.sheet.results import Result, Total
from mexpr.sheet.scopes import Scopes
from mexpr.sheet.text import Span, Text
from mexpr.syntax.tree import Statement

_LINES_PER_STEP = 500
_NOTES_TO_TRY = 4
# The note that says a cell itself must be checked, in place of a name.
_ITSELF = ""

# A key, a name whose user there must be checked, and whether its later users must be too.
_Note = tuple[int, str, bool]


def _no_pause() -> None:
    pass


class Sheet:
    def __init__(self, text: str, digits: int = DEFAULT_DIGITS, pause: Pause = _no_pause) -> None:
        """`pause` is called often during long work. It may read the sheet, or raise."""
        self.text = Text(text)
        self.digits = digits
        self.pause = pause
        self.grid = Grid(self.text)
        self.scopes = Scopes(self.grid)
        self.users = NameIndex()
        # The cells whose last result had problems, and those that were put off as slow.
        self.flagged: set[Cell] = set()
        self.pending: set[Cell] = set()
        # The pending cells that someone waits for, the latest asked about last.
        self.awaited: dict[Cell, None] = {}
        self._revision = 0
        self._notes: list[_Note] = []
        self._noted: set[_Note] = set()
        self._unchecked: dict[int, Cell] = {}

    # Editing

    def edit(self, span: Span, text: str) -> None:
        splice = self.text.replace(span, text)
        self._revision += 1
        change = self.grid.follow(splice)
        for block in reversed(change.removed):
            self._forget(block)
        if not self.grid.number(change):
            self._check_all()
        self._admit(change.added)
        self._note_neighbours(change.key_above)

    def set_digits(self, digits: int) -> None:
        if digits != self.digits:
            self.digits = digits
            self._revision += 1
            self.flagged.clear()
            self.pending.clear()
            for _, cell in self.grid.placed_cells():
                cell.result = cell.total = None
            self._check_all()

    def close(self) -> None:
        for block in self.grid.blocks:
            block.discard()

    def _admit(self, blocks: list[Block]) -> None:
        for block in blocks:
            for cell in block.cells:
                for name in cell.names:
                    self.scopes.definitions.add(name, cell)
                self._unchecked[cell.key] = cell
                heappush(self._notes, (cell.key, _ITSELF, False))

    def _forget(self, block: Block) -> None:
        for cell in reversed(block.cells):
            for name in cell.uses or ():
                self.users.remove(name, cell)
            for name in cell.names:
                self.scopes.definitions.remove(name, cell)
                self._note((cell.key, name, True))
            self._unchecked.pop(cell.key, None)
            self.flagged.discard(cell)
            self.pending.discard(cell)
        block.discard()

    def _check_all(self) -> None:
        self._unchecked = {cell.key: cell for _, cell in self.grid.placed_cells()}
        self._notes = [(key, _ITSELF, False) for key in self._unchecked]
        self._noted.clear()

    def _note(self, note: _Note) -> None:
        if note not in self._noted:
            self._noted.add(note)
            heappush(self._notes, note)

    def _note_next_user(self, name: str, key: int, goes_on: bool = True) -> None:
        if user := self.users.after(name, key):
            redefinition = self.scopes.definitions.after(name, key)
            if redefinition is None or redefinition.key >= user.key:
                self._note((user.key, name, goes_on))

    def _note_neighbours(self, key: int) -> None:
        """Only the nearest `ans` and `total` can see a change; any others see it through them."""
        self._note_next_user(ANS, key, goes_on=False)
        self._note_next_user(TOTAL, key, goes_on=False)

    # Catching up

    @property
    def is_settled(self) -> bool:
        return not self.has_quick_work and not self.pending

    @property
    def has_quick_work(self) -> bool:
        return bool(self._notes) or not self.grid.is_complete

    @property
    def work_left(self) -> int:
        """About how many statements may still need computing."""
        first = self._notes[0][0] if self._notes else None
        done = (
            len(self.grid.blocks)
            if first is None
            else bisect_left(self.grid.blocks, first, key=by_key)
        )
        return len(self.text.lines) - done + len(self.pending)

    def step(self) -> None:
        """Does the next piece of work: quick statements first, then the slow ones."""
        if not self.grid.is_complete:
            self._admit(self.grid.extend(_LINES_PER_STEP))
        elif self._notes:
            self._follow_first_note()
        elif self.pending:
            awaited = (cell for cell in reversed(self.awaited) if cell in self.pending)
            self._finish(next(awaited, None) or min(self.pending, key=by_key))

    def settle(self) -> None:
        while not self.is_settled:
            self.step()

    def catch_up(self) -> None:
        """Does all but the slow statements."""
        while self.has_quick_work:
            self.step()
            self.pause()

    def read_through(self, line: int) -> None:
        while len(self.grid.blocks) <= line and not self.grid.is_complete:
            self._admit(self.grid.extend(_LINES_PER_STEP))
            self.pause()

    def _index_all_users(self) -> None:
        """Makes `users` complete. Otherwise it holds only the cells that have been computed."""
        self.read_through(len(self.text.lines))
        for cell in list(self._unchecked.values()):
            if cell.uses is None:
                self._index(cell)
                self.pause()

    def users_of(self, definition: Cell | None, name: str) -> list[Cell]:
        """The cells in which `name` means this definition, or with None, no definition at all."""
        self._index_all_users()
        key = definition.key if definition else 0
        redefinition = self.scopes.definitions.after(name, key)
        return self.users.between(name, key, redefinition.key if redefinition else None)

    def _follow_first_note(self) -> None:
        note = key, name, goes_on = heappop(self._notes)
        if name == _ITSELF:
            cell = self._unchecked.pop(key, None)
        else:
            self._noted.discard(note)
            cell = self.users.after(name, key - 1)
            if cell and cell.key > key:
                self._note_next_user(name, key - 1, goes_on)
                return
            if cell and goes_on and name not in cell.names:
                self._note_next_user(name, key)
        if cell and cell.checked_at != self._revision:
            self._update(cell)

    def is_current(self, cell: Cell) -> bool:
        if cell.checked_at == self._revision:
            return True
        return cell.result is not None and (not self._notes or cell.key < self._notes[0][0])

    def _index(self, cell: Cell) -> tuple[str, ...]:
        if cell.uses is None:
            cell.uses = free_names(cell.statement)
            for name in cell.uses:
                self.users.add(name, cell)
        return cell.uses

    def _update(self, cell: Cell) -> None:
        """Brings a cell up to date, given that all it depends on is."""
        inputs = self.scopes.inputs(cell, self._index(cell), self.digits)
        total = inputs.get(TOTAL)
        cell.total = total if isinstance(total, Total) else None
        old = cell.result
        if old is None or old.inputs != inputs:
            self._store(cell, compute(cell, cell.statement, inputs, self.digits, impatience()))
        cell.checked_at = self._revision

    def _store(self, cell: Cell, new: Result) -> None:
        old = cell.result
        (self.flagged.add if new.problems else self.flagged.discard)(cell)
        (self.pending.add if new.is_pending else self.pending.discard)(cell)
        if old and _is_same_exact_value(old, new):
            old.inputs, old.problems = new.inputs, new.problems
        else:
            cell.result = new
            for name in cell.names:
                self._note_next_user(name, cell.key)
        self._note_neighbours(cell.key)

    def _finish(self, cell: Cell) -> None:
        """Gives a slow statement all the time that it may take."""
        old = self.result(cell, wait=False)
        if not old.is_pending:
            return
        new = compute(cell, cell.statement, old.inputs, self.digits, self.pause)
        # Whoever ran during a pause may have finished it first.
        if self.result(cell, wait=False) is old:
            self._revision += 1
            self._store(cell, new)

    # Asking

    def result(self, cell: Cell, wait: bool = True) -> Result:
        """The cell's current result. Without `wait` it may be pending, or wait for one that is."""
        while True:
            self._bring_up_to_date([cell])
            assert cell.result is not None
            obstacle = cell.result.obstacle
            if not (wait and obstacle and obstacle.is_pending):
                return cell.result
            self._finish(obstacle.cell)

    def hurry(self, cells: list[Cell]) -> None:
        """Puts these pending cells, in this order, before all others."""
        for cell in reversed(cells):
            self.awaited.pop(cell, None)
            self.awaited[cell] = None

    def take_late_results(self) -> bool:
        """Whether any awaited cell has stopped being pending since this was last asked."""
        waiting = {cell: None for cell in self.awaited if cell in self.pending}
        has_news, self.awaited = len(waiting) < len(self.awaited), waiting
        return has_news

    def inputs_for(self, cell: Cell, statement: Statement) -> dict[str, Result]:
        """What the names of another statement would stand for in this cell's place."""
        names = free_names(statement)
        self._bring_up_to_date(self.scopes.sources(cell, names))
        return self.scopes.inputs(cell, names, self.digits)

    def _bring_up_to_date(self, cells: list[Cell]) -> None:
        # Most edits reach little. Settling them first spares checking all that these cells use.
        for _ in range(_NOTES_TO_TRY):
            if all(map(self.is_current, cells)):
                return
            if self._notes:
                self._follow_first_note()
        stack = list(cells)
        while stack or (stack := [cell for cell in cells if not self.is_current(cell)]):
            self.pause()
            cell = stack[-1]
            if self.is_current(cell):
                stack.pop()
                continue
            sources = self.scopes.sources(cell, self._index(cell))
            if stale := [source for source in sources if not self.is_current(source)]:
                stack += stale
            else:
                self._update(cell)

    def known_problems(self, cell: Cell) -> Result | None:
        """A flagged cell's result, if its problems are sure to stand without more work."""
        return cell.result if cell.statement.problems or self.is_current(cell) else None

    def results(self) -> Iterator[tuple[int, Result]]:
        """Every result of the settled sheet, with its statement's first line."""
        self.settle()
        for top, cell in self.grid.placed_cells():
            assert cell.result is not None
            yield top + cell.piece.row, cell.result


def _is_same_exact_value(old: Result, new: Result) -> bool:
    if old.value is None or new.value is None or type(old.value) is not type(new.value):
        return False
    return is_exact(new.value) and old.assumed == new.assumed and old.value == new.value
