"""Operands and operators.

Any tokens are accepted: a mistake becomes an `Error` node that keeps its healthy parts, and parsing
goes on as if the likeliest fix had been made.
"""

from mexpr.syntax.errors import (
    DoubleFactorial,
    LetterAsTimes,
    LooseNot,
    MissingBranch,
    MissingElse,
    QuotedText,
    Semicolons,
)
from mexpr.syntax.parsing import enclosures, quantities, recovery
from mexpr.syntax.parsing.cursor import ENDS_GROUP, Cursor, Step
from mexpr.syntax.tokens import (
    BARE_UNITS,
    BOOLEAN,
    COLUMN,
    COMPARISON,
    COMPARISONS,
    CONVERSION,
    CURRENCY,
    DATE,
    FRACTION_BAR,
    IMAGINARY,
    IN_UNITS,
    INDEX,
    INFIX_POWER,
    JUNK,
    JUXTAPOSED,
    MAX_NESTING,
    NAME,
    NOT,
    NUMBER,
    OPEN,
    PERCENT,
    POSTFIX,
    POSTFIX_KINDS,
    POWER,
    PREFIX_POWER,
    PRODUCT,
    ROOTS,
    SCALE,
    SIGN,
    STARTS_ONLY_OPERAND,
    STARTS_OPERAND,
    TEXT,
    TIME,
    UNITS,
)
from mexpr.syntax.tree import (
    Binary,
    Boolean,
    ColumnOf,
    Comparison,
    Conditional,
    Date,
    Error,
    Name,
    Node,
    Number,
    Postfix,
    Prefix,
    Time,
)
from mexpr.syntax.words.soft_words import CHOICE
from mexpr.syntax.words.times import counts_unit, unit_place

_SUFFIXES = frozenset({SCALE, IMAGINARY, FRACTION_BAR})
# How tightly each token binds the expression on its left; other tokens end that expression.
_LEFT_POWER = {
    **INFIX_POWER,
    **dict.fromkeys(POSTFIX_KINDS | _SUFFIXES | {INDEX, COLUMN}, POSTFIX),
    **dict.fromkeys(STARTS_ONLY_OPERAND | {CHOICE}, PRODUCT),
    UNITS: SIGN,
    "=": COMPARISON,
    JUNK: PRODUCT,
}
_LEFT_GROUPING = frozenset(INFIX_POWER) - COMPARISONS - {"->", "?", "^", "off"}
_JUXTAPOSES = ROOTS | {NAME, OPEN}


