"""Assertions as checks: both sides, how much of the limit is used, and the summary of them all."""

from collections.abc import Iterator
from itertools import pairwise
from math import floor, log10
from typing import NamedTuple

from mexpr.evaluation.machine import HOLDS_AT
from mexpr.evaluation.meanings import meaning_of
from mexpr.evaluation.results import Result
from mexpr.export.blocks import Block, Entry, Heading, Message, Prose, Table, Toned, width_of
from mexpr.export.formulas import SIGNS, Typeset, infix
from mexpr.export.notation import Math, row, words
from mexpr.export.working import MOST_TOKENS, Working, items_of, states_its_value
from mexpr.ide.descriptions import line_number
from mexpr.ide.substituting import has_uncertainty
from mexpr.problems import Code
from mexpr.syntax import tree
from mexpr.syntax.tokens import COMPARISON, RANGE
from mexpr.syntax.tree import Node
from mexpr.syntax.tree_queries import is_operation, ungrouped, walk
from mexpr.values.builtins.logic import ASSERT
from mexpr.values.builtins.operators import DIVIDE, EQUAL, ORDER, SUBTRACT
from mexpr.values.display_forms import FORMS, rounding_to
from mexpr.values.kinds import Operation, Value, is_list, rough_float
from mexpr.values.lists import LIST_OF, List, list_of
from mexpr.values.shown import Shown
from mexpr.values.work import Work

PASSED, FAILED = Toned("passed", "✓ passed"), Toned("failed", "✗ failed")
UNCHECKED = Toned("failed", "not checked")
_OPPOSITE = {"<": ">=", "<=": ">", ">": "<=", ">=": "<", "==": "!=", "!=": "=="}
_MIRRORED = {"<": ">", "<=": ">=", ">": "<", ">=": "<=", "==": "==", "!=": "!="}
_AT_WORST = ", at worst"
_DIGITS_OF_SHARE = 3
_MOST_DIGITS_MORE = 24
# In characters: what the columns of the summary share.
_WIDTH = 76
_MOST_ITEMS = 1_000


class Sides(NamedTuple):
    """One comparison of a check."""

    requirement: Math
    value: Shown
    sign: str
    limit: Shown
    holds: bool
    used: str
    # Of lists, the item that is nearest to its limit or furthest over it.
    item: str
    # Whether the sides are at the worst that their tolerances allow.
    is_uncertain: bool

    def fact(self, working: Working) -> Typeset:
        """What is so, which for a failed check is the opposite of what it asks."""
        sign = self.sign if self.holds else _OPPOSITE[self.sign]
        if sign == "==" and not (self.value.is_text_exact and self.limit.is_text_exact):
            sign = "≈"
        fact = working.value(self.value).then(infix(sign), working.value(self.limit), COMPARISON)
        if not (self.item or self.is_uncertain):
            return fact
        where = words(" at worst" + f", for {self.item}" * bool(self.item))
        return Typeset((*fact.pieces, where), COMPARISON)


class Check(NamedTuple):
    name: Math | str
    # Its line, which names it where a formula would not fit.
    place: str
    verdict: Toned
    sides: list[Sides]

    @property
    def is_explained(self) -> bool:
        """Whether its sides show why it fails."""
        return any(not each.holds for each in self.sides)


def condition_in(result: Result) -> Node | None:
    """Of a statement that is an assertion."""
    call = ungrouped(result.statement.body)
    is_assertion = isinstance(call, tree.Call) and meaning_of(result, call.callee.name) is ASSERT
    is_sound = is_assertion and len(call.children) == 1 and not result.is_function
    return ungrouped(call.children[0]) if is_sound else None


def check_of(working: Working, condition: Node, name: str) -> Check:
    result = working.result
    has_failed = any(each.code == Code.ASSERTION_FAILED for each in result.problems)
    verdict = FAILED if has_failed else UNCHECKED if result.value is None else PASSED
    place = f"Line {line_number(working.sheet, result)}"
    if result.statement.token_count > MOST_TOKENS or (result.has_error and not has_failed):
        return Check(name or place, place, verdict, [])
    sides = [_sides(working, *each) for each in _comparisons(condition)]
    found = [each for each in sides if each] if all(sides) and verdict is not UNCHECKED else []
    return Check(name or working.formula(condition).whole, place, verdict, found)


