"""Doubts about a repaired statement whose terms are not of a kind. See plausibility.py."""

import math

from mexpr.advice.repairs.form import TAKE_ANGLES, TRANSCENDENTAL, is_square, literal_of
from mexpr.evaluation.precision import Probe
from mexpr.syntax.tokens import PRODUCT, SUM
from mexpr.syntax.tree import Binary, Call, Name, Node, Number, Statement, ungrouped, walk
from mexpr.values.kinds import rough_float


def doubt_by_degrees(statement: Statement) -> float:
    """A node's degree, the number of variables that it multiplies, stands in for its units."""
    doubt = 0.0
    degrees: dict[Node, float | None] = {}
    for node in reversed(list(walk(statement.body))):
        inner = [degrees[child] for child in node.children]
        known = [each for each in inner if each is not None]
        degrees[node] = _degree(node, known) if len(known) == len(inner) else None
        if node.power == SUM:
            has_number = any(isinstance(child, Number) for child in node.children)
            doubt += 0.5 * (None in inner) if has_number else 1.0 * (inner[0] != inner[1])
    return doubt


def _degree(node: Node, inner: list[float]) -> float | None:
    if isinstance(node, Name):
        return 0 if node.name in ("pi", "π") else 1
    if not inner or (isinstance(node, Call) and node.callee.name in TRANSCENDENTAL):
        return 0
    if isinstance(node, Call) and node.callee.name == "sqrt":
        return inner[0] / 2
    if is_square(node):
        return 2 * inner[0]
    if not isinstance(node, Binary):
        return inner[0]
    left, right = inner
    if node.operator == "^":
        exponent = literal_of(node.right)
        if len(exponent) == 1:
            return left * int(exponent)
        return None if left else 0
    if node.power == PRODUCT:
        return left - right if node.operator == "/" else left + right
    return 0 if "1" in map(literal_of, node.children) else left or right


def doubt_by_sizes(probe: Probe) -> float:
    """Terms of a sum tend to be of a size, and angles and exponents small."""

    def decades(node: Node) -> float | None:
        value = probe.outcome(node).value
        number = None if value is None else rough_float(value)
        return math.log10(abs(number)) if number else None

    body, doubt = probe.owner.statement.body, 0.0
    for node in walk(body):
        if node.power == SUM:
            left, right = map(decades, node.children)
            if left is not None and right is not None:
                doubt += min(0.8 * max(abs(left - right) - 1.5, 0), 3.0)
                # What is added to 1, or taken from it, is usually a share.
                doubt += 1.5 * (literal_of(ungrouped(node.children[0])) == "1" and right > 0.3)
        elif (
            isinstance(node, Call) and node.arguments and node.callee.name in {*TAKE_ANGLES, "exp"}
        ):
            usual = 2.6 if node.callee.name == "radians" else 1.2
            doubt += min(1.5 * max((decades(node.arguments[0]) or 0) - usual, 0), 3.0)
    return doubt + min(0.3 * max(abs(decades(body) or 0) - 8, 0), 2.0)
