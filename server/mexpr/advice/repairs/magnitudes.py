"""Doubts about a repaired statement whose values are of unlikely sizes."""

import math

from mexpr.evaluation.precision import Probe
from mexpr.syntax.tokens import SUM
from mexpr.syntax.tree import Call, Name, Node, Number, ungrouped, walk
from mexpr.values.kinds import rough_float

# In decades, the most that a function's argument usually is.
_USUAL_ARGUMENT = dict.fromkeys(("sin", "cos", "tan", "sec", "csc", "cot", "exp"), 1.2)
_USUAL_ARGUMENT["radians"] = 2.6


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
