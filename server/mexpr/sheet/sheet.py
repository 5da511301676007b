"""A sheet that stays computed as it is edited.

An edit only puts on the agenda which names may have changed, and from where. `catch_up` then
works down the sheet through their users, and stops at each result that comes out as before.
`result` can also answer for any one cell at once, by checking just the cells that it depends on.
"""

from collections.abc import Iterator
from weakref import ref

from mexpr.evaluation.eviction import evict
from mexpr.evaluation.meanings import FILE, TOTAL, UNITS, free_names
from mexpr.evaluation.results import Result, Total
from mexpr.sheet.agenda import Agenda
from mexpr.sheet.cells import Block, Cell, cell_of
from mexpr.sheet.computing import compute
from mexpr.sheet.files import MAX_USED_FILES, NO_FILES, Files, path_of
from mexpr.sheet.grid import Grid
from mexpr.sheet.name_index import Users, names_read_by
from mexpr.sheet.one_pass import computed_cells
from mexpr.sheet.result_index import ResultIndex
from mexpr.sheet.scopes import Scopes
from mexpr.sheet.text import Span, Text
from mexpr.sheet.totals import compute_total
from mexpr.syntax.settings import settings_in
from mexpr.syntax.tree import Statement
from mexpr.values.kinds import identity_of, is_exact
from mexpr.values.style import DEFAULT_DIGITS, Style
from mexpr.values.work import Pause, step_budget

_LINES_PER_STEP = 500
_LINES_WORTH_SKIPPING = 5_000
_NOTES_TO_TRY = 4
_MOST_BYTES_NEVER_EVICTED = 50_000


def _no_pause() -> None:
    pass


