"""Turns the lines of a sheet into the blocks of its report."""

from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple

from mexpr.evaluation.meanings import is_label_alone, meaning_of
from mexpr.evaluation.results import Result
from mexpr.export.blocks import Block, Figure, Heading, Line, Lines, Prose
from mexpr.export.checks import FAILED, Check, check_of, condition_in, summary
from mexpr.export.lines import label_of, line_of
from mexpr.export.prose import comment_blocks, comment_in, with_code
from mexpr.export.tables import needs_table, rows_of, tables_of_lists, tables_of_table
from mexpr.export.working import Working, states_its_value, symbols_for
from mexpr.ide.hover.function_plots import plot_of
from mexpr.ide.substituting import has_uncertainty
from mexpr.sheet.sheet import Sheet
from mexpr.sheet.written_results import own_words
from mexpr.syntax import tree
from mexpr.values.builtins.table import BUILTINS
from mexpr.values.plots.plot import Plot
from mexpr.values.style import Style
from mexpr.values.tables.table import Table as TableValue

# In characters. A longer label takes several lines of the second width.
_WIDEST_LABEL, _WRAPPED_LABEL = 26, 18
# In pixels.
_FUNCTION_SIZE, _PLOT_SIZE = (380, 170), (560, 280)


class _Remarked(NamedTuple):
    working: Working
    remark: str


class Contents:
    def __init__(self, sheet: Sheet, style: Style) -> None:
        results = [result for _, result in sheet.results()]
        self._sheet, self._style = sheet, sheet.styled(style)
        self._symbol_of = symbols_for(
            name.name
            for each in results
            for name in (*each.statement.targets, *(each.statement.parameters or ()))
        )
        # A sheet that asks for plots gets only those.
        self._plots_functions = not any(isinstance(each.value, Plot) for each in results)
        self._checks: list[Check] = []
        self._error_count = 0

    def summary(self) -> list[Block]:
        """Of the lines that have been turned into blocks so far."""
        return [*summary(self._checks, self._error_count)]

    def blocks(self, span: range, left_out: frozenset[int] = frozenset()) -> list[Block]:
        blocks: list[Block] = []
        runs = [(rows, [*run]) for rows, run in groupby(self._parts(span, left_out), _rows_of)]
        for at, (rows, parts) in enumerate(runs):
            if rows is not None:
                below = _columns_of(runs[at + 1][1][0]) if at + 1 < len(runs) else []
                blocks += self._lists(
                    [each for each in parts if isinstance(each, _Remarked)], below
                )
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
        if isinstance(result.statement.body, tree.Setting) and not result.problems:
            return
        check, value = None, result.value
        if condition := condition_in(result):
            self._checks.append(check := check_of(working, condition, label_of(result) or remark))
        self._error_count += result.has_error and not (check and check.verdict is FAILED)
        line = line_of(working, remark, check, [result] * isinstance(value, TableValue | Plot))
        if line != Line():
            yield Lines([line])
        if isinstance(value, TableValue):
            yield from tables_of_table(working, value)
        elif has_uncertainty(result.shown):
            from mexpr.export.budgets import budget_blocks

            yield from budget_blocks(working)
        elif isinstance(value, Plot):
            yield Figure(value, self._style, *_PLOT_SIZE)
        elif self._plots_functions and len(result.statement.parameter_names) == 1:
            plot = plot_of(self._sheet, result)
            yield from [Figure(plot, self._style, *_FUNCTION_SIZE)] if plot else []

    def _lists(self, parts: list[_Remarked], below: list[Result]) -> Iterator[Block]:
        """Lists with the same rows: their formulas, and then one table of their values.

        It leaves out those `below`, of which the next line makes a table.
        """
        lists = [each.working for each in parts if each.working.result not in below]
        columns = [each for each in lists if len(lists) > 1 or needs_table(each)]
        tabled = [*below, *(each.result for each in columns)]
        for working, remark in parts:
            line, result = line_of(working, remark, None, tabled), working.result
            is_named_by_column = result in below or (len(columns) > 1 and result in tabled)
            is_input = states_its_value(result.statement.body)
            if not (is_input and is_named_by_column) or _says_more_than_its_column(line):
                yield Lines([line])
        if columns:
            yield from tables_of_lists(columns)


def _columns_of(part: Block | _Remarked) -> list[Result]:
    """The lists that a line such as `table(a, b)` sets side by side."""
    if not isinstance(part, _Remarked) or (result := part.working.result).value is None:
        return []
    call = result.statement.body
    if (
        not isinstance(call, tree.Call)
        or meaning_of(result, call.callee.name) is not BUILTINS["table"]
    ):
        return []
    names = (each.name for each in call.arguments if isinstance(each, tree.Name))
    return [result.inputs[name] for name in names if name in result.inputs]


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
