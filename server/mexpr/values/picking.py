"""What `xs[…]`, `t[…]` and `t.column` pick."""

from collections.abc import Iterator, Sequence
from functools import partial
from typing import cast

from flint import arb, fmpq

from mexpr.values import kinds
from mexpr.values.faults import DomainError, Fault
from mexpr.values.forms import bare, moved_on
from mexpr.values.kinds import Operation, Value
from mexpr.values.list_faults import (
    LengthMismatch,
    NoSuchItem,
    NotAList,
    RowsOutOfOrder,
)
from mexpr.values.lists import List, items_of
from mexpr.values.outside_text import comparable, quoted
from mexpr.values.real.decisions import integer_in
from mexpr.values.tables.faults import NoSuchRow, NotATable
from mexpr.values.tables.table import Table
from mexpr.values.work import Work


def _collection(work: Work, source: Value) -> List | Table:
    work.has_lists = True
    if isinstance(source, List):
        return source.whole()
    if isinstance(source, Table) and not source.is_row:
        return source
    raise NotAList(source, 0)


def _length(source: List | Table) -> int:
    return len(source.items if isinstance(source, List) else source.rows)


def _one(source: List | Table, index: int) -> Value:
    if isinstance(source, Table):
        return source.picked((index,), is_row=True)
    return moved_on(source.formed_items[index])


def _at(work: Work, value: Value, position: Value) -> Value:
    source = _collection(work, value)
    if not isinstance(position, List):
        return _one(source, _index(work, source, position))
    if position.ends_from_back:
        raise DomainError("has no positions to pick: a range counts up, so end it with `len(…)`")
    work.spend(len(position.whole().items))
    if position.items and isinstance(position.items[0], bool):
        return source.picked(_where(work, source, position))
    work.spend(len(position.items))
    return source.picked([_index(work, source, each) for each in position.items])


def _index(work: Work, source: List | Table, position: Value) -> int:
    number, length = bare(position), _length(source)
    if isinstance(number, bool):
        raise Fault("type-error", "is one answer, where a filter needs one for each row", 1)
    if not isinstance(number, fmpq | arb):
        raise Fault("type-error", f"is {kinds.noun_of(number)}, where a position is needed", 1)
    index = integer_in(work, number)
    if index is None or not 0 < abs(index) <= length:
        raise NoSuchItem(kinds.mention(work, number), length, isinstance(source, Table))
    return (int(index) - (index > 0)) % length


def _where(work: Work, source: List | Table, condition: List) -> list[int]:
    if (length := _length(source)) != len(condition.items):
        raise LengthMismatch((0, 1), (length, len(condition.items)))
    own, other = source.names, condition.names
    if own and other and own != other and set(own) == set(other):
        work.cautions.append(RowsOutOfOrder(own, other))
    return [at for at, holds in enumerate(condition.items) if holds]


def _row_called(name: str, work: Work, value: Value) -> Value:
    source = _collection(work, value)
    names = source.names
    columns = source.columns if isinstance(source, Table) else ()
    column = next((each.name for each in columns if each.name == name.replace(" ", "_")), "")
    if names is None and isinstance(source, Table):
        # Numbers can name rows too, as those of alloys do.
        names = source.columns[0].texts_at(source.rows)
    if not names or not any(names):
        if column or not _length(source):
            raise NoSuchRow(name, (), column)
        raise Fault("type-error", f"has no row names, so {quoted(name)} picks nothing", 0)
    found = _matching(work, names, name)
    if len(found) > 1:
        places = f"{found[0] + 1:,} and {found[1] + 1:,}"
        raise Fault("domain-error", f"has several rows called {quoted(name)}: {places}", 0)
    if not found:
        raise NoSuchRow(name, names, column)
    return _one(source, found[0])


def _matching(work: Work, names: Sequence[str], name: str) -> list[int]:
    work.spend(len(names))
    wanted = comparable(name)
    return [at for at, each in enumerate(names) if comparable(each) == wanted]


def _column(name: str, work: Work, source: Value) -> Value:
    if not isinstance(source, Table):
        raise NotATable(kinds.noun_of(source))
    work.has_lists = True
    return source.values_of(work, source.column_called(name))


def _filled(name: str, work: Work, source: Value) -> Value:
    if not isinstance(source, Table):
        raise NotATable(kinds.noun_of(source))
    column = source.column_called(name)
    cells = column.cells_at(work, source.rows)
    truths = List([each != "" if column.is_text else not isinstance(each, str) for each in cells])
    truths.names = source.names
    return truths.items[0] if source.is_row else truths


def each_of(work: Work, source: Value) -> Iterator[Value]:
    """What a loop goes through: the items of a list, or the rows of a table."""
    if isinstance(source, Table) and not source.is_row:
        return (_one(source, at) for at in range(len(source.rows)))
    items_of(work, source)
    return iter(cast(List, source).formed_items)


ITEM_AT = Operation("item", _at, takes_any=True)


def row_called(name: str) -> Operation:
    return Operation("row", partial(_row_called, name), takes_any=True)


def column_called(name: str) -> Operation:
    return Operation("column", partial(_column, name), takes_any=True)


def filled_in(name: str) -> Operation:
    """Whether each cell of the column has a value."""
    return Operation("filled", partial(_filled, name), takes_any=True)
