"""Where a name is defined and used, following redefinition and parameters."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

from mexpr.evaluation.meanings import TOTAL
from mexpr.evaluation.results import Total
from mexpr.ide.columns import columns_in, followers, picked_column
from mexpr.ide.cursor import Cursor, cursor_at, local_of, units_in
from mexpr.sheet.cells import Cell, by_key, cell_of
from mexpr.sheet.sheet import Sheet, sheet_of
from mexpr.sheet.text import Position, Span
from mexpr.syntax.characters import normal_name
from mexpr.syntax.headings import column_name
from mexpr.syntax.tree import Factor, Local, Name, TableOf
from mexpr.syntax.tree_queries import name_of
from mexpr.values.units.currencies import SIGNS
from mexpr.values.units.plurals import spellings_of
from mexpr.workspace.search import users_of

_MOST_HIGHLIGHTS = 1_000


class Occurrence(NamedTuple):
    cell: Cell
    node: Name | Factor
    is_definition: bool = False
    # Whether it stands after the point of `t.mass`.
    is_column: bool = False

    @property
    def span(self) -> Span:
        return sheet_of(self.cell).grid.span(self.cell, self.node.start, self.node.end)


@dataclass(frozen=True, slots=True)
class Symbol:
    """What a name stands for. Its `definition` may be in a used sheet. A built-in has none."""

    name: str
    definition: Cell | None
    is_parameter: bool
    under_cursor: Occurrence
    local: Local | None = None
    is_unit: bool = False
    # Of a column, the heading that names it. One from a data file has no `definition`.
    heading: Name | None = None


def symbol_at(sheet: Sheet, position: Position) -> Symbol | None:
    cursor = cursor_at(sheet, position)
    node = cursor.name() if cursor else None
    if cursor is None or node is None:
        return (_column_at(cursor) or _unit_at(cursor)) if cursor else None
    cell, statement, name = cursor.cell, cursor.statement, node.name
    if local := local_of(statement, node):
        return Symbol(name, cell, True, Occurrence(cell, node), local)
    is_target = node in statement.targets
    is_parameter = not is_target and name in statement.parameter_names
    is_recursive = statement.parameters is not None and name == statement.targets[0].name
    is_own = is_target or is_parameter or is_recursive
    source = cell if is_own else sheet.scopes.definitions.before(name, cell.key)
    return Symbol(name, source and source.origin(name), is_parameter, Occurrence(cell, node))


def _column_at(cursor: Cursor) -> Symbol | None:
    """A column that `table` or `sweep` names after a variable is that variable."""
    names = columns_in(cursor.statement)
    name = next((each for each in names if each.start <= cursor.offset <= each.end), None)
    if name is None:
        return None
    here = Occurrence(cursor.cell, name)
    if isinstance(cursor.statement.body, TableOf):
        return Symbol(name.name, cursor.cell, False, here, heading=name)
    column = picked_column(cursor.sheet, cursor.result(), name)
    home, offset = (column and column.origin) or (None, 0)
    if isinstance(home, Cell):
        owner = sheet_of(home)
        if named := symbol_at(owner, owner.grid.position(home, offset)):
            return replace(named, under_cursor=here)
    return Symbol(name.name, None, False, here, heading=name)


def _unit_at(cursor: Cursor) -> Symbol | None:
    cell, unit = cursor.cell, cursor.unit()
    if unit is None:
        return None
    source, spellings = _unit_source(cursor.sheet, cell, unit), _unit_spellings(unit.name)
    defined = (each for each in (source.unit_names if source else ()) if each in spellings)
    return Symbol(next(defined, unit.name), source, False, Occurrence(cell, unit), is_unit=True)


def _unit_spellings(name: str) -> Collection[str]:
    """A currency's code and its sign are one unit, as are a singular and its plural."""
    return next((pair for pair in SIGNS.items() if name in pair), None) or spellings_of(name)


def _unit_source(sheet: Sheet, cell: Cell, unit: Name | Factor) -> Cell | None:
    if unit in cell.statement.units:
        return cell
    index = sheet.scopes.unit_definitions
    sources = (index.before(each, cell.key) for each in _unit_spellings(unit.name))
    source = max(filter(None, sources), key=by_key, default=None)
    brought = source.unit_result(_unit_spellings(unit.name)) if source and source.used else None
    return cell_of(brought) if brought else source


def _unit_occurrences(sheet: Sheet, symbol: Symbol) -> Iterator[Occurrence]:
    sheet.read_through(len(sheet.text.lines))
    spellings = _unit_spellings(symbol.name)
    for cell in sheet.grid.cells():
        sheet.pause()
        text = normal_name(cell.piece.text)
        for unit in units_in(cell.statement) if any(each in text for each in spellings) else ():
            is_spelt_so = symbol.name in _unit_spellings(unit.name)
            if is_spelt_so and _unit_source(sheet, cell, unit) is symbol.definition:
                yield Occurrence(cell, unit, unit in cell.statement.units)


