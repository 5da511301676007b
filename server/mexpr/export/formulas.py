"""Typesets an expression in MathML Core, as it would be written by hand."""

import re
from collections.abc import Mapping
from typing import NamedTuple

from mexpr.evaluation.meanings import is_choice, meaning_of
from mexpr.evaluation.results import Result
from mexpr.export import symbols
from mexpr.export.symbols import THIN_SPACE, fenced, operator, row, upright, words
from mexpr.ide.printing import power_of
from mexpr.syntax import tree
from mexpr.syntax.characters import CURRENCY_SIGNS
from mexpr.syntax.tokens import ATOM, JUXTAPOSED, POSTFIX, POWER, PRODUCT, SIGN, SUM
from mexpr.syntax.tree import Node
from mexpr.syntax.tree_queries import is_operation, power_needed, ungrouped, walk
from mexpr.values.builtins.declaration import Builtin

_SIGNS = {
    "-": "−",
    "*": "·",
    "%": "mod",
    "==": "=",
    "!=": "≠",
    "<=": "≤",
    ">=": "≥",
    "<<": "≪",
    ">>": "≫",
    "..": "…",
}
_BARE = re.compile(r"[\d.]+|0[xbo]\w+|true|false")
_FENCES = {"abs": "||", "floor": "⌊⌋", "ceil": "⌈⌉"}
_ROOTS = {"√": "", "∛": "3", "∜": "4", "sqrt": "", "cbrt": "3"}


class Typeset(NamedTuple):
    # A line may break between these, each of which but the first starts with an operator.
    pieces: tuple[str, ...]
    power: int = ATOM

    @property
    def whole(self) -> str:
        return row(*self.pieces)


def _one(markup: str, power: int = ATOM) -> Typeset:
    return Typeset((markup,), power)


def _infix(sign: str) -> str:
    sign = _SIGNS.get(sign, sign)
    return words(sign) if sign.isalpha() else operator(sign).replace("<mo>", '<mo form="infix">')


def _root(inner: str, degree: str) -> Typeset:
    return _one(f"<mroot>{inner}{degree}</mroot>" if degree else f"<msqrt>{inner}</msqrt>", POWER)


