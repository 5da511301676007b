"""`@decimal comma`: the fix that adds it, and what it changes in the other rules' fixes."""

import re
from dataclasses import replace

from mexpr.diagnostics.context import SheetContext
from mexpr.diagnostics.rule import Rule
from mexpr.diagnostics.wording import insert, problem_at
from mexpr.problems import Code, Edit, Fix, Problem, quote, replacing
from mexpr.syntax.characters import normalised
from mexpr.syntax.decimal_comma import respelt_with_comma, with_comma
from mexpr.syntax.errors import PointAmongCommas
from mexpr.syntax.tree import Statement

# The fix looks at every line, and each of the sheet's errors may ask for it.
_MOST_LINES_TO_CONVERT = 500
_WITH_COMMA = r"(?:[1-9][0-9]{0,2}(?:\.[0-9]{3})+|[0-9]+),[0-9]+"


@Rule(
    looks_at=[Problem],
    code=Code.INVALID_NUMBER,
    summary="For a decimal comma, one fix adds `@decimal comma` and keeps all other values.",
    example="89,50",
    mended="89.50",
)
def offer_setting(sheet: SheetContext, problem: Problem) -> Problem:
    written = sheet.result.statement.source(problem)
    if sheet.has_decimal_comma or not re.fullmatch(_WITH_COMMA, written):
        return problem
    statements = sheet.all_statements(_MOST_LINES_TO_CONVERT)
    if not statements or any(each.text.startswith("@decimal") for _, each in statements):
        return problem
    edits = {
        home: [Edit(*each) for each in respelt_with_comma(statement)]
        for home, statement in statements
    }
    top = next(iter(edits.values()))
    first = top.pop(0) if top and top[0].start == 0 else insert(0, "")
    top.insert(0, first._replace(text=f"@decimal comma\n{first.text}"))
    elsewhere = tuple((home, tuple(each)) for home, each in edits.items() if each)
    fix = Fix("Add `@decimal comma`, for the whole sheet", (), elsewhere=elsewhere)
    return replace(problem, fixes=(*problem.fixes, fix))


@Rule(
    looks_at=[PointAmongCommas],
    code=Code.INVALID_NUMBER,
    summary="Under `@decimal comma`, a number has a decimal point, or commas part numbers.",
    example="@decimal comma\n1.5 * 2",
    mended="@decimal comma\n1,5 * 2",
)
def point_among_commas(statement: Statement, error: PointAmongCommas) -> Problem:
    written = normalised(statement.source(error))
    if written.count(",") > 1 and "." not in written:
        cause, meant = "has several commas. Part items with `;`", written.replace(",", "; ")
    else:
        cause = "has a point that groups no thousands. In this sheet the decimal sign is `,`"
        meant = with_comma(written)
    fix = replacing(f"Write {quote(meant)}", error.start, error.end, meant, "write decimal commas")
    return problem_at(Code.INVALID_NUMBER, f"{quote(written)} {cause}.", error, fix)
