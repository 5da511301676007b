"""Walks over trees, and questions about their nodes."""

from collections.abc import Iterator, Mapping
from fractions import Fraction
from types import MappingProxyType

from mexpr.syntax import tokens
from mexpr.syntax.tree import (
    Binary,
    Boolean,
    Call,
    ColumnOf,
    Comparison,
    Comprehension,
    Conditional,
    Conversion,
    Date,
    Error,
    Factor,
    Group,
    Imaginary,
    Index,
    ListOf,
    Measure,
    Mixed,
    Name,
    Node,
    Number,
    Postfix,
    Prefix,
    Quoted,
    Scaled,
    Suffixed,
    TableOf,
    Time,
    Unary,
    UnitDeclaration,
    UnitDefinition,
    Words,
)


def name_of(reference: Name | Call) -> Name:
    return reference.callee if isinstance(reference, Call) else reference


def walk(root: Node) -> Iterator[Node]:
    """Every node, parents first and left to right."""
    stack = [root]
    while stack:
        node = stack.pop()
        yield node
        stack += node.children[::-1]


def path_to(root: Node, start: int, end: int) -> list[Node]:
    """The nodes that hold the whole span, outermost first."""
    path: list[Node] = []
    candidates: tuple[Node, ...] = (root,)
    while node := next((n for n in candidates if n.start <= start and end <= n.end), None):
        path.append(node)
        candidates = node.children
    return path


def ungrouped(node: Node) -> Node:
    while isinstance(node, Group):
        node = node.inner
    return node


def structure(
    root: Node, substitutes: Mapping[Node, Node] = MappingProxyType({})
) -> Iterator[tuple[object, ...]]:
    """Equal for trees that differ only in brackets, spacing and how a product is written."""
    stack = [root]
    while stack:
        node = stack.pop()
        if node in substitutes:
            stack.append(substitutes[node])
            continue
        if not isinstance(node, Group):
            yield (type(node), _label(node), len(node.children))
        stack.extend(reversed(node.children))


def _label(node: Node) -> object:
    match node:
        case (
            Number(text=label) | Time(text=label) | Name(name=label) | Call(callee=Name(name=label))
        ):
            return label
        case Quoted(text=label) | Words(text=label) | ColumnOf(column=Name(name=label)):
            return label
        case TableOf():
            return tuple((each.name, each.unit and _label(each.unit)) for each in node.headings)
        case Binary() | Unary():
            return node.operator or "*"
        case Comparison():
            return node.operators
        case Date():
            return (node.year, node.month, node.day)
        case Scaled():
            return node.power_of_ten
        case Measure():
            return _run(node.factors)
        case Conversion():
            return (node.form, *((_run(each.factors), each.scale) for each in node.targets))
        case Comprehension(variable=Name(name=label)) | UnitDefinition(unit=Name(name=label)):
            return label
        case UnitDeclaration():
            return tuple(unit.name for unit in node.units)
    return isinstance(node, Boolean) and node.value


def _run(factors: tuple[Factor, ...]) -> tuple[tuple[str, Fraction], ...]:
    return tuple((factor.name, factor.exponent) for factor in factors)


def is_operation(node: Node | None, operator: str) -> bool:
    return isinstance(node, Binary) and node.operator == operator


def is_broken(node: Node) -> bool:
    return any(isinstance(each, Error) for each in walk(node))


def is_literal(node: Node) -> bool:
    """Whether the expression already says its value, as `5` and `-0.5` do and `0xFF` does not."""
    if type(node) is Binary or type(node) is Call:
        return False
    node = unsigned(node)
    if isinstance(node, Measure) and node.amount:
        node = node.amount
    if isinstance(node, ListOf):
        return all(map(_is_plain_amount, node.items))
    if isinstance(node, Time):
        return not node.is_span
    return isinstance(node, (Boolean, Date, TableOf)) or _is_plain_amount(node)


def unsigned(node: Node) -> Node:
    return node.operand if isinstance(node, Prefix) and node.operator in ("+", "-") else node


def _is_plain_amount(node: Node) -> bool:
    node = unsigned(node)
    if isinstance(node, (Measure, Imaginary)) and node.children:
        node = unsigned(node.children[0])
    if not isinstance(node, Number):
        return False
    return node.text[:2].lower() not in ("0x", "0b", "0o") and "/" not in node.text


def is_stated(node: Node) -> bool:
    """Whether it says its value to a reader who is shown forms, as `19%`, `30°` and `0xFF` do."""
    if is_literal(node):
        return True
    node = _amount(node)
    return all(map(_is_stated_number, node.items if isinstance(node, ListOf) else (node,)))


def _amount(node: Node) -> Node:
    while True:
        if isinstance(node, Prefix) and node.operator in ("+", "-"):
            node = node.operand
        elif isinstance(node, Measure) and node.amount:
            node = node.amount
        else:
            return node


def _is_stated_number(node: Node) -> bool:
    node = _amount(node)
    if isinstance(node, Postfix) and node.operator in ("%", "°"):
        node = node.operand
    return isinstance(node, Number) and "/" not in node.text


def power_needed(parent: Node | None, child: Node) -> int:
    """The least power that an expression needs to stand in `child`'s place without brackets."""
    if isinstance(parent, Binary):
        if parent.operator == "^":
            return tokens.POSTFIX if child is parent.left else tokens.SIGN
        return parent.power if child is parent.left else parent.power + 1
    if isinstance(parent, Unary | Suffixed | Mixed):
        return parent.power
    if isinstance(parent, Measure | ColumnOf) or (
        isinstance(parent, Index) and child is parent.source
    ):
        return tokens.POSTFIX
    if isinstance(parent, Comparison):
        return tokens.RANGE
    if isinstance(parent, Conditional):
        return tokens.OR if child is parent.condition else tokens.CONDITION
    return tokens.CONVERSION


def is_equation(node: Node) -> bool:
    return isinstance(node, Comparison) and node.operators == ("==",)
