"""The tables that a sheet writes out, or computes with `table` and `sweep`."""

import re
from collections import Counter
from collections.abc import Callable, Sequence
from contextlib import suppress
from itertools import count
from typing import NamedTuple

from mexpr.values.date import Date
from mexpr.values.faults import Fault, Undecided
from mexpr.values.forms import DEGREES, PERCENT, bare, form_of
from mexpr.values.formula import Formula
from mexpr.values.kinds import Kind, Rank, Value, mention, noun_of, rough_float
from mexpr.values.list_faults import NotAList
from mexpr.values.lists import List, common_length, common_names, list_of
from mexpr.values.outside_text import quoted
from mexpr.values.quantities.quantity import amount_and_unit
from mexpr.values.tables.columns import Column, Location, is_blank, is_text_column
from mexpr.values.tables.headings import under_heading, with_amount
from mexpr.values.tables.table import Table
from mexpr.values.units.unit import PLAIN
from mexpr.values.work import OutOfSteps, Work

MAX_COLUMNS = 1_000
_TOTAL = re.compile(r"((grand )?totals?|sum|summe|gesamt(summe)?|totaal|totale|somme|suma):?", re.I)


def distinct(names: Sequence[str]) -> list[str]:
    """Names that repeat get `_1`, `_2` and so on, so that none stands for two columns."""
    repeated = {name for name, times in Counter(names).items() if times > 1}
    taken, made = set(names), []
    for name in names:
        if name in repeated:
            name = next(each for n in count(1) if (each := f"{name}_{n}") not in taken)
            taken.add(name)
        made.append(name)
    return made


def table_of(columns: list[Column], length: int) -> Table:
    if len(columns) > MAX_COLUMNS:
        raise Fault("limit-exceeded", f"is over the limit of {MAX_COLUMNS:,} columns in a table")
    for column, name in zip(columns, distinct([each.name for each in columns]), strict=True):
        column.name = name
    return Table(columns, range(length))


def without_total(work: Work, table: Table) -> Table:
    """A last row of sums would count everything twice. It says `Total`, or alone has no name."""
    last_texts = (text for each in table.columns for text in each.texts_at(table.rows[-1:]))
    title = next(filter(_TOTAL.fullmatch, last_texts), None)
    if len(table.rows) <= 2 or not (title or _lacks_last_name(table)):
        return table
    if any(_adds_up(work, table, each) for each in table.columns):
        table = Table(table.columns, table.rows[:-1])
        called = quoted(title) if title else "which has no name"
        table.notices = [f"The last row, {called}, adds up the others and is left out."]
    return table


def _lacks_last_name(table: Table) -> bool:
    names = table.names
    return bool(names and not names[-1] and all(names[:-1]))


def _adds_up(work: Work, table: Table, column: Column) -> bool:
    """Whether the last cell is the sum of the others, give or take their rounding."""
    *cells, last = column.cells_at(work, table.rows)
    if not isinstance(last, str):
        with suppress(Fault):
            amounts = list_of(work, [last, *(each for each in cells if not isinstance(each, str))])
            stated, *parts = (rough_float(each) or 0 for each in amounts.items)
            return abs(sum(parts) - stated) < abs(stated) / 100
    return False


class Title(NamedTuple):
    """The name for a column, and its `origin`."""

    name: str
    origin: tuple[object, int] | None

    def of(self, column: Column) -> Column:
        column.name, column.origin = self
        return column


class WrittenColumn(NamedTuple):
    title: Title
    unit: Value | None
    # None for a cell that is no literal.
    values: Sequence[Value | None]
    texts: Sequence[str]
    locate: Callable[[int], Location]


def written_table(work: Work, written: Sequence[WrittenColumn]) -> Table:
    columns = []
    for title, unit, values, texts, locate in written:
        work.spend(4 * len(values))
        read = [None if each is None else _under(work, each, unit) for each in values]
        filled = sum(not is_blank(each) for each in texts)
        is_text = is_text_column(len(read) - read.count(None), filled, unit is not None)
        cells = [
            text if is_text or each is None else each
            for text, each in zip(texts, read, strict=True)
        ]
        columns.append(title.of(Column("", cells, is_text, locate, texts)))
    return without_total(work, table_of(columns, len(written[0].texts)))


