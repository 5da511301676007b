"""Keeps a text cut into blocks as it is edited, and converts between cells and positions."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from mexpr.problems import Edit
from mexpr.sheet.cells import Block, Cell, by_key
from mexpr.sheet.skipped_lines import Gap
from mexpr.sheet.text import Position, Span, Splice, Text, TextEdit
from mexpr.syntax.layout import last_sure_start, read_block

_KEY_GAP = 1 << 158
# A block's cells take the keys straight after its own.
_LEAST_KEY_GAP = 1 << 32
# A longer insertion is laid out bit by bit, like a file that has just been opened.
_MOST_LINES_AT_ONCE = 5_000


class Change(NamedTuple):
    removed: list[Block]
    added: list[Block]
    # The key of the block above the change, or 0.
    key_above: int
    line_below: int


class Grid:
    """The block of each line. While a text is being read, it ends early and may have a gap."""

    def __init__(self, text: Text) -> None:
        self.text = text
        self.blocks: list[Block] = []
        self.gap: Gap | None = None
        # The limit that the lines so far have passed, so that no more are read.
        self.stopped_by = ""

    @property
    def first_unread(self) -> int:
        return self.gap.start if self.gap else len(self.blocks)

    @property
    def is_complete(self) -> bool:
        is_refused = bool(self.stopped_by) or self.text.is_too_large
        return is_refused or self.first_unread == len(self.text.lines)

    def read(self, start: int, line_count: int) -> list[Block]:
        """Reads about `line_count` lines, from the start of the gap or the end of the blocks."""
        lines, blocks = self.text.lines, self.blocks
        gap = self.gap if start < len(blocks) else None
        stop = min(start + line_count, gap.stop if gap else len(lines))
        key = blocks[start - 1].key if start else 0
        added = []
        while start < stop:
            end, pieces = read_block(lines, start)
            block = Block(pieces)
            block.move_to(key := key + _KEY_GAP)
            blocks[start:end] = [block] * (end - start)
            added.append(block)
            start = end
        if gap:
            gap.start = start
            self.gap = gap if start < gap.stop else None
        return added

    def skip_to(self, line: int) -> None:
        """Leaves a gap, which one empty block fills, up to a statement at or above `line`."""
        start, stop = len(self.blocks), last_sure_start(self.text.lines, line + 1)
        if stop > start:
            filler = Block([])
            filler.move_to((self.blocks[-1].key if start else 0) + (stop - start + 1) * _KEY_GAP)
            self.blocks += [filler] * (stop - start)
            self.gap = Gap(self.text.lines, start, stop, filler.key)

    def drop_from_gap(self) -> list[Block]:
        """Gives up, and returns, all blocks from the gap on."""
        start, self.gap = self.first_unread, None
        dropped = list(dict.fromkeys(self.blocks[start:]))
        del self.blocks[start:]
        return dropped

    def follow(self, splice: Splice) -> Change:
        """Catches up with an edit of the text. The added blocks have no keys yet: see `number`."""
        lines, old = self.text.lines, self.blocks
        start = 0 if self.text.is_too_large else min(last_sure_start(lines, splice.start), len(old))
        key_above = old[start - 1].key if start else 0
        shift, unchanged_from = splice.added - splice.removed, splice.start + splice.added
        new: list[Block] = []
        line, old_stop = start, len(old)
        is_bulk = splice.added > _MOST_LINES_AT_ONCE or self.text.is_too_large
        while not is_bulk and line < len(lines) and min(line, line - shift) < len(old):
            if line >= unchanged_from and self._starts_block(line - shift):
                old_stop = line - shift
                break
            end, pieces = read_block(lines, line)
            if end <= splice.start and self._is_block(line, end) and not new:
                start, key_above = end, old[line].key
            else:
                new += [Block(pieces)] * (end - line)
            line = end
        removed = list(dict.fromkeys(old[start:old_stop]))
        old[start:old_stop] = new
        return Change(removed, list(dict.fromkeys(new)), key_above, start + len(new))

    def _starts_block(self, line: int) -> bool:
        return line < len(self.blocks) and (
            line == 0 or self.blocks[line] is not self.blocks[line - 1]
        )

    def _is_block(self, start: int, end: int) -> bool:
        blocks = self.blocks
        if end > len(blocks) or blocks[start] is not blocks[end - 1]:
            return False
        return end == len(blocks) or blocks[end] is not blocks[start]

    def number(self, change: Change) -> bool:
        """Gives the added blocks their keys. False if all blocks needed new ones to make room."""
        below = change.line_below
        gap = _KEY_GAP
        if below < len(self.blocks):
            gap = (self.blocks[below].key - change.key_above) // (len(change.added) + 1)
        has_room = gap >= _LEAST_KEY_GAP
        key, gap = (change.key_above, gap) if has_room else (0, _KEY_GAP)
        for block in change.added if has_room else dict.fromkeys(self.blocks):
            block.move_to(key := key + gap)
        return has_room

    def line_at(self, key: int) -> int:
        return bisect_left(self.blocks, key, key=by_key)

    def first_line(self, block: Block) -> int:
        return self.line_at(block.key)

    def cell_after(self, key: int) -> Cell | None:
        first = max(bisect_right(self.blocks, key, key=by_key) - 1, 0)
        for line in range(first, len(self.blocks)):
            cells = self.blocks[line].cells
            if cells and cells[-1].key > key:
                return cells[max(key + 1 - cells[0].key, 0)]
        return None

    def cells(self) -> Iterator[Cell]:
        return (cell for _, cell in self.placed_cells())

    def lines_of(self, block: Block) -> range:
        return range(self.first_line(block), bisect_right(self.blocks, block.key, key=by_key))

    def placed_cells(self, first: int = 0, last: int | None = None) -> Iterator[tuple[int, Cell]]:
        """The cells of the blocks that touch these lines, each with its block's first line."""
        blocks, previous = self.blocks, None
        for line in range(first, len(blocks) if last is None else min(last + 1, len(blocks))):
            block = blocks[line]
            if block is not previous:
                top = self.first_line(block) if line == first else line
                for cell in block.cells:
                    yield top, cell
            previous = block

    def above(self, cell: Cell) -> Iterator[Cell | str]:
        """Upward from `cell`: each cell, and the text of each line that is in no statement."""
        block = cell.block
        for index in reversed(range(cell.key - block.key)):
            yield block.cells[index]
        for line in reversed(range(self.first_line(block))):
            if self.blocks[line] is not block:
                block = self.blocks[line]
                yield from reversed(block.cells) if block.cells else [self.text.lines[line]]

    def position(self, cell: Cell, offset: int = 0, top: int | None = None) -> Position:
        """`top` is the first line of the cell's block, for callers that know it already."""
        row, column, *_ = cell.piece
        line = (self.first_line(cell.block) if top is None else top) + row
        starts = cell.line_starts
        rows = bisect_right(starts, offset) - 1
        return Position(line + rows, offset - starts[rows] if rows else column + offset)

    def span(self, cell: Cell, start: int, end: int, top: int | None = None) -> Span:
        top = self.first_line(cell.block) if top is None else top
        return Span(self.position(cell, start, top), self.position(cell, end, top))

    def text_after(self, cell: Cell) -> str:
        """The rest of the statement's last line."""
        end = self.position(cell, len(cell.piece.text))
        return self.text.lines[end.line][end.column :]

    def placed(self, cell: Cell, edits: Iterable[Edit]) -> list[TextEdit]:
        top = self.first_line(cell.block)
        return [TextEdit(self.span(cell, start, end, top), text) for start, end, text in edits]

    def offset(self, cell: Cell, position: Position) -> int:
        """May lie outside the cell's text, if `position` does."""
        first = self.position(cell)
        starts = cell.line_starts
        row = position.line - first.line
        if row <= 0:
            return position.column - first.column if row == 0 else -1
        return starts[row] + position.column if row < len(starts) else len(cell.piece.text) + 1

    def cell_at(self, position: Position) -> Cell | None:
        """The block's last statement that starts at or before `position`, else its first."""
        if position.line >= len(self.blocks) or not (cells := self.blocks[position.line].cells):
            return None
        place = (position.line - self.first_line(self.blocks[position.line]), position.column)
        return cells[max(bisect_right(cells, place, key=lambda cell: cell.piece[:2]) - 1, 0)]
