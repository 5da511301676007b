"""A factor of 2π that hangs on whether something counts turns or radians."""

import re
from collections.abc import Iterator

from mexpr.diagnostics.context import Context
from mexpr.diagnostics.queries import unit_text
from mexpr.diagnostics.rule import Rule, each_of
from mexpr.diagnostics.wording import (
    cautioned,
    enclosed,
    followed_by,
    insert,
    operand_of,
    two_readings,
)
from mexpr.evaluation.failures import FaultProblem
from mexpr.evaluation.meanings import meaning_of
from mexpr.evaluation.results import Result
from mexpr.problems import Code, Edit, Problem, quote
from mexpr.syntax.tokens import JUXTAPOSED, POSTFIX, PRODUCT, SUM
from mexpr.syntax.tree import Binary, Call, Conversion, Group, Measure, Name, Node, Number, Unary
from mexpr.syntax.tree_queries import is_operation, path_to, ungrouped, walk
from mexpr.values.builtins.table import BUILTINS
from mexpr.values.faults import Fault
from mexpr.values.forms import form_of, has_unit
from mexpr.values.senses import PeriodOfRadian, Sense, TurnDoubt, UncancelledAngle

_ANGLES = ("rev", "revs", "turn", "turns", "revolution", "revolutions", "rad", "radian", "radians")


@Rule(
    looks_at=[Fault],
    code=Code.AMBIGUOUS_ANGLE,
    summary="What counts cycles is taken for radians, or the 2π of a turn is counted twice.",
    example="50 Hz -> rad/s",
    mended="50 Hz * 2 pi -> rad/s",
    is_warning=True,
)
def turns_or_radians(owner: Result, problem: FaultProblem) -> Problem | None:
    fault, home = problem.fault, problem.function or owner
    if not isinstance(fault, TurnDoubt):
        return problem
    if _is_settled_later(home, problem.node, fault.lacks_turn != is_operation(problem.node, "/")):
        return None
    rate = operand_of(problem, fault.position)
    is_phase = isinstance(problem.node, Call) or problem.node.power == SUM
    if is_phase and _names_angular_frequency(rate):
        return None
    if fault.lacks_turn and _under_inverse_root(home, rate):
        return None

    def then(text: str) -> tuple[Edit, ...]:
        edits = followed_by(rate, PRODUCT, text)
        is_loose = problem.node.power <= SUM or not isinstance(problem.node, Binary)
        return edits if is_loose else enclosed(home.statement, rate, *edits)

    if fault.lacks_turn:
        complaint = "is read as radians here. If it counts turns or cycles, it lacks their 2π."
        readings = {"count_turns": then(" * 2 pi"), "count_radians": then(" * 1 rad")}
    else:
        complaint = "is 2π times too large here, if turns or cycles are to be counted."
        if fault.is_in_turns:
            complaint = "holds the 2π of each turn already, so `pi` counts it twice."
        by_turns = enclosed(home.statement, rate, insert(rate.end, " -> Hz"))
        readings = {
            "count_turns": by_turns if fault.is_in_turns else then(" / (2 pi)"),
            "keep_the_number": then(" / 1 rad"),
        }
    if rate is problem.node:
        return cautioned(owner, problem, rate, f"has a part that {complaint}")
    return cautioned(owner, problem, rate, complaint, **readings)


def _names_angular_frequency(phase: Node) -> bool:
    """In `sin(w t)`, the name says that its hertz are radians per second."""
    names = (each.name for each in walk(phase) if isinstance(each, Name))
    return any(re.match(r"w(?![a-z]{2})|ω|omega", each) for each in names)


def _is_settled_later(home: Result, node: Node, lacks_turn: bool) -> bool:
    """Whether the product goes on to the missing factor, as `torque * 25 Hz * 2 pi` does."""
    if node.power != PRODUCT:
        return False
    for above in reversed(path_to(home.statement.body, node.start, node.end)[:-1]):
        if isinstance(above, Binary) and above.power == PRODUCT:
            is_divisor = above.operator in ("/", "per")
            other = above.right if above.left.end >= node.end else above.left
            if is_divisor != lacks_turn and _has_turn(home, other):
                return True
        elif not isinstance(above, Group):
            break
    return False


def _has_turn(home: Result, factor: Node) -> bool:
    return any(
        (isinstance(each, Name) and meaning_of(home, each.name) is BUILTINS["pi"])
        or (isinstance(each, Measure) and _is_one_angle(each))
        for each in walk(factor)
    )


def _is_one_angle(node: Measure) -> bool:
    is_one = node.amount is None or (isinstance(node.amount, Number) and node.amount.text == "1")
    return is_one and all(unit.name in _ANGLES for unit in node.factors)


