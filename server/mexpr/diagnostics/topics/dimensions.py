"""Quantities that do not go together."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import islice

from mexpr.diagnostics.context import SheetContext
from mexpr.diagnostics.rule import Rule
from mexpr.diagnostics.topics.dimension_guesses import Side, fixes_for
from mexpr.diagnostics.wording import insert, quoted, reading
from mexpr.evaluation.failures import FaultProblem
from mexpr.evaluation.meanings import meaning_of
from mexpr.evaluation.precision import Probe
from mexpr.evaluation.results import Result, Total
from mexpr.problems import Code, Note, Problem, quote
from mexpr.syntax.tokens import PRODUCT
from mexpr.syntax.tree import Call, Comparison, Conversion, Name, Node
from mexpr.syntax.tree_queries import name_of, ungrouped, walk
from mexpr.values.builtins.table import BUILTINS
from mexpr.values.faults import Fault
from mexpr.values.kinds import Kind, noun_of
from mexpr.values.quantities.faults import AngleDoubt, Mismatch, NotPlain
from mexpr.values.quantities.quantity import amount_and_unit
from mexpr.values.units.conversions import has_angle
from mexpr.values.units.nouns import noun_for

_MOST_SOURCES = 3
_MOST_OPERANDS_TO_SEARCH = 200
_MOST_NAMES_TO_FOLLOW = 100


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


@Rule(
    looks_at=[Fault],
    code=Code.AMBIGUOUS_ANGLE,
    summary="Between `Hz` and `rad/s` the factor is 1, and the formula has no `pi`.",
    example="50 Hz -> rad/s",
    mended="50 Hz * 2 pi -> rad/s",
    is_warning=True,
)
def angular_frequency(owner: Result, problem: FaultProblem) -> Problem | None:
    fault, node, home = problem.fault, problem.node, problem.function or owner
    if not isinstance(fault, AngleDoubt):
        return problem
    if _mentions_pi(home, node) or (problem.function and _mentions_pi(owner, owner.statement.body)):
        return None
    if not isinstance(node, Conversion) and len(node.children) != 2:
        return problem
    operand, statement = node.children[-1], home.statement
    opening, closing = ("(", ")") if operand.power < PRODUCT else ("", "")
    change = " / (2 pi)" if has_angle(fault.source) else " * 2 pi"
    by_turns = (insert(operand.start, opening), insert(operand.end, closing + change))
    as_read = (insert(operand.start, "("), insert(operand.end, " -> 1/s)"))
    fixes = [reading(statement, operand, "count 2π radians to the cycle", *by_turns)]
    if "rpm" not in fault.source.text:
        fixes.append(reading(statement, operand, "keep the number", *as_read))
    return replace(problem, fixes=tuple(fixes))


def _mentions_pi(home: Result, node: Node) -> bool:
    """Itself, or in the definitions that it draws on."""
    names = [(home, each) for each in walk(node) if isinstance(each, Name | Call)]
    for owner, name in islice(names, _MOST_NAMES_TO_FOLLOW):
        meaning = meaning_of(owner, name_of(name).name)
        if meaning is BUILTINS["pi"]:
            return True
        if isinstance(meaning, Result) and meaning is not owner:
            names += [(meaning, each) for each in meaning.statement.references]
    return False
