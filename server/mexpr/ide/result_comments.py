"""Tells a written result, as in `2 h + 1 h  # = 3 h`, from the user's own words."""

import re
from bisect import bisect_left
from collections.abc import Iterator
from typing import NamedTuple

from mexpr.evaluation.packing import says_its_value
from mexpr.evaluation.results import Result
from mexpr.sheet.cells import Cell
from mexpr.sheet.sheet import Sheet
from mexpr.syntax.characters import CURRENCY_SIGNS, shape_of
from mexpr.values.units.lookup import is_unit
from mexpr.values.units.plurals import spellings_of

# Each `#` starts a remark, which is either results or the user's words.
_REMARK = re.compile(r"[#＃]+(?:[^#＃]*[^#＃\s])?")
_SIGN = re.compile(r"(?:^#\s*|; )[=≈]\s*")
_ASIDE = re.compile(r" \((?:[\d,]+ items|assumed)\)")
_VALUE = re.compile(rf"\(?-?[{CURRENCY_SIGNS}]?(?:[\d[π]|i\b).*|true|false")
_NUMBER = re.compile(r"0x[\dA-F_]+|0[bo][\d_]+|\d[\d_.]*(?:e[-+]?\d+)?")
_IMAGINARY_PART = re.compile(r" [-+] [\d_.e-]*i\b")
# Arithmetic or punctuation that no result has.
_WORKING = re.compile(r"[*×+=?!:;'\"]| [-/] |\d\^|\.$|^[^[]*,(?!\d)")
_WORD = re.compile(r"(?:Δ?°)?[^\W\d⁰¹²³⁴-⁹][^\W⁰¹²³⁴-⁹]*")
_UNIT = re.compile(rf"{_WORD.pattern}|[{CURRENCY_SIGNS}%°]")
_PLURAL = re.compile(r"(?<=\w{3})s$")
_WORDS_IN_VALUES = ("true", "false", "i", "π")

Remark = re.Match[str]


class Outcomes(NamedTuple):
    """The results of the statements that end on one line."""

    results: list[Result]

    @classmethod
    def on(cls, sheet: Sheet, line: int) -> "Outcomes":
        def last_line(cell: Cell) -> int:
            return sheet.grid.position(cell, len(cell.piece.text)).line

        cells = sheet.grid.blocks[line].cells
        start, stop = (bisect_left(cells, each, key=last_line) for each in (line, line + 1))
        return cls([sheet.result(each, wait=False) for each in cells[start:stop]])

    @property
    def is_blocked(self) -> bool:
        return any(each.obstacle and not each.is_function for each in self.results)

    def label(self, group_digits: bool, with_literals: bool = True) -> str:
        return "; ".join(
            each.shown.label(group_digits)
            for each in self.results
            if each.shown
            and (with_literals or not (each.shown.exact and says_its_value(each.statement)))
        )


def code_in(line: str) -> str:
    return line[: len(shape_of(line).partition("#")[0])].rstrip()


def values_in(sheet: Sheet, line: str) -> Iterator[Remark]:
    """`# = 5 km` is one. `# = 5 at a guess` and `# = 2 * width` are words."""
    for remark in _REMARK.finditer(line, len(code_in(line))):
        before, *values = _SIGN.split(remark[0])
        if not before and all(_is_value(sheet, value) for value in values):
            yield remark


def written_result(sheet: Sheet, line: str, outcomes: Outcomes) -> Remark | None:
    """The remark that says the line's result, or did before an edit."""
    label = outcomes.label(True)
    if not label:
        return next(values_in(sheet, line), None) if outcomes.is_blocked else None
    current = (f"# {label}", f"# {outcomes.label(False)}")
    remarks = _REMARK.finditer(line, len(code_in(line)))
    if exact := next((each for each in remarks if each[0] in current), None):
        return exact
    units, is_literal = _units_in(label), not outcomes.label(True, with_literals=False)
    for remark in values_in(sheet, line):
        # A unit that the line lacks, as in `360  # = 30 years`, is the user's gloss.
        if _units_in(remark[0]) == units or (units and not is_literal):
            return remark
    return None


def own_words(sheet: Sheet, number: int) -> str:
    """The comment on a line of code, without its written result."""
    line = sheet.text.lines[number]
    start = len(code_in(line))
    may_have_result = "=" in line[start:] or "≈" in line[start:]
    if may_have_result and (remark := written_result(sheet, line, Outcomes.on(sheet, number))):
        line = line[: remark.start()] + line[remark.end() :].lstrip()
    return line[start:].strip()


def _skeleton(value: str) -> str:
    return _NUMBER.sub("0", _IMAGINARY_PART.sub("", _ASIDE.sub("", value)))


def _units_in(value: str) -> set[str]:
    words = _UNIT.findall(_skeleton(value))
    return {_PLURAL.sub("", word) for word in words if word not in _WORDS_IN_VALUES}


def _is_value(sheet: Sheet, text: str) -> bool:
    rest, own_units = _skeleton(text), sheet.scopes.unit_definitions.names
    return bool(_VALUE.fullmatch(rest) and not _WORKING.search(rest)) and all(
        word in _WORDS_IN_VALUES
        or is_unit(word)
        or any(each in own_units for each in spellings_of(word))
        for word in _WORD.findall(rest)
    )
