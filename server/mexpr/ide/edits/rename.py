"""Renames a variable, function, parameter or unit, unless that would change a meaning or value."""

import re
from collections.abc import Iterable
from itertools import product

from mexpr.evaluation.meanings import ANS, TOTAL
from mexpr.ide.edits.checking import Intent, Refusal, check_sheets
from mexpr.ide.navigation import Occurrence, Symbol, occurrences, sheets_that_see, symbol_at
from mexpr.problems import quote
from mexpr.sheet.sheet import Sheet
from mexpr.sheet.text import Position, Span, TextEdit
from mexpr.syntax.characters import normal_name, normalised
from mexpr.syntax.headings import column_name
from mexpr.syntax.heads import is_long_name
from mexpr.syntax.lexer import is_name
from mexpr.syntax.tokens import RESERVED
from mexpr.values.builtins.table import find_builtin
from mexpr.values.units.lookup import is_unit
from mexpr.values.units.plurals import plural_of, singular_of, spellings_of

# After a digit these would read as part of the number: `2e3`, `2e+1`, `0b1`, `1_0`.
_JOINS_NUMBER = re.compile(r"[eE](\d|$)|_|[xX][\d_a-fA-F]|[bBoO][\d_]")


def _renamable(sheet: Sheet, position: Position) -> Symbol:
    symbol = symbol_at(sheet, position)
    if symbol is None:
        raise Refusal("There is no name here to rename.")
    if symbol.definition is None and symbol.heading:
        raise Refusal(f"{quote(symbol.name)} is no column of a table that is written in a sheet.")
    if symbol.definition is None:
        is_built_in = symbol.is_unit or find_builtin(symbol.name) or symbol.name in (ANS, TOTAL)
        state = "built in" if is_built_in else "not defined"
        raise Refusal(f"{quote(symbol.name)} is {state}, so it cannot be renamed.")
    if symbol.is_unit and is_unit(symbol.name):
        raise Refusal(f"{quote(symbol.name)} is built in, so it cannot be renamed.")
    return symbol


def name_to_rename(sheet: Sheet, position: Position) -> Span:
    return _renamable(sheet, position).under_cursor.span


def rename(sheet: Sheet, position: Position, written: str) -> dict[Sheet, list[TextEdit]]:
    """The edits of each sheet that holds the name."""
    symbol = _renamable(sheet, position)
    written = " ".join(written.split()).strip() or written
    name = normal_name(written)
    # Only a variable of the sheet can take that word from the comprehensions.
    if name in RESERVED or (name == "for" and symbol.local):
        raise Refusal(f"{quote(written)} is a reserved word.")
    if not (is_name(written) or (is_long_name(written) and not symbol.is_unit)):
        raise Refusal(
            f"{quote(written)} is not a name: use letters, digits and `_`, and start with no digit."
        )
    edits = {
        each: [
            TextEdit(place.span, _written_at(symbol, place, written))
            for place in occurrences(each, symbol)
        ]
        for each in sheets_that_see(sheet, symbol)
    }
    if name != symbol.name:
        if symbol.is_unit:
            _check_unit_name(sheet, edits, name)
        check_sheets(sheet, edits, Intent(renames_unit=symbol.is_unit))
    return {each: changes for each, changes in edits.items() if changes}


def _written_at(symbol: Symbol, place: Occurrence, written: str) -> str:
    if place.is_column:
        return column_name(written, 0)
    return written if symbol.heading else _spaced(place, _inflected(symbol, place, written))


def _inflected(symbol: Symbol, place: Occurrence, written: str) -> str:
    """A unit stays in the plural where it is now."""
    is_plural = place.node.name not in (symbol.name, singular_of(symbol.name))
    return plural_of(written) if symbol.is_unit and is_plural else written


def _check_unit_name(sheet: Sheet, sheets: Iterable[Sheet], name: str) -> None:
    """Two units of one name would become one, even where no value shows it yet."""
    if is_unit(name) or find_builtin(name) or name in (ANS, TOTAL):
        raise Refusal(f"{quote(name)} is built in.")
    for each, spelling in product(sheets, spellings_of(name)):
        if other := each.scopes.unit_definitions.after(spelling, 0):
            raise Refusal(f"{quote(name)} is already a unit, from {sheet.place_of(other)}.")


def _spaced(place: Occurrence, written: str) -> str:
    before = normalised(place.cell.piece.text[max(place.node.start - 1, 0) : place.node.start])
    is_at_risk = before.isdigit() or before == "."
    return f" {written}" if is_at_risk and _JOINS_NUMBER.match(normalised(written)) else written
