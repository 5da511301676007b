"""Guesses at what was meant where dimensions clash. Only a guess that mends the clash is kept."""

import re
from collections.abc import Iterator
from itertools import chain, islice
from typing import NamedTuple

from mexpr.diagnostics.context import SheetContext
from mexpr.diagnostics.queries import behind, factors_in, is_senseless
from mexpr.diagnostics.topics.hidden_units import as_unit, hidden_units_in
from mexpr.diagnostics.wording import enclosed, followed_by, insert, mending_at, reading
from mexpr.evaluation.failures import FaultProblem
from mexpr.evaluation.results import Result, Total
from mexpr.problems import Edit, Fix, apply_edits, quote, replacing
from mexpr.syntax.tokens import JUXTAPOSED, POSTFIX, PRODUCT
from mexpr.syntax.tree import (
    Binary,
    Call,
    Conversion,
    Factor,
    Measure,
    Name,
    Node,
    Number,
    Postfix,
    Scaled,
    Statement,
    Time,
)
from mexpr.syntax.tree_queries import is_literal, is_operation, path_to, ungrouped, walk
from mexpr.values.date import NotADuration
from mexpr.values.forms import is_percentage
from mexpr.values.quantities.faults import CONVERT, Mismatch, NotPlain
from mexpr.values.quantities.quantity import amount_and_unit
from mexpr.values.units.conversions import difference_of
from mexpr.values.units.currencies import SIGNS
from mexpr.values.units.dimensions import combined
from mexpr.values.units.standard import named, unit_from
from mexpr.values.units.unit import PLAIN, Unit, dimension_of, gathered, raised, text_of

_MOST_GUESSES, _MOST_FIXES, _MOST_TOKENS = 16, 4, 300
# What people write for another unit than ours, by the spelling.
_MEANT = {
    "C": "°C",
    "F": "°F",
    "lb": "lbf",
    "lbs": "lbf",
    "pound": "lbf GBP",
    "pounds": "lbf GBP",
    "kg": "kgf",
    "t": "tf tsp",
    "T": "t tbsp",
    "oz": "floz",
    "ounces": "floz",
    "floz": "oz",
    "g": "gn",
    "m": "min",
    "M": "m",
    "S": "s",
    "H": "h",
    "nm": "Nm",
    "NM": "Nm",
    "kn": "kN",
    "ms": "m/s",
    "kW": "kWh",
    "kWh": "kW",
    "min": "arcmin",
    "sec": "arcsec",
}
_OF_LOANS = ("pmt", "pv", "fv", "nper", "rate")
_LIKE_DATE = re.compile("[0-9]{4}-[0-9]{2}-[0-9]{2}")
_SCALES = {"K": "k", "m": "M", "B": "bn"}
_MISTAKEN_SCALE = re.compile("[0-9.]+([KmB])")
_LARGE = re.compile("[0-9_,]{4,}|[5-9][0-9]{2}")


_MOST_DEFINITIONS, _MOST_PARTS = 16, 300
_GRAVITY = re.compile(r"(?P<metric>9\.8(?:0[0-9]*|1)?)|32\.(?:2|17[0-9]*)")


class Side(NamedTuple):
    node: Node
    unit: Unit


def fixes_for(sheet: SheetContext, problem: FaultProblem, sides: list[Side]) -> tuple[Fix, ...]:
    result, fault = sheet.result, problem.fault
    statement = result.statement
    if statement.token_count > _MOST_TOKENS:
        return ()
    path = path_to(statement.body, problem.start, problem.end) or [statement.body]
    node = path[-1] if problem.function else problem.node
    guesses = [_unhidden(result, node), _other_units(statement, node)]
    if isinstance(fault, Mismatch) and len(sides) == 2:
        if fix := _unit_for_gravity(sheet, node, (sides[0].unit, sides[1].unit)):
            return (fix,)
        guesses.append(_as_scale(statement, sides))
    if isinstance(fault, NotADuration) and not problem.function:
        guesses.append(_durations(statement, node, fault))
    elif isinstance(fault, NotPlain) and sides:
        guesses.append(_without_tilde(statement, sides[0]))
        guesses.append(_in_periods(statement, path, sides[0]) or _divided(statement, sides[0]))
    elif isinstance(fault, Mismatch) and isinstance(node, Call) and problem.function:
        guesses.append(_measured_arguments(statement, node, fault))
    elif isinstance(fault, Mismatch) and sides:
        if any(_is_share(result, side) for side in sides):
            return tuple(each for each in _grown(statement, node, sides) if _mends(sheet, each))
        guesses += [_measured(result, node, sides), _completed(statement, node, fault, sides)]
    fixes = (each for each in islice(chain(*guesses), _MOST_GUESSES) if _mends(sheet, each))
    above = () if problem.function else _degrees_at_source(result, node)
    return (*above, *_measured_at_source(result, sides), *islice(fixes, _MOST_FIXES))


