"""Finds the units that are written in an expression."""

from collections.abc import Iterator

from mexpr.syntax.tree import Conversion, Factor, Measure, Node, walk


def factors_in(root: Node) -> Iterator[Factor]:
    for node in walk(root):
        if isinstance(node, Measure):
            yield from node.factors
        elif isinstance(node, Conversion):
            yield from (factor for target in node.targets for factor in target.factors)