class Parser(Cursor):
    def parse(self) -> Node:
        """Parses the body. Every closer that is left must have an opener."""
        body = self.run(self.until(ENDS_GROUP))
        if self.semicolons:
            first = self.semicolons[0]
            self.errors.append(Semicolons(first.start, first.end, tuple(self.semicolons)))
        return body

    def until(self, terminators: frozenset[str], left: Node | None = None) -> Step:
        node = yield from self.expression(0, left)
        while self.tokens[self.index].kind not in terminators:
            node = yield from recovery.past_stray_token(self, node)
            node = yield from self.expression(0, node)
        return node

    def leaf(self) -> Node | None:
        token = self.tokens[self.index]
        if token.kind == NUMBER:
            self.index += 1
            if token.error:
                return Error(token.start, token.end)
            return Number(token.start, token.end, token.text)
        if token.kind == NAME and (self.tokens[self.index + 1].kind != OPEN or not self.is_call()):
            self.index += 1
            name = Name(token.start, token.end, token.text)
            self.references.append(name)
            return name
        return None

    def expression(self, min_power: int, left: Node | None = None) -> Step:
        tokens = self.tokens
        left = left or self.leaf() or (yield from self._operand(min_power))
        while True:
            token = tokens[self.index]
            kind = token.kind
            power = _LEFT_POWER.get(kind, 0)
            if power <= min_power:
                return left
            if kind in _LEFT_GROUPING or kind == "^":
                self.index += 1
                right = self.leaf()
                if kind != "^":
                    if right is None or _LEFT_POWER.get(tokens[self.index].kind, 0) > power:
                        right = yield from self.expression(power, right)
                elif (
                    right is None
                    or _LEFT_POWER.get(tokens[self.index].kind, 0) >= POWER
                    or self.depth == MAX_NESTING
                ):
                    right = yield token, self.expression(POWER - 1, right)
                if token.error:
                    left = Error(left.start, right.end, (left, right))
                else:
                    left = Binary(left.start, right.end, kind, left, right)
            elif kind == UNITS:
                left = quantities.measure(self, left)
            elif kind in POSTFIX_KINDS:
                left = self._postfix(left)
            elif kind == COLUMN:
                self.index += 1
                column = Name(token.start + 1, token.end, token.text)
                left = ColumnOf(left.start, token.end, left, column)
            elif kind in _SUFFIXES:
                left = quantities.suffixed(self, left)
            else:
                left = yield from self._rarer_operator(kind, left)

    def _operand(self, min_power: int) -> Step:
        token = self.tokens[self.index]
        kind = token.kind
        if kind == OPEN:
            return (yield token, enclosures.group_or_list(self))
        if kind == NAME or (kind == "mod" and self.is_call()):
            return (yield self.tokens[self.index + 1], enclosures.call(self))
        if kind in PREFIX_POWER:
            self.index += 1
            operand = yield token, self.expression(PREFIX_POWER[kind])
            node = Prefix(token.start, operand.end, kind, operand)
            if kind == "not" and min_power > NOT:
                self.report(LooseNot(token.start, token.end, node))
            return node
        if kind == CHOICE:
            return (yield from self._worded_conditional())
        if kind == CURRENCY:
            return (yield from quantities.money(self))
        if kind == BARE_UNITS:
            return quantities.measure(self, None)
        if kind == BOOLEAN:
            self.index += 1
            return Boolean(token.start, token.end, token.text == "true")
        if kind == TEXT:
            self.report(QuotedText.at(self.advance()))
            return Error(token.start, token.end)
        if kind == TIME:
            self.index += 1
            if token.error:
                return Error(token.start, token.end)
            at = unit_place(self.context, token.start, self.index)
            is_amount = self.context.tokens[at].kind == UNITS and counts_unit(self.context, at)
            is_span = "to" in self.context.text[token.start : token.end]
            return Time(token.start, token.end, token.text, is_amount, is_span)
        if kind == DATE:
            self.index += 1
            if token.error:
                return Error(token.start, token.end)
            return Date(token.start, token.end, *map(int, token.text.split("-")))
        return (yield from recovery.missing_operand(self, min_power))

    def _rarer_operator(self, kind: str, left: Node) -> Step:
        if kind in COMPARISONS:
            return self._comparison(left)
        if kind == "?":
            return self._conditional(left)
        if kind == "off":
            return self._discount(left)
        if kind == "->":
            return quantities.conversion(self, left, _LEFT_POWER)
        if kind == INDEX:
            return enclosures.index(self, left)
        if kind == "=":
            return recovery.misplaced_equals(self, left)
        if kind == JUNK:
            return recovery.joined(self, left, self.advance(), PRODUCT, STARTS_ONLY_OPERAND)
        return self._juxtaposition(left)

    def _postfix(self, operand: Node) -> Node:
        before, token = self.tokens[self.index - 1], self.advance()
        if token.kind == before.kind == "!":
            self.report(DoubleFactorial(token.start, token.end, operand), before)
            return Error(operand.start, token.end, (operand,))
        # The second word of `per cent`.
        self.index += self.tokens[self.index].kind == IN_UNITS
        operator = "%" if token.kind == PERCENT else token.text
        return Postfix(operand.start, self.tokens[self.index - 1].end, operator, operand)

    def _comparison(self, first: Node) -> Step:
        operators, operands = [], [first]
        while self.tokens[self.index].kind in COMPARISONS:
            operators.append(self.advance().kind)
            operands.append((yield from self.expression(COMPARISON)))
        return Comparison(first.start, operands[-1].end, tuple(operators), tuple(operands))

    def _discount(self, share: Node) -> Step:
        whole = yield self.advance(), self.expression(PRODUCT)
        return Binary(share.start, whole.end, "off", share, whole)

    def _conditional(self, condition: Node) -> Step:
        question = self.advance()
        then = yield question, self.expression(0)
        if self.current.kind != ":":
            if self.blamed_end < question.end:
                self.report(MissingBranch(question.start, question.end, self.current))
            return Error(condition.start, then.end, (condition, then))
        otherwise = yield self.advance(), self.expression(CONVERSION)
        return Conditional(condition.start, otherwise.end, condition, then, otherwise)

    def _worded_conditional(self) -> Step:
        first = self.advance()
        parts = [(yield first, self.expression(0))]
        for word, min_power in (("then", 0), ("else", CONVERSION)):
            if self.current.kind != word:
                if word == "else" and self.blamed_end < first.end:
                    self.report(MissingElse.at(first))
                return Error(first.start, parts[-1].end, tuple(parts))
            parts.append((yield self.advance(), self.expression(min_power)))
        return Conditional(first.start, parts[-1].end, *parts)

    def _juxtaposition(self, left: Node) -> Step:
        index, earlier = self.index, self.blamed_end
        before, first, after = self.tokens[index - 1 : index + 2]
        if first.text in ("x", "X") and recovery.is_letter_for_times(before, after):
            self.report(LetterAsTimes(first.start, first.end, not self.context.is_free(first)))
            return (yield from recovery.joined(self, left, self.advance(), PRODUCT, STARTS_OPERAND))
        right = yield from self.expression(PRODUCT if first.kind != "not" else NOT)
        if first.kind in _JUXTAPOSES and self.context.is_on_same_line(index):
            return Binary(left.start, right.end, JUXTAPOSED, left, right)
        if before.end > earlier and before.error is None:
            recovery.report_missing_operator(self, index)
        self.blamed_end = max(self.blamed_end, first.end)
        return Error(left.start, right.end, (left, right))
