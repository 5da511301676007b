"""How unlike a formula that someone would write a repaired statement is. Lower is likelier.

The units are rough log-odds: 1 is a slight doubt, 5 a strong one.
"""

import re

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
    walk,
)
from mexpr.values.builtins.table import GROUPS, find_builtin

TAKE_ANGLES = frozenset({"sin", "cos", "tan", "sec", "csc", "cot", "radians"})
TRANSCENDENTAL = {each.name for each in GROUPS["Angles"]} | {"exp", "ln", "log", "log2", "log10"}
_OPERANDS = re.compile(r"[\w.]+")


def doubt_by_form(statement: Statement) -> float:
    doubt = 0.0
    enclosed: list[str] = []
    parents: dict[Node, Node] = {}
    for node in walk(statement.body):
        parents.update(dict.fromkeys(node.children, node))
        if isinstance(node, Group):
            doubt += _pointlessness(node, parents.get(node)) + _across_lines(statement, node)
            doubt += _odd_contents(node, parents.get(node))
            enclosed.append(statement.source(node.inner))
        elif isinstance(node, Call):
            doubt += _odd_arguments(node) + _across_lines(statement, node)
            enclosed += map(statement.source, node.arguments)
        elif isinstance(node, Binary):
            doubt += _against_spacing(statement, node) + _odd_operation(node)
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
    is_negated = isinstance(parent, Prefix) and parent.operator == "-"
    return 2.0 if is_negated and inner.power == PRODUCT else 0.0


def _operator(node: Node | None) -> str | None:
    return node.operator if isinstance(node, Binary) else None


def _terms(node: Node, power: int) -> list[Node]:
    """The operands of a run of operators of one power."""
    terms = []
    while isinstance(node, Binary) and node.power == power:
        terms.append(node.right)
        node = node.left
    return [node, *reversed(terms)]


def _odd_contents(group: Group, parent: Node | None) -> float:
    inner, doubt = group.inner, 0.0
    is_right = isinstance(parent, Binary) and parent.right is group
    if is_right and _operator(parent) == "/" and _operator(inner) == "/":
        doubt += 1.5
    if is_right and _operator(parent) == "^":
        doubt += 0.25 * sum(1 for _ in walk(inner))
    if inner.power == SUM:
        terms = _terms(inner, SUM)
        is_lopsided = len(_terms(terms[-1], PRODUCT)) > len(_terms(terms[0], PRODUCT))
        doubt += 0.4 * (len(terms) - 2) + 0.3 * is_lopsided
    return doubt


def _odd_arguments(call: Call) -> float:
    builtin = find_builtin(call.callee.name)
    if builtin is None or not call.arguments:
        return 0.1 * sum(1 for _ in walk(call.arguments[-1])) if call.arguments else 0.0
    last, doubt = call.arguments[-1], 0.0
    inside = list(walk(last))
    if len(call.arguments) == 1 and len(builtin.argument_counts) > 2:
        doubt += 4.0
    if builtin.name in TAKE_ANGLES:
        doubt += 0.15 * len(inside) + 1.5 * (last.power == POWER)
    elif builtin.name in TRANSCENDENTAL or len(call.arguments) > 1:
        doubt += 0.08 * len(inside)
    if builtin.name in TRANSCENDENTAL:
        callees = [find_builtin(each.callee.name) for each in inside if isinstance(each, Call)]
        is_angle = builtin.name in TAKE_ANGLES
        doubt += 3.0 * sum(
            each is builtin or (is_angle and each is not None and each.name in TAKE_ANGLES)
            for each in callees
        )
    if builtin.name in ("sqrt", "abs") and (isinstance(last, Number) or is_square(last)):
        doubt += 0.5 + 3.0 * is_square(last)
    return doubt


def literal_of(node: Node) -> str:
    return node.text if isinstance(node, Number) else ""


def is_square(node: Node) -> bool:
    if isinstance(node, Postfix):
        return node.operator == "2"
    return _operator(node) == "^" and literal_of(node.children[1]) == "2"


def _odd_operation(node: Binary) -> float:
    """Arithmetic that the writer would have done in their head, or would not do at all."""
    left, right = node.left, node.right
    if node.operator == "/" and _operator(left) == "/":
        return 1.0
    if node.power == SUM:
        follows_number = left.power == SUM and any(map(literal_of, _terms(left, SUM)[-3:]))
        return 1.5 if follows_number and literal_of(right) else 0.0
    if node.operator == "^" and literal_of(left) and literal_of(right):
        return 0.0 if literal_of(left) in ("10", "2") else 1.5
    is_repeat = isinstance(left, Name) and isinstance(right, Name) and left.name == right.name
    return 3.0 if is_repeat and node.operator != "*" else 0.0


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
    alike = len(compound) - len({_OPERANDS.sub("x", text) for text in compound})
    return 1.5 * same + 1.0 * alike
