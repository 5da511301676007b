"""Degrees that are read as radians, or converted once too often."""

import re
from collections.abc import Iterator

from mexpr.diagnostics.context import Context
from mexpr.diagnostics.queries import behind
from mexpr.diagnostics.rule import Rule, each_of
from mexpr.diagnostics.wording import (
    cautioned,
    followed_by,
    insert,
    operand_of,
    reading,
    rewritten,
    two_readings,
)
from mexpr.evaluation.failures import FaultProblem
from mexpr.evaluation.meanings import meaning_of
from mexpr.evaluation.results import Result
from mexpr.problems import Code, Edit, Fix, Problem, apply_edits, quote
from mexpr.syntax.tokens import JUXTAPOSED, POSTFIX, PRODUCT
from mexpr.syntax.tree import (
    Binary,
    Call,
    ListOf,
    Name,
    Node,
    Number,
    Postfix,
    Prefix,
    Statement,
)
from mexpr.syntax.tree_queries import is_operation, ungrouped, unsigned
from mexpr.values.builtins.declaration import Builtin
from mexpr.values.builtins.table import BUILTINS
from mexpr.values.faults import Fault
from mexpr.values.forms import DEGREES, form_of
from mexpr.values.senses import ConvertedTwice, PlainBesideDegrees, RoundedRadians

TAKE_ANGLES = frozenset({"sin", "cos", "tan", "sec", "csc", "cot"})
GIVE_ANGLES = frozenset({"asin", "acos", "atan", "atan2"})
_USUAL_ANGLES = frozenset({*range(15, 361, 15), *range(20, 90, 5), 22.5, 67.5})
_NAME_OF_ANGLE = r"(?i).*(?:angle|deg|theta|phi|[θφ]|latitude|slope|tilt|bearing).*|lat\d?"
_MOST_RADIANS = 7
_BY_HAND = ("x * pi / 180", "x / 180 * pi", "pi * x / 180", "pi / 180 * x")


def converted_part(owner: Result, node: Node) -> Node | None:
    """The `x` of `x°`, `x deg` or `radians(x)`."""
    if isinstance(node, Postfix) and node.operator == "°":
        return node.operand
    if isinstance(node, Call) and meaning_of(owner, node.callee.name) is BUILTINS["radians"]:
        return node.arguments[0]
    if isinstance(node, Binary) and node.operator in (JUXTAPOSED, "*"):
        unit = node.right
        if isinstance(unit, Name) and meaning_of(owner, unit.name) is BUILTINS["deg"]:
            return node.left
    return None


def in_degrees(node: Node, sign: str = "°") -> tuple[Edit, ...]:
    return followed_by(node, POSTFIX, sign)


@Rule(
    looks_at=each_of(Call, *TAKE_ANGLES, ""),
    code=Code.AMBIGUOUS_ANGLE,
    summary="A usual number of degrees, written out or in a variable, is read as radians.",
    example="sin(60)",
    mended="sin(60°)",
    is_warning=True,
)
def degrees_as_radians(context: Context, nodes: list[Call]) -> Iterator[Problem]:
    owner, statement = context.result, context.statement
    angles = sorted(
        (
            angle
            for call in nodes
            if call.arguments
            for angle, name in _angles_in(owner, call)
            if _looks_like_degrees(owner, angle, name) and not _has_degree_sign(context, call)
        ),
        key=lambda angle: angle.start,
    )
    if not angles:
        return
    first, whole = angles[0], Node(angles[0].start, angles[-1].end)
    as_degrees = [edit for angle in angles for edit in in_degrees(angle)]
    as_radians = [edit for angle in angles for edit in in_degrees(angle, " rad")]
    fixes = (
        reading(statement, whole, "degrees", *as_degrees),
        reading(statement, whole, "radians", *as_radians),
    )
    message = (
        f"{quote(statement.source(first))} is read as radians. "
        f"For degrees, write {rewritten(statement, first, *in_degrees(first))}."
    )
    yield Problem(Code.AMBIGUOUS_ANGLE, message, first.start, first.end, fixes)


def _angle_candidates(node: Node) -> list[Node]:
    """What may be the angle in `-x`, `2x` or `x / 2`."""
    node = ungrouped(node)
    if isinstance(node, Prefix) and node.operator == "-":
        node = node.operand
    if isinstance(node, Binary) and node.power == PRODUCT:
        for angle, other in (node.children, node.children[::-1]):
            if isinstance(angle, Name) and isinstance(other, Number) and other.text in ("2", "3"):
                return [angle]
    if isinstance(node, Binary) and node.operator in ("+", "-"):
        # `180 - 30`
        is_plain = all(isinstance(each, Number | Name) for each in node.children)
        return [node] if is_plain else []
    return [node] if isinstance(node, Number | Name | ListOf) else []


def _looks_like_degrees(owner: Result, node: Node, name: str) -> bool:
    written = behind(owner, node)[1]
    if isinstance(written, ListOf) or (written is node and isinstance(node, Binary)):
        parts = [each for each in written.children if not _is_zero(each)]
        is_flat = all(isinstance(each, Number) for each in parts) or isinstance(written, Binary)
        return bool(parts) and is_flat and all(_is_usual(owner, each, name) for each in parts)
    return _is_usual(owner, node, name)