def _comparisons(condition: Node) -> Iterator[tuple[Node, str, Node]]:
    """Those that must all hold. A stated amount is the limit, on whichever side it stands."""
    stack = [condition]
    found: list[tuple[str, tuple[Node, Node]]] = []
    while stack:
        node = ungrouped(stack.pop())
        if is_operation(node, "and"):
            stack += reversed(node.children)
        elif isinstance(node, tree.Comparison):
            found += zip(node.operators, pairwise(node.operands), strict=True)
        else:
            return
    for sign, (left, right) in found:
        is_mirrored = states_its_value(left) and any(type(n) is tree.Name for n in walk(right))
        yield (right, _MIRRORED[sign], left) if is_mirrored else (left, sign, right)


def _sides(working: Working, left: Node, sign: str, right: Node) -> Sides | None:
    value, limit, item = working.value_of(left), working.value_of(right), ""
    if value is None or limit is None:
        return None
    if is_list(value) or is_list(limit):
        if (worst := _worst_item(working, value, sign, limit)) is None:
            return None
        item, value, limit = worst
    # In one unit, so that they can be compared by eye.
    if isinstance(pair := working.applied(LIST_OF, value, limit), List):
        value, limit = items_of(pair)
    is_uncertain = working.is_uncertain(left) or working.is_uncertain(right)
    if is_uncertain:
        if not (pair := _at_worst(working, value, sign, limit)):
            return None
        value, limit = items_of(pair)
    order = _order(working, value, limit)
    for more in range(_MOST_DIGITS_MORE):
        first, second = (working.shown(each, more) for each in (value, limit))
        if first is None or second is None:
            break
        if working.reads_alike(first, second) == (order == 0):
            asked = [working.formula(each).within(RANGE).whole for each in (left, right)]
            used = _used(working, value, sign, limit)
            requirement, holds = row(asked[0], infix(sign), asked[1]), order in HOLDS_AT[sign]
            return Sides(requirement, first, sign, second, holds, used, item, is_uncertain)
    return None


def _worst_item(
    working: Working, value: Value, sign: str, limit: Value
) -> tuple[str, Value, Value] | None:
    """Its name and its two sides."""
    lists = [each for each in (value, limit) if isinstance(each, List)]
    count = len(lists[0].items)
    if sign in ("==", "!=") or not 0 < count <= _MOST_ITEMS:
        return None
    sides = (items_of(each) if is_list(each) else [each] * count for each in (value, limit))
    pairs = list(zip(*sides, strict=True))

    if any(has_uncertainty(working.shown(each)) for each in (value, limit)):
        worst = [_at_worst(working, first, sign, second) for first, second in pairs]
        if not all(worst):
            return None
        pairs = [
            (each.formed_items[0], each.formed_items[1]) for each in worst if isinstance(each, List)
        ]

    def badness(at: int) -> tuple[bool, float]:
        fails = _order(working, *pairs[at]) not in HOLDS_AT[sign]
        share = rough_float(_share(working, pairs[at][0], sign, pairs[at][1]))
        excess = working.applied(SUBTRACT, *pairs[at][:: 1 if "<" in sign else -1])
        return fails, (rough_float(excess) or 0) if share is None else share

    at = max(range(count), key=badness)
    names = next((each.names for each in lists if each.names), None)
    return names[at] if names else f"item {at + 1:,}", pairs[at][0], pairs[at][1]


