"""A row or a column of numbers, as pasted from a spreadsheet, that was meant as a list."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from mexpr.syntax.mistakes.declaration import Declaration
from mexpr.syntax.mistakes.lists import CELL
from mexpr.syntax.problems import Code, Edit, Fix, Problem

_NEEDS_COMMAS = "The items of a list are separated by commas."
_CELL = re.compile(CELL)
_ROW = rf"{CELL}(?:,?\s++{CELL})++"
_WHOLE = re.compile(rf"(?:\w+ *=\s*+)?({_ROW}),?")
_ENCLOSED = re.compile(rf"(\[|(?<=\w)\()\s*+({_ROW}),?\s*+[)\]]")
_COLUMN = re.compile(r"(?:\[|(?<=\w)\()\s*+([^()\[\]#]*[^()\[\]#\s])\s*+[)\]]")
_END_OF_ITEM = re.compile(r"[\w%°€£](?= *+\n\s*+-?[\w.$€£¥₹])")
_THOUSANDS = re.compile(r"\D*[1-9][0-9]{0,2}(?:,[0-9]{3})+(?:\.[0-9]+)?%?")
_DECIMAL_COMMA = re.compile(r"\D*(?:[0-9]+|[0-9]{1,3}(?:\.[0-9]{3})+),[0-9]+%?")
_WITHOUT_COMMA = re.compile(r"[^,\s]\s")
_SPACED_THOUSANDS = re.compile(r"-?[1-9][0-9]{0,2}(?: [0-9]{3})+(?:[.,][0-9]+)?")


def rows(shape: str, start: int, problems: tuple[Problem, ...]) -> Iterator[Problem]:
    """`start` is where the statement's code starts, after any label."""
    if whole := _WHOLE.fullmatch(shape, start):
        cells = list(_CELL.finditer(shape, *whole.span(1)))
        if len(cells) > 2 or "\t" in whole[1]:
            problem = _row(shape, cells, is_enclosed=False)
            if _SPACED_THOUSANDS.fullmatch(whole[1]):
                # `1 234 567` is more likely one number.
                first, *others = problems[0].fixes or problem.fixes
                fixes = (first, problem.fixes[0], *others)
                problem = replace(problems[0], start=problem.start, end=problem.end, fixes=fixes)
            yield problem
        return
    if not _ENCLOSED.search(shape, start):
        yield from filter(None, (_column(shape, each) for each in _COLUMN.finditer(shape, start)))
    for match in _ENCLOSED.finditer(shape, start):
        is_pasted = match[1] == "[" or "\t" in match[2] or "\n" in match[2]
        if is_pasted and len(_WITHOUT_COMMA.findall(match[2])) > 1:
            yield _row(shape, list(_CELL.finditer(shape, *match.span(2))), is_enclosed=True)


def _column(shape: str, match: re.Match[str]) -> Problem | None:
    """One item a line, and not all of them plain numbers: `5 kg`, `2027-01-31`, `n/a`."""
    ends = [each.end() for each in _END_OF_ITEM.finditer(shape, *match.span(1))]
    if len(ends) < 2 or 2 * len(ends) < match[1].count("\n") or re.search(r"\d,\d", match[1]):
        return None
    fix = Fix("Separate the items with commas", tuple(Edit(end, end, ",") for end in ends))
    return Problem(Code.MISSING_OPERATOR, _NEEDS_COMMAS, *match.span(1), (fix,))


def _row(shape: str, cells: list[re.Match[str]], is_enclosed: bool) -> Problem:
    start, end = cells[0].start(), cells[-1].end()
    gaps = [shape[a.end() : b.start()] for a, b in pairwise(cells)]
    numbers = [plain_cell(cell[0]) for cell in cells]

    def joined(sign: str) -> str:
        joints = [sign + (gap[gap.index("\n") :] if "\n" in gap else " ") for gap in gaps]
        return "".join(number + joint for number, joint in zip(numbers, [*joints, ""], strict=True))

    if is_enclosed:
        fixes = [Fix("Separate the numbers with commas", (Edit(start, end, joined(",")),))]
        message = _NEEDS_COMMAS
    else:
        stop = end + shape.startswith(",", end)
        fixes = [
            Fix("Make it a list", (Edit(start, stop, f"[{joined(',')}]"),), "make it a list"),
            Fix("Add the numbers up", (Edit(start, stop, joined(" +")),)),
        ]
        message = "This is a row of numbers. A list is written in square brackets, with commas."
        end = stop
    code = Code.UNEXPECTED_TOKEN if all("," in gap for gap in gaps) else Code.MISSING_OPERATOR
    return Problem(code, message, start, end, tuple(fixes))


def plain_cell(cell: str) -> str:
    """A spreadsheet's own separators would split the cell in a list."""
    if _THOUSANDS.fullmatch(cell):
        return cell.replace(",", "_")
    return cell.replace(".", "_").replace(",", ".") if _DECIMAL_COMMA.fullmatch(cell) else cell


RULE = Declaration(
    code=Code.MISSING_OPERATOR,
    summary="A row of numbers is pasted from a table.",
    example="12 7 30",
    mended="[12, 7, 30]",
)
