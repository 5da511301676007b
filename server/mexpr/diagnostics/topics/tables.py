"""Columns and rows that are not there, cells without a value, and broken data files."""

import re
from collections.abc import Sequence
from dataclasses import replace
from difflib import get_close_matches
from weakref import ref

from mexpr.diagnostics.queries import parent_of
from mexpr.diagnostics.rule import Rule
from mexpr.diagnostics.wording import insert, reading
from mexpr.evaluation.failures import FaultProblem
from mexpr.evaluation.results import Result
from mexpr.problems import Code, Edit, Fix, Note, Problem, quote, replacing
from mexpr.syntax.tokens import POSTFIX
from mexpr.syntax.tree import Call, ColumnOf, Index, Node, Statement
from mexpr.syntax.tree_queries import walk
from mexpr.values.faults import Fault
from mexpr.values.list_faults import NotAList
from mexpr.values.outside_text import quoted
from mexpr.values.tables.columns import Location
from mexpr.values.tables.faults import (
    AmbiguousCell,
    BadCell,
    BadFile,
    ListsAlone,
    NoSuchColumn,
    NoSuchRow,
)
from mexpr.values.tables.table import Table, WholeTable

_TABLE = "t =\n  | name | mass (kg) |\n  | IPE 270 | 36 |\n  | IPE 300 | {} |\n"
_WHOLE, _WITH_GAP = _TABLE.format(42), _TABLE.format("")
_MOST_FIXES = 3
_MOST_NAMES_COMPARED = 2_000


def _statement_of(owner: Result, problem: FaultProblem) -> Statement:
    return (problem.function or owner).statement


def _written_with_spaces(statement: Statement, column: Node, known: Sequence[str]) -> str | None:
    """The longest column that stands there as in its heading: `t.unit price`."""
    text = statement.text[column.start :]
    found = (each for each in known if re.match(rf"{each.replace('_', '[ -]')}\b", text))
    return max(found, key=len, default=None)


def _close_names(name: str, known: Sequence[str]) -> list[str]:
    """A name that differs only in letter case or spaces comes first, then one that starts alike."""

    def folded(text: str) -> str:
        return text.casefold().replace(" ", "").replace("_", "")

    by_fold = {folded(each): each for each in reversed(known[:_MOST_NAMES_COMPARED])}
    if folded(name) in by_fold:
        return [by_fold[folded(name)]]
    longer = [each for each in reversed(by_fold) if each.startswith(folded(name))]
    close = dict.fromkeys([*longer[:_MOST_FIXES], *get_close_matches(folded(name), by_fold)])
    return [by_fold[each] for each in close][:_MOST_FIXES]


@Rule(
    looks_at=[Fault],
    code=Code.UNKNOWN_NAME,
    summary="A table has no column or no row of that name.",
    example=_WHOLE + "t.Mass",
    mended=_WHOLE + "t.mass",
)
def no_such_column_or_row(owner: Result, problem: FaultProblem) -> Problem:
    fault = problem.fault
    if not isinstance(fault, NoSuchColumn | NoSuchRow):
        return problem
    picker = parent_of(_statement_of(owner, problem), problem.node)
    names = _close_names(fault.name, fault.known)
    place: Node
    if isinstance(fault, NoSuchRow) and isinstance(picker, Index) and fault.column:
        # As in pandas.
        fix = replacing(
            f"Pick the column, {quote('.' + fault.column)}",
            picker.source.end,
            picker.end,
            f".{fault.column}",
        )
        return replace(problem, fixes=(fix,))
    if isinstance(picker, ColumnOf):
        place = picker.column
        if spaced := _written_with_spaces(_statement_of(owner, problem), place, fault.known):
            place, names = Node(place.start, place.start + len(spaced)), [spaced]
            picker = Node(picker.start, place.end)
    elif isinstance(picker, Index):
        place = picker.position
        names = [f'"{each}"' for each in names if each.isprintable() and '"' not in each]
    else:
        return problem
    fixes = tuple(
        reading(_statement_of(owner, problem), picker, "", Edit(place.start, place.end, each))
        for each in names
    )
    if problem.function:
        return replace(problem, fixes=fixes)
    return replace(problem, start=place.start, end=place.end, fixes=fixes)


