"""A temperature where a difference may be meant, and the other way round."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from mexpr.diagnostics.context import SheetContext
from mexpr.diagnostics.queries import factors_in, own_factors
from mexpr.diagnostics.rule import Rule
from mexpr.diagnostics.wording import (
    bracketing,
    cautioned,
    enclosed,
    insert,
    opener_before,
    operand_of,
    reading,
)
from mexpr.evaluation.failures import FaultProblem
from mexpr.evaluation.results import Result
from mexpr.problems import Code, Edit, Fix, Problem
from mexpr.syntax.tokens import SUM
from mexpr.syntax.tree import Conversion, Factor, Measure, Node, Statement
from mexpr.syntax.tree_queries import is_operation, path_to, ungrouped
from mexpr.values.faults import Fault
from mexpr.values.quantities.faults import TemperatureDoubt
from mexpr.values.senses import DifferenceAsPoint, PointAsDifference
from mexpr.values.units.lookup import spellings

_NAMES_A_DIFFERENCE = re.compile(r"d_?T|Δ|delta|diff|rise|drop|change", re.IGNORECASE)
_ABSOLUTE = "count from absolute zero"
_ABSOLUTE_ZERO = {"°C": "-273.15 °C", "°F": "-459.67 °F"}
_GAS_LAW = re.compile(r"gas_constant|boltzmann|\b(?:mol|R|k_?B)\b")


@Rule(
    looks_at=[Fault],
    code=Code.AMBIGUOUS_TEMPERATURE,
    summary="Two temperatures in °C or °F are added, or one is multiplied.",
    example="20 °C + 5 °C",
    mended="20 °C + 5 Δ°C",
)
def ambiguous_temperature(owner: Result, problem: FaultProblem) -> Problem:
    fault, node = problem.fault, problem.node
    if not isinstance(fault, TemperatureDoubt):
        return problem
    statement = (problem.function or owner).statement
    points = [node.children[at] for at in fault.positions if at < len(node.children)]
    fixes = [
        fix for point in points for fix in _readings(statement, point, fault.name, fault.scale)
    ]
    if len(points) > 1 and fault.name not in ("+", "-"):
        fixes = _for_all(statement, node, fixes)
    if fault.name == "+":
        fixes[:0] = _mean(statement, node)
    return replace(problem, fixes=tuple(fixes or _swaps(statement, node)))


def _for_all(statement: Statement, node: Node, fixes: list[Fix]) -> list[Fix]:
    """A ratio of two temperatures needs both mended, and is likelier one of kelvins."""
    edits: dict[str, list[Edit]] = {_ABSOLUTE: []}
    for fix in fixes:
        edits.setdefault(fix.label, []).extend(fix.edits)
    return [reading(statement, node, label, *each) for label, each in edits.items()]


def _mean(statement: Statement, addition: Node) -> Iterator[Fix]:
    """For `(low + high) / 2`."""
    for node in path_to(statement.body, addition.start, addition.end):
        if is_operation(node, "/") and ungrouped(node.children[0]) is addition:
            left, right = map(statement.source, addition.children)
            if statement.source(node.children[1]) == "2":
                edit = Edit(node.start, node.end, f"mean({left}, {right})")
                yield reading(statement, node, "take the mean", edit)


def _readings(statement: Statement, point: Node, operation: str, scale: str) -> list[Fix]:
    opener = opener_before(statement, point)
    in_kelvins = (insert(point.start, opener), insert(point.end, " -> K)"))
    absolute = reading(statement, point, _ABSOLUTE, *in_kelvins)
    measure = ungrouped(point)
    if isinstance(measure, Measure):
        differences = list(_swaps(statement, measure))
    else:
        opening, closing = ("(", ")") if point.power < SUM else ("", "")
        edits = (
            insert(point.start, opener + opening),
            insert(point.end, f"{closing} - 0 {scale})"),
        )
        differences = [reading(statement, point, "take it as a difference", *edits)]
    if operation in ("+", "-"):
        return differences
    is_difference = isinstance(measure, Measure) or _NAMES_A_DIFFERENCE.match(
        statement.source(point)
    )
    is_likelier = is_difference and operation != "^" and not _GAS_LAW.search(statement.text)
    return [*differences, absolute] if is_likelier else [absolute, *differences]


def _swaps(statement: Statement, node: Node) -> Iterator[Fix]:
    """Each `°C` for `Δ°C`, and the other way round."""
    for factor in reversed(list(factors_in(node))):
        if symbol := _scale_of(factor):
            label = "take it as a difference" if symbol[0] == "°" else "take it as a temperature"
            yield reading(statement, node, label, _swap(statement, factor))


def _scale_of(factor: Factor) -> str:
    symbol = unit.symbol if (unit := spellings().get(factor.name)) else ""
    return symbol if symbol in ("°C", "°F", "Δ°C", "Δ°F") else ""


def _swap(statement: Statement, factor: Factor) -> Edit:
    symbol, start, before = _scale_of(factor), factor.start, statement.token_before(factor.start)
    # A variable called `Δ` has taken the first sign of `Δ°C`.
    if before and (before.text, before.end) == ("Δ", start):
        start = before.start
    space = " " * statement.text[start - 1 : start].isdigit()
    return Edit(start, factor.end, space + ("Δ" + symbol if symbol[0] == "°" else symbol[1:]))


@Rule(
    looks_at=[(Problem, Code.AMBIGUOUS_TEMPERATURE), (Problem, Code.AMBIGUOUS_UNIT)],
    code=Code.AMBIGUOUS_TEMPERATURE,
    summary="Where a variable is called `Δ`, a fix spells the unit of a difference without it.",
    example="Δ = 3; 5 Δ°F",
    mended="Δ = 3; 5 delta_degF",
)
def difference_without_delta(sheet: SheetContext, problem: Problem) -> Problem:
    def respelt(fix: Fix) -> Fix:
        edits = tuple(
            each._replace(text=each.text.replace("Δ°", "delta_deg")) for each in fix.edits
        )
        title = fix.title.replace("Δ°", "delta_deg")
        return fix if edits == fix.edits else replace(fix, title=title, edits=edits)

    if sheet.is_function("Δ") is None:
        return problem
    return replace(problem, fixes=tuple(map(respelt, problem.fixes)))


@Rule(
    looks_at=[Fault],
    code=Code.AMBIGUOUS_UNIT,
    summary="Kelvins that are a difference, or few and computed, are read as a temperature.",
    example="300 K - 280 K -> °C",
    mended="300 K - 280 K -> Δ°C",
    is_warning=True,
)
def difference_as_temperature(owner: Result, problem: FaultProblem) -> Problem:
    fault, node = problem.fault, problem.node
    if not isinstance(fault, DifferenceAsPoint):
        return problem
    statement, kelvins = (problem.function or owner).statement, operand_of(problem, fault.position)
    written = own_factors(node) if isinstance(node, Conversion) else factors_in(node)
    readings: dict[str, Sequence[Edit]] = {}
    scales = [each for each in written if not kelvins.start <= each.start < kelvins.end]
    if swaps := [_swap(statement, each) for each in scales if _scale_of(each) == fault.scale]:
        readings["a_difference"] = swaps
    zero = insert(kelvins.start, f"{_ABSOLUTE_ZERO[fault.scale]} + "), *_bracketed(kelvins)
    readings["a_temperature"] = enclosed(statement, kelvins, *zero)
    complaint = (
        f"counts a difference in kelvins from absolute zero. A difference is in `Δ{fault.scale}`."
    )
    return cautioned(owner, problem, node, complaint, **readings)


def _bracketed(node: Node) -> Sequence[Edit]:
    return bracketing(node.start, node.end) if node.power <= SUM else ()


@Rule(
    looks_at=[Fault],
    code=Code.AMBIGUOUS_UNIT,
    summary="Beside °C or °F, kelvins that are likelier a temperature are read as a difference.",
    example="30 °C - 303.15 K",
    mended="30 °C - (303.15 K -> °C)",
    is_warning=True,
)
def temperature_as_difference(owner: Result, problem: FaultProblem) -> Problem:
    fault, node = problem.fault, problem.node
    if not isinstance(fault, PointAsDifference):
        return problem
    statement, kelvins = (problem.function or owner).statement, operand_of(problem, fault.position)
    readings: dict[str, Sequence[Edit]] = {}
    if is_operation(node, "-"):
        readings["a_temperature"] = enclosed(
            statement, kelvins, insert(kelvins.end, f" -> {fault.scale}")
        )
    elif isinstance(other := operand_of(problem, 1 - fault.position), Measure):
        readings["a_temperature"] = [_swap(statement, each) for each in other.factors]
    if kelvins is not node:
        change = insert(kelvins.end, f" -> Δ{fault.scale}")
        readings["a_difference"] = enclosed(statement, kelvins, change)
    complaint = f"is read as a difference, since it stands beside a temperature in {fault.scale}."
    return cautioned(owner, problem, kelvins, complaint, **readings)
