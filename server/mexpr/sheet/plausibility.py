"""How unlike a formula that someone would write a repaired statement is. Lower is likelier.

The units are rough log-odds: 1 is a slight doubt, 5 a strong one.
"""

import math
import re
from collections import Counter

from mexpr.numbers.builtins import GROUPS, find_builtin
from mexpr.numbers.display import rough_float
from mexpr.sheet.probes import Probe
from mexpr.syntax.tokens import ATOM, JUXTAPOSED, POWER, PRODUCT, SIGN, SUM
from mexpr.syntax.tree import (
    Binary,
    Call,
    Group,
    Name,
    Node,
    Number,
    Postfix,
    Prefix,
    Statement,
    power_needed,
    ungrouped,
    walk,
)

_TAKE_ANGLES = frozenset({"sin", "cos", "tan", "sec", "csc", "cot", "radians"})
_TRANSCENDENTAL = {each.name for each in GROUPS["Angles"]} | {"exp", "ln", "log", "log2", "log10"}
_OPERANDS = re.compile(r"[\w.]+")


def doubt_by_form(statement: Statement) -> float:
    doubt = 0.0
    enclosed: list[str] = []
    parents: dict[Node, Node] = {}
    degrees = _degrees(statement.body)
    for node in walk(statement.body):
        parents.update(dict.fromkeys(node.children, node))
        if isinstance(node, Group):
            doubt += _pointlessness(node, parents.get(node)) + _across_lines(statement, node)
            doubt += _odd_contents(statement, node, parents.get(node))
            enclosed.append(statement.source(node.inner))
        elif isinstance(node, Call):
            doubt += _odd_arguments(node) + _across_lines(statement, node)
            enclosed += map(statement.source, node.arguments)
        elif isinstance(node, Binary):
            doubt += (
                _against_spacing(statement, node)
                + _unlike_terms(node, degrees)
                + _odd_operation(node)
            )
    return doubt - _symmetry(enclosed)


def _pointlessness(group: Group, parent: Node | None) -> float:
    inner = group.inner
    if inner.power < power_needed(parent, group):
        return _needlessness(group, parent)
    if inner.power == ATOM:
        return 7.0
    if inner.power == SIGN:
        return 1.0 if parent else 4.0
    if parent is None or isinstance(parent, Call | Group):
        return 4.0
    if inner.power == parent.power == PRODUCT:
        return 1.0 if {_operator(inner), _operator(parent)} & {"/", JUXTAPOSED} else 3.0
    return 3.0 if inner.power in (parent.power, POWER) else 2.5


def _needlessness(group: Group, parent: Node | None) -> float:
    """Brackets that change the tree and not the value: `a * (b * c)`."""
    outer, inner = _operator(parent), group.inner
    if outer in ("*", JUXTAPOSED) and inner.power == PRODUCT:
        return 1.0 if _operator(inner) == "/" else 3.0
    if outer == "+" and inner.power == SUM:
        return 3.0
    return (
        2.0
        if isinstance(parent, Prefix) and parent.operator == "-" and inner.power == PRODUCT
        else 0.0
    )


def _operator(node: Node | None) -> str | None:
    return node.operator if isinstance(node, Binary) else None


def _terms(node: Node, power: int) -> list[Node]:
    """The operands of a run of operators of one power."""
    terms = []
    while isinstance(node, Binary) and node.power == power:
        terms.append(node.right)
        node = node.left
    return [node, *reversed(terms)]


def _odd_contents(statement: Statement, group: Group, parent: Node | None) -> float:
    inner, doubt = group.inner, 0.0
    is_right = isinstance(parent, Binary) and parent.right is group
    if is_right and _operator(parent) == "/" and _operator(inner) == "/":
        doubt += 1.5
    if is_right and _operator(parent) == "^":
        doubt += 0.25 * sum(1 for _ in walk(inner))
    if inner.power == SUM:
        doubt += 0.4 * (len(_terms(inner, SUM)) - 2)
        doubt += 0.3 * (
            len(_terms(inner.children[1], PRODUCT)) - len(_terms(_terms(inner, SUM)[0], PRODUCT))
            > 0
        )
    return doubt


def _odd_arguments(call: Call) -> float:
    builtin = find_builtin(call.callee.name)
    if builtin is None or not call.arguments:
        return 0.1 * sum(1 for _ in walk(call.arguments[-1])) if call.arguments else 0.0
    last, doubt = call.arguments[-1], 0.0
    inside = list(walk(last))
    if len(call.arguments) == 1 and len(builtin.argument_counts) > 2:
        doubt += 4.0
    if builtin.name in _TAKE_ANGLES:
        doubt += 0.15 * len(inside) + 1.5 * (last.power == POWER)
    elif builtin.name in _TRANSCENDENTAL or len(call.arguments) > 1:
        doubt += 0.08 * len(inside)
    if builtin.name in _TRANSCENDENTAL:
        callees = [find_builtin(each.callee.name) for each in inside if isinstance(each, Call)]
        is_angle = builtin.name in _TAKE_ANGLES
        doubt += 3.0 * sum(
            each is builtin or (is_angle and each is not None and each.name in _TAKE_ANGLES)
            for each in callees
        )
    if builtin.name in ("sqrt", "abs") and (isinstance(last, Number) or _is_square(last)):
        doubt += 0.5 + 3.0 * _is_square(last)
    return doubt


def _is_square(node: Node) -> bool:
    if isinstance(node, Postfix):
        return node.operator == "2"
    return (
        isinstance(node, Binary) and node.operator == "^" and getattr(node.right, "text", "") == "2"
    )