class Sheet:
    def __init__(
        self,
        text: str | Text,
        digits: int = DEFAULT_DIGITS,
        pause: Pause = _no_pause,
        files: Files = NO_FILES,
    ) -> None:
        """`pause` is called often during long work. It may read the sheet, or raise."""
        self.text = Text(text) if isinstance(text, str) else text
        # The digits of the values that programs get.
        self.value_digits = digits
        self.settings, self.setting_lines = settings_in(self.text.lines)
        # Those to which every value is proven: `@digits` may ask for more.
        self.digits = max(digits, self.settings.digits or 0)
        self.pause = pause
        self.grid = Grid(self.text)
        self.files = files
        # Whether another sheet uses it, and so may seek a goal through it.
        self.is_used = False
        # The formulas that stand in for those that the file has, by their variables' names.
        self.overrides: dict[str, str] = {}
        self.scopes = Scopes(self.grid, files, ref(self))
        self.scopes.has_decimal_comma = self.settings.has_decimal_comma
        self.result_index = ResultIndex()
        self._users = Users()
        self._agenda = Agenda(self.scopes.definitions, self._users, self.grid)
        self._revision = 0

    # Editing

    def edit(self, span: Span, text: str) -> None:
        self._users.enter_left_out()
        splice = self.text.replace(span, text)
        self._revision += 1
        dropped = self.grid.drop_from_gap()
        change = self.grid.follow(splice)
        for block in reversed(change.removed + dropped):
            self._forget(block)
        if not self.grid.number(change):
            self._agenda.start_over(self.grid.cells())
        self._admit(change.added)
        self._agenda.place_changed(change.key_above)
        self.settings, self.setting_lines = settings_in(self.text.lines)
        self.set_digits(self.value_digits)

    def file_changed(self, written: str) -> None:
        """A file that the sheet names by this path is no longer what it was."""
        self._users.enter_left_out()
        self._revision += 1
        self._agenda.name_changed(FILE + written, 0)
        for cell in self.scopes.use_lines.unlink(written):
            self._agenda.add(cell)

    def with_text(self, text: str) -> "Sheet":
        """Another version of it, for as long as no file changes."""
        return Sheet(type(self.text)(text), self.value_digits, self.pause, self.files.copy())

    def styled(self, style: Style) -> Style:
        """A reader's style, with what the sheet's own settings say over it."""
        style = style.with_chosen_digits(self.settings.digits)
        return style._replace(has_decimal_comma=self.settings.has_decimal_comma)

    def set_digits(self, digits: int) -> None:
        self.value_digits, digits = digits, max(digits, self.settings.digits or 0)
        has_comma = self.settings.has_decimal_comma
        if (digits, has_comma) != (self.digits, self.scopes.has_decimal_comma):
            self._users.enter_left_out()
            self.scopes.has_decimal_comma = has_comma
            self.digits = digits
            self._revision += 1
            self.result_index = ResultIndex()
            for cell in self.grid.cells():
                cell.result = cell.total = None
            self._agenda.start_over(self.grid.cells())

    def close(self) -> None:
        # From the bottom, so that no result is freed by the one that uses it, in a long chain.
        for block in reversed(self.grid.blocks):
            block.discard()

    def _admit(self, blocks: list[Block]) -> None:
        for block in blocks:
            for cell in block.cells:
                self.scopes.add(cell)
                self._agenda.add(cell)

    def _forget(self, block: Block) -> None:
        for cell in reversed(block.cells):
            self._users.forget(cell)
            self.scopes.remove(cell)
            self._agenda.remove(cell)
            self.result_index.remove(cell)
        block.discard()

    # Catching up

    @property
    def is_settled(self) -> bool:
        return not self.has_quick_work and not self.result_index.pending

    @property
    def has_quick_work(self) -> bool:
        return self._agenda.first_key is not None or not self.grid.is_complete

    @property
    def work_left(self) -> int:
        """About how many statements may still need computing."""
        key = self._agenda.first_key
        lines_done = len(self.grid.blocks) if key is None else self.grid.line_at(key)
        return len(self.text.lines) - lines_done + len(self.result_index.pending)

    def read_through(self, line: int) -> None:
        self.lay_out(line)
        self._link()

    def used_paths(self) -> list[str]:
        """As the `use` lines write them."""
        if self.text.has_quotes:
            self.lay_out(len(self.text.lines))
        return list(filter(None, map(path_of, self.scopes.use_lines.cells[: MAX_USED_FILES + 1])))

    def _link(self) -> None:
        for cell, lost in self.scopes.link() if self.scopes.use_lines.unlinked else ():
            self._revision += 1
            self._agenda.add(cell)
            for name in lost:
                self._agenda.name_changed(name, cell.key)

    def lay_out(self, line: int) -> None:
        """Enough to know what the lines down to this one define. It reads no other file."""
        while self.grid.first_unread <= line and not self.grid.is_complete:
            self._admit(self.grid.read(self.grid.first_unread, _LINES_PER_STEP))
            self.pause()

    def read_around(self, first: int, last: int) -> None:
        """Enough for the results of these lines, but not for a search of the names above them."""
        grid = self.grid
        if (
            not grid.is_complete
            and not grid.gap
            and first - len(grid.blocks) > _LINES_WORTH_SKIPPING
        ):
            grid.skip_to(first)
        while (
            grid.gap
            and grid.gap.stop <= first
            and len(grid.blocks) <= min(last, len(self.text.lines) - 1)
        ):
            self._admit(grid.read(len(grid.blocks), _LINES_PER_STEP))
            self.pause()
        if not grid.gap or first < grid.gap.stop:
            self.lay_out(last)
        self._link()

    def catch_up(self) -> None:
        """Does all but the slow statements."""
        self.read_through(len(self.text.lines))
        while self._check_next():
            self.pause()

    def finish_one(self) -> None:
        """Does the slow statement that is wanted most, and what follows from it."""
        if cell := self.result_index.next_pending():
            self._finish(cell)
        self.catch_up()

    def settle(self) -> None:
        self.catch_up()
        while self.result_index.pending:
            self.finish_one()

    def settle_once(self) -> None:
        """For a new sheet, which it settles more quickly."""
        cells = computed_cells(self.grid, self.scopes, self.result_index, self.digits, self.pause)
        self._users.left_out += cells

    def _check_next(self) -> bool:
        """False if the agenda is empty."""
        if self._agenda.first_key is None:
            return False
        cell = self._agenda.take()
        if cell and cell.checked_at != self._revision:
            is_unseen = not cell.is_parsed and self.text.size > _MOST_BYTES_NEVER_EVICTED
            result = self._update(cell)
            if is_unseen and result.value is not None and not result.problems:
                evict(result.statement)
        return True

    def _update(self, cell: Cell) -> Result:
        """Brings a cell up to date, given that all it depends on is."""
        statement, units = cell.statement, self.scopes.units(cell)
        names = self._users.enter(cell, statement)
        inputs = self.scopes.inputs(cell, statement, names, self.digits)
        total = inputs.get(TOTAL)
        cell.total = total if isinstance(total, Total) else None
        old = cell.result
        if (
            old is None
            or old.inputs != inputs
            or old.units is not units
            or old.statement is not statement
        ):
            self._store(cell, compute(cell, statement, inputs, units, self.digits, step_budget()))
        cell.checked_at = self._revision
        assert cell.result is not None
        return cell.result

    def _store(self, cell: Cell, new: Result) -> None:
        old = cell.result
        self.result_index.enter(cell, new)
        # A goal seek depends on how a value comes about, and not only on what it is.
        if (
            old
            and not (self.result_index.seeking or self.is_used)
            and _is_same_exact_value(old, new)
        ):
            old.inputs, old.problems, old.units, old.program = (
                new.inputs,
                new.problems,
                new.units,
                None,
            )
        else:
            cell.result = new
            # A `use` line may bring thousands of names, of which few have a user.
            for name in self._users.names & cell.names:
                self._agenda.name_changed(name, cell.key)
            if cell.unit_names:
                self._agenda.name_changed(UNITS, cell.key)
        self._agenda.place_changed(cell.key)

    def _finish(self, cell: Cell) -> None:
        """Gives a slow statement, or its slow `total`, all the time that it may take."""
        old, inputs = self.result(cell, wait=False), None
        total = cell.total
        if total and total.is_pending:
            total = compute_total(
                cell,
                list(total.inputs.values()),
                total.is_past_blank,
                total.units,
                self.digits,
                self.pause,
            )
            inputs = {**old.inputs, TOTAL: total}
        elif not old.is_pending:
            return
        new = compute(cell, old.statement, inputs or old.inputs, old.units, self.digits, self.pause)
        # Whoever ran during a pause may have finished it first.
        if self.result(cell, wait=False) is old:
            self._revision += 1
            cell.total = total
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
            self._finish(cell_of(obstacle))

    def results(self) -> Iterator[tuple[int, Result]]:
        """Every result of the settled sheet, with its statement's first line."""
        self.settle()
        for top, cell in self.grid.placed_cells():
            assert cell.result is not None
            yield top + cell.piece.row, cell.result

    def place_of(self, cell: Cell) -> str:
        """As in "line 3", or for a cell of another sheet, "line 3 of steel.mexpr"."""
        owner = sheet_of(cell)
        line = owner.grid.position(cell).line + 1
        if owner is self:
            return f"line {line}"
        name = self.files.name_of(owner.files.path) if owner.files.path else "an untitled sheet"
        return f"line {line} of {name}"

    def known_problems(self) -> list[Result]:
        """The results whose problems are sure to stand, without more work."""
        cells = self.result_index.flagged
        return [
            cell.result
            for cell in cells
            if cell.result and (cell.statement.errors or self._is_current(cell))
        ]

    def inputs_for(self, cell: Cell, statement: Statement) -> dict[str, Result]:
        """What the names of another statement would stand for in this cell's place."""
        self._bring_up_to_date(self.scopes.sources(cell, names_read_by(statement)))
        return self.scopes.inputs(cell, statement, free_names(statement), self.digits)

    def users_of(self, definition: Cell | None, name: str) -> list[Cell]:
        """The cells in which `name` means this definition, or with None, no definition at all."""
        self.read_through(len(self.text.lines))
        self._users.enter_left_out()
        for cell in list(self._agenda.new_cells.values()):
            if cell.uses is None:
                self._users.enter(cell, cell.statement)
                self.pause()
        key = definition.key if definition else 0
        redefinition = self.scopes.definitions.after(name, key)
        return self._users.between(name, key, redefinition.key if redefinition else None)

    def _is_current(self, cell: Cell) -> bool:
        if cell.checked_at == self._revision:
            return True
        key = self._agenda.first_key
        return cell.result is not None and (key is None or cell.key < key)

    def _bring_up_to_date(self, cells: list[Cell]) -> None:
        self._link()
        # Most edits reach little. Settling them first spares checking all that these cells use.
        for _ in range(_NOTES_TO_TRY):
            if all(map(self._is_current, cells)):
                return
            if not self.grid.gap:
                self._check_next()
        stack = list(cells)
        while stack or (stack := [cell for cell in cells if not self._is_current(cell)]):
            self.pause()
            cell = stack[-1]
            if self._is_current(cell):
                stack.pop()
                continue
            self._users.enter(cell, cell.statement)
            uses = cell.uses or ()
            if self.scopes.needs_gap(cell, uses):
                self.read_through(self.grid.first_line(cell.block))
                continue
            sources = self.scopes.sources(cell, uses)
            if stale := [source for source in sources if not self._is_current(source)]:
                stack += stale
            else:
                self._update(cell)


def sheet_of(cell: Cell) -> Sheet:
    """A name may lead to a cell of a used sheet."""
    sheet = cell.scope.sheet() if isinstance(cell.scope, Scopes) else None
    assert isinstance(sheet, Sheet)
    return sheet


def _is_same_exact_value(old: Result, new: Result) -> bool:
    if old.value is None or new.value is None or type(old.value) is not type(new.value):
        return False
    if old.statement is not new.statement:
        return False
    if old.doubts or new.doubts:
        return False
    is_alike = is_exact(old.value) and is_exact(new.value) and old.assumed == new.assumed
    return is_alike and identity_of(old.value) == identity_of(new.value)
