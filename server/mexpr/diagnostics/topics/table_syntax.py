"""Tables that are written in the sheet, and the path that `read` takes."""

import re

from mexpr.diagnostics.rule import Rule
from mexpr.diagnostics.wording import insert, problem_at
from mexpr.problems import Code, Edit, Fix, Problem, quote, replacing
from mexpr.syntax.errors import BrokenRow, PastedCells, UnquotedPath
from mexpr.syntax.table_rows import aligned
from mexpr.syntax.tree import Statement

_QUOTES = "\"'`“”„‘’"
_MOST_FIXES = 3


def _cells(count: int) -> str:
    return f"{count:,} cell{'s' * (count != 1)}"


@Rule(
    looks_at=[BrokenRow],
    code=Code.LENGTH_MISMATCH,
    summary="A row of a table has more or fewer cells than its header.",
    example="t =\n  | a | b |\n  | 1 2 |",
    mended="t =\n  | a | b |\n  | 1 | 2 |",
)
def broken_row(statement: Statement, error: BrokenRow) -> Problem:
    count, text = len(error.parts), statement.text
    row, others = (
        ("The header", "the rows have") if error.is_header else ("This row", "the header has")
    )
    message = f"{row} has {_cells(count)}, and {others} {error.wanted:,}."
    if not count:
        message = "A row of a table needs cells, as in `| name | mass (kg) |`."
    elif "|" in text[error.end :].partition("\n")[0]:
        message += " A `#` starts a comment, in a table too."
    fixes = _with_more_cells(statement, error) if count < error.wanted else _with_fewer_cells(error)
    return problem_at(Code.LENGTH_MISMATCH, message, error, *fixes)


def _with_more_cells(statement: Statement, error: BrokenRow) -> list[Fix]:
    """A lost bar most likely stood in the widest gap, or between two numbers."""
    text, lacking = statement.text, error.wanted - len(error.parts)
    gaps = [
        gap
        for cell in (error.parts if lacking == 1 else ())
        for gap in re.compile(r" {2,}|\t|(?<=[\d%)\]]) (?=[-$€£\d])").finditer(
            text, cell.start, cell.end
        )
    ]
    gaps.sort(key=lambda gap: -len(gap[0]))
    fixes = []
    for gap in gaps[:_MOST_FIXES]:
        before, after = text[: gap.start()].split()[-1], text[gap.end() :].split()[0]
        title = f"Write {quote(f'{before} | {after}')}"
        fixes.append(replacing(title, gap.start(), gap.end(), " | ".rjust(len(gap[0]))))
    closer = "" if text[error.end - 1] == "|" else " |"
    title = "Add an empty cell" if lacking == 1 else f"Add {lacking:,} empty cells"
    return [*fixes, Fix(f"{title} at the end", (insert(error.end, closer + " |" * lacking),))]


def _with_fewer_cells(error: BrokenRow) -> list[Fix]:
    empty = [each for each in error.parts if each.start == each.end]
    if len(empty) != len(error.parts) - error.wanted:
        return []
    title = "Remove the empty cell" + "s" * (len(empty) > 1)
    return [Fix(title, tuple(Edit(each.start, each.start + 1, "") for each in empty))]


@Rule(
    looks_at=[PastedCells],
    code=Code.MISSING_OPERATOR,
    summary="Cells are pasted from a spreadsheet, with tabs between them.",
    example="part\tkg\nbolt\t2",
    mended="data =\n  | part | kg  |\n  | ---- | --- |\n  | bolt | 2   |",
)
def pasted_cells(statement: Statement, error: PastedCells) -> Problem:
    # A `#` would start a comment.
    text = statement.source(error).replace("|", "\\|").replace("#", "№")
    rows = [[cell.strip() for cell in line.split("\t")] for line in text.split("\n")]
    width = max(map(len, rows))
    lines = aligned([row + [""] * (width - len(row)) for row in rows], ())
    start = len(statement.text[: error.start].rstrip())
    table = "".join(["data =" * (not start), *(f"\n  {each}" for each in lines)])
    fix = replacing("Make these cells a table", start, error.end, table)
    message = "These are cells from a spreadsheet. A table has `|` between its cells."
    end = statement.text.index("\n", error.start)
    return Problem(Code.MISSING_OPERATOR, message, error.start, end, (fix,))


@Rule(
    looks_at=[UnquotedPath],
    code=Code.UNEXPECTED_TOKEN,
    summary="`read` is given something other than a path in double quotes.",
    example="read(rain.csv)",
    mended='read("rain.csv")',
)
def unquoted_path(statement: Statement, error: UnquotedPath) -> Problem:
    path, comma, options = statement.source(error).partition(",")
    message = '`read` takes a path in double quotes, as in `read("data.csv")`.'
    meant = f'"{path.strip(_QUOTES + " ")}"{comma}{options}'
    fixes = [replacing(f"Write {quote(meant)}", error.start, error.end, meant)] * ("." in path)
    return problem_at(Code.UNEXPECTED_TOKEN, message, error, *fixes)