def _odd_operation(node: Binary) -> float:
    """Arithmetic that the writer would have done in their head, or would not do at all."""
    left, right = node.left, node.right
    if node.operator == "/" and _operator(left) == "/":
        return 1.0
    if node.power == SUM:
        literals = sum(isinstance(term, Number) for term in _terms(left, SUM)[-3:])
        return (
            1.5 if literals and isinstance(right, Number) and not isinstance(left, Number) else 0.0
        )
    if node.operator == "^" and isinstance(left, Number) and isinstance(right, Number):
        return 0.0 if left.text in ("10", "2") else 1.5
    if (
        isinstance(left, Name)
        and isinstance(right, Name)
        and left.name == right.name
        and node.operator != "*"
    ):
        return 3.0
    return 0.0


def _looseness(statement: Statement, node: Binary) -> int:
    between = statement.text[node.left.end : node.right.start]
    return 2 if "\n" in between else int(" " in between)


def _against_spacing(statement: Statement, node: Binary) -> float:
    """People set an operator tighter than the one that takes its result: `a*b + c`."""
    if node.operator == JUXTAPOSED:
        return 0.0
    doubt, own = 0.0, _looseness(statement, node)
    for child in node.children:
        if isinstance(child, Binary) and child.operator != JUXTAPOSED:
            if _looseness(statement, child) > own and child.power != node.power:
                doubt += 3.0
        elif isinstance(child, Group | Call) and child.children and node.power < POWER:
            inner = child.children[-1]
            # Brackets set tightly against a product seldom hold a loosely set one.
            if (
                isinstance(inner, Binary)
                and inner.power == node.power
                and _looseness(statement, inner) > own
            ):
                doubt += 1.5
    return doubt


def _across_lines(statement: Statement, node: Node) -> float:
    """Brackets hold a later line only if that is indented deeper than the opener's."""
    text = statement.text
    first_break = text.find("\n", node.start, node.end)
    if first_break < 0:
        return 0.0
    line_start = text.rfind("\n", 0, node.start) + 1
    own_line, *later = text[line_start : node.end].split("\n")
    if own_line.partition("#")[0].rstrip()[-1:] in ("(", "[", "{", ","):
        return 0.0
    depth = min(len(line) - len(line.lstrip()) for line in later)
    if depth > node.start - line_start:
        return 0.0
    return 4.0 if depth <= len(own_line) - len(own_line.lstrip()) else 2.0


def _symmetry(enclosed: list[str]) -> float:
    """Formulas repeat themselves: `(x2 - x1)^2 + (y2 - y1)^2`."""
    compound = ["".join(text.split()) for text in enclosed if not _OPERANDS.fullmatch(text)]
    same = len(compound) - len(set(compound))
    alike = sum(
        count - 1 for count in Counter(_OPERANDS.sub("x", text) for text in compound).values()
    )
    return 1.5 * same + 1.0 * alike


def _degrees(root: Node) -> dict[Node, float | None]:
    """How many variables each node multiplies together; a stand-in for its units."""
    degrees: dict[Node, float | None] = {}
    for node in reversed(list(walk(root))):
        degrees[node] = _degree(node, [degrees[child] for child in node.children])
    return degrees


def _degree(node: Node, inner: list[float | None]) -> float | None:
    if isinstance(node, Name):
        return 0 if node.name in ("pi", "π") else 1
    known = [each for each in inner if each is not None]
    if len(known) < len(inner):
        return None
    if isinstance(node, Call):
        name = node.callee.name
        return (
            0
            if name in _TRANSCENDENTAL or not known
            else known[0] / 2
            if name == "sqrt"
            else known[0]
        )
    if _is_square(node):
        return 2 * known[0]
    if isinstance(node, Binary):
        if node.operator == "^":
            exponent = node.right.text if isinstance(node.right, Number) else ""
            return known[0] * int(exponent) if len(exponent) == 1 else None if known[0] else 0
        if node.power == PRODUCT:
            return known[0] - known[1] if node.operator == "/" else known[0] + known[1]
        return (
            0
            if any(getattr(each, "text", "") == "1" for each in node.children)
            else known[0] or known[1]
        )
    return known[0] if known else 0


def _unlike_terms(node: Binary, degrees: dict[Node, float | None]) -> float:
    if node.power != SUM:
        return 0.0
    left, right = degrees[node.left], degrees[node.right]
    if isinstance(node.left, Number) or isinstance(node.right, Number):
        return 0.5 * (left is None or right is None)
    return 0.0 if left == right else 1.0


def doubt_by_values(statement: Statement, probe: Probe) -> float:
    """Terms of a sum tend to be of a size, and angles and exponents small."""

    def size(node: Node) -> float | None:
        value = probe.outcome(node).value
        number = None if value is None else rough_float(value)
        return math.log10(abs(number)) if number else None

    doubt = 0.0
    for node in walk(statement.body):
        if isinstance(node, Binary) and node.power == SUM:
            left, right = size(node.left), size(node.right)
            if left is not None and right is not None:
                doubt += min(0.8 * max(abs(left - right) - 1.5, 0), 3.0)
                # A share taken from 1 is under 1.
                doubt += 1.5 * (getattr(ungrouped(node.left), "text", "") == "1" and right > 0.3)
        elif (
            isinstance(node, Call) and node.arguments and node.callee.name in (*_TAKE_ANGLES, "exp")
        ):
            limit = 2.6 if node.callee.name == "radians" else 1.2
            doubt += min(1.5 * max((size(node.arguments[0]) or 0) - limit, 0), 3.0)
    return doubt + min(0.3 * max(abs(size(statement.body) or 0) - 8, 0), 2.0)
