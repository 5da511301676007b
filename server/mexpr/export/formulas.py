"""Typesets an expression as it would be written by hand. Each kind of node has its case here.

A value is typeset from the tree of its displayed text, so a kind of value needs no more than that.
"""

from collections.abc import Callable, Iterable
from typing import NamedTuple

from mexpr.evaluation.meanings import is_choice, meaning_of
from mexpr.evaluation.results import Result
from mexpr.export import notation, symbols
from mexpr.export.notation import (
    THIN_SPACE,
    Math,
    digits,
    fenced,
    fraction,
    joined,
    operator,
    row,
    subscript,
    superscript,
    upright,
    words,
)
from mexpr.ide.descriptions import one_line
from mexpr.syntax import tree
from mexpr.syntax.characters import CURRENCY_SIGNS
from mexpr.syntax.tokens import (
    ATOM,
    COMPARISON,
    CONDITION,
    CONVERSION,
    JUXTAPOSED,
    POSTFIX,
    POWER,
    PRODUCT,
    RANGE,
    SIGN,
    SUM,
)
from mexpr.syntax.tree import Node
from mexpr.syntax.tree_queries import is_operation, power_needed, ungrouped, walk
from mexpr.values.builtins.declaration import Builtin

SIGNS = {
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
_FENCES = {"abs": "||", "floor": "⌊⌋", "ceil": "⌈⌉"}
_DEGREES = {"√": "", "∛": "3", "∜": "4", "sqrt": "", "cbrt": "3"}
# Of a notation that has no mark for its end, such as ∑. It gets brackets in any arithmetic.
_OPEN_ENDED = RANGE


class Typeset(NamedTuple):
    # A line may break between these, each of which but the first starts with an operator.
    pieces: tuple[Math, ...]
    power: int = ATOM

    @property
    def whole(self) -> Math:
        return self.pieces[0] if len(self.pieces) == 1 else row(*self.pieces)

    def within(self, least: int) -> "Typeset":
        """In brackets, if it holds together less tightly than that."""
        return self if self.power >= least else _one(fenced(self.whole))

    def then(self, joint: Math, other: "Typeset", power: int) -> "Typeset":
        return Typeset((*self.pieces, row(joint, other.pieces[0]), *other.pieces[1:]), power)


def _one(math: Math, power: int = ATOM) -> Typeset:
    return Typeset((math,), power)


def infix(sign: str) -> Math:
    sign = SIGNS.get(sign, sign)
    return words(f" {sign} ") if sign.isalpha() else operator(sign)


def is_amount_times_unit(node: Node) -> bool:
    """As in `35*mm`."""
    amount, unit = node.children if is_operation(node, "*") else (None, None)
    return isinstance(amount, tree.Number) and isinstance(unit, tree.Measure) and not unit.amount


def _root(inner: Math, kind: str) -> Typeset:
    return _one(notation.root(inner, digits(_DEGREES[kind]) if _DEGREES[kind] else None), POWER)


def _is_remainder(node: Node) -> bool:
    return is_operation(node, "mod") or is_operation(node, "%")


class Typesetter:
    def __init__(
        self, owner: Result, symbol_of: Callable[[str], Math], has_decimal_comma: bool
    ) -> None:
        """For the nodes of `owner`'s statement. `symbol_of` sets a name of the user's."""
        self._owner = owner
        self._source = owner.statement.source
        self._symbol_of = symbol_of
        self._has_decimal_comma = has_decimal_comma
        self._done: dict[Node, Typeset] = {}

    def typeset(self, root: Node) -> Typeset:
        for node in reversed(list(walk(root))):
            self._done[node] = self._node(node)
        return self._done[ungrouped(root)]

    def _node(self, node: Node) -> Typeset:
        match node:
            case tree.Number():
                is_plain = node.text.replace(".", "").isdecimal() or node.text[1:2] in "xbo"
                return _one(self._number(node), ATOM if is_plain else SIGN)
            case tree.Name():
                return _one(self._name(node))
            case tree.Group():
                return _one(fenced(self._bare(node.inner)))
            case tree.Binary():
                return self._binary(node)
            case tree.Unary():
                return self._unary(node)
            case tree.Comparison():
                chain, *rest = (self._operand(each, RANGE) for each in node.operands)
                for sign, side in zip(node.operators, rest, strict=True):
                    chain = chain.then(infix(sign), side, COMPARISON)
                return chain
            case tree.Conditional() | tree.Call() if is_choice(self._owner, node):
                return self._cases(node)
            case tree.Call():
                return self._call(node)
            case tree.Measure():
                return self._measure(node)
            case tree.Conversion():
                return self._done[node.operand].then(operator("→"), self._targets(node), CONVERSION)
            case tree.Mixed():
                return _one(joined(THIN_SPACE, map(self._bare, node.parts)), SIGN)
            case tree.Suffixed():
                suffix = self._owner.statement.text[node.operand.end : node.end]
                gap = [THIN_SPACE] * suffix[0].isspace()
                return _one(
                    row(self._done[node.operand].whole, *gap, upright(suffix.strip())), SIGN
                )
            case tree.ListOf():
                return self._list(node)
            case tree.Index():
                # As a subscript, `x[2]` would pass for the variable `x_2`.
                position = fenced(self._bare(node.position), "[", "]")
                return _one(row(self._operand(node.source, POSTFIX).whole, position), POSTFIX)
            case tree.ColumnOf():
                table = self._operand(node.source, POSTFIX).whole
                return _one(row(table, upright("."), self._symbol_of(node.column.name)), POSTFIX)
            case tree.Quoted():
                return _one(words(f"“{node.text}”"))
            case tree.Comprehension():
                inner = row(self._bare(node.item), words(" for "), self._domain(node))
                return _one(fenced(inner, "[", "]"))
            case tree.UnitDefinition():
                unit = _one(row(digits("1"), THIN_SPACE, upright(node.unit.name)))
                return unit.then(operator("="), self._done[node.size], COMPARISON)
            case tree.Use():
                return _one(words(f"Uses {self._owner.statement.paths[0].text}"))
            case tree.UnitDeclaration():
                return _one(words("Units: " + ", ".join(each.name for each in node.units)))
        # Whatever has no notation of its own is true as it is written.
        return _one(upright(one_line(self._source(node))), min(node.power, SIGN))

    def _bare(self, node: Node) -> Math:
        """Where the layout already shows how far it reaches."""
        return self._done[ungrouped(node)].whole

    def _operand(self, node: Node, least: int) -> Typeset:
        """The user's brackets stay, unless they hold only one amount."""
        inner = ungrouped(node)
        is_amount = isinstance(inner, tree.Measure | tree.Number) and not self._is_signed(inner)
        return self._done[inner if is_amount else node].within(least)

    def _factor(self, node: Node, least: int) -> Typeset:
        """A fraction needs no brackets. `a mod b` does, or it seems to take in what follows."""
        inner = ungrouped(node)
        if is_operation(inner, "/"):
            return self._done[inner]
        return self._operand(node, ATOM if _is_remainder(inner) else least)

    def _number(self, node: tree.Number, is_money: bool = False) -> Math:
        return symbols.number(node.text, self._source(node), is_money, self._has_decimal_comma)

    def _listed(self, parts: Iterable[Math]) -> Math:
        return joined(operator(";" if self._has_decimal_comma else ","), parts)

    def _items(self, nodes: tuple[Node, ...]) -> list[Math]:
        """Cases, a sum or the like would seem to take in the items after it."""
        parts = [ungrouped(each) for each in nodes]
        return [
            self._done[each].within(SUM).whole
            if isinstance(each, tree.Call | tree.Conditional) and each is not parts[-1]
            else self._bare(each)
            for each in parts
        ]

    def _is_signed(self, node: Node) -> bool:
        return self._source(node).startswith(("-", "+", "−", "–"))

    def _builtin(self, name: tree.Name) -> str:
        meaning = meaning_of(self._owner, name.name)
        is_local = name in self._owner.statement.local_uses
        return meaning.name if isinstance(meaning, Builtin) and not is_local else ""

    def _name(self, node: tree.Name) -> Math:
        builtin = self._builtin(node)
        if builtin == "pi":
            return notation.variable("π")
        return upright(builtin) if builtin else self._symbol_of(node.name)

    def _binary(self, node: tree.Binary) -> Typeset:
        if node.operator == "/":
            return self._fraction(node)
        if node.operator == "^":
            return self._power(node.left, self._bare(node.right))
        if is_amount_times_unit(node):
            return _one(joined(THIN_SPACE, map(self._bare, node.children)), SIGN)
        if _is_remainder(node):
            left, right = (self._operand(each, POWER) for each in node.children)
        else:
            part = self._factor if node.power == PRODUCT else self._operand
            left, right = (part(each, power_needed(node, each)) for each in node.children)
        if node.power >= SUM and right.power < ATOM and self._is_signed(node.right):
            right = _one(fenced(right.whole))
        if node.operator != JUXTAPOSED:
            power = _OPEN_ENDED if node.operator == "off" else node.power
            return left.then(infix(node.operator), right, power)
        return left.then(THIN_SPACE if _may_touch(node) else infix("*"), right, node.power)

    def _fraction(self, node: tree.Binary) -> Typeset:
        """`a / b / c` has one bar."""
        above: Node = node
        divisors: list[Node] = []
        while is_operation(above, "/"):
            above, divisor = above.children
            divisors.insert(0, ungrouped(divisor))
        below = self._bare(divisors[0])
        if len(divisors) > 1:
            factors = (
                fenced(self._bare(each))
                if self._is_signed(each)
                else self._factor(each, PRODUCT).whole
                for each in divisors
            )
            below = joined(infix("*"), factors)
        return _one(fraction(self._bare(above), below), POWER)

    def _power(self, base: Node, exponent: Math) -> Typeset:
        return _one(superscript(self._operand(base, POSTFIX).whole, exponent), POWER)

    def _unary(self, node: tree.Unary) -> Typeset:
        sign = node.operator
        if sign in _DEGREES:
            return _root(self._bare(node.operand), sign)
        if isinstance(node, tree.Postfix) and node.is_superscript:
            return self._power(node.operand, symbols.integer(sign))
        operand = self._operand(node.operand, node.power).whole
        if isinstance(node, tree.Postfix):
            return _one(row(operand, upright(sign)), POWER)
        before = words("not ") if sign == "not" else operator(SIGNS.get(sign, sign), "prefix")
        return _one(row(before, operand), node.power)

    def _measure(self, node: tree.Measure) -> Typeset:
        first, *rest = node.factors
        if node.amount is None:
            return _one(symbols.units(node.factors), SIGN)
        amount = self._done[node.amount].within(SIGN).whole
        if first.name in CURRENCY_SIGNS and first.exponent == 1:
            if isinstance(node.amount, tree.Number):
                amount = self._number(node.amount, is_money=True)
            if first.start < node.amount.start:
                return _one(row(upright(first.name), amount, symbols.units(tuple(rest))), SIGN)
        gap = [THIN_SPACE] * any(each.exponent > 0 for each in node.factors)
        return _one(row(amount, *gap, symbols.units(node.factors)), SIGN)

    def _targets(self, node: tree.Conversion) -> Typeset:
        targets = (
            symbols.units(each.factors) if each.scale == 1 else upright(self._source(each))
            for each in node.targets
        )
        return _one(joined(operator("+"), targets) if node.targets else upright(node.form))

    def _list(self, node: tree.ListOf) -> Typeset:
        items = self._items(node.items)
        # Without its comma, a list of one item would be a number in brackets.
        return _one(fenced(self._listed(items + [row()] * (len(items) == 1)), "[", "]"))

    def _cases(self, node: Node) -> Typeset:
        rows = []
        while is_choice(self._owner, node):
            condition, then, otherwise = node.children
            rows.append((self._bare(then), row(words("if "), self._bare(condition))))
            node = ungrouped(otherwise)
        rows.append((self._bare(node), words("otherwise")))
        return _one(notation.cases(rows), CONDITION)

    def _domain(self, node: tree.Comprehension) -> Math:
        source = self._done[ungrouped(node.source)].within(RANGE).whole
        domain = row(self._symbol_of(node.variable.name), operator("∈"), source)
        return row(domain, words(" if "), self._bare(node.condition)) if node.condition else domain

    def _call(self, node: tree.Call) -> Typeset:
        builtin, parts = self._builtin(node.callee), [*map(self._bare, node.arguments)]
        if special := builtin and self._notation(builtin, node, parts):
            return special
        callee, parts = self._name(node.callee), self._items(node.arguments)
        if builtin in ("log2", "log10") or (builtin == "log" and len(parts) == 2):
            base = parts.pop() if builtin == "log" else digits(builtin[3:])
            callee = subscript(upright("log"), base)
        return _one(row(callee, fenced(self._listed(parts))))

    def _notation(self, builtin: str, node: tree.Call, parts: list[Math]) -> Typeset | None:
        """For the functions that have a sign of their own."""
        first = node.arguments[0] if parts else node
        match builtin, parts:
            case "sqrt" | "cbrt", [inner]:
                return _root(inner, builtin)
            case "root", [inner, degree]:
                return _one(notation.root(inner, degree), POWER)
            case "abs" | "floor" | "ceil", [inner]:
                return _one(fenced(inner, *_FENCES[builtin]))
            case "pow", [_, exponent]:
                return self._power(first, exponent)
            case "sum" | "product", [_] if isinstance(first, tree.Comprehension):
                return self._series("∑" if builtin == "sum" else "∏", first)
            case "integrate", [_, unknown, low, high]:
                body = row(self._factor(first, PRODUCT).whole, THIN_SPACE, upright("d"), unknown)
                return _one(notation.large_operator("∫", low, high, body), _OPEN_ENDED)
            case "derivative", [formula, unknown, *place]:
                return _derivative(first, formula, unknown, place)
            case "solve", [_, _, *_]:
                return self._solution(node)
        return None

    def _series(self, sign: str, node: tree.Comprehension) -> Typeset:
        source, low, high = ungrouped(node.source), self._domain(node), None
        if is_operation(source, "..") and not node.condition:
            first, high = map(self._bare, source.children)
            low = row(self._symbol_of(node.variable.name), operator("="), first)
        item = self._factor(node.item, PRODUCT).whole
        return _one(notation.large_operator(sign, low, high, item), _OPEN_ENDED)

    def _solution(self, node: tree.Call) -> Typeset:
        equation, unknown, *bounds = node.arguments
        sides, where = self._done[ungrouped(equation)], self._bare(unknown)
        if not isinstance(ungrouped(equation), tree.Comparison):
            sides = sides.within(RANGE).then(operator("="), _one(digits("0")), COMPARISON)
        prepositions = ("near",) if len(bounds) == 1 else ("from", "to")
        for word, bound in zip(prepositions, bounds, strict=False):
            where = row(where, words(f" {word} "), self._operand(bound, SUM).whole)
        return Typeset((where, row(words(" such that "), fenced(sides.whole))), CONVERSION)


def _derivative(node: Node, formula: Math, unknown: Math, place: list[Math]) -> Typeset:
    d, by = upright("d"), row(upright("d"), unknown)
    if isinstance(ungrouped(node), tree.Name):
        slope = _one(fraction(row(d, formula), by), POWER)
    else:
        slope = _one(row(fraction(d, by), fenced(formula)), _OPEN_ENDED)
    if not place:
        return slope
    at = subscript(fenced(slope.whole, "", "|"), row(unknown, operator("="), *place))
    return _one(at, slope.power)


def _may_touch(product: tree.Binary) -> bool:
    """Whether two factors read as a product with no dot, as `2 π r` do and two words do not."""
    left, right = product.left, product.right
    while is_operation(left, JUXTAPOSED):
        left = left.children[1]
    while is_operation(right, "^") or isinstance(right, tree.Postfix):
        right = right.children[0]
    if isinstance(right, tree.Group):
        is_sum = isinstance(right.inner, tree.Binary) and right.inner.power == SUM
        return is_sum and isinstance(left, tree.Number | tree.Group)
    if isinstance(left, tree.Number):
        return isinstance(right, tree.Name) and left.text.replace(".", "").isdecimal()
    return all(
        isinstance(each, tree.Name) and len(notation.GREEK.get(each.name, each.name)) == 1
        for each in (left, right)
    )