@Rule(
    looks_at=[Fault],
    code=Code.AMBIGUOUS_ANGLE,
    summary="One over a speed in `rpm` is the time of a radian.",
    example="1 / 3000 rpm",
    mended="1 rev / 3000 rpm",
    is_warning=True,
)
def period_of_radian(owner: Result, problem: FaultProblem) -> Problem | None:
    if not isinstance(problem.fault, PeriodOfRadian):
        return problem
    if _is_settled_later(problem.function or owner, problem.node, lacks_turn=True):
        return None
    count = operand_of(problem, 0)
    readings = {
        f"count_{word}": followed_by(count, POSTFIX, f" {unit}")
        for word, unit in (("turns", "rev"), ("radians", "rad"))
    }
    complaint = "is the time for so many radians, since a turn is 2π of them."
    return cautioned(owner, problem, problem.node, complaint, **readings)


@Rule(
    looks_at=[Fault],
    code=Code.AMBIGUOUS_ANGLE,
    summary="Radians multiply an amount per degree or per turn, and do not cancel that angle.",
    example="5 N m/deg * 2 rad",
    mended="5 N m/deg * (2 rad -> deg)",
    is_warning=True,
)
def uncancelled_angle(owner: Result, problem: FaultProblem) -> Problem | None:
    fault = problem.fault
    if not isinstance(fault, UncancelledAngle):
        return problem
    # A conversion may have cancelled it since.
    if fault.unit not in unit_text(owner.value):
        return None
    statement = (problem.function or owner).statement
    angle, unit = operand_of(problem, fault.position), fault.unit.replace("°", "deg")
    edits = enclosed(statement, angle, insert(angle.end, f" -> {unit}"))
    complaint = f"is a plain number, so the result is still per {quote(unit)}."
    return cautioned(owner, problem, angle, complaint, cancel_the_angle=edits)


@Rule(
    looks_at=each_of(Conversion, "Hz", "kHz", "MHz", "GHz"),
    code=Code.AMBIGUOUS_ANGLE,
    summary="A circuit's resonance in radians per second is shown as hertz.",
    example="1 / sqrt(10 mH * 1 uF) -> Hz",
    mended="1 / sqrt(10 mH * 1 uF) / (2 pi) -> Hz",
    is_warning=True,
)
def resonance_as_hertz(context: Context, nodes: list[Node]) -> Iterator[Problem]:
    """By its shape, here or where it is defined: no value tells it from `0.159 / sqrt(L * C)`."""
    for node in nodes:
        rate = node.children[0]
        source = context.result.inputs.get(rate.name) if isinstance(rate, Name) else None
        is_defined = source is not None and source.value is not None and source.statement.targets
        home = context.of(source) if source and is_defined else context
        product = _under_inverse_root(
            home.result, ungrouped(rate if home is context else home.statement.body)
        )
        if product and _is_bare_circuit(home, product):
            yield two_readings(
                context.statement,
                rate,
                Code.AMBIGUOUS_ANGLE,
                "is in radians per second, so it is 2π times too large as hertz.",
                count_cycles=followed_by(rate, PRODUCT, " / (2 pi)"),
                keep_the_number=followed_by(rate, PRODUCT, " / 1 rad"),
            )


def _under_inverse_root(owner: Result, formula: Node) -> Node | None:
    """The `x` of `1 / sqrt(x)`, which is the shape of an angular frequency."""
    if not is_operation(formula, "/"):
        return None
    above, below = map(ungrouped, formula.children)
    is_called = isinstance(below, Call) and meaning_of(owner, below.callee.name) is BUILTINS["sqrt"]
    is_root = is_called or (isinstance(below, Unary) and below.operator == "√")
    is_inverse = isinstance(above, Number) and above.text == "1"
    return ungrouped(below.children[-1]) if is_root and is_inverse else None


def _is_bare_circuit(context: Context, product: Node) -> bool:
    """Whether it is an inductance times a capacitance, with no other factor."""
    from mexpr.values.dimension import dimension_of
    from mexpr.values.units.standard import named

    if not is_operation(product, "*") and not is_operation(product, JUXTAPOSED):
        return False
    values = map(context.value, product.children)
    found = {dimension_of(each) for each in values if each is not None}
    return found == {named("H").dimension, named("F").dimension}


@Rule(
    looks_at=each_of(Binary, "*", JUXTAPOSED),
    code=Code.AMBIGUOUS_ANGLE,
    summary="A speed in `rpm` times a time is an angle, whose value is in radians.",
    example="3000 rpm * 2 min",
    mended="3000 rpm * 2 min -> rev",
    is_warning=True,
)
def turns_as_radians(context: Context, nodes: list[Node]) -> Iterator[Problem]:
    statement, body = context.statement, context.statement.body
    if statement.targets or form_of(context.result.value).sense is not Sense.TURNS:
        return
    if any(has_unit(context.value(each)) for each in ungrouped(body).children):
        yield two_readings(
            statement,
            body,
            Code.AMBIGUOUS_ANGLE,
            "has the value of the angle in radians, which is 2π for each turn.",
            turns=[insert(body.end, " -> rev")],
            radians=[insert(body.end, " -> rad")],
        )
