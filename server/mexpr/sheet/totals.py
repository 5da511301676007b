"""The value of `total`."""

import re

from mexpr.diagnostics.queries import REST_OF_LABEL
from mexpr.evaluation.machine import Machine
from mexpr.evaluation.meanings import TOTAL, has_value, meaning_of
from mexpr.evaluation.results import Result, Total
from mexpr.problems import Code, Note, Problem
from mexpr.sheet.cells import Cell, cell_of
from mexpr.sheet.grid import Grid
from mexpr.syntax.tokens import AND, COMPARISON, NOT, OR
from mexpr.syntax.tree import Call, Name, Node
from mexpr.syntax.tree_queries import ungrouped
from mexpr.values.builtins.logic import ASSERT
from mexpr.values.builtins.operators import ADD
from mexpr.values.faults import Fault
from mexpr.values.forms import bare
from mexpr.values.kinds import Kind, apply, mention
from mexpr.values.work import Pause, Postponed, Work, precisions_for

# Digits that end a word, as in `Q3`, are no amount; nor is the year in a block's title.
_AMOUNT = (
    r"(?<![^\W\d])(?<!\d)\d+|[¼-¾⅐-⅞$€£¥₹]"
    r"|(?i:\b(?:ten|twelve|(?:twen|thir|for|fif|six|seven|eigh|nine)ty|\w{3,5}teen(?<!canteen)"
    r"|hundred|thousand|million)\b)"
)
_YEAR = r"(?<=\w )20[1-3]\d\b(?![.,]\d)"


def compute_total(
    cell: Cell, addends: list[Result], is_past_blank: bool, units: object, digits: int, pause: Pause
) -> Total:
    total = Total(cell, cell.statement, {str(at): each for at, each in enumerate(addends)}, units)
    total.is_past_blank = is_past_blank
    total.waits_for = next((each.obstacle for each in addends if each.obstacle), None)
    if total.waits_for is None:
        work = Work(pause)
        work.restart(precisions_for(digits)[0])
        try:
            total.value = Machine(work, total).recompute(total)
        except Postponed:
            total.is_pending = True
        except Fault as fault:
            total.problems = (_problem(total, fault, work.precision),)
        total.precision, total.assumed, total.doubts = work.precision, work.assumed, work.doubts
    return total


def _problem(total: Total, fault: Fault, precision: int) -> Problem:
    uses = (each for each in total.statement.references if isinstance(each, Name))
    place = next((each for each in uses if each.name == TOTAL), total.statement.body)
    code, message, notes = Code(fault.code), fault.sentence("`total`"), []
    if code not in (Code.LIMIT_EXCEEDED, Code.TOO_LARGE):
        for addend, said in _first_clash(total, precision):
            body: Node = addend.statement.body
            notes.append(Note(body.start, body.end, said, addend.home))
    return Problem(code, message, place.start, place.end, (), tuple(notes))


def _first_clash(total: Total, precision: int) -> list[tuple[Result, str]]:
    """The first addend and the first that cannot be added to it, each with a word on it."""
    work = Work()
    work.restart(precision)
    work.units = total.units
    addends = [(each, each.value) for each in total.inputs.values() if each.value is not None]
    first, one = next((each for each in addends if each[1] != 0), addends[0])
    for addend, other in addends:
        try:
            if addend is not first:
                apply(work, ADD, bare(one), bare(other))
        except Fault:
            try:
                return [
                    (first, f"This is {mention(work, one)}."),
                    (addend, f"This is {mention(work, other)}."),
                ]
            except Fault:
                break
    return []


def counts_toward_total(result: Result, is_first: bool, grid: Grid) -> bool:
    """Whether it is a number, or may be one once it is mended."""
    if (value := result.value) is not None:
        return value.counts_toward_total if isinstance(value, Kind) else not isinstance(value, bool)
    if not has_value(result.statement):
        return False
    if result.problems and result.problems[0].is_prose:
        is_cut_short = re.match(REST_OF_LABEL, grid.text_after(cell_of(result)))
        return bool(is_cut_short) or _may_hold_amount(result, is_first)
    body = ungrouped(result.statement.body)
    if isinstance(body, Call):
        return meaning_of(result, body.callee.name) is not ASSERT
    return bool(result.statement.errors) or body.power not in (OR, AND, NOT, COMPARISON)


def _may_hold_amount(prose: Result, is_first: bool) -> bool:
    text = prose.statement.text
    if text.startswith(("//", "/*")):
        return False
    starts_with_variable = text.split()[0] in prose.inputs
    return starts_with_variable or bool(
        re.search(_AMOUNT, re.sub(_YEAR, "", text) if is_first else text)
    )