def _under(work: Work, value: Value, unit: Value | None) -> Value | None:
    has_own_unit = amount_and_unit(value)[1] is not PLAIN or form_of(value).notation in (
        PERCENT,
        DEGREES,
    )
    is_number = not isinstance(value, bool | Date)
    if unit is not None and is_number and not has_own_unit:
        return with_amount(work, unit, bare(value))
    return under_heading(work, value, unit)


def side_by_side(work: Work, titles: Sequence[Title], values: Sequence[Value]) -> Table:
    """A table among the values gives all its columns, and one value stands in every row."""
    stand_ins = [_as_list(each) for each in values]
    if List not in map(type, stand_ins):
        raise NotAList(values[0], 0)
    length, row_names = common_length(stand_ins), common_names(work, stand_ins)
    columns: list[Column] = []
    for at, (title, value) in enumerate(zip(titles, values, strict=True)):
        work.spend(length // 8)
        if isinstance(value, List):
            columns.append(title.of(Column("", value.whole().formed_items)))
        elif isinstance(value, Table) and not value.is_row:
            columns += [each.part(work, value.rows) for each in value.columns]
        elif isinstance(value, Kind) and value.rank in (Rank.TABLE, Rank.PLOT):
            raise Fault("type-error", f"is {noun_of(value)}, which cannot be a column", at)
        else:
            columns.append(title.of(Column("", [value] * length)))
    if row_names and not any(each.is_text for each in columns):
        columns.insert(0, Column("name", row_names, is_text=True))
    return table_of(columns, length)


def _as_list(value: Value) -> Value:
    """A table as a list of its length, with its row names."""
    if not isinstance(value, Table) or value.is_row:
        return value
    rows = List([False] * len(value.rows))
    rows.names = value.names
    return rows


def sweep(
    work: Work,
    inputs: Value,
    titles: Sequence[Title],
    formulas: Sequence[Formula],
    name_from: Callable[[str], str],
) -> Table:
    """`titles` are for all the arguments. A list gives a column for each item, by `name_from`."""
    if not isinstance(inputs, List):
        raise NotAList(inputs, 1)
    work.has_lists = True
    tried, unknown = inputs.whole().formed_items, formulas[0].unknown
    columns: list[Column] = [titles[0].of(Column("", tried))]
    for at, (title, formula) in enumerate(zip(titles[2:], formulas, strict=True), 2):
        results = [_result(work, formula, each) for each in tried]
        first = results[0] if results else None
        if not isinstance(first, List):
            columns.append(title.of(Column("", _column_of(work, results, at))))
            continue
        lists = [each for each in results if isinstance(each, List)]
        if len(lists) < len(results) or len({len(each.items) for each in lists}) > 1:
            raise Fault("length-mismatch", f"changes its length with `{unknown}`", at)
        for index in range(len(first.items)):
            name = f"{title.name} {first.names[index] if first.names else index + 1}"
            items = [each.formed_items[index] for each in lists]
            columns.append(Column(name_from(name), _column_of(work, items, at)))
    if inputs.names:
        columns.insert(0, Column("name", inputs.names, is_text=True))
    return table_of(columns, len(tried))


def _result(work: Work, formula: Formula, value: Value) -> Value:
    try:
        return formula(value)
    except Fault as fault:
        if not isinstance(fault, OutOfSteps | Undecided):
            fault.complaint += f" (where `{formula.unknown}` is {mention(work, value)})"
        raise


def _column_of(work: Work, results: Sequence[Value], operand: int) -> Sequence[Value]:
    try:
        made = list_of(work, results)
    except Fault as fault:
        if fault.code in ("type-error", "dimension-mismatch"):
            fault.operand = operand
        raise
    return made.formed_items
