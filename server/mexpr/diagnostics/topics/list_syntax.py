"""The ways to miswrite a list."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from mexpr.diagnostics.context import Found, TextContext
from mexpr.diagnostics.rule import Rule
from mexpr.diagnostics.topics.separators import spaced_number
from mexpr.diagnostics.wording import insert, problem_at
from mexpr.problems import Code, Edit, Fix, Problem, replacing
from mexpr.syntax.decimal_comma import has_decimal_comma
from mexpr.syntax.errors import (
    BareComprehension,
    BrokenLoop,
    CurlyList,
    ExtraClause,
    ForeignSyntax,
    LostComma,
    PastedColumn,
    PastedItems,
    PastedRow,
    Span,
)
from mexpr.syntax.foreign_syntax import END_OF_ITEM
from mexpr.syntax.numerals import CELL, plain_cell
from mexpr.syntax.tokens import CLOSE, NAME, Token
from mexpr.syntax.tree import Statement

_IN_ROUND_BRACKETS = re.compile(r"(?<![\w)\]] )(?<![\w)\]])\(([^(),]+(?:, +[^(),]+)+),?\)")
_NEEDS_COMMAS = "The items of a list are separated by commas."
_SPACED_THOUSANDS = re.compile(r"-?[1-9][0-9]{0,2}(?: [0-9]{3})+(?:[.,][0-9]+)?")


@Rule(
    looks_at=[PastedRow, PastedItems, PastedColumn],
    code=Code.MISSING_OPERATOR,
    summary="A row of numbers is pasted from a table.",
    example="12 7 30",
    mended="[12, 7, 30]",
)
def pasted_numbers(statement: Statement, error: ForeignSyntax) -> Problem:
    normal, (start, end) = error.match.string, error.match.span(1)
    if isinstance(error, PastedColumn):
        ends = re.compile(END_OF_ITEM).finditer(normal, start, end)
        fix = Fix("Separate the items with commas", tuple(insert(each.end(), ",") for each in ends))
        return problem_at(Code.MISSING_OPERATOR, _NEEDS_COMMAS, error, fix)
    cells = list(re.compile(CELL).finditer(normal, start, end))
    has_comma = has_decimal_comma(statement)
    numbers = [cell[0] if has_comma else plain_cell(cell[0]) for cell in cells]
    problem = _row(normal, cells, numbers, is_enclosed=isinstance(error, PastedItems))
    if isinstance(error, PastedRow) and _SPACED_THOUSANDS.fullmatch(error.match[1]):
        # `1 234 567` is more likely one number.
        number = spaced_number(statement, Span(start + (normal[start] == "-"), end), in_call=False)
        first, *others = number.fixes
        fixes = (first, problem.fixes[0], *others)
        return replace(number, start=problem.start, end=problem.end, fixes=fixes)
    return problem


def _row(normal: str, cells: list[re.Match[str]], numbers: list[str], is_enclosed: bool) -> Problem:
    start, end = cells[0].start(), cells[-1].end()
    gaps = [normal[a.end() : b.start()] for a, b in pairwise(cells)]

    def joined(sign: str) -> str:
        joints = [sign + (gap[gap.index("\n") :] if "\n" in gap else " ") for gap in gaps]
        return "".join(number + joint for number, joint in zip(numbers, [*joints, ""], strict=True))

    if is_enclosed:
        fixes = [Fix("Separate the numbers with commas", (Edit(start, end, joined(",")),))]
        message = _NEEDS_COMMAS
    else:
        stop = end + normal.startswith(",", end)
        fixes = [
            Fix("Make it a list", (Edit(start, stop, f"[{joined(',')}]"),), "make it a list"),
            Fix("Add the numbers up", (Edit(start, stop, joined(" +")),)),
        ]
        message = "This is a row of numbers. A list is written in square brackets, with commas."
        end = stop
    code = Code.UNEXPECTED_TOKEN if all("," in gap for gap in gaps) else Code.MISSING_OPERATOR
    return Problem(code, message, start, end, tuple(fixes))


@Rule(
    looks_at=[LostComma],
    code=Code.MISSING_OPERATOR,
    summary="A negative item starts a line, with no comma before it.",
    example="[\n 1,\n 2\n -3\n]",
    mended="[\n 1,\n 2,\n -3\n]",
)
def lost_comma(statement: Statement, error: LostComma) -> Problem:
    comma = Fix("Insert `,`", (insert(error.part.end, ","),))
    subtract = Fix("Subtract it from the line above", (insert(error.start + 1, " "),))
    message = "A comma is missing before this item, or else it is subtracted from the one above."
    return problem_at(Code.MISSING_OPERATOR, message, error, comma, subtract)


@Rule(
    looks_at=[CurlyList],
    code=Code.UNEXPECTED_TOKEN,
    summary="A list stands in curly brackets.",
    example="{1, 2, 3}",
    mended="[1, 2, 3]",
)
def curly_list(statement: Statement, error: CurlyList) -> Problem:
    start, end = error.part.start, error.part.end
    edits = (Edit(start, start + 1, "["), Edit(end - 1, end, "]"))
    fix = Fix("Use square brackets", edits, "use square brackets", is_certain=True)
    message = "A list is written in square brackets."
    return Problem(Code.UNEXPECTED_TOKEN, message, start, start + 1, (fix,))


@Rule(
    looks_at=[BareComprehension],
    code=Code.UNEXPECTED_TOKEN,
    summary="A `for` stands outside square brackets.",
    example="k^2 for k in 1..3",
    mended="[k^2 for k in 1..3]",
)
def bare_comprehension(statement: Statement, error: BareComprehension) -> Problem:
    message = "A list built with `for` needs square brackets, unless it is a call's only argument."
    start, end = error.part.start, error.part.end
    fix = Fix("Put it in square brackets", (Edit(start, start, "["), Edit(end, end, "]")))
    return Problem(Code.UNEXPECTED_TOKEN, message, error.start, error.end, (fix,))


@Rule(
    looks_at=[ExtraClause],
    code=Code.UNEXPECTED_TOKEN,
    summary="A list is built with a second `for` or `if`.",
    example="[k for k in 1..9 if k > 1 if k < 5]",
)
def extra_clause(statement: Statement, error: ExtraClause) -> Problem:
    message = "A list is built with one `for` and at most one `if`: `[x^2 for x in xs if x > 0]`."
    return Problem(Code.UNEXPECTED_TOKEN, message, error.start, error.end)


@Rule(
    looks_at=[BrokenLoop],
    code=Code.UNEXPECTED_TOKEN,
    summary="A `for` lacks its name or its `in`.",
    example="[k^2 for k of 1..3]",
    mended="[k^2 for k in 1..3]",
)
def broken_loop(statement: Statement, error: BrokenLoop) -> Problem:
    variable, joint = error.parts
    assert isinstance(variable, Token) and isinstance(joint, Token)
    fixes = []
    if variable.kind == NAME and variable.text != "in" and joint.kind not in (CLOSE, ","):
        stands_for_in = joint.text in ("of", "=", ":", "from", "IN", "In", "∈")
        end = joint.end if stands_for_in else joint.start
        meant = " in" if statement.text.startswith(" ", end) else " in "
        fixes.append(replacing("Write `in`", variable.end, end, meant))
    message = "`for` takes a name, `in` and a list, as in `[x^2 for x in xs]`."
    return problem_at(Code.UNEXPECTED_TOKEN, message, error, *fixes)


@Rule(
    looks_at=[Statement],
    code=Code.UNEXPECTED_TOKEN,
    summary="A list stands in round brackets.",
    example="(1, 2, 3)",
    mended="[1, 2, 3]",
)
def round_list(context: TextContext) -> Iterator[Found]:
    for match in context.matches(_IN_ROUND_BRACKETS):
        yield Found(*match.span(), "A list is written in square brackets.", (f"[{match[1]}]",))
