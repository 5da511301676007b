"""A variable with the name of a unit, where the unit may have been meant."""

import re
from collections.abc import Hashable, Iterator
from fractions import Fraction
from typing import NamedTuple

from mexpr.diagnostics.context import Context, Found, TextContext
from mexpr.diagnostics.queries import factors_in
from mexpr.diagnostics.rule import Rule, each_of
from mexpr.diagnostics.wording import reading, two_readings
from mexpr.evaluation.results import Result, Total
from mexpr.problems import Code, Edit, Fix, Problem, apply_edits, quote, replacing
from mexpr.syntax.characters import normal_name
from mexpr.syntax.errors import HiddenUnits
from mexpr.syntax.tokens import COMPARISON, JUXTAPOSED, PRODUCT, SUM
from mexpr.syntax.tree import (
    Binary,
    Call,
    Comprehension,
    Factor,
    Group,
    Index,
    ListOf,
    Measure,
    Name,
    Node,
    Number,
    Postfix,
    Scaled,
    Statement,
    Time,
)
from mexpr.syntax.tree_queries import is_literal, is_operation, walk
from mexpr.syntax.words.customary import is_customary
from mexpr.syntax.words.times import HALVES_OF_DAY
from mexpr.syntax.words.unit_runs import FLAT_POWER, raised
from mexpr.values.forms import has_unit, is_percentage
from mexpr.values.kinds import Kind, Rank, Value, is_list
from mexpr.values.units.lookup import is_unit, long_name

_SHORTEST_WORD = 3
_MOST_PLACES = 50
_MONEY = "$€£¥₹"
# With one of these before it, a plain variable is likelier doubled or halved than meant as a unit.
_COEFFICIENTS = ("0.5", "2", "3", "4")
_SCALE = r"((?<![\d.])[\d.]++|[)\]]) ?° ?([CF])\b"
_DIFFERENCE = re.compile(r"Δ°([CF])\b")
_IN_PARTS = r"(?<![\w.])[0-9]+ ?([^\W\d]{1,3}) [0-9.]+ ?([^\W\d]+)"


@Rule(
    looks_at=[HiddenUnits],
    code=Code.AMBIGUOUS_UNIT,
    summary="A variable stands among units, and has the symbol of one.",
    example="d = 160 mm\n200 mm/d",
    mended="d = 160 mm\n200 mm / d",
)
def variable_among_units(statement: Statement, error: HiddenUnits) -> Problem:
    text, hidden = statement.text, error.parts
    long_names = [long_name(normal_name(statement.source(each))) for each in hidden]
    first = hidden[0]
    name = quote(text[first.start : first.end])
    edits = [Edit(t.start, t.end, long) for t, long in zip(hidden, long_names, strict=True)]
    fixes = []
    if apply_edits(text, edits) != text:
        fixes.append(Fix(f"Write the unit as `{long_names[0]}`", tuple(edits), f"write out {name}"))
    before = text[: first.start].rstrip()
    if error.may_be_variable:
        sign = "/" if before.endswith("/") else "*"
        start = len(before.rstrip("/*·⋅∙×").rstrip())
        title = f"{'Divide' if sign == '/' else 'Multiply'} by the variable {name}"
        fixes.insert(0, replacing(title, start, first.start, f" {sign} "))
    message = f"{name} is your variable here, but it stands among units as if it were one."
    return Problem(Code.AMBIGUOUS_UNIT, message, first.start, first.end, tuple(fixes))


class Hiding(NamedTuple):
    """A variable that stands as a unit would, as the right side of `operation`."""

    operation: Binary
    # The number, list or amount before it.
    amount: Node
    name: Name