class Typesetter:
    def __init__(self, owner: Result, values: Mapping[Node, str]) -> None:
        """`values` are put in place of their nodes."""
        self._owner = owner
        self._values = values
        self._done: dict[Node, Typeset] = {}

    def typeset(self, root: Node) -> Typeset:
        for node in reversed(list(walk(root))):
            value = self._values.get(node)
            self._done[node] = self._node(node) if value is None else self._value(value)
        return self._done[ungrouped(root)]

    def _value(self, text: str) -> Typeset:
        power = power_of(text)
        # Only a bare number can take an exponent: on `$3/kWh` or `3/8` it would fall on a part.
        return _one(symbols.value(text), power if _BARE.fullmatch(text) else min(power, SIGN))

    def _bare(self, node: Node) -> str:
        """Where the layout already shows how far it reaches."""
        return self._done[ungrouped(node)].whole

    def _operand(self, node: Node, least: int) -> Typeset:
        part = self._done[node]
        is_signed = self._values.get(node, "").startswith("-") and least > SUM
        return _one(fenced(part.whole)) if part.power < least or is_signed else part

    def _factor(self, node: Node, least: int) -> Typeset:
        """A fraction needs no brackets. `a mod b` does, or it seems to take in what follows."""
        inner = ungrouped(node)
        if is_operation(inner, "/"):
            return self._done[inner]
        is_remainder = is_operation(inner, "mod") or is_operation(inner, "%")
        return _one(fenced(self._bare(inner))) if is_remainder else self._operand(node, least)

    def _node(self, node: Node) -> Typeset:
        source = self._owner.statement.source
        match node:
            case tree.Number() if "/" in node.text:
                above, below = map(symbols.number, node.text.split("/"))
                return _one(f"<mfrac>{above}{below}</mfrac>", POWER)
            case tree.Number():
                return _one(symbols.number(node.text), ATOM if _BARE.fullmatch(node.text) else SIGN)
            case tree.Name():
                return _one(symbols.name("pi" if self._builtin(node) == "pi" else node.name))
            case tree.Group():
                return _one(fenced(self._bare(node.inner)))
            case tree.Binary():
                return self._binary(node)
            case tree.Unary():
                return self._unary(node)
            case tree.Comparison():
                pieces = [*self._done[node.operands[0]].pieces]
                for sign, operand in zip(node.operators, node.operands[1:], strict=True):
                    pieces.append(_infix(sign) + self._done[operand].whole)
                return Typeset(tuple(pieces), node.power)
            case tree.Conditional() | tree.Call() if is_choice(self._owner, node):
                return self._cases(node)
            case tree.Call():
                return self._call(node)
            case tree.Measure():
                return self._measure(node)
            case tree.Conversion():
                return self._done[node.operand]
            case tree.Mixed():
                return _one(THIN_SPACE.join(map(self._bare, node.parts)), SIGN)
            case tree.Suffixed():
                suffix = self._owner.statement.text[node.operand.end : node.end]
                gap = THIN_SPACE * suffix.startswith(" ")
                return _one(self._done[node.operand].whole + gap + upright(suffix.strip()), SIGN)
            case tree.ListOf():
                return _one(fenced(self._listed(node.items), "[", "]"))
            case tree.Index():
                return _one(
                    f"<msub>{self._done[node.source].whole}{self._bare(node.position)}</msub>"
                )
            case tree.Comprehension():
                return _one(
                    fenced(self._bare(node.item) + words("for") + self._domain(node), "[", "]")
                )
        return _one(upright(source(node)))

    def _builtin(self, name: tree.Name) -> str:
        meaning = meaning_of(self._owner, name.name)
        return meaning.name if isinstance(meaning, Builtin) else ""

    def _listed(self, nodes: tuple[Node, ...]) -> str:
        return operator(",").join(map(self._bare, nodes))

    def _binary(self, node: tree.Binary) -> Typeset:
        if node.operator == "/":
            return self._fraction(node)
        if node.operator == "^":
            return self._power(node.left, self._bare(node.right))
        part = self._factor if node.power == PRODUCT else self._operand
        left, right = (part(each, power_needed(node, each)) for each in node.children)
        if isinstance(node.right, tree.Prefix) and node.right.operator in ("+", "-"):
            right = _one(fenced(right.whole))
        if node.operator != JUXTAPOSED:
            joint = _infix(node.operator)
        elif (
            self._values
            or not isinstance(node.left, tree.Number | tree.Group | tree.Name | tree.Binary)
            # Side by side, a number and a fraction read as their sum.
            or is_operation(ungrouped(node.right), "/")
        ):
            joint = _infix("*")
        else:
            joint = THIN_SPACE
        return Typeset((*left.pieces, joint + right.pieces[0], *right.pieces[1:]), node.power)

    def _fraction(self, node: tree.Binary) -> Typeset:
        """`a / b / c` has one bar."""
        above: Node = node
        divisors: list[Node] = []
        while is_operation(above, "/"):
            above, divisor = above.children
            divisors.insert(0, ungrouped(divisor))
        factors = (self._factor(each, PRODUCT).whole for each in divisors)
        below = row(_infix("*").join(factors)) if len(divisors) > 1 else self._bare(divisors[0])
        return _one(f"<mfrac>{self._bare(above)}{below}</mfrac>", POWER)

    def _power(self, base: Node, exponent: str) -> Typeset:
        return _one(f"<msup>{self._operand(base, POSTFIX).whole}{row(exponent)}</msup>", POWER)

    def _unary(self, node: tree.Unary) -> Typeset:
        sign = node.operator
        if sign in _ROOTS:
            return _root(self._bare(node.operand), _ROOTS[sign] and symbols.number(_ROOTS[sign]))
        if isinstance(node, tree.Postfix) and node.is_superscript:
            return self._power(node.operand, symbols.value(sign))
        operand = self._operand(node.operand, node.power).whole
        if isinstance(node, tree.Postfix):
            return _one(row(operand, upright(sign)), POWER)
        return _one(
            row(words(sign) if sign == "not" else operator(_SIGNS.get(sign, sign)), operand),
            node.power,
        )

    def _measure(self, node: tree.Measure) -> Typeset:
        amount = self._operand(node.amount, SIGN).whole if node.amount else ""
        first, *rest = node.factors
        if first.name in CURRENCY_SIGNS and first.exponent == 1 and amount:
            return _one(row(upright(first.name), amount, symbols.units(tuple(rest))), SIGN)
        gap = THIN_SPACE * (bool(amount) and first.exponent > 0)
        return _one(row(amount, gap, symbols.units(node.factors)), SIGN)

    def _cases(self, node: Node) -> Typeset:
        rows = []
        while is_choice(self._owner, node):
            condition, then, otherwise = node.children
            rows.append((self._bare(then), words("if") + self._bare(condition)))
            node = ungrouped(otherwise)
        rows.append((self._bare(node), words("otherwise")))
        table = "".join(f"<mtr><mtd>{value}</mtd><mtd>{when}</mtd></mtr>" for value, when in rows)
        return _one(row(operator("{"), f"<mtable>{table}</mtable>"), SUM)

    def _domain(self, node: tree.Comprehension) -> str:
        domain = symbols.name(node.variable.name) + operator("∈") + self._bare(node.source)
        return domain + (operator(",") + self._bare(node.condition) if node.condition else "")

    def _call(self, node: tree.Call) -> Typeset:
        builtin, parts = self._builtin(node.callee), [*map(self._bare, node.arguments)]
        if special := builtin and self._notation(builtin, node, parts):
            return special
        callee = upright(builtin) if builtin else symbols.name(node.callee.name)
        if builtin in ("log2", "log10") or (builtin == "log" and len(parts) == 2):
            base = parts.pop() if builtin == "log" else symbols.number(builtin[3:])
            callee = f"<msub>{upright('log')}{base}</msub>"
        return _one(row(callee, fenced(operator(",").join(parts))))

    def _notation(self, builtin: str, node: tree.Call, parts: list[str]) -> Typeset | None:
        """For the functions that have a sign of their own."""
        first = node.arguments[0] if parts else node
        match builtin, parts:
            case "sqrt" | "cbrt", [inner]:
                return _root(inner, _ROOTS[builtin] and symbols.number(_ROOTS[builtin]))
            case "root", [inner, degree]:
                return _root(inner, degree)
            case "abs" | "floor" | "ceil", [inner]:
                return _one(fenced(inner, *_FENCES[builtin]))
            case "exp", [inner]:
                return _one(f"<msup><mi>e</mi>{inner}</msup>", POWER)
            case "pow", [_, exponent]:
                return self._power(first, exponent)
            case "ncr", [above, below]:
                return _one(fenced(f'<mfrac linethickness="0">{above}{below}</mfrac>'))
            case "sum" | "product", [_] if isinstance(first, tree.Comprehension):
                return self._series("∑" if builtin == "sum" else "∏", first)
            case "integrate", [_, unknown, low, high]:
                sign = f"<msubsup>{operator('∫')}{low}{high}</msubsup>"
                integrand = self._operand(first, PRODUCT).whole
                return _one(row(sign, integrand, THIN_SPACE, upright("d"), unknown), SUM)
            case "derivative", [_, unknown, *place]:
                sign = f"<mfrac>{upright('d')}{row(upright('d'), unknown)}</mfrac>"
                slope = row(sign, self._operand(first, POWER).whole)
                if not place:
                    return _one(slope, PRODUCT)
                at = row(unknown, operator("="), *place)
                return _one(f"<msub>{row(slope, operator('|'))}{at}</msub>", PRODUCT)
            case "solve", [equation, unknown, *bounds]:
                where = words("near") + bounds[0] if len(bounds) == 1 else ""
                if len(bounds) == 2:
                    where = words("from") + words("to").join(bounds)
                return Typeset((unknown + where, words("such that") + fenced(equation)), SUM)
        return None

    def _series(self, sign: str, node: tree.Comprehension) -> Typeset:
        source = ungrouped(node.source)
        if is_operation(source, "..") and not node.condition:
            first, last = map(self._bare, source.children)
            start = row(symbols.name(node.variable.name), operator("="), first)
            head = f"<munderover>{operator(sign)}{start}{last}</munderover>"
        else:
            head = f"<munder>{operator(sign)}{row(self._domain(node))}</munder>"
        return _one(row(head, self._operand(node.item, PRODUCT).whole), SUM)
