"""Finds a file's decimal sign and the order of its dates, or refuses to guess them."""

from collections.abc import Callable, Collection, Mapping, Sequence
from itertools import islice
from typing import NamedTuple

from mexpr.datafiles.notation import (
    DATE_ORDERS,
    DECIMAL_SIGNS,
    Convention,
    amount_readings,
    date_readings,
    has_year_last,
    may_start_with_year,
    plain,
    shapes_of,
)
from mexpr.values.work import Work

# After these signs a comma always groups, as it does in a sheet.
_SIGNS_BEFORE_POINTS = "$£¥₹"
_CELLS_SAMPLED = 100


class Undecidable(Exception):
    """Nothing in the file tells which of `choices` holds for this cell."""

    def __init__(self, column: int, row: int, choices: Sequence[Convention]) -> None:
        self.column = column
        self.row = row
        self.choices = choices


class _Evidence(NamedTuple):
    # Those under which alone some cell can be read.
    conventions: set[Convention]
    # The cells, or their shapes, that have another value under each.
    doubts: list[str]


def decimal_signs(
    work: Work, columns: Mapping[int, Sequence[str]], chosen: Collection[Convention], delimiter: str
) -> dict[int, Convention]:
    """For each column of values, by its index."""
    if given := next((each for each in DECIMAL_SIGNS if each in chosen), None):
        return dict.fromkeys(columns, given)
    point = Convention.DECIMAL_POINT
    # Where semicolons part the cells, a point more often groups thousands.
    is_point_usual = delimiter != ";"
    if is_point_usual and not any(
        _may_group_by_points(plain("".join(each))) for each in columns.values()
    ):
        return dict.fromkeys(columns, point)
    found = {}
    for at, cells in columns.items():
        work.pace(len(cells) // 2)
        found[at] = _evidence(work, shapes_of(cells), amount_readings)
    signs = {}
    for at, evidence in found.items():
        doubts, own = evidence.doubts, evidence.conventions
        is_money = all(any(sign in each for sign in _SIGNS_BEFORE_POINTS) for each in doubts)
        known = own or ({point} if is_money else _pooled(found))
        if not known and is_point_usual and not any(map(_may_group_by_points, doubts)):
            known = {point}
        if doubts and len(known) != 1:
            raise Undecidable(at, _first_doubt(columns[at], amount_readings), DECIMAL_SIGNS)
        signs[at] = next(iter(known)) if len(known) == 1 else point
    return signs


def _may_group_by_points(text: str) -> bool:
    return "," in text or "€" in text


def date_orders(
    work: Work, columns: Mapping[int, Sequence[str]], chosen: Collection[Convention]
) -> dict[int, Convention]:
    given = next((each for each in DATE_ORDERS if each in chosen), None)
    orders = dict.fromkeys(columns, given or Convention.DAY_FIRST)
    if given:
        return orders
    found = {}
    for at, cells in columns.items():
        if any(map(has_year_last, map(plain, islice(filter(None, cells), _CELLS_SAMPLED)))):
            distinct = dict.fromkeys(map(plain, cells))
            if unclear := next(filter(may_start_with_year, distinct), None):
                raise Undecidable(at, list(map(plain, cells)).index(unclear), DATE_ORDERS)
            found[at] = _evidence(work, distinct, date_readings)
    for at, evidence in found.items():
        known = evidence.conventions or _pooled(found)
        if evidence.doubts and len(known) != 1:
            raise Undecidable(at, _first_doubt(columns[at], date_readings), DATE_ORDERS)
        orders[at] = next(iter(known)) if len(known) == 1 else orders[at]
    return orders


_Readings = Callable[[str], Collection[Convention]]


def _evidence(work: Work, cells: Collection[str], readings_of: _Readings) -> _Evidence:
    evidence = _Evidence(set(), [])
    for cell in cells:
        work.pace(10)
        readings = readings_of(cell)
        if len(readings) == 1:
            evidence.conventions.update(readings)
        elif readings:
            evidence.doubts.append(cell)
    return evidence


def _pooled(found: Mapping[int, _Evidence]) -> set[Convention]:
    return {each for evidence in found.values() for each in evidence.conventions}


def _first_doubt(cells: Sequence[str], readings_of: _Readings) -> int:
    return next((row for row, cell in enumerate(cells) if len(readings_of(plain(cell))) > 1), 0)
