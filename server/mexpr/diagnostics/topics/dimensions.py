"""Quantities that do not go together."""

from collections.abc import Iterator
from itertools import islice

from mexpr.diagnostics.context import SheetContext
from mexpr.diagnostics.rule import Rule
from mexpr.diagnostics.topics.dimension_guesses import Side, fixes_for
from mexpr.diagnostics.wording import quoted
from mexpr.evaluation.failures import FaultProblem
from mexpr.evaluation.precision import Probe
from mexpr.evaluation.results import Result, Total
from mexpr.problems import Code, Note, Problem, quote
from mexpr.syntax.tree import Comparison, Conversion, Name, Node
from mexpr.syntax.tree_queries import ungrouped, walk
from mexpr.values.kinds import Kind, noun_of
from mexpr.values.quantities.faults import Mismatch, NotPlain
from mexpr.values.quantities.quantity import amount_and_unit
from mexpr.values.units.nouns import noun_for

_MOST_SOURCES = 3
_MOST_OPERANDS_TO_SEARCH = 200


@Rule(
    looks_at=[Problem],
    code=Code.DIMENSION_MISMATCH,
    summary="Operands that need one dimension have two, or a plain number is needed.",
    example="3 m + 2",
    mended="3 m + 2 m",
)
def dimension_mismatch(sheet: SheetContext, problem: Problem) -> Problem:
    """Marks the operands whose dimensions clash, and the lines that they came from."""
    if not isinstance(problem, FaultProblem):
        return problem
    home = problem.function or sheet.result
    sides = _sides(sheet, problem)
    notes = [*problem.notes]
    for node, unit in sides:
        if (node.start, node.end) != (problem.node.start, problem.node.end):
            said = f"{quote(home.statement.source(node))} is {noun_for(unit)}."
            notes.append(Note(node.start, node.end, said, problem.function and home.home))
    for node, _ in sides:
        notes += islice(_sources(home, node), _MOST_SOURCES)
    if problem.function:
        notes += islice(_sources(sheet.result, _call(sheet, problem)), _MOST_SOURCES)
    message = problem.message
    fault, is_own = problem.fault, not problem.function
    if (
        isinstance(fault, Mismatch)
        and fault.name == "-"
        and isinstance(problem.node, Comparison)
        and is_own
    ):
        # `solve` takes the one side of its equation from the other.
        first, second = map(noun_for, fault.units)
        message = f"{quoted(home.statement, problem.node)} compares {first} with {second}."
    if isinstance(problem.fault, Mismatch) and (pair := problem.fault.currencies):
        message += f" Add a line such as `1 {pair[1]} = … {pair[0]}`."
    # The fixes are for this statement, even where the fault lies in a function.
    fixes = fixes_for(sheet, problem, [] if problem.function else sides)
    notes = list(dict.fromkeys(notes))
    return Problem(problem.code, message, problem.start, problem.end, fixes, tuple(notes))


def _call(sheet: SheetContext, problem: Problem) -> Node:
    body = sheet.result.statement.body
    spans = (node for node in walk(body) if (node.start, node.end) == (problem.start, problem.end))
    return next(spans, body)


def _sides(sheet: SheetContext, problem: FaultProblem) -> list[Side]:
    """The operands that do not go together."""
    fault, node = problem.fault, problem.node
    if isinstance(fault, NotPlain):
        return [Side(node, fault.unit)]
    if not isinstance(fault, Mismatch) or fault.positions[0] == fault.positions[1]:
        return []
    if isinstance(node, Conversion):
        target = Node(node.targets[0].start, node.targets[-1].end)
        return [Side(node.operand, fault.units[0]), Side(target, fault.units[1])]
    if len(node.children) == 2 and fault.positions == (0, 1):
        return list(map(Side, node.children, fault.units))
    if problem.function:
        return []
    # In a chain of comparisons, or beside a list, positions do not count the operands as written.
    probe, sides = Probe(sheet.result, sheet.digits, sheet.pause), list[Side]()
    for child in node.children[:_MOST_OPERANDS_TO_SEARCH]:
        value = probe.outcome(child).value
        if value is not None and amount_and_unit(value)[1] is fault.units[len(sides)]:
            sides.append(Side(child, fault.units[len(sides)]))
            if len(sides) == 2:
                return sides
    return []


def _sources(home: Result, operand: Node) -> Iterator[Note]:
    """The lines that gave an operand its dimension."""
    for name in dict.fromkeys(node.name for node in walk(operand) if isinstance(node, Name)):
        source = home.inputs.get(name)
        if source is None or source.value is None or isinstance(source, Total):
            continue
        if isinstance(source.value, Kind) or isinstance(ungrouped(operand), Name):
            statement = source.statement
            at = next((each for each in statement.targets if each.name == name), statement.body)
            said = f"{quote(name)} is {noun_of(source.value)}, from here."
            yield Note(at.start, at.end, said, source.home)
