"""The table or the plot that stands under a line, in a terminal or in Neovim."""

from mexpr.evaluation.results import Result
from mexpr.ide.drawing.braille import braille
from mexpr.ide.drawing.grids import grid
from mexpr.syntax.tree import TableOf
from mexpr.values.plots.plot import Plot
from mexpr.values.style import Style
from mexpr.values.tables.table import Table
from mexpr.values.tables.view import view_of

_PLOT_COLUMNS, _PLOT_ROWS = 60, 13


def picture_of(result: Result, style: Style, most_rows: int | None) -> list[str]:
    """Its lines. A table that is written out needs none, and a row fits in its hint."""
    value = result.value
    if isinstance(value, Plot):
        return braille(value, _PLOT_COLUMNS, _PLOT_ROWS, style).split("\n")
    if not isinstance(value, Table) or value.is_row or isinstance(result.statement.body, TableOf):
        return []
    return grid(view_of(value, style, most_rows)).split("\n")
