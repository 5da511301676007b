"""Keeps results in comments, as in `2 h + 1 h  # = 3 h`, beside the user's own words."""

import re
from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from mexpr.evaluation.results import Result
from mexpr.sheet.cells import Block
from mexpr.sheet.sheet import Sheet
from mexpr.sheet.text import Position, Span, TextEdit
from mexpr.syntax.characters import CURRENCY_SIGNS, shape_of
from mexpr.syntax.tree_queries import is_literal
from mexpr.values.units.lookup import is_unit
from mexpr.values.units.plurals import spellings_of

_GAP = "  "
# Each `#` starts a remark, which is either results or the user's words.
_REMARK = re.compile(r"#+(?:[^#]*[^#\s])?")
_SIGN = re.compile(r"(?:^#\s*|; )[=≈]\s*")
_VALUE = re.compile(
    rf"(\(?-?[{CURRENCY_SIGNS}]?(?:[\d[π]|i\b).*?|true|false)"
    r"(?: \([\d,]+ items\))?(?: \(assumed\))?"
)
_NUMBER = re.compile(r"0x[\dA-F_]+|0[bo][\d_]+|\d[\d_.]*(?:e[-+]?\d+)?")
_IMAGINARY_PART = re.compile(r" [-+] [\d_.e-]*i\b")
# Arithmetic or punctuation that no result has.
_WORKING = re.compile(r"[*×+=?!:;'\"]| [-/] |\d\^|\.$|^[^[]*,(?!\d)")
_WORD = re.compile(r"(?:Δ?°)?[^\W\d⁰¹²³⁴-⁹][^\W⁰¹²³⁴-⁹]*")
_WORDS_IN_VALUES = ("true", "false", "i", "π")
_GROUPING = re.compile(r"(?<=[\dA-F])_")


class Annotation(NamedTuple):
    """A change to one line. `old` and `new` are as in `= 3 h`, or empty for no result."""

    edit: TextEdit
    old: str
    new: str


def annotations(sheet: Sheet, group_digits: bool = True) -> list[Annotation]:
    """What it takes for every result to be written, and for none to be stale."""
    sheet.settle()
    blocks = dict.fromkeys(cell.block for cell in sheet.grid.cells())
    return [each for block in blocks for each in annotations_in(sheet, block, group_digits)]


def annotations_in(sheet: Sheet, block: Block, group_digits: bool) -> Iterator[Annotation]:
    sheet.pause()
    lines = sheet.grid.lines_of(block)
    ending_on: dict[int, list[Result]] = defaultdict(list)
    for cell in block.cells:
        end = sheet.grid.position(cell, len(cell.piece.text), lines.start)
        ending_on[end.line].append(sheet.result(cell, wait=False))
    for line in lines:
        results = ending_on[line]
        is_known = not any(each.obstacle and each.obstacle.is_pending for each in results)
        if is_known and (annotation := _annotation(sheet, line, results, group_digits)):
            yield annotation


def _annotation(
    sheet: Sheet, number: int, results: list[Result], group_digits: bool
) -> Annotation | None:
    line = sheet.text.lines[number]
    code = line[: len(shape_of(line).partition("#")[0])].rstrip()
    if not code:
        return None
    new = _labels(results, group_digits, with_literals=False)
    plain = new or _labels(results, group_digits, with_literals=True)
    written = [
        remark
        for remark in _REMARK.finditer(line, len(code))
        if remark[0] == f"# {plain}" or _is_result(sheet, remark[0])
    ]
    old = written[0][0][1:].strip() if written else ""
    if written and plain:
        if _GROUPING.sub("", old) == _GROUPING.sub("", plain):
            return None
        (start, end), text, new = written[0].span(), f"# {plain}", plain
    elif written:
        start, end, text = len(code), len(line), _without(line, written)[len(code) :]
    elif not new:
        return None
    elif words := line[len(code) :].lstrip():
        start = end = len(line) - len(words)
        text = f"# {new}{_GAP}"
    else:
        start, end, text = len(code), len(line), f"{_GAP}# {new}"
    return Annotation(
        TextEdit(Span(Position(number, start), Position(number, end)), text), old, new
    )


def _labels(results: list[Result], group_digits: bool, with_literals: bool) -> str:
    return "; ".join(
        each.shown.label(group_digits)
        for each in results
        if each.shown
        and (with_literals or not (each.shown.exact and is_literal(each.statement.body)))
    )


def _without(text: str, remarks: list[re.Match[str]]) -> str:
    for remark in reversed(remarks):
        text = text[: remark.start()] + text[remark.end() :].lstrip()
    return text.rstrip()


def own_words(sheet: Sheet, comment: str) -> str:
    """A statement's trailing comment without the results in it."""
    remarks = _REMARK.finditer(comment)
    return _without(comment, [each for each in remarks if _is_result(sheet, each[0])])


def _is_result(sheet: Sheet, remark: str) -> bool:
    """`# = 5 km` is one. `# = 5 at a guess` and `# = 2 * width` are the user's words."""
    before, *values = _SIGN.split(remark)
    return not before and all(_is_value(sheet, value) for value in values)


def _is_value(sheet: Sheet, text: str) -> bool:
    match = _VALUE.fullmatch(text)
    if match is None:
        return False
    rest = _NUMBER.sub("0", _IMAGINARY_PART.sub("", match[1]))
    own_units = sheet.scopes.unit_definitions.names
    return not _WORKING.search(rest) and all(
        word in _WORDS_IN_VALUES
        or is_unit(word)
        or any(each in own_units for each in spellings_of(word))
        for word in _WORD.findall(rest)
    )
