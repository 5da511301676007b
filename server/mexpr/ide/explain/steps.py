"""Reduces an expression one operation at a time, in the order in which it is computed."""

from collections.abc import Iterator

from mexpr.evaluation.meanings import is_choice
from mexpr.evaluation.precision import Probe
from mexpr.ide.descriptions import one_line
from mexpr.ide.printing import Printer
from mexpr.syntax import tree
from mexpr.syntax.tree import Node

# Every step prints the whole expression, so the output grows with the square of its length.
_MOST_NODES = 400


class _Reducer:
    """Each line's numbers come from the true values, never from the rounded line above."""

    def __init__(self, probe: Probe, root: Node, group_digits: bool) -> None:
        self.lines: list[tuple[str, bool]] = []
        self._probe = probe
        self._root = root
        self._group_digits = group_digits
        self._replacements: dict[Node, str | Node] = {}
        self._rounded: set[Node] = set()

    def record(self) -> None:
        text = Printer(self._probe.owner.statement, self._replacements).text(self._root)
        if not self.lines or self.lines[-1][0] != text:
            self.lines.append((text, bool(self._rounded)))

    def replace(self, node: Node) -> bool:
        shown = self._probe.outcome(node).shown
        if shown:
            self._replacements[node] = shown.number(self._group_digits)
            self._rounded.difference_update(tree.walk(node))
            if not shown.exact:
                self._rounded.add(node)
        return shown is not None

    def reduce(self, node: Node) -> bool:
        """False if it stops at a part that has no value."""
        if isinstance(node, tree.Group):
            return self.reduce(node.inner)
        if node is not self._root and tree.is_literal(node):
            return True
        if is_choice(self._probe.owner, node):
            return self._choose(node)
        for index, child in enumerate(node.children):
            if not self.reduce(child):
                break
            if isinstance(node, tree.Binary) and index == 0 and self._is_decided_by(node, child):
                break
        if not self.replace(node):
            return False
        if not self._only_joins_sign(node):
            self.record()
        return True

    def _only_joins_sign(self, node: Node) -> bool:
        """From `-` before 5 to -5 is no step to a reader."""
        is_minus = isinstance(node, tree.Prefix) and node.operator == "-" and node is not self._root
        return is_minus and str(self._replacements[node]).startswith("-")

    def _is_decided_by(self, node: tree.Binary, left: Node) -> bool:
        return self._probe.outcome(left).value is {"and": False, "or": True}.get(node.operator, ...)

    def _choose(self, node: Node) -> bool:
        condition, then, otherwise = node.children
        truth = self._probe.outcome(condition).value if self.reduce(condition) else None
        if not isinstance(truth, bool):
            return False
        branch = self._replacements[node] = then if truth else otherwise
        self._rounded.difference_update(tree.walk(otherwise if truth else then))
        self.record()
        return self.reduce(branch)


def reductions(probe: Probe, root: Node, group_digits: bool) -> Iterator[tuple[str, bool]]:
    """Each line, and whether a number in it is rounded."""
    reducer = _Reducer(probe, root, group_digits)
    nodes = list(tree.walk(root))
    if len(nodes) > _MOST_NODES:
        yield one_line(probe.owner.statement.source(root)), False
        if reducer.replace(root):
            reducer.record()
    else:
        reducer.record()
        for node in nodes:
            if isinstance(node, tree.Name):
                reducer.replace(node)
        reducer.record()
        reducer.reduce(root)
    yield from reducer.lines
