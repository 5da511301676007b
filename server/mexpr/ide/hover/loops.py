"""Inside a comprehension, a part's value for the first few items."""

from collections.abc import Sequence
from functools import partial

from mexpr.evaluation.failures import Failure
from mexpr.evaluation.machine import Machine
from mexpr.evaluation.precision import Outcome, Probe
from mexpr.evaluation.results import Result
from mexpr.ide.calls import first_call
from mexpr.ide.descriptions import one_line
from mexpr.ide.drawing.grids import grid
from mexpr.ide.markup import Card
from mexpr.problems import shorten
from mexpr.sheet.sheet import Sheet
from mexpr.syntax.tree import Comprehension, Local, Node
from mexpr.values.faults import Fault
from mexpr.values.kinds import Value, restyled
from mexpr.values.lists import items_of
from mexpr.values.style import Style
from mexpr.values.tables.view import GAP, ColumnView
from mexpr.values.work import Work, precisions_for

_MOST_ROWS = 5
_MOST_ITEMS_TO_TRY = 200
_MOST_STEPS = 1_000_000

# For each loop around a part, outermost first, the index of its item.
Turn = tuple[int, ...]


def loop_card(sheet: Sheet, result: Result, node: Node, style: Style) -> Card | None:
    """None unless the part depends on a loop variable."""
    statement = result.statement
    loops = sorted(
        (each for each in statement.locals if _is_in_loop(node, each)),
        key=lambda each: -each.scope.end,
    )
    while loops and not any(_holds(node, each) for each in (loops[-1].variable, *loops[-1].uses)):
        loops.pop()
    if not loops:
        return None
    runner, subject = _Runner(sheet, result, loops), one_line(statement.source(node))
    is_variable = node is loops[-1].variable or node in loops[-1].uses
    columns = [each.variable for each in loops] + [node] * (not is_variable)
    turns, has_more = runner.first_turns(node)
    source = one_line(statement.source(_comprehension(loops[-1]).source))
    scope = f"For each `{loops[-1].variable.name}` in `{source}`"
    if not turns:
        is_uncalled = statement.parameters and not runner.call
        why = f"comes with a call of `{result.name}`" if is_uncalled else "has no item to come from"
        return Card([subject], [f"{scope}. Its value {why}."])
    outcomes = [[runner.outcome(turn, each) for each in columns] for turn in turns]
    rows = [[_cell(each, style) for each in row] for row in outcomes]
    every = [each for row in outcomes for each in row]
    is_rounded = any(each.shown and not each.shown.is_text_exact for each in every)
    notes = [each.problem.message for each in every if each.problem][:1]
    notes.append(f"{scope}{', rounded' * is_rounded}:")
    heads = [shorten(statement.source(each)) for each in columns]
    cells = zip(*rows, *[[GAP] * len(columns)] * has_more, strict=True)
    views = [
        ColumnView(head, "", list(each), False) for head, each in zip(heads, cells, strict=True)
    ]
    return Card([subject], notes, grid(views))


def _cell(outcome: Outcome, style: Style) -> str:
    if outcome.shown is None:
        return "no value"
    return restyled(outcome.shown, style).text + " (assumed)" * outcome.shown.assumed


def _holds(outer: Node, inner: Node) -> bool:
    return outer.start <= inner.start and inner.end <= outer.end


def _comprehension(loop: Local) -> Comprehension:
    assert isinstance(loop.scope, Comprehension)
    return loop.scope


def _is_in_loop(node: Node, local: Local) -> bool:
    scope = local.scope
    if not isinstance(scope, Comprehension):
        return False
    return any(_holds(each, node) for each in (scope.item, scope.variable, scope.condition) if each)


class _Runner:
    def __init__(self, sheet: Sheet, result: Result, loops: list[Local]) -> None:
        self._sheet = sheet
        self._result = result
        self._loops = loops
        statement = result.statement
        first = len(statement.parameter_names)
        self._slots = [first + statement.locals.index(each) for each in loops]
        found = first_call(sheet, result)
        self.call = found[0] if found else None
        self._sources: dict[tuple[Turn, int], tuple[Sequence[Value], bool]] = {}
        self._steps = 0

    def outcome(self, turn: Turn, node: Node) -> Outcome:
        arguments = partial(self._arguments, turn)
        probe = Probe(self._result, self._sheet.digits, self._sheet.pause, arguments, True)
        outcome = probe.outcome(node)
        self._steps += probe.work.steps
        return outcome

    def first_turns(self, node: Node) -> tuple[list[Turn], bool]:
        """Those in which `node` is computed, and whether there may be more."""
        turns: list[Turn] = []
        stack: list[Turn] = [(0,)]
        for _ in range(_MOST_ITEMS_TO_TRY):
            if not stack or (turns and self._steps > _MOST_STEPS) or len(turns) > _MOST_ROWS:
                break
            turn = stack.pop()
            if turn[-1] >= self._count(turn[:-1]):
                continue
            stack.append((*turn[:-1], turn[-1] + 1))
            loop = _comprehension(self._loops[len(turn) - 1])
            is_filtered = loop.condition is not None and _holds(loop.item, node)
            if (
                is_filtered
                and loop.condition
                and self.outcome(turn, loop.condition).value is not True
            ):
                continue
            if len(turn) == len(self._loops):
                turns.append(turn)
            else:
                stack.append((*turn, 0))
        return turns[:_MOST_ROWS], bool(stack)

    def _count(self, outer: Turn) -> int:
        work = Work(self._sheet.pause)
        for precision in precisions_for(self._sheet.digits):
            work.restart(precision)
            try:
                return len(self._items(outer, work))
            except (Failure, Fault):
                continue
        return 0

    def _items(self, outer: Turn, work: Work) -> Sequence[Value]:
        if (key := (outer, work.precision)) not in self._sources:
            source = _comprehension(self._loops[len(outer)]).source
            value = Machine(work, self._result, self._arguments(outer, work)).value(source)
            self._sources[key] = items_of(work, value), work.assumed
        work.assumed |= self._sources[key][1]
        return self._sources[key][0]

    def _arguments(self, turn: Turn, work: Work) -> list[Value | None]:
        statement = self._result.statement
        slots: list[Value | None] = list(self.call.arguments(work)) if self.call else []
        slots += [None] * (len(statement.parameter_names) + len(statement.locals) - len(slots))
        for depth, index in enumerate(turn):
            slots[self._slots[depth]] = self._items(turn[:depth], work)[index]
        return slots
