"""`use` lines, and files that cannot be read."""

from dataclasses import replace
from difflib import get_close_matches

from mexpr.diagnostics.context import SheetContext
from mexpr.diagnostics.rule import Rule
from mexpr.diagnostics.wording import problem_at
from mexpr.evaluation.results import FileResult, Trouble, UsedSheet
from mexpr.problems import Code, Note, Problem, quote, replacing
from mexpr.syntax.errors import MalformedUse
from mexpr.syntax.tree import Quoted, Statement

_LIKENESS = 0.75


@Rule(
    looks_at=[MalformedUse],
    code=Code.UNEXPECTED_TOKEN,
    summary="A line that brings in a sheet is not `use` and one path in double quotes.",
    example="use steel.mexpr",
    mended='use "steel.mexpr"',
)
def malformed_use(statement: Statement, error: MalformedUse) -> Problem:
    if error.path is None:
        message = '`use` takes one path in double quotes, as in `use "steel.mexpr"`.'
        return problem_at(Code.UNEXPECTED_TOKEN, message, error)
    meant = f'use "{statement.source(error.path)}"'
    fix = replacing(f"Write {quote(meant)}", error.start, error.end, meant)
    message = "Another sheet comes in with `use` and its path in double quotes."
    return problem_at(Code.UNEXPECTED_TOKEN, message, error, fix)


def file_problem(path: Quoted, file: FileResult) -> Problem | None:
    """The one message on a path, if its file cannot be read or has something wrong inside."""
    name = quote(path.text) if path.text.strip() else "An empty path"
    if file.fault:
        problem = problem_at(Code(file.fault.code), file.fault.sentence(name), path)
        return replace(problem, notes=(file.note,) if file.note else (), cause=path)
    trouble = file.trouble if isinstance(file, UsedSheet) else None
    return trouble and _from_inside(path, trouble)


def _from_inside(path: Quoted, trouble: Trouble) -> Problem:
    inner = trouble.result.problems[0]
    sort = "a warning" if inner.is_warning else "an error"
    others = f", the first of {trouble.others + 1:,}" if trouble.others else ""
    message = f"{quote(trouble.file)} has {sort} on line {trouble.line}{others}: {inner.message}"
    note = Note(inner.start, inner.end, "It is here.", trouble.result.home)
    code = inner.code if inner.is_warning else Code.ERROR_IN_USED_FILE
    return Problem(code, message, path.start, path.end, (), (note,), inner.is_warning)


@Rule(
    looks_at=[Problem],
    code=Code.UNREADABLE_FILE,
    summary="A file is missing, or may not be read.",
    example='use "nowhere.mexpr"',
)
def similar_files(sheet: SheetContext, problem: Problem) -> Problem:
    path = problem.cause
    if not isinstance(path, Quoted):
        return problem
    others = [each for each in sheet.files_beside(path.text) if each != path.text]
    by_stem = {_stem(each): each for each in others}
    close = get_close_matches(_stem(path.text), by_stem, 3, _LIKENESS)
    fixes = (
        replacing(f"Write {quote(by_stem[each])}", path.start + 1, path.end - 1, by_stem[each])
        for each in close
    )
    return replace(problem, fixes=tuple(fixes))


def _stem(path: str) -> str:
    """What tells a file from its neighbours."""
    name = path.replace("\\", "/").rpartition("/")[2].lower()
    return name.rpartition(".")[0] or name