def _mends(sheet: SheetContext, fix: Fix) -> bool:
    sheet.pause()
    after = sheet.computed(sheet.read(apply_edits(sheet.result.statement.text, fix.edits)))
    if after.has_error:
        return len(after.problems) < len(sheet.result.problems)
    return not is_senseless(after)


def _unhidden(result: Result, node: Node) -> Iterator[Fix]:
    """`10 m + 5 cm`, where `m` is a variable."""
    found = hidden_units_in(result, node)
    for some in [*([each] for each in found), *[found] * (len(found) > 1)]:
        whole = Node(
            min(each.amount.start for each in some), max(each.operation.end for each in some)
        )
        yield reading(result.statement, whole, "mean the unit", *map(as_unit, some))


def _other_units(statement: Statement, node: Node) -> Iterator[Fix]:
    factors = [each for each in factors_in(node) if each.name in _MEANT]
    degrees = [each for each in factors if each.name in ("C", "F")]
    if len(degrees) > 1:
        edits = (insert(each.start, "°") for each in degrees)
        yield reading(statement, node, "write degrees", *edits)
    for each in factors:
        for meant in _MEANT[each.name].split():
            label = f"write {quote(meant)} for {quote(each.name)}"
            yield reading(
                statement, _amount_with(node, each), label, Edit(each.start, each.end, meant)
            )


def _amount_with(root: Node, factor: Factor) -> Node:
    """The smallest part that holds the unit, so that a title about it stays short."""
    holders = (each for each in walk(root) if each.start < factor.start < factor.end <= each.end)
    return min(holders, key=lambda each: each.end - each.start, default=root)


def _as_scale(statement: Statement, sides: list[Side]) -> Iterator[Fix]:
    """`10K + 500` and `5m + 300k`: beside a large number, a touching letter is likelier a scale."""
    for side, other in (sides, sides[::-1]):
        written, beside = statement.source(side.node), statement.source(other.node)
        is_large = isinstance(other.node, Scaled) or _LARGE.fullmatch(beside)
        if is_large and (match := _MISTAKEN_SCALE.fullmatch(written)):
            edit = Edit(side.node.end - 1, side.node.end, _SCALES[match[1]])
            yield reading(statement, side.node, "mean the scale", edit)


def _without_tilde(statement: Statement, side: Side) -> Iterator[Fix]:
    """`~$500`"""
    if statement.text[: side.node.start].endswith("~"):
        yield replacing("Remove `~`", side.node.start - 1, side.node.start, "")


def _durations(statement: Statement, node: Node, fault: NotADuration) -> Iterator[Fix]:
    if len(node.children) == 2 and amount_and_unit(fault.value)[1] is PLAIN:
        for word in ("day", "week", "month"):
            operand = node.children[fault.position]
            is_hidden = statement.source(operand) == word + "s"
            edits = _followed_by(operand, word if fault.value == 1 or is_hidden else word + "s")
            yield reading(statement, operand, f"count in {word}s", *edits)


def _in_periods(statement: Statement, path: list[Node], side: Side) -> Iterator[Fix] | None:
    """A loan's term and its rate are counted in periods, which are seldom years."""
    call = path[-2] if len(path) > 1 else None
    if not isinstance(call, Call) or call.callee.name.lower() not in _OF_LOANS:
        return None
    is_monthly = any(
        is_operation(each, "/") and statement.source(each.children[1]) == "12"
        for each in walk(call.arguments[0])
    )
    node, time = side.node, named("s").dimension
    if side.unit.dimension == time:
        endings = [" / month"] if is_monthly else [" / year", " / month"]
    elif side.unit.dimension == combined([(time, -1)]):
        endings = [" * 1 year"] if is_monthly else [" * 1 month", " * 1 year"]
    else:
        return None
    return (
        reading(statement, node, "count periods", *followed_by(node, PRODUCT, each))
        for each in endings
    )


