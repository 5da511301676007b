"""Tells a written result, as in `2 h + 1 h  # = 3 h`, from the user's own words."""

import re
from bisect import bisect_left
from collections.abc import Iterator
from typing import NamedTuple

from mexpr.evaluation.eviction import states_its_value
from mexpr.evaluation.resolving import resolve
from mexpr.evaluation.results import Result
from mexpr.problems import Code, Problem, quote, replacing
from mexpr.sheet.cells import Cell, cell_of
from mexpr.sheet.computing import compute
from mexpr.sheet.sheet import Sheet
from mexpr.sheet.text import may_hold_result
from mexpr.syntax.characters import CURRENCY_SIGNS
from mexpr.syntax.outlines import comment_start
from mexpr.syntax.tree import Word
from mexpr.values.decimal_comma import with_decimal_point
from mexpr.values.kinds import restyled
from mexpr.values.reading_back import is_right
from mexpr.values.shown import Shown
from mexpr.values.style import FULL, READABLE, Style
from mexpr.values.units.lookup import is_unit
from mexpr.values.units.plurals import spellings_of
from mexpr.values.work import step_budget

# Each `#` starts a remark, which is either results or the user's words.
_REMARK = re.compile(r"[#＃]+(?:[^#＃]*[^#＃\s])?")
_SIGN = re.compile(r"(?:^#\s*|; )[=≈]\s*")
_SIGNED_VALUE = re.compile(r"(?:^|; )([=≈])\s*(.*?)(?=; [=≈]|$)")
_ASIDE = re.compile(r" \((?:[\d,]+ items|assumed)\)")
_VALUE = re.compile(rf"\(?-?[{CURRENCY_SIGNS}]?(?:[\d[π]|i\b).*|true|false")
_NUMBER = re.compile(r"0x[\dA-F_]+|0[bo][\d_]+|\d(?:[\d_.]|[,\u202f]\d)*(?:e[-+]?\d+)?")
_IMAGINARY_PART = re.compile(r" [-+] [\d_.e\u202f-]*i\b")
# Arithmetic or punctuation that no result has.
_WORKING = re.compile(r"[*×+=?!:;'\"]| [-/] |\d\^|\.$|^[^[]*,(?!\d)")
_WORD = re.compile(r"(?:Δ?°)?[^\W\d⁰¹²³⁴-⁹][^\W⁰¹²³⁴-⁹]*")
_UNIT = re.compile(rf"{_WORD.pattern}|[{CURRENCY_SIGNS}%°]")
_PLURAL = re.compile(r"(?<=\w{3})s$")
_MINUTES = re.compile(r"(?<=\d):[0-5]\d")
# Of a table, a plot or a row.
_SUMMARY = re.compile(r"[=≈] (?:table of [\d,.]+ row|plot of .* against |(?:[^=≈]*: )?\w+ [=≈] )")
_WORDS_IN_VALUES = ("true", "false", "i", "π")

Remark = re.Match[str]


class Outcomes(NamedTuple):
    """The results of the statements that end on one line."""

    results: list[Result]
    has_decimal_comma: bool

    @classmethod
    def on(cls, sheet: Sheet, line: int) -> "Outcomes":
        def last_line(cell: Cell) -> int:
            return sheet.grid.position(cell, len(cell.piece.text)).line

        cells = sheet.grid.blocks[line].cells
        start, stop = (bisect_left(cells, each, key=last_line) for each in (line, line + 1))
        return cls(
            [sheet.result(each, wait=False) for each in cells[start:stop]],
            sheet.settings.has_decimal_comma,
        )

    @property
    def is_blocked(self) -> bool:
        return any(each.obstacle and not each.is_function for each in self.results)

    def shown(self, style: Style, with_literals: bool = True) -> list[Shown]:
        return [
            each.shown
            for each in self.results
            if each.shown and (with_literals or not states_its_value(each, style))
        ]

    def label(self, style: Style, with_literals: bool = True) -> str:
        shown = self.shown(style, with_literals)
        # In the name of a row, a `#` would start another remark.
        return "; ".join(restyled(each, style).with_sign for each in shown).replace("#", "№")


def code_in(line: str) -> str:
    return line[: comment_start(line)].rstrip()


def values_in(sheet: Sheet, line: str, has_times: bool = False) -> Iterator[Remark]:
    """`# = 5 km` is one. `# = 5 at a guess`, `# = 2 * width` and mostly `# = 1:50` are words."""
    for remark in _REMARK.finditer(line, len(code_in(line))):
        before, *values = _SIGN.split(_MINUTES.sub("", remark[0]) if has_times else remark[0])
        if not before and all(
            _is_value(sheet, _with_points(value, sheet.settings.has_decimal_comma))
            for value in values
        ):
            yield remark


