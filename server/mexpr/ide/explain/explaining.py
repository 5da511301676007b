"""A statement or a selection explained: as steps, as a tree, in postfix, or by its inputs."""

from collections.abc import Iterator
from typing import Literal

from mexpr.evaluation.meanings import argument_counts, is_callable, meaning_of, signature_of
from mexpr.evaluation.precision import Probe
from mexpr.evaluation.results import Result
from mexpr.ide.calls import probe_of
from mexpr.ide.cursor import selection_at
from mexpr.ide.descriptions import one_line
from mexpr.ide.explain.frames import Frame
from mexpr.ide.explain.steps import reductions
from mexpr.ide.hints import waiting_note
from mexpr.sheet.sheet import Sheet
from mexpr.sheet.text import Span
from mexpr.syntax import tree
from mexpr.syntax.tokens import JUXTAPOSED
from mexpr.syntax.tree import Node
from mexpr.syntax.tree_queries import is_broken, is_literal, ungrouped
from mexpr.values.builtins.declaration import Builtin

Mode = Literal["steps", "tree", "rpn", "drivers"]

_MOST_TREE_LINES = 1_000
_POSTFIX_SPELLINGS = {JUXTAPOSED: "*", "of": "*", "%": "mod"}


def explain_at(sheet: Sheet, span: Span, mode: Mode, group_digits: bool = True) -> str | None:
    selection = selection_at(sheet, span)
    if selection is None:
        return None
    cursor, node = selection
    result = cursor.result()
    lines = explain(sheet, result, node, mode, group_digits)
    if mode == "drivers" and not lines and not result.problems:
        return "# No input of the sheet drives a number here."
    return "\n".join(lines or [problem.message for problem in result.problems])


def explain(
    sheet: Sheet, result: Result, node: Node | None, mode: Mode, group_digits: bool = True
) -> list[str]:
    """Explains `node`, or else the whole statement. Nothing if that does not parse."""
    statement = result.statement
    if statement.problems and (node is None or is_broken(node)):
        return []
    if isinstance(statement.body, tree.Nothing):
        return []
    name = ""
    if node is None and statement.targets:
        name = (
            signature_of(result)
            if result.is_function
            else " = ".join(map(statement.source, statement.targets))
        )
    node = node or statement.body
    if mode == "drivers":
        from mexpr.ide.explain.drivers import driver_lines

        return driver_lines(sheet, result, node, name, group_digits)
    if mode == "rpn":
        return [f"{name} = " * bool(name) + " ".join(_postfix(result, node))]
    probe, call_note = probe_of(sheet, result)
    lines = [f"# {call_note}"] if call_note else []
    if mode == "tree":
        return [*lines, *_drawn_tree(probe, node, name, group_digits)]
    frame = Frame.of(sheet, result)
    for text, is_rounded, is_note in reductions(frame, node, group_digits):
        sign = "≈" if is_rounded else "=" if name else ""
        lines.append(f"# {text}" if is_note else " ".join(filter(None, [name, sign, text])))
    outcome = frame.probe.outcome(node)
    if outcome.problem:
        lines.append(f"# {outcome.problem.message}")
    elif not outcome.shown and result.waits_for:
        lines.append(f"# {waiting_note(sheet, result.waits_for)}")
    elif not outcome.shown and result.has_error:
        lines.append(f"# {result.problems[0].message}")
    return lines


def _drawn_tree(probe: Probe, root: Node, name: str, group_digits: bool) -> Iterator[str]:
    # The whole comes first, so that a branch not taken cannot use up its allowance.
    shown = probe.outcome(root).shown
    if name:
        yield f"{name} {shown.label(group_digits)}" if shown else name
    stack = [(root, "└── ", "    ") if name else (root, "", "")]
    for _ in range(_MOST_TREE_LINES):
        if not stack:
            return
        node, lead, indent = stack.pop()
        node = ungrouped(node)
        label, shown = _label(probe.owner, node), probe.outcome(node).shown
        says_itself = shown and shown.exact and not node.children and is_literal(node)
        yield (
            f"{lead}{label} {shown.label(group_digits)}"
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


def _label(owner: Result, node: Node) -> str:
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


def _postfix(owner: Result, root: Node) -> Iterator[str]:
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
            return [*node.children, _label(owner, node).replace(" ", "·"), "*"]
        case tree.Conversion():
            word, _, target = _label(owner, node).partition(" ")
            return [node.operand, target.replace(" + ", "+").replace(" ", "·"), word]
        case (
            tree.Unary() | tree.Conditional() | tree.ListOf() | tree.Index() | tree.Comprehension()
        ):
            return [*node.children, _label(owner, node)]
    return [owner.statement.source(node)]


def _callee(owner: Result, call: tree.Call) -> str:
    """With the number of arguments, unless the function fixes it."""
    function, count = meaning_of(owner, call.callee.name), len(call.arguments)
    name = owner.statement.source(call.callee)
    if isinstance(function, Result | Builtin) and is_callable(function):
        return name if argument_counts(function) == range(count, count + 1) else f"{name}/{count}"
    return f"{name}/{count}"