def uses_in(cell: Cell, name: str) -> list[Occurrence]:
    nodes = sorted(map(name_of, cell.statement.references), key=lambda node: node.start)
    return [Occurrence(cell, node) for node in nodes if node.name == name]


def sheets_that_see(sheet: Sheet, symbol: Symbol) -> list[Sheet]:
    """The one that defines it, and then those that use that one."""
    if symbol.definition is None or symbol.is_parameter:
        return [sheet]
    owner = sheet_of(symbol.definition)
    return list(dict.fromkeys([owner, *users_of(owner), sheet]))


def occurrences(sheet: Sheet, symbol: Symbol) -> Iterator[Occurrence]:
    """Those in this sheet. The columns that are called after it come last."""
    found = []
    for each in _written(sheet, symbol):
        found.append(each)
        yield each
    if symbol.definition is None or symbol.is_unit:
        return
    owner = sheet_of(symbol.definition)
    found += _written(owner, symbol) if owner is not sheet else ()
    places: set[tuple[object, int]] = {(each.cell, each.node.start) for each in found}
    if symbol.heading or any(map(_makes_table, {each.cell for each in found})):
        column = column_name(symbol.name, 0)
        for cell, name in followers(dict.fromkeys([owner, sheet]), column, places):
            if sheet_of(cell) is sheet:
                yield Occurrence(cell, name, is_column=True)


def _makes_table(cell: Cell) -> bool:
    return any(each in cell.piece.text.lower() for each in ("table", "sweep"))


def _written(sheet: Sheet, symbol: Symbol) -> Iterator[Occurrence]:
    cell, name = symbol.definition, symbol.name
    if symbol.heading:
        if cell and sheet_of(cell) is sheet:
            yield Occurrence(cell, symbol.heading, True)
        return
    if symbol.is_unit:
        yield from _unit_occurrences(sheet, symbol)
        return
    if cell and sheet_of(cell) is not sheet:
        sheet.read_through(len(sheet.text.lines))
        for line in sheet.scopes.use_lines.cells:
            if name in line.names and line.origin(name) is cell:
                yield from (
                    use for user in sheet.users_of(line, name) for use in uses_in(user, name)
                )
        return
    if cell and (local := symbol.local):
        yield Occurrence(cell, local.variable, True)
        yield from (Occurrence(cell, use) for use in local.uses if use is not local.variable)
        return
    if cell:
        statement = cell.statement
        heads = statement.parameters or () if symbol.is_parameter else statement.targets
        yield from (Occurrence(cell, node, True) for node in heads if node.name == name)
        if statement.parameters is not None and symbol.is_parameter == (
            name in statement.parameter_names
        ):
            yield from uses_in(cell, name)
    if not symbol.is_parameter:
        for user in sheet.users_of(cell, name):
            sheet.pause()
            yield from uses_in(user, name)


def definition_at(sheet: Sheet, position: Position) -> tuple[Sheet, Span] | None:
    symbol = symbol_at(sheet, position)
    if symbol is None:
        return None
    if symbol.definition:
        owner = sheet_of(symbol.definition)
        return owner, next(occurrences(owner, symbol)).span
    if symbol.heading:
        return None
    previous = sheet.scopes.source(symbol.under_cursor.cell, symbol.name)
    return (sheet, sheet.grid.span(previous, 0, len(previous.piece.text))) if previous else None


def references_at(sheet: Sheet, position: Position) -> list[Occurrence]:
    """Of the name at `position`, in all sheets."""
    symbol = symbol_at(sheet, position)
    if symbol is None:
        return []
    return [each for other in sheets_that_see(sheet, symbol) for each in occurrences(other, symbol)]


def highlights_at(sheet: Sheet, position: Position) -> list[tuple[Span, bool]]:
    """The name's places in this sheet, and whether each defines it. On `total`, what it adds."""
    symbol = symbol_at(sheet, position)
    if symbol is None:
        return []
    if symbol.name != TOTAL or symbol.definition:
        return [(each.span, each.is_definition) for each in occurrences(sheet, symbol)]
    total = sheet.result(symbol.under_cursor.cell, wait=False).inputs.get(TOTAL)
    addends = total.addends() if isinstance(total, Total) else []
    bodies = ((cell_of(each), each.statement.body) for each in addends[-_MOST_HIGHLIGHTS:])
    spans = [sheet.grid.span(cell, body.start, body.end) for cell, body in bodies]
    return [(span, False) for span in (*spans, symbol.under_cursor.span)]