def _at_worst(working: Working, value: Value, sign: str, limit: Value) -> Value | None:
    """A list of both sides, where their tolerances bring the check nearest to failing."""
    from mexpr.values.tolerances.worst import at_worst

    def sides(work: Work, *values: Value) -> Value:
        way = 1 if "<" in sign else -1
        return list_of(work, at_worst(work, *values[::way])[::way])

    has_branches = any(each.doubts for each in working.result.inputs.values())
    if sign in ("==", "!=") or has_branches:
        return None
    return working.applied(
        Operation("sides", sides, takes_any=True, takes_forms=True), value, limit
    )


def _order(working: Working, value: Value, limit: Value) -> int:
    """-1, 0 or 1. What has no order is 1 if it differs, and what is too near to tell is 0."""
    order = rough_float(working.applied(ORDER, value, limit))
    return int(working.applied(EQUAL, value, limit) is False if order is None else order)


def _share(working: Working, value: Value, sign: str, limit: Value) -> Value | None:
    """What should be the lesser side, as a share of the other. Over 100%, the check fails."""
    demand, capacity = (value, limit) if "<" in sign else (limit, value)
    if sign in ("==", "!=") or any((rough_float(each) or 0) <= 0 for each in (capacity, limit)):
        return None
    ratio = working.applied(DIVIDE, demand, capacity)
    return None if ratio is None else working.applied(FORMS["%"], ratio)


def _used(working: Working, value: Value, sign: str, limit: Value) -> str:
    share = _share(working, value, sign, limit)
    size = rough_float(share)
    if share is None or size is None or size < 0:
        return ""
    # Just over the limit must not read as 100%.
    near = 0 if size == 1 else max(0, -floor(log10(abs(size - 1))))
    rounded = working.applied(rounding_to(max(_DIGITS_OF_SHARE, near + (size > 1)), False), share)
    shown = None if rounded is None else working.shown(rounded)
    return shown.text if shown else ""


def summary(checks: list[Check], error_count: int) -> Iterator[Block]:
    """It comes first in a report, so that nobody signs one without seeing what is wrong."""
    if error_count:
        lines = (
            "One line has an error" if error_count == 1 else f"{error_count:,} lines have errors"
        )
        yield Message("error", "Incomplete:", f"{lines}, so some results are missing.")
    if not checks:
        return
    yield Heading(2, "Summary of checks")
    yield Prose(f"<p>{_tally([each.verdict for each in checks])}</p>\n")
    placed = [(check.place, each) for check in checks for each in _rows(check)]
    _, *others = zip(*(each for _, each in placed), strict=True)
    room = _WIDTH - sum(max(map(width_of, column)) for column in others)
    # Text can wrap, and a formula cannot.
    rows = [
        [place if isinstance(name, Math) and name.width > room else name, *rest]
        for place, (name, *rest) in placed
    ]
    yield Table(["Check", "Value", "Limit", "Used", "Verdict"], rows, frozenset({0, 4}))


def _tally(verdicts: list[Toned]) -> str:
    total, failed, unchecked = len(verdicts), verdicts.count(FAILED), verdicts.count(UNCHECKED)
    if total == 1:
        outcome = "failed" if failed else "could not be made" if unchecked else "passed"
        return f"The one check {outcome}."
    if not failed and not unchecked:
        return "Both checks passed." if total == 2 else f"All {total:,} checks passed."
    outcomes = ((failed, "failed"), (unchecked, "could not be made"))
    return f"Of {total:,} checks, {' and '.join(f'{n:,} {what}' for n, what in outcomes if n)}."


def _rows(check: Check) -> Iterator[list[Entry]]:
    if not check.sides:
        yield [check.name, "", "", "", check.verdict]
    for sides in check.sides:
        name = check.name
        if len(check.sides) > 1 and isinstance(name, Math):
            name = sides.requirement
        if sides.is_uncertain:
            name = row(name, words(_AT_WORST)) if isinstance(name, Math) else name + _AT_WORST
        verdict = PASSED if check.is_explained and sides.holds else check.verdict
        limit = f"{SIGNS.get(sides.sign, sides.sign)} {sides.limit.text}"
        yield [
            name,
            f"{sides.item}: " * bool(sides.item) + sides.value.text,
            limit,
            sides.used,
            verdict,
        ]