def _note_at(location: Location) -> Note:
    home = location.home() if isinstance(location.home, ref) else location.home
    return Note(location.start, location.end, "It is here.", home)


@Rule(
    looks_at=[Fault],
    code=Code.INVALID_DATA,
    summary="A column is used that has an empty or unreadable cell. Or a data file has a broken "
    "row, or a number or a date with two readings.",
    example=_WITH_GAP + "sum(t.mass)",
    mended=_WITH_GAP + "sum(t[filled(t.mass)].mass)",
)
def invalid_data(owner: Result, problem: FaultProblem) -> Problem:
    fault, statement = problem.fault, _statement_of(owner, problem)
    if isinstance(fault, BadCell | BadFile) and fault.location:
        problem = replace(problem, notes=(_note_at(fault.location), *problem.notes))
    if isinstance(fault, AmbiguousCell):
        fixes = (
            Fix(
                f"Read it as {quoted(text)}, with `{option}`",
                (insert(problem.node.end, f", {option}"),),
            )
            for option, text in fault.readings.items()
        )
        return replace(problem, fixes=tuple(fixes))
    if not isinstance(fault, BadCell):
        return problem
    source = problem.node.source if isinstance(problem.node, ColumnOf) else problem.node
    written = statement.source(source)
    if fault.is_of_row or source.power < POSTFIX:
        return problem
    # The other columns of the table must lose the same rows.
    alike = [
        each
        for each in walk(statement.body)
        if each.end - each.start == len(written) and statement.source(each) == written
    ]
    edits = tuple(insert(each.end, f"[filled({written}.{fault.column})]") for each in alike)
    title = f"Leave out the rows with no value for {quote(fault.column)}"
    return replace(problem, fixes=(Fix(title, edits),))


@Rule(
    looks_at=[Fault],
    code=Code.TYPE_ERROR,
    summary="A whole table or row stands where one of its columns is needed.",
    example=_WHOLE + "sum(t)",
    mended=_WHOLE + "sum(t.mass)",
)
def whole_table(owner: Result, problem: FaultProblem) -> Problem:
    fault, node = problem.fault, problem.node
    table = fault.value if isinstance(fault, NotAList | WholeTable) else None
    if not isinstance(table, Table) or node.power < POSTFIX:
        return problem
    statement = _statement_of(owner, problem)
    written = statement.source(node)
    names = [each.name for each in table.columns if not each.is_text]
    fixes = (
        Fix(f"Write {quote(f'{written}.{each}')}", (insert(node.end, f".{each}"),))
        for each in names
    )
    return replace(problem, fixes=tuple(fixes)[:_MOST_FIXES])


@Rule(
    looks_at=[Fault],
    code=Code.TYPE_ERROR,
    summary="`plot` is given lists, which do not say which is the x axis.",
    example="xs = 1..3; plot(xs, xs^2)",
    mended="xs = 1..3; plot(table(xs, xs^2))",
)
def plotted_lists(owner: Result, problem: FaultProblem) -> Problem:
    call = problem.node
    if not isinstance(problem.fault, ListsAlone) or not isinstance(call, Call):
        return problem
    edits = (insert(call.arguments[0].start, "table("), insert(call.arguments[-1].end, ")"))
    return replace(problem, fixes=(Fix("Draw the others against the first", edits),))


ROWS_OUT_OF_ORDER = Rule(
    code=Code.ROW_MISMATCH,
    is_warning=True,
    summary="Two lists go item by item, and have the same rows in different orders.",
    example=_WHOLE + "t.mass - reverse(t.mass)",
)
