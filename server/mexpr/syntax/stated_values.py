"""Tells a line that only states its value from one that works something out."""

from mexpr.syntax.tree import ListOf, Measure, Node, Number, Postfix, Prefix
from mexpr.syntax.tree_queries import is_literal


def is_stated(node: Node) -> bool:
    """Whether it says its value to a reader who is shown forms, as `19%`, `30°` and `0xFF` do."""
    if is_literal(node):
        return True
    node = _amount(node)
    return all(map(_is_number, node.items if isinstance(node, ListOf) else (node,)))


def _amount(node: Node) -> Node:
    while True:
        if isinstance(node, Prefix) and node.operator in ("+", "-"):
            node = node.operand
        elif isinstance(node, Measure) and node.amount:
            node = node.amount
        else:
            return node


def _is_number(node: Node) -> bool:
    node = _amount(node)
    if isinstance(node, Postfix) and node.operator in ("%", "°"):
        node = node.operand
    return isinstance(node, Number) and "/" not in node.text
