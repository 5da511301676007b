"""Renames a variable, function or parameter, unless that would change what any name means."""

import re
from collections.abc import Collection
from itertools import chain

from mexpr.evaluation.meanings import ANS, TOTAL, free_names, own_names
from mexpr.ide.navigation import Occurrence, Symbol, occurrences, symbol_at
from mexpr.sheet.cells import Cell
from mexpr.sheet.sheet import Sheet
from mexpr.sheet.text import Position, Span, TextEdit
from mexpr.syntax.characters import normal_name, shape_of
from mexpr.syntax.lexer import is_name, tokenize
from mexpr.syntax.problems import quote
from mexpr.syntax.tokens import RESERVED
from mexpr.syntax.tree import Statement
from mexpr.values.builtins.table import find_builtin
from mexpr.values.units.plurals import plural_of, singular_of, spellings_of

# After a digit these would read as part of the number: `2e3`, `2e+1`, `0b1`, `1_0`.
_JOINS_NUMBER = re.compile(r"[eE](\d|$)|_|[xX][\d_a-fA-F]|[bBoO][\d_]")


class Refusal(Exception):
    """An edit cannot be made safely. The message says why."""


def _renamable(sheet: Sheet, position: Position) -> tuple[Symbol, Cell]:
    symbol = symbol_at(sheet, position)
    if symbol is None:
        raise Refusal("There is no name here to rename.")
    if symbol.definition is None:
        is_built_in = symbol.is_unit or find_builtin(symbol.name) or symbol.name in (ANS, TOTAL)
        state = "built in" if is_built_in else "not defined"
        raise Refusal(f"{quote(symbol.name)} is {state}, so it cannot be renamed.")
    if symbol.is_unit and _is_built_in_unit(symbol.name):
        raise Refusal(f"{quote(symbol.name)} is built in, so it cannot be renamed.")
    return symbol, symbol.definition


def _is_built_in_unit(name: str) -> bool:
    from mexpr.values.units.lookup import is_unit

    return is_unit(name)


def name_to_rename(sheet: Sheet, position: Position) -> Span:
    return _renamable(sheet, position)[0].under_cursor.span(sheet)


def rename(sheet: Sheet, position: Position, written: str) -> list[TextEdit]:
    symbol, definition = _renamable(sheet, position)
    name = normal_name(written)
    # Only a variable of the sheet can take that word from the comprehensions.
    if name in RESERVED or (name == "for" and symbol.local):
        raise Refusal(f"{quote(written)} is a reserved word.")
    if not is_name(written):
        raise Refusal(
            f"{quote(written)} is not a name: use letters, digits and `_`, and start with no digit."
        )
    places = list(occurrences(sheet, symbol))
    find_clash = _unit_clash if symbol.is_unit else _clash
    clash = None if name == symbol.name else find_clash(sheet, symbol, definition, places, name)
    if clash:
        line = sheet.grid.position(clash).line + 1
        raise Refusal(f"{quote(written)} already means something else on line {line}.")
    return [
        TextEdit(place.span(sheet), _spaced(place, _inflected(symbol, place, written)))
        for place in places
    ]


def _inflected(symbol: Symbol, place: Occurrence, written: str) -> str:
    """A unit stays in the plural where it is now."""
    is_plural = place.node.name not in (symbol.name, singular_of(symbol.name))
    return plural_of(written) if symbol.is_unit and is_plural else written


def _unit_clash(
    sheet: Sheet, symbol: Symbol, definition: Cell, places: list[Occurrence], name: str
) -> Cell | None:
    if _is_built_in_unit(name) or find_builtin(name) or name in (ANS, TOTAL):
        raise Refusal(f"{quote(name)} is built in.")
    spellings = spellings_of(name)
    indexes = (sheet.scopes.definitions, sheet.scopes.unit_definitions)
    defining = (index.after(each, 0) for index in indexes for each in spellings)
    using = (place.cell for place in places if _mentions(place.cell.statement, spellings))
    return next(filter(None, chain(defining, using)), None)


def _mentions(statement: Statement, words: Collection[str]) -> bool:
    """As a name of any sort, a unit or a soft keyword."""
    return any(token.text in words for token in tokenize(statement.text))


def _spaced(place: Occurrence, written: str) -> str:
    before = shape_of(place.cell.piece.text[max(place.node.start - 1, 0) : place.node.start])
    is_at_risk = before.isdigit() or before == "."
    return f" {written}" if is_at_risk and _JOINS_NUMBER.match(shape_of(written)) else written


def _clash(
    sheet: Sheet, symbol: Symbol, definition: Cell, places: list[Occurrence], name: str
) -> Cell | None:
    """A cell where the new name would capture another name's use, or be captured itself."""
    if name in definition.names or name in own_names(definition.statement):
        return definition
    if definition.statement.parameters is not None and name in free_names(definition.statement):
        return definition
    if symbol.is_parameter:
        return definition if _mentions(definition.statement, {name}) else None
    index = sheet.scopes.definitions
    earlier = sheet.users_of(index.before(name, definition.key), name)
    if earlier and earlier[-1].key > definition.key:
        return next(user for user in earlier if user.key > definition.key)
    later = index.after(name, definition.key)
    if later and later.key < places[-1].cell.key:
        return later
    return next((place.cell for place in places if _binds(place.cell.statement, name)), None)


def _binds(statement: Statement, name: str) -> bool:
    return name in own_names(statement) or any(
        each.variable.name == name for each in statement.locals
    )