@Rule(
    looks_at=each_of(Binary, JUXTAPOSED, "/", "*"),
    code=Code.AMBIGUOUS_UNIT,
    summary="A variable stands after a number or a list, or in a compound, as its unit would.",
    example="m = 2 kg; height = 10 m",
    mended="m = 2 kg; height = 10 meter",
    is_warning=True,
)
def variable_as_unit(context: Context, nodes: list[Node]) -> Iterator[Problem]:
    """A statement gets one warning, whose fixes mend every place."""
    candidates = (each for node in nodes if (each := _hiding(context.result, node)))
    found = [each for each in candidates if _is_doubtful(context, each) and _hides(each.name)]
    found = [each for each in found[:_MOST_PLACES] if not _is_settled_by_sum(context, each, found)]
    if not found:
        return
    statement, first = context.statement, min(found, key=lambda each: each.name.start)
    whole = Node(
        min(each.amount.start for each in found), max(each.operation.end for each in found)
    )
    fixes = [reading(statement, whole, "mean the variable", *map(_as_variable, found))]
    if all(other_spelling(each.name.name) for each in found):
        fixes.insert(0, reading(statement, whole, "mean the unit", *map(as_unit, found)))
    start, end, name = first.amount.start, first.operation.end, first.name.name
    message = (
        f"{quote(statement.text[start:end])} uses the variable {quote(name)}, "
        f"which hides the unit {quote(_as_compound(name) or long_name(name))}."
    )
    yield Problem(Code.AMBIGUOUS_UNIT, message, start, end, tuple(fixes))


def hidden_units_in(result: Result, root: Node) -> list[Hiding]:
    """Algebra too, which an error may show to have been meant otherwise."""
    found = (each for node in walk(root) if (each := _hiding(result, node)))
    return [each for each in found if _hides(each.name) and other_spelling(each.name.name)]


def _hides(name: Name) -> bool:
    return bool(_as_compound(name.name)) or is_unit(name.name)


def _as_compound(name: str) -> str:
    """`meter^2` for `m2`, `hours/week` for `hours per week`, and nothing for other names."""
    if " per " in name:
        return name.replace(" per ", "/") if all(map(is_unit, name.split(" per "))) else ""
    return f"{long_name(name[:-1])}^{name[-1]}" if re.fullmatch(FLAT_POWER, name) else ""


def _hiding(result: Result, node: Node) -> Hiding | None:
    """By its place alone, so that plain arithmetic does not load the table of units."""
    if not isinstance(node, Binary) or node.power != PRODUCT:
        return None
    name = node.right.children[0] if _is_power(node.right) else node.right
    if not isinstance(name, Name) or name.name not in result.inputs:
        return None
    amount = node.left.children[-1] if node.left.power == PRODUCT else node.left
    if isinstance(amount, Time) and name.name in HALVES_OF_DAY:
        return None
    if node.operator == JUXTAPOSED and not isinstance(amount, Measure):
        return Hiding(node, amount, name) if _takes_unit(result, amount, name) else None
    return Hiding(node, amount, name) if _is_compound(result, node, amount, name) else None


def _is_power(node: Node) -> bool:
    return is_operation(node, "^") or (isinstance(node, Postfix) and node.operator[-1].isdigit())


def _takes_unit(result: Result, amount: Node, name: Name) -> bool:
    if isinstance(amount, Number | Scaled | ListOf | Comprehension) or is_literal(amount):
        return True
    if not isinstance(amount, Group | Call | Index):
        # Only a tolerance can be a percentage with a name right after it: `10 ± 1% kΩ`.
        return isinstance(amount, Postfix) and amount.operator == "%"
    # `(a + b) h` is algebra, and `(2 + 3) h` is not.
    names = (each.name for each in walk(amount) if isinstance(each, Name))
    return len(name.name) > 1 or not any(each in result.inputs for each in names)


def _is_compound(result: Result, node: Binary, amount: Node, name: Name) -> bool:
    if node.operator == "/" and _is_in_degrees(amount):
        return name.name in ("s", "min") and node.right is name
    if not isinstance(amount, Measure) or node.operator not in (JUXTAPOSED, "*", "/"):
        return False
    written = result.statement.source(node.right)[name.end - node.right.start :]
    power = written.lstrip("^* ").replace("²", "2").replace("³", "3")
    if power not in ("", "2", "3"):
        return False
    exponent = Fraction(int(power or 1) * (-1 if node.operator == "/" else 1))
    last = Factor(name.start, name.end, name.name, exponent)
    if amount.factors[0].name in _MONEY:
        # `$500 / m` is a share of a sum, unless `m` is what a price could be per.
        return is_customary([last]) and _has_own_dimension(result, name)
    return is_customary([*amount.factors, last])


def _is_in_degrees(amount: Node) -> bool:
    """Alone, `°` is an operator and `deg` a constant."""
    is_signed = isinstance(amount, Postfix) and amount.operator == "°"
    return is_signed or (isinstance(amount, Name) and amount.name == "deg")


