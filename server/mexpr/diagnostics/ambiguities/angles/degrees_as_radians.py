"""`sin(60)`: a number that looks like degrees, where radians are read."""

import re
from collections.abc import Iterator

from mexpr.diagnostics.ambiguities.angles.degrees import TAKE_ANGLES, behind, in_degrees
from mexpr.diagnostics.rule import Rule, Subject, reading, rewritten
from mexpr.evaluation.meanings import meaning_of
from mexpr.evaluation.results import Result
from mexpr.syntax.patterns import deferred
from mexpr.syntax.problems import Code, Problem, quote
from mexpr.syntax.tokens import PRODUCT
from mexpr.syntax.tree import Binary, Call, ListOf, Name, Node, Number, Prefix
from mexpr.syntax.tree_queries import ungrouped
from mexpr.values.builtins.declaration import Builtin

_USUAL_ANGLES = frozenset({*range(15, 361, 15), *range(20, 90, 5), 22.5, 67.5})
_NAME_OF_ANGLE = deferred(
    r"(?i).*(?:angle|deg|theta|phi|[θφ]|latitude|slope|tilt|bearing).*|lat\d?"
)
_MOST_RADIANS = 7


def _factors(node: Node) -> list[Node]:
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
    is_named = bool(_NAME_OF_ANGLE.fullmatch(name)) and "rad" not in name.lower()
    return size in _USUAL_ANGLES or (is_named and _MOST_RADIANS < size <= 360)


def _takes_angle(owner: Result, call: Node) -> bool:
    function = meaning_of(owner, call.callee.name) if isinstance(call, Call) else None
    return isinstance(function, Builtin) and function.name in TAKE_ANGLES


def _angles_in(owner: Result, call: Call) -> Iterator[tuple[Node, str]]:
    """What is read as radians, by a built-in or by the user's function, and its name."""
    if _takes_angle(owner, call):
        for angle in _factors(call.arguments[0]):
            yield angle, angle.name if isinstance(angle, Name) else ""
    elif (function := owner.inputs.get(call.callee.name)) and not function.obstacle:
        statement = function.statement
        inner = (each for each in statement.references if _takes_angle(function, each))
        used = {statement.source(angle) for each in inner for angle in _factors(each.children[0])}
        for parameter, argument in zip(statement.parameter_names, call.arguments, strict=False):
            if parameter in used:
                yield from ((angle, parameter) for angle in _factors(argument))


def _check(subject: Subject) -> Iterator[Problem]:
    owner, statement = subject.result, subject.statement
    angles = sorted(
        (
            angle
            for call in statement.references
            if isinstance(call, Call) and call.arguments
            for angle, name in _angles_in(owner, call)
            if _looks_like_degrees(owner, angle, name) and not _has_degree_sign(subject, call)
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
    yield Problem(RULE.code, message, first.start, first.end, fixes)


def _has_degree_sign(subject: Subject, call: Call) -> bool:
    """Then it is misplaced, which is a rule of its own."""
    return bool(re.match(r" *(?:°|\*? *deg\b)", subject.shape[call.end : call.end + 12]))


RULE = Rule(
    code=Code.AMBIGUOUS_ANGLE,
    summary="A usual number of degrees, written out or in a variable, is read as radians.",
    example="sin(60)",
    mended="sin(60°)",
    is_warning=True,
    check=_check,
)