def _is_zero(node: Node) -> bool:
    return isinstance(node, Number) and node.text == "0"


def _is_usual(owner: Result, node: Node, name: str) -> bool:
    written = behind(owner, node)[1]
    if isinstance(written, Prefix) and written.operator == "-":
        written = written.operand
    if not isinstance(written, Number) or not re.fullmatch(r"\d{1,3}(\.\d*)?", written.text):
        return False
    size = float(written.text)
    is_named = bool(re.fullmatch(_NAME_OF_ANGLE, name)) and "rad" not in name.lower()
    return size in _USUAL_ANGLES or (is_named and _MOST_RADIANS < size <= 360)


def _takes_angle(owner: Result, call: Node) -> bool:
    function = meaning_of(owner, call.callee.name) if isinstance(call, Call) else None
    return isinstance(function, Builtin) and function.name in TAKE_ANGLES


def _angles_in(owner: Result, call: Call) -> Iterator[tuple[Node, str]]:
    """What is read as radians, by a built-in or by the user's function, and its name."""
    if _takes_angle(owner, call):
        for angle in _angle_candidates(call.arguments[0]):
            yield angle, angle.name if isinstance(angle, Name) else ""
    elif (function := owner.inputs.get(call.callee.name)) and not function.obstacle:
        statement = function.statement
        inner = (each for each in statement.references if _takes_angle(function, each))
        used = {
            statement.source(angle)
            for each in inner
            for angle in _angle_candidates(each.children[0])
        }
        for parameter, argument in zip(statement.parameter_names, call.arguments, strict=False):
            if parameter in used:
                yield from ((angle, parameter) for angle in _angle_candidates(argument))


def _has_degree_sign(context: Context, call: Node) -> bool:
    """Then it is misplaced, which is a rule of its own."""
    index = context.statement.token_index(call.end)
    following = [each.text for each in context.statement.tokens[index : index + 2]]
    return following[0] in ("°", "deg") or following == ["*", "deg"]


@Rule(
    looks_at=[(Postfix, "°"), (Name, "deg"), (Number, "180"), *each_of(Call, "radians", "degrees")],
    code=Code.AMBIGUOUS_ANGLE,
    summary="A degree sign after a function, or on what is in radians already, converts again.",
    example="cos(60)°",
    mended="cos(60°)",
    is_warning=True,
)
def misplaced_degrees(context: Context, nodes: list[Node]) -> Iterator[Problem]:
    for node in context.nodes:
        if (part := converted_part(context.result, node)) and (found := _at(context, node, part)):
            yield found
        elif by_hand := _converted_by_hand(context, node):
            yield _warning_of_twice(context.statement, *by_hand)
        elif context.builtin_name(node) in TAKE_ANGLES and node.children:
            angle = ungrouped(node.children[0])
            if context.builtin_name(angle) == "degrees" and angle.children:
                yield _warning(
                    context,
                    angle,
                    "is a number of degrees, where radians are read.",
                    Edit(angle.start, angle.end, context.statement.source(angle.children[0])),
                    Edit(angle.end, angle.end, " rad"),
                )


def _converted_by_hand(context: Context, node: Node) -> tuple[Node, Node] | None:
    """A product with π/180, and the angle in it, if that is in radians already."""
    if not isinstance(node, Binary) or not isinstance(inner := node.left, Binary):
        return None
    lead = inner.left
    is_longer = is_operation(lead, "*") or is_operation(lead, JUXTAPOSED)
    for first in (*lead.children[1:] * is_longer, unsigned(lead)):
        factors = (first, inner.right, node.right)
        roles = [_role(context, each) for each in factors]
        if f"{roles[0]} {inner.operator} {roles[1]} {node.operator} {roles[2]}" in _BY_HAND:
            angle = factors[roles.index("x")]
            if _is_converted(context, angle) and not _has_degree_sign(context, node):
                return Node(first.start, node.end), angle
    return None


def _role(context: Context, factor: Node) -> str:
    if isinstance(factor, Number):
        return factor.text
    return "pi" if isinstance(factor, Name) and context.builtin_name(factor) == "pi" else "x"


def _is_converted(context: Context, node: Node) -> bool:
    """In a function's body there are no values to ask."""
    is_written = converted_part(*behind(context.result, node)) is not None
    is_unit = context.builtin_name(node) == "deg"
    return is_written or (not is_unit and form_of(context.value(node)).notation is DEGREES)