def _has_own_dimension(result: Result, name: Name) -> bool:
    value = result.inputs[name.name].value
    return _has_units(value) and _dimension_of(value) == _dimension_of_unit(name)


def _has_units(value: Value | None) -> bool:
    return has_unit(next(iter(getattr(value, "items", ())), None) if is_list(value) else value)


def _dimension_of(value: Value | None) -> Hashable:
    from mexpr.values.dimension import dimension_of

    return None if value is None else dimension_of(value)


def _dimension_of_unit(name: Name) -> Hashable:
    from mexpr.values.units.standard import find

    if re.fullmatch(FLAT_POWER, name.name):
        return (("length", int(name.name[-1])),)
    return unit.dimension if (unit := find(name.name)) else None


def _is_doubtful(context: Context, hiding: Hiding) -> bool:
    """A single letter is algebra if it is a plain number, or in a product such as `0.5 m v^2`."""
    operation, amount, name = hiding
    source = context.result.inputs[name.name]
    if source.is_function or isinstance(source, Total):
        return False
    if name in context.statement.local_uses:
        return False
    # `m2` may be the second of two masses.
    if len(name.name.rstrip("2346")) > 1 or _has_own_dimension(context.result, name):
        return True
    parent = context.parents.get(operation)
    if parent and is_operation(parent, JUXTAPOSED) and parent.children[0] is operation:
        return False
    if _has_units(source.value):
        return True
    # Among real units, or all by itself, `50 N` is no algebra.
    is_measured = isinstance(amount, Number) and amount.text not in _COEFFICIENTS
    whole = parent if parent and is_operation(parent, "±") else operation
    is_alone = whole is context.statement.body and operation.right is name
    is_apart = is_measured and amount.end < name.start
    return is_apart and (is_alone or any(factors_in(context.statement.body)))


def _is_settled_by_sum(context: Context, hiding: Hiding, others: list[Hiding]) -> bool:
    """Whether the unit could not be added there, as litres cannot to watts in `2 L + 2 W`."""
    term, name = hiding.operation, hiding.name
    parent = context.parents.get(term)
    if not parent or parent.power not in (SUM, COMPARISON) or term.left is not hiding.amount:
        return False
    # A unit after a tolerance covers a plain number before it.
    if is_operation(parent, "±") and not _has_units(context.value(parent.children[0])):
        return False
    if _has_own_dimension(context.result, name) or term.right is not name:
        return False
    other = next(each for each in parent.children if each is not term)
    unit = _dimension_of_unit(name)
    within = (each for each in others if other.start <= each.name.start < other.end)
    if any(_dimension_of_unit(each.name) == unit for each in within):
        return False
    value = context.value(other)
    is_date = isinstance(value, Kind) and value.rank is Rank.DATE
    is_free = value is None or value == 0 or is_percentage(value) or is_date
    return not is_free and _dimension_of(value) != unit


def other_spelling(unit: str) -> str:
    """`meter` for `m`, `day` for `days` and `days` for `day`. Empty if there is none."""
    others = (long_name(unit), unit + "s")[: 1 + (len(unit) >= _SHORTEST_WORD)]
    return next((each for each in others if each != unit and is_unit(each)), _as_compound(unit))


def as_unit(hiding: Hiding) -> Edit:
    operation, amount, name = hiding
    word = other_spelling(name.name)
    if operation.operator == "/" or isinstance(amount, Measure):
        return Edit(amount.end, name.end, ("/" if operation.operator == "/" else " ") + word)
    return Edit(name.start, name.end, " " * (name.start == amount.end) + word)


def _as_variable(hiding: Hiding) -> Edit:
    operation, amount, name = hiding
    if operation.operator == JUXTAPOSED:
        return Edit(amount.end, name.start, " * ")
    return Edit(name.start, name.end, f"({name.name})")


