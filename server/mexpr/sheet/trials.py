"""Computes a statement as a fix would leave it, without changing the sheet."""

from dataclasses import replace

from mexpr.sheet.cells import Cell
from mexpr.sheet.computing import compute, impatience
from mexpr.sheet.results import Result
from mexpr.sheet.sheet import Sheet
from mexpr.syntax.problems import Fix, shorten
from mexpr.syntax.tree import Statement

_WIDEST_VALUE = 48


def try_in_place(sheet: Sheet, cell: Cell, statement: Statement) -> Result:
    """A slow statement comes back pending."""
    sheet.pause()
    return compute(cell, statement, sheet.inputs_for(cell, statement), sheet.digits, impatience())


def titled(fix: Fix, result: Result | None, group_digits: bool) -> Fix:
    if result is None or result.shown is None:
        return fix
    value = shorten(result.shown.number(group_digits), _WIDEST_VALUE)
    return replace(fix, title=f"{fix.title} → {'' if result.shown.exact else '≈ '}{value}")
