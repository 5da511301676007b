"""An expression in postfix notation."""

from collections.abc import Iterator

from mexpr.evaluation.meanings import argument_counts, is_callable, meaning_of
from mexpr.evaluation.results import Result
from mexpr.ide.explain.trees import label_of
from mexpr.syntax import tree
from mexpr.syntax.tokens import JUXTAPOSED
from mexpr.syntax.tree import Node
from mexpr.values.builtins.declaration import Builtin

_POSTFIX_SPELLINGS = {JUXTAPOSED: "*", "of": "*", "%": "mod"}


def postfix(owner: Result, root: Node) -> Iterator[str]:
    stack: list[Node | str] = [root]
    while stack:
        item = stack.pop()
        if isinstance(item, str):
            yield item
        else:
            stack.extend(reversed(_in_postfix_order(owner, item)))


def _in_postfix_order(owner: Result, node: Node) -> list[Node | str]:
    match node:
        case tree.Group():
            return [node.inner]
        case tree.Prefix(operator="-" | "+"):
            return [node.operand, f"u{node.operator}"]
        case tree.Postfix(is_superscript=True):
            sign = ["u-"] if node.operator[0] == "-" else []
            return [node.operand, node.operator.lstrip("+-"), *sign, "^"]
        case tree.Binary():
            return [*node.children, _POSTFIX_SPELLINGS.get(node.operator, node.operator)]
        case tree.Comparison():
            items: list[Node | str] = []
            for index, operator in enumerate(node.operators):
                items += [*node.operands[index : index + 2], operator, *["and"] * (index > 0)]
            return items
        case tree.Call():
            return [*node.arguments, _callee(owner, node)]
        case tree.Mixed():
            return [*node.parts, *"+" * (len(node.parts) - 1)]
        case tree.Measure() | tree.Suffixed() if node.children:
            return [*node.children, label_of(owner, node).replace(" ", "·"), "*"]
        case tree.Conversion():
            word, _, target = label_of(owner, node).partition(" ")
            return [node.operand, target.replace(" + ", "+").replace(" ", "·"), word]
        case (
            tree.Unary() | tree.Conditional() | tree.ListOf() | tree.Index() | tree.Comprehension()
        ):
            return [*node.children, label_of(owner, node)]
    return [owner.statement.source(node)]


def _callee(owner: Result, call: tree.Call) -> str:
    """With the number of arguments, unless the function fixes it."""
    function, count = meaning_of(owner, call.callee.name), len(call.arguments)
    name = owner.statement.source(call.callee)
    if isinstance(function, Result | Builtin) and is_callable(function):
        return name if argument_counts(function) == range(count, count + 1) else f"{name}/{count}"
    return f"{name}/{count}"
