"""Writes a tree out again, with some of its nodes replaced."""

from collections.abc import Mapping

from mexpr.syntax import tree
from mexpr.syntax.tokens import ATOM, CLOSER_OF, JUXTAPOSED, SIGN
from mexpr.syntax.tree import Node, Statement, power_needed

# A value's text, or the branch that a node has come down to.
Replacements = Mapping[Node, str | Node]


class Printer:
    def __init__(self, statement: Statement, replacements: Replacements) -> None:
        self._statement = statement
        self._replacements = replacements

    def text(self, node: Node) -> str:
        return self._printed(node)[0]

    def _operand(self, parent: Node, child: Node) -> str:
        text, power = self._printed(child)
        is_replaced = tree.ungrouped(child) in self._replacements
        # `2 - -3` is legal, but `2 - (-3)` is easier to read.
        follows_sign = (
            isinstance(parent, tree.Prefix | tree.Binary) and child is parent.children[-1]
        )
        if power < power_needed(parent, child) or (is_replaced and follows_sign and text[0] == "-"):
            return f"({text})"
        return text

    def _printed(self, node: Node) -> tuple[str, int]:
        replacement = self._replacements.get(node)
        if isinstance(replacement, Node):
            return self._printed(replacement)
        if replacement is not None:
            return replacement, SIGN if replacement[0] == "-" else ATOM
        if isinstance(node, tree.Group):
            text, power = self._printed(node.inner)
            if self._is_value(node.inner):
                return text, power
            opener = self._statement.text[node.start]
            return (
                f"{opener}{text}{CLOSER_OF[opener]}" if opener in CLOSER_OF else f"({text})"
            ), ATOM
        return self._composed(
            node, [self._operand(node, child) for child in node.children]
        ), node.power

    def _is_value(self, node: Node) -> bool:
        replacement = self._replacements.get(tree.ungrouped(node))
        return (
            self._is_value(replacement)
            if isinstance(replacement, Node)
            else replacement is not None
        )

    def _composed(self, node: Node, parts: list[str]) -> str:
        match node:
            case tree.Prefix():
                return f"not {parts[0]}" if node.operator == "not" else node.operator + parts[0]
            case tree.Postfix():
                sign = self._statement.text[node.operand.end : node.end].split()[-1]
                return f"({parts[0]}){sign}" if parts[0][-1] == sign == "!" else parts[0] + sign
            case tree.Binary():
                return self._joint(node, *parts).join(parts)
            case tree.Comparison():
                pairs = zip(node.operators, parts[1:], strict=True)
                return parts[0] + "".join(f" {operator} {part}" for operator, part in pairs)
            case tree.Conditional():
                return "{} ? {} : {}".format(*parts)
            case tree.Call():
                return f"{self._statement.source(node.callee)}({', '.join(parts)})"
        return " ".join(self._statement.source(node).split())

    def _joint(self, node: tree.Binary, left: str, right: str) -> str:
        if node.operator != JUXTAPOSED:
            return "^" if node.operator == "^" else f" {node.operator} "
        source = self._statement.source
        if (left, right) != (source(node.left), source(node.right)):
            return " * "
        return " " * (node.left.end < node.right.start)
