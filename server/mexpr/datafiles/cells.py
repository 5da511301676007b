"""The value of a cell in a data file. The common kinds are read here, the rest as in a sheet."""

from collections.abc import Callable, Sequence
from functools import cached_property
from typing import TypeAlias, cast

from mexpr.datafiles.notation import (
    DATE_ORDERS,
    DECIMAL_SIGNS,
    Convention,
    amount_in,
    date_in,
    hours_in,
    looks_like_value,
    plain,
)
from mexpr.syntax.tables import with_minutes
from mexpr.values.date import FIRST, LAST, Date
from mexpr.values.kinds import Value, magnitude_of
from mexpr.values.real.literals import decimal_value
from mexpr.values.real.numbers import across
from mexpr.values.tables.columns import Cell, Column, Location
from mexpr.values.tables.headings import under_heading, with_amount
from mexpr.values.work import Work

# The value of a text that is one literal of the language, such as `6 ft 2 in`; else None.
ParseLiteral: TypeAlias = Callable[[str], Value | None]

_STEPS_PER_CELL, _STEPS_PER_TIME, _STEPS_PER_PARSE = 3, 12, 150
_CELLS_BETWEEN_PAYMENTS = 2_000
_LONGEST_LITERAL = 60
_TRUTHS = {"true": True, "false": False}
_BYTES_PER_CELL = 64


class Literals:
    """Parses each text once."""

    def __init__(self, parse: ParseLiteral) -> None:
        self._parse = parse
        self._units: dict[str, Value | None] = {}

    @cached_property
    def hour(self) -> Value:
        """With the form of a time."""
        return cast(Value, self._parse("1:00"))

    def value(self, work: Work, text: str) -> Value | None:
        work.spend(_STEPS_PER_PARSE)
        return self._parse(text) if len(text) <= _LONGEST_LITERAL else None

    def unit(self, work: Work, text: str) -> Value | None:
        """One of the unit that `text` spells. It may also be `%`, or a scale such as `million`."""
        if text not in self._units:
            work.pace(2 * _STEPS_PER_PARSE)
            is_short = len(text) <= _LONGEST_LITERAL
            # `ft 2 in` also makes a literal after a number, but is no unit.
            is_unit = is_short and magnitude_of(self._parse(f"0 {text}")) == 0
            self._units[text] = self._parse(f"1 {text}") if is_unit else None
        return self._units[text]


class FileColumn(Column):
    """Its cells stay text until they are needed."""

    def __init__(
        self,
        texts: Sequence[str],
        unit_text: str,
        literals: Literals,
        locate: Callable[[int], Location],
    ) -> None:
        super().__init__("", texts, locate=locate)
        self.texts = texts
        self.unit_text = unit_text
        self.decimal_sign = Convention.DECIMAL_POINT
        self.date_order = Convention.DAY_FIRST
        self._literals = literals

    def cells_at(self, work: Work, rows: Sequence[int]) -> list[Cell]:
        if self.is_text:
            return super().cells_at(work, rows)
        unit = self._literals.unit(work, self.unit_text) if self.unit_text else None
        cells: list[Cell] = []
        known: dict[str, Cell] = {}
        for start in range(0, len(rows), _CELLS_BETWEEN_PAYMENTS):
            texts = self.texts_at(rows[start : start + _CELLS_BETWEEN_PAYMENTS])
            new = [text for text in dict.fromkeys(texts) if text not in known]
            work.spend(len(texts) // 2 + _STEPS_PER_CELL * len(new))
            for text in new:
                value = self._value(work, plain(text), unit)
                known[text] = text if value is None else value
            cells += map(known.__getitem__, texts)
        return cells

    def _value(self, work: Work, cell: str, unit: Value | None) -> Value | None:
        """A cell that has only one reading gets it, whatever the column's conventions are."""
        if unit is None and cell.endswith("pm"):
            cell = with_minutes(cell)
        amount = amount_in(cell, self.decimal_sign) or amount_in(
            cell, _other(self.decimal_sign, DECIMAL_SIGNS)
        )
        if amount:
            number = decimal_value(amount.digits, amount.exponent)
            if not amount.unit:
                return number if unit is None else with_amount(work, unit, number)
            if (own := self._literals.unit(work, amount.unit)) is not None:
                return under_heading(work, with_amount(work, own, number), unit)
        if unit is None and (hours := hours_in(cell)) is not None:
            work.spend(_STEPS_PER_TIME)
            return with_amount(work, self._literals.hour, across(hours, hours))
        if cell.lower() in _TRUTHS:
            return _TRUTHS[cell.lower()]
        if day := date_in(cell, self.date_order) or date_in(
            cell, _other(self.date_order, DATE_ORDERS)
        ):
            return Date(day) if FIRST <= day <= LAST else None
        has_other_signs = "," in cell or (
            "." in cell and self.decimal_sign is Convention.DECIMAL_COMMA
        )
        if has_other_signs or not looks_like_value(cell):
            return None
        # Alone, `3/4` could be a day.
        alone = [] if cell.replace("/", "").isdigit() else [cell]
        for text in [f"{cell} {self.unit_text}"] * bool(self.unit_text) + alone:
            value = self._literals.value(work, text)
            if value is not None and (value := under_heading(work, value, unit)) is not None:
                return value
        return None

    def texts_at(self, rows: Sequence[int]) -> list[str]:
        return list(map(self.texts.__getitem__, rows))

    @property
    def is_exact(self) -> bool:
        return True

    @property
    def bits(self) -> int:
        return 8 * _BYTES_PER_CELL * len(self.texts)


def _other(convention: Convention, pair: Sequence[Convention]) -> Convention:
    return pair[convention is pair[0]]
