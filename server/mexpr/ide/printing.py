"""Writes a tree out again, with some of its nodes replaced."""

import re
from collections.abc import Mapping

from mexpr.syntax import tree
from mexpr.syntax.outlines import without_comments
from mexpr.syntax.tokens import ATOM, CLOSER_OF, JUXTAPOSED, PRODUCT, SIGN, SUM
from mexpr.syntax.tree import Node, Statement
from mexpr.syntax.tree_queries import power_needed, ungrouped

# A value's text, or the branch that a node has come down to.
Replacements = Mapping[Node, str | Node]

_PLAIN = re.compile(r"[\w.]+(?:e-\d+)?|\d{4}-\d\d-\d\d|\[.*\]|\(.*\)|[$€£¥₹][\d_.]+")
_COMPLEX = re.compile(r"[^(\[]* [-+±] .*")


def power_of(value: str) -> int:
    """How tightly a value's text holds together."""
    if _PLAIN.fullmatch(value) and not re.fullmatch(r"[\d_.]+i", value):
        return ATOM
    if _COMPLEX.fullmatch(value):
        return SUM
    return PRODUCT if "/" in value else SIGN


class Printer:
    def __init__(self, statement: Statement, replacements: Replacements) -> None:
        self._statement = statement
        self._replacements = replacements
        self._printed: dict[Node, tuple[str, int]] = {}

    def text(self, root: Node) -> str:
        order, stack = [], [root]
        while stack:
            order.append(node := stack.pop())
            replacement = self._replacements.get(node)
            if not isinstance(replacement, str):
                stack += [replacement] if replacement else node.children
        for node in reversed(order):
            self._printed[node] = self._print(node)
        return self._printed[root][0]

    def _operand(self, parent: Node, child: Node) -> str:
        text, power = self._printed[child]
        is_replaced = ungrouped(child) in self._replacements
        # `2 - -3` is legal, but `2 - (-3)` is easier to read.
        follows_sign = (
            isinstance(parent, tree.Prefix | tree.Binary) and child is parent.children[-1]
        )
        if isinstance(parent, tree.Measure) and not is_replaced:
            return text
        if power < power_needed(parent, child) or (is_replaced and follows_sign and text[0] == "-"):
            return f"({text})"
        return text

    def _print(self, node: Node) -> tuple[str, int]:
        replacement = self._replacements.get(node)
        if isinstance(replacement, Node):
            return self._printed[replacement]
        if replacement is not None:
            return replacement, power_of(replacement)
        if isinstance(node, tree.Group):
            text, power = self._printed[node.inner]
            if self._is_value(node.inner):
                return text, power
            opener = self._statement.text[node.start]
            return (
                f"{opener}{text}{CLOSER_OF[opener]}" if opener in CLOSER_OF else f"({text})",
                ATOM,
            )
        parts = [self._operand(node, child) for child in node.children]
        return self._composed(node, parts), node.power

    def _is_value(self, node: Node) -> bool:
        replacement = self._replacements.get(ungrouped(node))
        while isinstance(replacement, Node):
            replacement = self._replacements.get(ungrouped(replacement))
        return replacement is not None

    def _composed(self, node: Node, parts: list[str]) -> str:
        match node:
            case tree.Prefix():
                return f"not {parts[0]}" if node.operator == "not" else node.operator + parts[0]
            case tree.Postfix():
                gap = self._statement.text[node.operand.end : node.end]
                sign = " " * gap[-1].isalpha() + gap.split()[-1]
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
            case tree.ListOf():
                return f"[{', '.join(parts)}{',' * (len(parts) == 1)}]"
        return self._as_written_around(node, parts)

    def _as_written_around(self, node: Node, parts: list[str]) -> str:
        text, pieces, position = self._statement.text, [], node.start
        for child, part in zip(node.children, parts, strict=True):
            pieces += [text[position : child.start], part]
            position = child.end
        pieces.append(text[position : node.end])
        pieces[::2] = (re.sub(r"\s+", " ", without_comments(gap)) for gap in pieces[::2])
        return "".join(pieces)

    def _joint(self, node: tree.Binary, left: str, right: str) -> str:
        if node.operator != JUXTAPOSED:
            return node.operator if node.operator in ("^", "..") else f" {node.operator} "
        source = self._statement.source
        if (left, right) != (source(node.left), source(node.right)):
            return " * "
        return " " * (node.left.end < node.right.start)
