"""Proves a refactoring safe: it computes the edited sheet, and compares it with the present one."""

from collections import Counter
from collections.abc import Iterator
from itertools import zip_longest
from typing import NamedTuple

from mexpr.evaluation.meanings import meaning_of
from mexpr.evaluation.results import Result, Total
from mexpr.ide.cursor import local_of
from mexpr.problems import quote, shorten
from mexpr.sheet.cells import Cell, cell_of
from mexpr.sheet.sheet import Sheet
from mexpr.sheet.text import TextEdit
from mexpr.syntax.tree import Call, Group, Measure, Name, Node
from mexpr.syntax.tree_queries import name_of
from mexpr.values.kinds import identity_of, is_exact, magnitude_of, restyled
from mexpr.values.plots.plot import Plot
from mexpr.values.style import FULL
from mexpr.values.tables.table import Table
from mexpr.values.tables.view import view_of
from mexpr.workspace.search import users_of
from mexpr.workspace.workspace import versions_of

_ROWS_COMPARED = 100


class Refusal(Exception):
    """An edit cannot be made safely. The message says why."""


class Intent(NamedTuple):
    """What an edit is meant to change."""

    # A definition whose formula takes the place of its name, and whether it then goes.
    inlines: Cell | None = None
    removes_definition: bool = False
    # A statement that gives up a part of its formula to a new definition just before it.
    extracts_from: Cell | None = None
    renames_unit: bool = False


class _Version:
    """The statements before or after an edit, numbered so that counterparts have one number."""

    def __init__(self, results: list[Result], moved: Result | None, is_moved_alone: bool) -> None:
        """`moved` defines the formula that is inlined or extracted, and may have no counterpart."""
        self.moved = moved
        self.results = [each for each in results if not (each is moved and is_moved_alone)]
        self._numbers = {each.home: number for number, each in enumerate(self.results)}

    def source(self, result: Result) -> object:
        if isinstance(result, Total):
            return [self._numbers.get(each.home) for each in result.inputs.values()]
        return self._numbers.get(result.home, result.home)

    def reading(self, result: Result) -> Iterator[tuple[object, Node]]:
        """Each node with what it is or refers to, and the moved formula in place of its name."""
        stack = [(result, result.statement.body)]
        while stack:
            owner, node = stack.pop()
            refers_to: object = len(node.factors) if isinstance(node, Measure) else None
            if isinstance(node, Name | Call):
                refers_to = meaning = _meaning(owner, name_of(node))
                moved = self.moved
                if (
                    moved
                    and meaning is moved
                    and isinstance(node, Name)
                    and node.name == moved.name
                ):
                    stack.append((moved, moved.statement.body))
                    continue
                if isinstance(meaning, Result):
                    refers_to = self.source(meaning)
            if not isinstance(node, Group):
                yield (type(node), len(node.children), refers_to), node
            stack += [(owner, child) for child in reversed(node.children)]


def _meaning(owner: Result, name: Name) -> object:
    """Names may change, so a parameter is told by its position, and a loop variable by depth."""
    statement = owner.statement
    if local := local_of(statement, name):
        around = (each.scope for each in statement.locals)
        return "local", sum(each.start < local.scope.start < each.end for each in around)
    meaning = meaning_of(owner, name.name)
    if isinstance(meaning, Name):
        return "parameter", statement.parameter_names.index(name.name)
    return meaning


def check_edits(sheet: Sheet, edits: list[TextEdit], intent: Intent) -> None:
    """For edits of one sheet, on which others may depend."""
    check_sheets(sheet, {sheet: edits} | {each: [] for each in users_of(sheet)}, intent)


def check_sheets(sheet: Sheet, edits: dict[Sheet, list[TextEdit]], intent: Intent) -> None:
    """Raises `Refusal` if a name would mean another thing, or a value or diagnostic would differ.

    A warning may go away, since renaming is the cure for a name that hides a unit. `edits` has all
    the sheets to compare, and `sheet` is the one from which the edits were asked for.
    """
    before = [result for each in edits for _, result in each.results()]
    texts = {each: each.text.edited(changes) for each, changes in edits.items()}
    with versions_of(texts) as edited:
        _compare(sheet, before, [result for each in edited for _, result in each.results()], intent)


def _compare(sheet: Sheet, before: list[Result], after: list[Result], intent: Intent) -> None:
    if len(after) != len(before) + bool(intent.extracts_from) - intent.removes_definition:
        raise Refusal("The lines around it would run together or come apart.")
    cell = intent.inlines or intent.extracts_from
    at = next((at for at, each in enumerate(before) if each.home is cell), 0)
    old = _Version(before, before[at] if intent.inlines else None, intent.removes_definition)
    has_moved = cell is not None and not intent.removes_definition
    new = _Version(after, after[at] if has_moved else None, intent.extracts_from is not None)
    for one, other in zip(old.results, new.results, strict=True):
        sheet.pause()
        extracted = new.moved if one.home is intent.extracts_from else None
        difference = (
            _other_meaning(old, one, new, other)
            or _other_problems(one, other, extracted)
            or _other_value(one, other, intent.renames_unit)
        )
        if difference:
            raise Refusal(difference.replace("{}", sheet.place_of(cell_of(one)), 1))


# Each of these gives a sentence, with `{}` for the statement's place, or nothing if all is alike.


def _other_meaning(old: _Version, one: Result, new: _Version, other: Result) -> str:
    is_read_alike = one.statement.text == other.statement.text and (
        one.statement.lookups == other.statement.lookups
    )
    if is_read_alike and [*map(old.source, one.inputs.values())] == [
        *map(new.source, other.inputs.values())
    ]:
        return ""
    readings = zip_longest(old.reading(one), new.reading(other), fillvalue=(None, None))
    for (was, _), (now, node) in readings:
        if was != now and isinstance(node, Name | Call):
            return f"{quote(name_of(node).name)} would mean something else on {{}}."
        if was != now:
            return "The formula on {} would read otherwise."
    return ""


def _other_problems(one: Result, other: Result, extracted: Result | None) -> str:
    problems = (*other.problems, *(extracted.problems if extracted else ()))
    known = Counter((each.code, each.is_warning) for each in one.problems)
    for problem in problems:
        known[problem.code, problem.is_warning] -= 1
        if known[problem.code, problem.is_warning] < 0:
            sort = "a warning" if problem.is_warning else "an error"
            return f"There would be {sort} on {{}}: {problem.message}"
    if any(count and not is_warning for (_, is_warning), count in known.items()):
        return "It would hide the error on {}."
    return ""


def _other_value(one: Result, other: Result, renames_unit: bool) -> str:
    if _value(one, renames_unit) == _value(other, renames_unit):
        return ""
    was, now = (
        shorten(restyled(each.shown, FULL).text) if each.shown else "none" for each in (one, other)
    )
    return f"The result on {{}} would change from {was} to {now}."


def _value(result: Result, renames_unit: bool) -> object:
    shown, number = result.shown, magnitude_of(result.value)
    if shown is None:
        return None
    # Their text has the names of columns and curves, which follow those of the variables.
    if isinstance(value := result.value, Table):
        views = view_of(value, FULL, _ROWS_COMPARED)
        return [(each.cells, None if renames_unit else each.unit) for each in views]
    if isinstance(value, Plot):
        return [(each.curves, each.points) for each in value.series]
    exact = identity_of(number) if number is not None and is_exact(number) else None
    return shown.value, exact, None if renames_unit else shown.text