@Rule(
    looks_at=[(Binary, "/")],
    code=Code.AMBIGUOUS_UNIT,
    summary="A variable starts a divisor in brackets that looks like a compound unit.",
    example="N = 500 kN; 25 MPa / (N/mm^2)",
    mended="N = 500 kN; 25 MPa / (newton/mm^2)",
    is_warning=True,
)
def hidden_divisor(context: Context, nodes: list[Node]) -> Iterator[Problem]:
    for node in nodes:
        match node:
            case Binary(right=Group(children=[Binary(operator="/") as inner])):
                name, unit = inner.children
                if not isinstance(name, Name) or not isinstance(unit, Measure):
                    continue
                above = Factor(name.start, name.end, name.name, Fraction(1))
                if unit.amount or not is_customary([above, *raised(unit.factors, Fraction(-1))]):
                    continue
                word = other_spelling(name.name)
                yield two_readings(
                    context.statement,
                    node.right,
                    Code.AMBIGUOUS_UNIT,
                    f"uses the variable {quote(name.name)}, which hides the unit {quote(word)}.",
                    mean_the_unit=[Edit(name.start, name.end, word)],
                    mean_the_variable=[Edit(name.start, name.end, f"({name.name})")],
                )


@Rule(
    looks_at=[Time],
    code=Code.AMBIGUOUS_UNIT,
    summary="A variable called `am` or `pm` follows a time.",
    example="pm = 2; 5:15 pm",
    mended="pm = 2; 5:15 PM",
    is_warning=True,
)
def hidden_half_of_day(context: Context, nodes: list[Node]) -> Iterator[Problem]:
    for time in nodes:
        name = context.leaves.get(context.statement.token_from(time.end).start)
        if isinstance(name, Name) and name.name in HALVES_OF_DAY:
            yield two_readings(
                context.statement,
                Node(time.start, name.end),
                Code.AMBIGUOUS_UNIT,
                f"is read as a time multiplied by the variable {quote(name.name)}.",
                a_time_of_day=[Edit(name.start, name.end, name.name.swapcase())],
                the_variable=[Edit(time.end, name.start, " * ")],
            )


@Rule(
    looks_at=[(Postfix, "°")],
    code=Code.AMBIGUOUS_UNIT,
    summary="A variable called `C` or `F` hides the temperature scale.",
    example="C = 100 nF; 20 °C",
    mended="C = 100 nF; 20 degC",
    is_warning=True,
)
def hidden_scale(context: Context, nodes: list[Node]) -> Iterator[Problem]:
    for match in re.finditer(_SCALE, context.statement.text):
        letter = match[2]
        source, name = context.result.inputs.get(letter), context.leaves.get(match.start(2))
        if source is None or not isinstance(name, Name):
            continue
        # `20°C` may be an angle times a plain `C`, but nobody writes that with a space.
        if " °" in match[0] or isinstance(source.value, Kind):
            yield two_readings(
                context.statement,
                Node(min(match.start(), context.parents[name].start), match.end()),
                Code.AMBIGUOUS_UNIT,
                f"is read as degrees of angle times the variable {quote(letter)}.",
                a_temperature=[Edit(match.end(1), match.end(), f" deg{letter}")],
                the_variable=[Edit(match.end(1), match.end(), f"° * {letter}")],
            )


@Rule(
    looks_at=[(Name, "Δ")],
    code=Code.AMBIGUOUS_UNIT,
    summary="A variable called `Δ` hides the unit of a temperature difference.",
    example="Δ = 3; C = 2; 5 Δ°C",
    mended="Δ = 3; C = 2; 5 delta_degC",
    is_warning=True,
)
def hidden_difference(context: Context, nodes: list[Node]) -> Iterator[Problem]:
    statement = context.statement
    for name in nodes:
        if match := _DIFFERENCE.match(statement.text, name.start):
            yield two_readings(
                statement,
                Node(*match.span()),
                Code.AMBIGUOUS_UNIT,
                "uses the variable `Δ`, which hides the unit of a temperature difference.",
                mean_the_unit=[Edit(*match.span(), f"delta_deg{match[1]}")],
            )


@Rule(
    looks_at=[Statement],
    code=Code.MISSING_OPERATOR,
    summary="A variable hides the unit of one part of an amount.",
    example="h = 2\n1 h 30 min",
    mended="h = 2\n1 hour 30 min",
)
def hidden_part(context: TextContext) -> Iterator[Found]:
    for match in context.matches(_IN_PARTS):
        first, second = match.groups()
        if context.defines(first) and is_unit(first) and is_unit(second):
            words = [long_name(each) if context.defines(each) else each for each in (first, second)]
            between = context.text[match.end(1) : match.start(2)]
            message = f"The variable {quote(first)} hides the unit {quote(words[0])}."
            yield Found(match.start(1), match.end(), message, (between.join(words),))
