"""How badly a repaired statement fits its spacing and its indentation."""

import re

from mexpr.syntax.tokens import JUXTAPOSED, POWER, SUM
from mexpr.syntax.tree import Binary, Call, Group, Node, Statement
from mexpr.syntax.tree_queries import walk

_PARTED = re.compile(r"\d\)[^\W\d]")


def doubt_by_layout(statement: Statement) -> float:
    doubt = 0.0
    for node in walk(statement.body):
        if isinstance(node, Binary):
            doubt += _against_spacing(statement, node)
        elif isinstance(node, Group | Call):
            doubt += _across_lines(statement, node)
    return doubt


def _looseness(statement: Statement, node: Binary) -> int:
    between = statement.text[node.left.end : node.right.start]
    return 2 if "\n" in between else int(" " in between)


def _against_spacing(statement: Statement, node: Binary) -> float:
    """People set an operator tighter than the one that takes its result: `a*b + c`."""
    if node.operator == JUXTAPOSED:
        # A coefficient is seldom parted from its variable, as in `sin(2)x`.
        return 1.5 * bool(_PARTED.match(statement.text, max(node.right.start - 2, 0)))
    doubt, own = 0.0, _looseness(statement, node)
    for child in node.children:
        if isinstance(child, Binary) and child.operator != JUXTAPOSED:
            if _looseness(statement, child) > own and child.power != node.power:
                doubt += 3.0
            elif child.power == node.power == SUM and "\n" not in statement.source(node):
                doubt += 2.0 * (_looseness(statement, child) != own)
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
