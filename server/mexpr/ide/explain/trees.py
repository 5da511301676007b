"""An expression drawn as a tree, with the value of each node."""

from collections.abc import Iterator

from mexpr.evaluation.precision import Probe
from mexpr.evaluation.results import Result
from mexpr.ide.descriptions import one_line
from mexpr.syntax import tree
from mexpr.syntax.tree import Node
from mexpr.syntax.tree_queries import is_literal, ungrouped
from mexpr.values.kinds import restyled
from mexpr.values.style import Style

_MOST_TREE_LINES = 1_000


def drawn_tree(probe: Probe, root: Node, name: str, style: Style) -> Iterator[str]:
    # The whole comes first, so that a branch not taken cannot use up its allowance.
    shown = probe.outcome(root).shown
    if name:
        yield f"{name} {restyled(shown, style).with_sign}" if shown else name
    stack = [(root, "└── ", "    ") if name else (root, "", "")]
    for _ in range(_MOST_TREE_LINES):
        if not stack:
            return
        node, lead, indent = stack.pop()
        node = ungrouped(node)
        label, shown = label_of(probe.owner, node), probe.outcome(node).shown
        says_itself = shown and shown.exact and not node.children and is_literal(node)
        yield (
            f"{lead}{label} {restyled(shown, style).with_sign}"
            if shown and not says_itself
            else lead + label
        )
        for index, child in enumerate(reversed(node.children)):
            stack.append(
                (
                    child,
                    indent + ("├── " if index else "└── "),
                    indent + ("│   " if index else "    "),
                )
            )
    if stack:
        yield f"… the tree is cut off after {_MOST_TREE_LINES:,} lines"


def label_of(owner: Result, node: Node) -> str:
    match node:
        case tree.Postfix(is_superscript=True):
            return f"^{node.operator}"
        case tree.Binary() | tree.Unary():
            return node.operator or "*"
        case tree.Comparison():
            return " ".join(node.operators)
        case tree.Conditional():
            return "?:"
        case tree.Call():
            return f"{owner.statement.source(node.callee)}()"
        case tree.ListOf():
            return f"list/{len(node.items)}"
        case tree.Index():
            return "[]"
        case tree.Comprehension():
            return f"for:{node.variable.name}{':if' * bool(node.condition)}"
        case tree.Mixed():
            return "+"
        case tree.Measure() | tree.Conversion() | tree.Suffixed() if node.children:
            return _text_around(owner, node, node.children[0])
    return one_line(owner.statement.source(node))


def _text_around(owner: Result, node: Node, part: Node) -> str:
    """The `km/h` of `5 km/h`, the `$` of `$5`, or the `to ft` of `x to ft`."""
    text = owner.statement.text
    return one_line(text[node.start : part.start] + text[part.end : node.end]).strip()
