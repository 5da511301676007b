"""Makes a table of the text of a data file."""

from collections.abc import Collection, Sequence
from functools import partial
from itertools import islice

from mexpr.datafiles.cells import FileColumn, Literals, ParseLiteral
from mexpr.datafiles.conventions import Undecidable, date_orders, decimal_signs
from mexpr.datafiles.notation import DECIMAL_SIGNS, Convention, looks_like_value, plain
from mexpr.datafiles.records import Records, records_of, span_of
from mexpr.syntax.headings import NO_UNIT, column_name, split_heading
from mexpr.values.kinds import displayed
from mexpr.values.style import for_programs
from mexpr.values.tables.columns import Location, is_blank, is_text_column
from mexpr.values.tables.faults import AmbiguousCell, BadFile
from mexpr.values.tables.making import table_of, without_total
from mexpr.values.tables.table import Table
from mexpr.values.work import Work

_CELLS_SAMPLED = 40


def read_table(
    work: Work, text: str, home: object, parse: ParseLiteral, chosen: Collection[Convention] = ()
) -> Table:
    """`home` is for the locations of its cells. Raises `BadFile`."""
    try:
        records, literals = records_of(work, text), Literals(parse)
    except BadFile as fault:
        if fault.line is not None:
            fault.location = Location(home, *span_of(text, ",", fault.line))
        raise
    titles = [plain(each) for each in records.header]
    if records.rows and _is_row_of_units(work, records, literals):
        units, _ = records.rows.pop(0), records.lines.pop(0)
        titles = [_with_unit(work, literals, *each) for each in zip(titles, units, strict=True)]
    all_texts = list(zip(*records.rows, strict=True)) or [()] * len(titles)
    places = partial(_location, home, text, records.delimiter, records.lines)
    columns: dict[int, FileColumn] = {}
    for at, (title, texts) in enumerate(zip(titles, all_texts, strict=True)):
        if title or any(texts):
            name, unit = split_heading(title)
            if unit in ("C", "F") and "temp" in name.lower():
                unit = f"°{unit}"
            is_unit = unit in NO_UNIT or literals.unit(work, unit) is not None
            unit = unit if is_unit and unit not in NO_UNIT else ""
            column = columns[at] = FileColumn(texts, unit, literals, partial(places, at))
            column.name = column_name(name if is_unit else title, at)
            column.is_text = _is_text(work, column)
    _settle_conventions(work, columns, chosen, records.delimiter)
    return without_total(work, table_of(list(columns.values()), len(records.rows)))


def _location(
    home: object, text: str, delimiter: str, lines: Sequence[int], column: int, row: int
) -> Location:
    line = lines[row]
    return Location(home, *span_of(text, delimiter, line, column), f"on line {line + 1:,}")


def _bare_unit(cell: str) -> str:
    name, unit = split_heading(plain(cell))
    return name or unit


def _is_row_of_units(work: Work, records: Records, literals: Literals) -> bool:
    """Whether the row under the header has nothing but units above the values."""
    first, *below = records.rows[:6]
    if any(looks_like_value(cell) for cell in first):
        return False
    above_values = [
        _bare_unit(cell)
        for at, cell in enumerate(first)
        if not is_blank(cell) and any(looks_like_value(row[at]) for row in below)
    ]
    units = [each for each in above_values if each not in NO_UNIT]
    return bool(units) and all(literals.unit(work, each) is not None for each in units)


def _with_unit(work: Work, literals: Literals, title: str, cell: str) -> str:
    unit = _bare_unit(cell)
    if not unit or literals.unit(work, unit) is None:
        return title
    name, own = split_heading(title)
    return f"{name if own == unit else title} ({unit})"


def _is_text(work: Work, column: FileColumn) -> bool:
    """Its first cells decide."""
    rows = list(
        islice(
            (at for at, cell in enumerate(column.texts) if cell and not is_blank(cell)),
            _CELLS_SAMPLED,
        )
    )
    work.pace(len(column.texts) // 8)
    values = sum(not isinstance(each, str) for each in column.cells_at(work, rows))
    return is_text_column(values, len(rows), bool(column.unit_text))


def _settle_conventions(
    work: Work, columns: dict[int, FileColumn], chosen: Collection[Convention], delimiter: str
) -> None:
    texts = {at: each.texts for at, each in columns.items() if not each.is_text}
    try:
        signs, orders = (
            decimal_signs(work, texts, chosen, delimiter),
            date_orders(work, texts, chosen),
        )
    except Undecidable as doubt:
        column, readings = columns[doubt.column], {}
        for choice in doubt.choices:
            if choice in DECIMAL_SIGNS:
                column.decimal_sign = choice
            else:
                column.date_order = choice
            [cell] = column.cells_at(work, [doubt.row])
            shown = None if isinstance(cell, str) else displayed(cell, for_programs(12))
            readings[choice.value] = shown.text if shown else "no value"
        assert column.locate
        raise AmbiguousCell(column.texts[doubt.row], column.locate(doubt.row), readings) from None
    for at in texts:
        columns[at].decimal_sign, columns[at].date_order = signs[at], orders[at]