def written_result(sheet: Sheet, line: str, outcomes: Outcomes) -> Remark | None:
    """The remark that says the line's result, or did before an edit."""
    label = outcomes.label(FULL)
    if not label:
        return next(values_in(sheet, line), None) if outcomes.is_blocked else None
    remarks = list(_REMARK.finditer(line, len(code_in(line))))
    if current := next((each for each in remarks if is_current(each, outcomes)), None):
        return current
    units, is_literal = _units_in(label), not outcomes.shown(FULL, with_literals=False)
    if _SUMMARY.match(label):
        return next((each for each in remarks if _SUMMARY.match(each[0], len("# "))), None)
    readable = outcomes.label(READABLE)
    readable_units = _units_in(readable)
    for remark in values_in(sheet, line, has_times=bool(_MINUTES.search(readable))):
        # Another sort of amount, as in `3 * $40  # = 3 days`, is the user's gloss.
        written = _units_in(remark[0])
        if written in (units, readable_units):
            return remark
        if units and not is_literal and (not written or _measures_alike(sheet, remark, outcomes)):
            return remark
    return None


def is_current(remark: Remark, outcomes: Outcomes) -> bool:
    """Whether a written result is right to the digits that it shows, in either style."""
    written = _SIGNED_VALUE.findall(remark[0][1:].strip())
    for style, with_literals in ((READABLE, False), (FULL, False), (FULL, True)):
        results = outcomes.shown(style, with_literals)
        if "№" in remark[0] or (written and outcomes.has_decimal_comma):
            # The names of rows cannot be read back as numbers are.
            own = style._replace(has_decimal_comma=outcomes.has_decimal_comma)
            if remark[0] == f"# {outcomes.label(own, with_literals)}":
                return True
        if (
            written
            and len(results) == len(written)
            and all(
                is_right(_with_points(text, outcomes.has_decimal_comma), sign == "=", shown)
                for (sign, text), shown in zip(written, results, strict=True)
            )
        ):
            return True
    return False


def has_current_result(sheet: Sheet, number: int) -> bool:
    line, outcomes = sheet.text.lines[number], Outcomes.on(sheet, number)
    remark = written_result(sheet, line, outcomes)
    return remark is not None and not outcomes.is_blocked and is_current(remark, outcomes)


def stale_result(sheet: Sheet, number: int, style: Style) -> tuple[Cell, Problem] | None:
    """A warning on the line's last statement. A line with a mistake has its message already."""
    line, outcomes = sheet.text.lines[number], Outcomes.on(sheet, number)
    new = outcomes.label(style, with_literals=False) or outcomes.label(style)
    if not new or outcomes.is_blocked or line.endswith(f"# {new}"):
        return None
    remark = written_result(sheet, line, outcomes)
    if remark is None or is_current(remark, outcomes):
        return None
    cell = cell_of(outcomes.results[-1])
    shift = len(cell.piece.text) - sheet.grid.position(cell, len(cell.piece.text)).column
    start, end = remark.start() + shift, remark.end() + shift
    message = f"{quote(remark[0][1:])} is stale: the result is {quote(new)}."
    fix = replacing("Update the written result", start, end, f"# {new}")
    return cell, Problem(Code.STALE_RESULT, message, start, end, (fix,), is_warning=True)


def _measures_alike(sheet: Sheet, remark: Remark, outcomes: Outcomes) -> bool:
    """Whether the remark's last value could be the line's last result in another unit."""
    from mexpr.values.dimension import dimension_of

    result = next(each for each in reversed(outcomes.results) if each.shown)
    cell = cell_of(result)

    def word_for(name: str) -> Word:
        return Word.UNIT if sheet.scopes.unit_source(cell, name) else Word.UNDEFINED

    text = (
        _ASIDE.sub("", _with_points(_SIGN.split(remark[0])[-1], outcomes.has_decimal_comma))
        .replace("…, ", "")
        .replace(", …", "")
    )
    statement = resolve(text, word_for)
    written = compute(cell, statement, {}, result.units, sheet.digits, step_budget()).value
    if written is None or result.value is None:
        return False
    return dimension_of(written) == dimension_of(result.value)


def own_words(sheet: Sheet, number: int) -> str:
    """The comment on a line of code, without its written result."""
    line = sheet.text.lines[number]
    start = len(code_in(line))
    if may_hold_result(line) and (
        remark := written_result(sheet, line, Outcomes.on(sheet, number))
    ):
        line = line[: remark.start()] + line[remark.end() :].lstrip()
    return line[start:].strip()


def _with_points(value: str, has_decimal_comma: bool) -> str:
    return with_decimal_point(value) if has_decimal_comma else value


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