def _divided(statement: Statement, side: Side) -> Iterator[Fix]:
    """The number of its units, as in `(1 + 5%)^(term / year)`."""
    node, unit = ungrouped(side.node), side.unit
    divisor = unit.text if unit.only and len(unit.text) > 3 else f"(1 {unit.text})"
    edits = enclosed(statement, node, *followed_by(node, PRODUCT, f" / {divisor}"))
    yield reading(statement, node, "divide by the unit", *edits)


def _is_share(result: Result, side: Side) -> bool:
    """Whether a plain side comes from a percentage, so that a unit would make nonsense of it."""
    return side.unit is PLAIN and any(
        _is_percentage(owner, part)
        for node in islice(walk(side.node), _MOST_GUESSES)
        for owner, written in [behind(result, node)]
        for part in islice(walk(written), _MOST_GUESSES)
    )


def _is_percentage(owner: Result, node: Node) -> bool:
    source = owner.inputs.get(node.name) if isinstance(node, Name) else None
    is_written = isinstance(node, Postfix) and node.operator == "%"
    return is_written or is_percentage(source.value if source else None)


def _grown(statement: Statement, node: Node, sides: list[Side]) -> Iterator[Fix]:
    """`$100 + 5% * 2`"""
    if not isinstance(node, Binary) or node.operator not in ("+", "-"):
        return
    share, whole = sides if sides[0].unit is PLAIN else sides[::-1]
    if share is sides[1] or node.operator == "+":
        amount = statement.source(whole.node)
        amount = f"({amount})" if whole.node.power < PRODUCT else amount
        meant = f"{amount} * (1 {node.operator} {statement.source(share.node)})"
        yield reading(statement, node, "take a share of it", Edit(node.start, node.end, meant))


def _measured(result: Result, node: Node, sides: list[Side]) -> Iterator[Fix]:
    """A plain number gets the other side's unit."""
    statement = result.statement
    for side, other in (sides, sides[::-1]):
        if _LIKE_DATE.fullmatch(statement.source(side.node)):
            return
        if side.unit is PLAIN and other.unit is not PLAIN and type(side.node) is not Node:
            is_step = isinstance(node, Binary) and side is sides[1]
            unit = difference_of(other.unit) if is_step else other.unit
            number = behind(result, side.node)[1]
            units = [_fitting(number, unit)]
            if unit.text == "h" and any(isinstance(each, Time) for each in walk(other.node)):
                # A break of 30 is in minutes, and one of 1 in hours.
                is_large = isinstance(number, Number) and re.match("[0-9]{2}", number.text)
                units.insert(0 if is_large else 1, unit_from("min"))
            for each in units:
                yield reading(statement, side.node, "add the unit", *_with_unit(side.node, each))


def _measured_arguments(statement: Statement, call: Call, fault: Mismatch) -> Iterator[Fix]:
    if PLAIN in fault.units:
        unit = fault.units[fault.units[0] is PLAIN]
        for argument in filter(_is_number, call.arguments):
            yield reading(statement, call, "add the unit", *_with_unit(argument, unit))


def _measured_at_source(result: Result, sides: list[Side]) -> Iterator[Fix]:
    """`width = 5`, which is then added to a length."""
    for side, other in (sides, sides[::-1]) if len(sides) == 2 else ():
        source = result.inputs.get(side.node.name) if isinstance(side.node, Name) else None
        if source and side.unit is PLAIN and source.statement.targets:
            statement = source.statement
            if _is_number(statement.body) and source.home is not result.home:
                edits = _with_unit(statement.body, _fitting(statement.body, other.unit))
                yield mending_at(source, *edits)


