"""Doubts about a repaired statement whose values are of unlikely sizes or dimensions."""

import math

from mexpr.evaluation.precision import Probe
from mexpr.evaluation.results import Result
from mexpr.problems import Code
from mexpr.syntax.tokens import SUM
from mexpr.syntax.tree import Call, Name, Node, Number
from mexpr.syntax.tree_queries import ungrouped, walk
from mexpr.values.kinds import Kind, rough_float

# In decades, the most that a function's argument usually is.
_USUAL_ARGUMENT = dict.fromkeys(("sin", "cos", "tan", "sec", "csc", "cot", "exp"), 1.2)
_USUAL_ARGUMENT["radians"] = 2.6
_MISMATCH, _BROKEN_POWER, _NAMELESS = 10.0, 5.0, 3.0


def doubt_by_sizes(probe: Probe) -> float:
    """Terms of a sum tend to be of a size, and angles and exponents small."""

    def decades(node: Node) -> float | None:
        value = probe.outcome(node).value
        number = None if value is None else rough_float(value)
        return math.log10(abs(number)) if number else None

    body, doubt = probe.owner.statement.body, 0.0
    sizes = [decades(node) or 0 for node in walk(body) if isinstance(node, Name)]
    if sizes and all(0 <= size <= 1 for size in sizes):
        # Values from 1 to 10 are mostly stand-ins, which say nothing.
        return 0.0
    for node in walk(body):
        if node.power == SUM:
            left, right = map(decades, node.children)
            if left is not None and right is not None:
                doubt += min(0.8 * max(abs(left - right) - 1.5, 0), 3.0)
                # What is added to 1, or taken from it, is usually a share.
                first = ungrouped(node.children[0])
                doubt += 1.5 * (isinstance(first, Number) and first.text == "1" and right > 0.3)
        elif isinstance(node, Call) and node.arguments and node.callee.name in _USUAL_ARGUMENT:
            excess = (decades(node.arguments[0]) or 0) - _USUAL_ARGUMENT[node.callee.name]
            doubt += min(1.5 * max(excess, 0), 3.0)
    return doubt + min(0.3 * max(abs(decades(body) or 0) - 8, 0), 2.0)


def doubt_by_dimension(result: Result) -> float:
    """People compute a force or a speed, and hardly ever the root of a kilogram."""
    if any(problem.code == Code.DIMENSION_MISMATCH for problem in result.problems):
        return _MISMATCH
    if not isinstance(result.value, Kind):
        return 0.0
    # Imported here, so that plain arithmetic never loads the table of units.
    from mexpr.values.quantities.quantity import Quantity
    from mexpr.values.units.dimensions import PHYSICAL
    from mexpr.values.units.nouns import usual_units

    if not isinstance(result.value, Quantity):
        return 0.0
    dimension = result.value.unit.dimension
    if any(power % 1 for _, power in dimension):
        return _BROKEN_POWER
    if not dimension or any(base not in PHYSICAL for base, _ in dimension):
        return 0.0
    return 0.0 if dimension in usual_units() else _NAMELESS