def _at(context: Context, whole: Node, part: Node) -> Problem | None:
    source, name = context.statement.source, context.builtin_name(part)
    if converted_part(*(written := behind(context.result, part))):
        # Where `°` or `radians` meets degrees, the operation itself warns.
        if isinstance(whole, Binary) or isinstance(written[1], Call):
            return _warning_of_twice(context.statement, whole, part)
        return None
    if not isinstance(part, Call) or isinstance(whole, Call):
        return None
    as_read = Edit(whole.start, whole.end, f"radians({source(part)})")
    if name in GIVE_ANGLES:
        message = "takes an angle in radians for one in degrees, and converts it again."
        meant = f"degrees({source(part)})"
    elif name in TAKE_ANGLES:
        message = "reads the angle as radians, and then takes the result for degrees."
        angle = part.arguments[0]
        edits = () if converted_part(context.result, angle) else in_degrees(angle)
        meant = apply_edits(context.statement.text[: part.end], edits)[part.start :]
    else:
        return None
    return _warning(context, whole, message, Edit(whole.start, whole.end, meant), as_read)


def _twice(statement: Statement, whole: Node, part: Node) -> tuple[str, dict[str, list[Edit]]]:
    written = statement.source(part)
    return f"converts from degrees twice: {quote(written)} is in radians already.", {
        "as_meant": [Edit(whole.start, whole.end, written)],
        "as_read": [Edit(whole.start, whole.end, f"({written} * 1°)")],
    }


def _warning_of_twice(statement: Statement, whole: Node, part: Node) -> Problem:
    complaint, readings = _twice(statement, whole, part)
    return two_readings(statement, whole, Code.AMBIGUOUS_ANGLE, complaint, **readings)


def _warning(context: Context, node: Node, message: str, meant: Edit, as_read: Edit) -> Problem:
    return two_readings(
        context.statement, node, Code.AMBIGUOUS_ANGLE, message, as_meant=[meant], as_read=[as_read]
    )


@Rule(
    looks_at=[Fault],
    code=Code.AMBIGUOUS_ANGLE,
    summary="An angle in degrees is converted from degrees again.",
    example="cos(radians(60°))",
    mended="cos(60°)",
    is_warning=True,
)
def converted_twice(owner: Result, problem: FaultProblem) -> Problem:
    if not isinstance(problem.fault, ConvertedTwice):
        return problem
    whole, part = problem.node, operand_of(problem, 0)
    complaint, readings = _twice((problem.function or owner).statement, whole, part)
    return cautioned(owner, problem, whole, complaint, **readings)


@Rule(
    looks_at=[Fault],
    code=Code.AMBIGUOUS_ANGLE,
    summary="A plain number is added to an angle in degrees, or compared with one.",
    example="90 - 30°",
    mended="90° - 30°",
    is_warning=True,
)
def plain_beside_degrees(owner: Result, problem: FaultProblem) -> Problem:
    if not isinstance(problem.fault, PlainBesideDegrees):
        return problem
    plain = operand_of(problem, problem.fault.position)
    complaint = "is read as radians, beside an angle in degrees."
    if plain is problem.node or not _has_its_own_operands(problem.node):
        return cautioned(owner, problem, problem.node, f"has a plain number that {complaint}")
    readings = {"degrees": in_degrees(plain), "radians": in_degrees(plain, " rad")}
    return cautioned(owner, problem, plain, complaint, **readings)


def _has_its_own_operands(node: Node) -> bool:
    """A chain of comparisons is carried out in pairs, and a call takes the items of its lists."""
    return len(node.children) == 2 and not any(isinstance(each, ListOf) for each in node.children)


@Rule(
    looks_at=[Fault],
    code=Code.AMBIGUOUS_ANGLE,
    summary="An angle in degrees or turns is rounded as the radians that it is.",
    example="round(12.345°, 1)",
    mended="round(12.345° -> deg, 1)",
    is_warning=True,
)
def rounded_radians(owner: Result, problem: FaultProblem) -> Problem:
    if not isinstance(problem.fault, RoundedRadians):
        return problem
    unit, angle = problem.fault.unit, operand_of(problem, 0)
    readings = {f"round_in_{each}": [insert(angle.end, f" -> {each}")] for each in (unit, "rad")}
    complaint = f"rounds the angle in radians. Convert it with `-> {unit}` first."
    return cautioned(owner, problem, problem.node, complaint, **readings)


@Rule(
    looks_at=[(Call, "atan2")],
    code=Code.AMBIGUOUS_ANGLE,
    summary="`atan2` takes `y` first, though a spreadsheet takes `x` first.",
    example="=ATAN2(3, 1)",
    mended="atan2(1, 3)",
    is_warning=True,
)
def swapped_atan2(context: Context, nodes: list[Call]) -> Iterator[Problem]:
    statement = context.statement
    for call in nodes:
        is_pasted = statement.tokens[0].kind == "="
        if is_pasted or call.callee.name.isupper():
            first, second = map(statement.source, call.arguments)
            plain = [Edit(statement.tokens[0].start, statement.body.start, "")] * is_pasted
            fixes = tuple(
                Fix(f"Write {quote(text)}", (*plain, Edit(call.start, call.end, text)), label)
                for text, label in (
                    (f"atan2({second}, {first})", "as a spreadsheet does"),
                    (f"atan2({first}, {second})", "as mathematics does"),
                )
            )
            message = (
                f"{quote(statement.source(call))} is read as `atan2(y, x)`. "
                "A spreadsheet takes `x` first."
            )
            yield Problem(Code.AMBIGUOUS_ANGLE, message, call.start, call.end, fixes)
