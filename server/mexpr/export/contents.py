"""Turns the lines of a sheet into the blocks of its report."""

from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple

from mexpr.evaluation.meanings import is_label_alone
from mexpr.export.blocks import Block, Figure, Heading, Line, Lines, Prose
from mexpr.export.checks import FAILED, Check, check_of, condition_in, summary
from mexpr.export.lines import label_of, line_of
from mexpr.export.prose import comment_blocks, comment_in, with_code
from mexpr.export.tables import needs_table, rows_of, tables_of
from mexpr.export.working import Working, states_its_value, symbols_for
from mexpr.ide.hover.function_plots import plot_of
from mexpr.sheet.sheet import Sheet
from mexpr.sheet.written_results import own_words
from mexpr.values.style import Style

# In characters. A longer label takes several lines of the second width.
_WIDEST_LABEL, _WRAPPED_LABEL = 26, 18
# In pixels.
_FUNCTION_SIZE, _PLOT_SIZE = (380, 170), (560, 280)


class _Remarked(NamedTuple):
    working: Working
    remark: str


class Contents:
    def __init__(self, sheet: Sheet, style: Style) -> None:
        self._sheet, self._style = sheet, style
        results = [result for _, result in sheet.results()]
        self._symbol_of = symbols_for(
            name.name
            for each in results
            for name in (*each.statement.targets, *(each.statement.parameters or ()))
        )
        self._checks: list[Check] = []
        self._error_count = 0

    def summary(self) -> list[Block]:
        """Of the lines that have been turned into blocks so far."""
        return [*summary(self._checks, self._error_count)]

    def blocks(self, span: range, left_out: frozenset[int] = frozenset()) -> list[Block]:
        blocks: list[Block] = []
        for rows, run in groupby(self._parts(span, left_out), _rows_of):
            parts = list(run)
            if rows is not None:
                blocks += self._lists([each for each in parts if isinstance(each, _Remarked)])
                continue
            for part in parts:
                blocks += self._statement(part) if isinstance(part, _Remarked) else [part]
        return _aligned(blocks)

    def _parts(self, span: range, left_out: frozenset[int]) -> Iterator[Block | _Remarked]:
        sheet = self._sheet
        runs, lines = sheet.grid.blocks, sheet.text.lines
        numbers = range(span.start, min(span.stop, len(runs)))
        for run, group in groupby(numbers, lambda at: runs[at] if runs[at].cells else None):
            sheet.pause()
            if run is None:
                yield from comment_blocks(["" if at in left_out else lines[at] for at in group])
                continue
            # The comments on a statement's lines go with the last statement there.
            remark = "; ".join(
                filter(None, (comment_in(own_words(sheet, at)).strip() for at in group))
            )
            for cell in run.cells:
                working = Working(sheet, sheet.result(cell), self._style, self._symbol_of)
                yield _Remarked(working, remark if cell is run.cells[-1] else "")

    def _statement(self, part: _Remarked) -> Iterator[Block]:
        working, remark = part
        result = working.result
        if is_label_alone(result.statement):
            yield Heading(0, label_of(result))
            yield from [Prose(f"<p>{with_code(remark)}</p>\n")] * bool(remark)
            return
        check = None
        if condition := condition_in(result):
            self._checks.append(check := check_of(working, condition, label_of(result) or remark))
        self._error_count += result.has_error and not (check and check.verdict is FAILED)
        yield Lines([line_of(working, remark, check, ())])
        if len(result.statement.parameter_names) == 1 and (plot := plot_of(self._sheet, result)):
            yield Figure(plot, self._style, *_FUNCTION_SIZE)

    def _lists(self, parts: list[_Remarked]) -> Iterator[Block]:
        """Lists with the same rows: their formulas, and then one table of their values."""
        lists = [each.working for each in parts]
        tabled = [each.result for each in lists if len(lists) > 1 or needs_table(each)]
        for working, remark in parts:
            line = line_of(working, remark, None, tabled)
            is_input = states_its_value(working.result.statement.body)
            if len(lists) == 1 or not is_input or _says_more_than_its_column(line):
                yield Lines([line])
        if tabled:
            yield from tables_of(lists)


def _rows_of(part: Block | _Remarked) -> object:
    return rows_of(part.working.result) if isinstance(part, _Remarked) else None


def _says_more_than_its_column(line: Line) -> bool:
    return bool(line.notes or line.messages or (line.label and line.steps))


def _aligned(blocks: list[Block]) -> list[Block]:
    """Joins lines that follow each other, and gives those of a section one margin."""
    joined: list[Block] = []
    sections: list[list[Lines]] = [[]]
    for block in blocks:
        if isinstance(block, Lines) and joined and isinstance(joined[-1], Lines):
            joined[-1].lines += block.lines
            continue
        joined.append(block)
        if isinstance(block, Lines):
            sections[-1].append(block)
        elif isinstance(block, Heading) and block.level:
            sections.append([])
    for section in sections:
        lengths = [len(line.label) for each in section for line in each.lines]
        width = max((_WRAPPED_LABEL if n > _WIDEST_LABEL else n for n in lengths), default=0)
        for each in section:
            each.label_width = width
    return joined