def _degrees_at_source(result: Result, node: Node) -> Iterator[Fix]:
    """`T = 25 C`, which is a charge."""
    for name in islice((each for each in walk(node) if isinstance(each, Name)), _MOST_GUESSES):
        source, written = behind(result, name)
        factors = written.factors if isinstance(written, Measure) and source is not result else ()
        is_temperature = re.match("[Tt]$|[Tt][_0-9]|[Tt]emp|T[a-z]{1,4}$", name.name)
        if is_temperature and len(factors) == 1 and factors[0].name in ("C", "F"):
            yield mending_at(source, insert(factors[0].start, "°"))


def _fitting(number: Node, unit: Unit) -> Unit:
    """`4.7k` beside `10 kΩ` has its prefix already."""
    only = unit.only
    if isinstance(number, Scaled) and only and only.prefix:
        return unit_from(only.symbol.removeprefix(only.prefix))
    return unit


def _completed(
    statement: Statement, node: Node, fault: Mismatch, sides: list[Side]
) -> Iterator[Fix]:
    """A conversion that lacks a step, or whose target lacks a part."""
    if fault.name != CONVERT or not isinstance(node, Conversion):
        return
    (operand, source), (target, unit) = sides
    start, end = operand.start, operand.end
    missing = combined([(source.dimension, 1), (unit.dimension, -1)])
    if source.dimension and source.dimension == combined([(unit.dimension, -1)]):
        yield reading(statement, operand, "invert", insert(start, "1 / ("), insert(end, ")"))
    for sign, exponent in (("*", -1), ("/", 1)):
        if missing == combined([(named("gn").dimension, exponent)]):
            edits = followed_by(operand, PRODUCT, f" {sign} gravity")
            yield reading(statement, operand, "allow for gravity", *edits)
    others = [raised(unit.factors, power) for power in (2, 3)]
    others += [gathered((*unit.factors, factor)) for factor in source.factors]
    for factors in others if len(node.targets) == 1 else ():
        if factors and dimension_of(factors) == source.dimension:
            text = text_of(factors)
            yield replacing(f"Convert to {quote(text)}", target.start, target.end, text)


def _is_number(node: Node) -> bool:
    return is_literal(node) or isinstance(node, Scaled)


def _with_unit(node: Node, unit: Unit) -> tuple[Edit, ...]:
    if unit.text in SIGNS and _is_number(node) and node.power >= POSTFIX:
        return (insert(node.start, SIGNS[unit.text]),)
    return _followed_by(node, unit.text)


def _followed_by(node: Node, unit: str) -> tuple[Edit, ...]:
    # After a variable, one letter is no unit.
    if _is_number(node) or (isinstance(node, Name) and unit.isalpha() and len(unit) > 1):
        return (insert(node.end, f" {unit}"),)
    return insert(node.start, "("), insert(node.end, f") {unit}")


def _unit_for_gravity(sheet: SheetContext, node: Node, units: tuple[Unit, Unit]) -> Fix | None:
    """In `10 kg * 9.81 -> N` gravity lacks its unit. `units` are those that clash at `node`."""
    missing = combined([(units[0].dimension, 1), (units[1].dimension, -1)])
    if missing not in (combined([(named("gn").dimension, power)]) for power in (1, -1)):
        return None
    for source, written in _factors(sheet.result, node):
        if isinstance(written, Number) and (found := _GRAVITY.fullmatch(written.text)):
            length, time = ("m" if found["metric"] else "ft"), "s"
            if length in sheet.names or time in sheet.names:
                length, time = ("meter" if found["metric"] else "foot"), "second"
            edit = insert(written.end, f" {length}/{time}^2")
            if source is sheet.result:
                return reading(source.statement, written, "add the unit", edit)
            return mending_at(source, edit)
    return None


def _factors(result: Result, node: Node) -> Iterator[tuple[Result, Node]]:
    """Those of the products in `node`, and in the definitions that it draws on."""
    queue = [(result, node)]
    for owner, formula in islice(queue, _MOST_DEFINITIONS):
        for part in islice(walk(formula), _MOST_PARTS):
            if isinstance(part, Binary) and part.operator in ("*", "/", JUXTAPOSED):
                yield from (behind(owner, each) for each in part.children)
            source = owner.inputs.get(part.name) if isinstance(part, Name) else None
            if source and source.statement.targets and not isinstance(source, Total):
                queue.append((source, source.statement.body))
