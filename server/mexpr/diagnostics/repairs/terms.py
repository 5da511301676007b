"""A formula as its writer thinks of it: sums of terms and products of factors, in any notation."""

from typing import NamedTuple

from mexpr.syntax.tokens import JUXTAPOSED
from mexpr.syntax.tree import (
    Binary,
    Call,
    Group,
    Index,
    ListOf,
    Name,
    Node,
    Number,
    Postfix,
    Prefix,
    Unary,
)
from mexpr.syntax.tree_queries import is_operation, power_needed, walk
from mexpr.values.builtins.table import find_builtin

_FAMILIES = {
    "trig": "sin cos tan sec csc cot",
    "arc": "asin acos atan asinh acosh atanh",
    "hyperbolic": "sinh cosh tanh erf erfc",
    "exp": "exp expm1",
    "log": "ln log log2 log10 log1p",
    "root": "sqrt",
    "abs": "abs",
    "angle": "radians degrees",
    "several": "min max sum product mean median stdev hypot gcd lcm",
}
_FAMILY_OF = {name: family for family, names in _FAMILIES.items() for name in names.split()}
TRANSCENDENTAL = frozenset({"trig", "arc", "hyperbolic", "exp", "log"})
FUNCTIONS = frozenset({*_FAMILIES, "call"})
NUMBERS = frozenset({"1", "2", "whole", "decimal"})
_RUN_OF = {"+": "sum", "-": "sum", "*": "product", "/": "product", JUXTAPOSED: "product"}


class Term(NamedTuple):
    # `sum`, `product`, `power`, `negative`, `group`, `name`, `pi`, `list`, `other`, or one of
    # NUMBERS or FUNCTIONS.
    kind: str
    parts: tuple["Term", ...]
    # In a sum or a product, the sign before each part. The first has `+` or `*`.
    signs: str
    # Without spaces, and the same for every notation. A stand-in for a name is in `<>`.
    text: str
    # The text with `x` for each name and number.
    shape: str
    # The count of names and numbers, exponents that are plain numbers aside.
    size: int
    # Its variables, from left to right.
    names: tuple[str, ...] = ()


def terms_of(root: Node) -> list[Term]:
    """Every term, each after its parts. The last is the whole."""
    nodes = list(walk(root))
    inside_runs = {node.children[0] for node in nodes if _continues_run(node)}
    terms: dict[Node, Term] = {}
    stand_ins = _stand_ins(nodes)
    for node in reversed(nodes):
        terms[node] = _term(node, [terms[child] for child in node.children])
        if node in stand_ins:
            terms[node] = terms[node]._replace(kind="name", names=(terms[node].text,))
    return [term for node, term in terms.items() if node not in inside_runs]


def bare(term: Term) -> Term:
    while term.kind == "group":
        term = term.parts[0]
    return term


def factors_of(term: Term) -> tuple[Term, ...]:
    return term.parts if term.kind == "product" else (term,)


def _stand_ins(nodes: list[Node]) -> set[Node]:
    """In a formula without variables, most numbers stand where variables would."""
    if any(isinstance(node, Name) and node.name not in ("pi", "π", "e") for node in nodes):
        return set()
    exponents = {node.children[1] for node in nodes if is_operation(node, "^")}
    numbers: set[Node] = {n for n in nodes if isinstance(n, Number) and n.text not in ("1", "2")}
    return numbers - exponents


def _run_of(node: Node) -> str | None:
    return _RUN_OF.get(node.operator) if isinstance(node, Binary) else None


def _continues_run(node: Node) -> bool:
    return bool(run := _run_of(node)) and run == _run_of(node.children[0])


def _term(node: Node, parts: list[Term]) -> Term:
    match node:
        case Number(text=text):
            return _number(text)
        case Name(name=name):
            return Term("pi", (), "", name, "x", 1) if name.lower() in ("pi", "π") else _name(name)
        case Group():
            return _joined("group", "({})", parts)
        case Call(callee=Name(name=name)):
            name = builtin.name if (builtin := find_builtin(name)) else name
            return _joined(_FAMILY_OF.get(name, "call"), name + "({})", parts)
        case Prefix(operator="√"):
            return _joined("root", "sqrt({})", [bare(parts[0])])
        case Prefix(operator="-"):
            return _joined("negative", "-{}", parts)
        case Postfix(is_superscript=True):
            return _power(parts[0], _number(node.operator))
        case Binary(operator="^"):
            return _power(*parts)
        case Binary() if run := _run_of(node):
            return _run(run, node.operator or "*", *parts)
        case ListOf():
            return _joined("list", "[{}]", parts)
    if isinstance(node, Index) or (len(parts) < 2 and not any(part.parts for part in parts)):
        # `xs[2]`, `n!`, `5%` and `3 m` stand where a variable would.
        mark = node.operator if isinstance(node, Unary) else f"@{node.start}"
        return _name(f"<{''.join(part.text for part in parts)}{mark}>")
    # Brackets that such a node needs, as in `(n - k)!`, are as good as a call's.
    parts = [
        part._replace(kind="call") if _is_needed_group(node, child) else part
        for child, part in zip(node.children, parts, strict=True)
    ]
    return _joined("other", "<{}>", parts)


def _is_needed_group(parent: Node, child: Node) -> bool:
    return isinstance(child, Group) and child.inner.power < power_needed(parent, child)


def _name(text: str) -> Term:
    return Term("name", (), "", text, "x", 1, (text,))


def _number(text: str) -> Term:
    text = text.removesuffix(".0").removesuffix(".")
    kind = text if text in ("1", "2") else "whole" if text.isdigit() else "decimal"
    return Term(kind, (), "", text, "x", 1)


def _joined(kind: str, pattern: str, parts: list[Term]) -> Term:
    text = pattern.format(",".join(part.text for part in parts))
    shape = pattern.format(",".join(part.shape for part in parts))
    names = tuple(name for part in parts for name in part.names)
    return Term(kind, tuple(parts), "", text, shape, sum(part.size for part in parts), names)


def _power(base: Term, exponent: Term) -> Term:
    size = base.size + (0 if exponent.kind in NUMBERS else exponent.size)
    text, shape = f"{base.text}^{exponent.text}", f"{base.shape}^{exponent.shape}"
    return Term("power", (base, exponent), "", text, shape, size, base.names + exponent.names)


def _run(kind: str, sign: str, left: Term, right: Term) -> Term:
    first = "+" if kind == "sum" else "*"
    parts, signs = (left.parts, left.signs) if left.kind == kind else ((left,), first)
    text = left.text + sign + right.text
    shape = left.shape + sign.replace("-", "+") + right.shape
    size, names = left.size + right.size, left.names + right.names
    return Term(kind, (*parts, right), signs + sign, text, shape, size, names)
