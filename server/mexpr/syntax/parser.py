"""The Pratt parser for expressions. docs/grammar.lark says what it accepts.

It accepts everything else too: a mistake becomes an `Error` node that keeps its healthy parts,
and parsing goes on as if the likeliest fix had been made.
"""

from collections.abc import Callable
from itertools import takewhile

from mexpr.syntax.mistakes import expressions as mistakes
from mexpr.syntax.problems import Problem
from mexpr.syntax.tokens import (
    BOOLEAN,
    CLOSE,
    COMPARISON,
    COMPARISONS,
    END,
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
    SIGN,
    STARTS_ONLY_OPERAND,
    STARTS_OPERAND,
    STRAY_CLOSE,
    Token,
)
from mexpr.syntax.tree import (
    Binary,
    Boolean,
    Call,
    Comparison,
    Conditional,
    Error,
    Group,
    Name,
    Node,
    Number,
    Postfix,
    Prefix,
)

# How tightly each token binds the expression on its left; other tokens end that expression.
_LEFT_POWER = {
    **INFIX_POWER,
    **dict.fromkeys(POSTFIX_KINDS, POSTFIX),
    **dict.fromkeys(STARTS_ONLY_OPERAND, PRODUCT),
    "=": COMPARISON,
    JUNK: PRODUCT,
}
_LEFT_GROUPING = frozenset({"+", "-", "*", "/", "%", "mod", "of", "and", "or"})
_ENDS_GROUP = frozenset({CLOSE, END})
_ENDS_ARGUMENT = _ENDS_GROUP | {",", ";"}
_JUXTAPOSES = frozenset({NAME, OPEN, "√"})
_LONGEST_ROW = 300


class TooDeep(Exception):
    def __init__(self, token: Token) -> None:
        self.token = token


class Parser:
    def __init__(self, text: str, tokens: list[Token], start: int, unclosed: set[Token]) -> None:
        self.problems: list[Problem] = []
        self.references: list[Name | Call] = []
        self.juxtaposes = False
        # `a = 1, b = 2` is broken, but it was meant to define `b` too.
        self.defined_after_commas: list[Name] = []
        self._text = text
        self._tokens = tokens
        self._index = start
        self._unclosed = unclosed
        self._depth = 0
        self._in_call = False
        self._stray_commas = 0
        self._semicolons: list[Token] = []
        self._blamed_end = -1

    def parse(self) -> Node:
        """Parses all tokens from `start`. Every closer that is left must have an opener."""
        body = self._until(_ENDS_GROUP)
        if self._semicolons:
            self.problems.append(mistakes.semicolons(self._semicolons, self._tokens))
        return body

    def _advance(self) -> Token:
        self._index += 1
        return self._tokens[self._index - 1]

    def _previous(self) -> Token | None:
        return self._tokens[self._index - 1] if self._index else None

    def _report(self, problem: Problem, after: Token | None = None) -> None:
        """Records a problem, unless it only follows from one with the token `after`."""
        if after is None or (after.problem is None and after.end > self._blamed_end):
            self.problems.append(problem)
        self._blamed_end = max(self._blamed_end, problem.end)

    def _nested(self, opener: Token, parse: Callable[[], Node]) -> Node:
        self._depth += 1
        if self._depth > MAX_NESTING:
            raise TooDeep(opener)
        node = parse()
        self._depth -= 1
        return node

    def _until(self, terminators: frozenset[str]) -> Node:
        """One expression, which takes in whatever else stands before a terminator."""
        node = self._expression(0)
        while self._tokens[self._index].kind not in terminators:
            node = self._operators(self._past_stray_token(node), 0)
        return node

    def _expression(self, min_power: int) -> Node:
        return self._operators(self._operand(min_power), min_power)

    def _operand(self, min_power: int) -> Node:
        token = self._tokens[self._index]
        kind = token.kind
        if kind == NUMBER:
            self._index += 1
            if token.problem:
                return Error(token.start, token.end)
            return Number(token.start, token.end, token.text)
        if kind == NAME or (kind == "mod" and self._is_call()):
            return self._name_or_call()
        if kind == OPEN:
            return self._nested(token, self._group)
        if kind in PREFIX_POWER:
            return self._prefix(min_power)
        if kind == BOOLEAN:
            self._index += 1
            return Boolean(token.start, token.end, token.text == "true")
        return self._missing_operand(min_power)

    def _operators(self, left: Node, min_power: int) -> Node:
        while True:
            token = self._tokens[self._index]
            kind = token.kind
            power = _LEFT_POWER.get(kind, 0)
            if power <= min_power:
                return left
            if kind in _LEFT_GROUPING:
                self._index += 1
                left = self._binary(token, left, self._expression(power))
            elif kind == "^":
                self._index += 1
                left = self._binary(token, left, self._nested(token, self._exponent))
            elif kind in POSTFIX_KINDS:
                left = self._postfix(left)
            elif kind in COMPARISONS:
                left = self._comparison(left)
            elif kind == "?":
                left = self._conditional(left)
            elif kind == "=":
                left = self._misplaced_equals(left)
            elif kind == JUNK:
                left = self._joined(left, self._advance(), PRODUCT, STARTS_ONLY_OPERAND)
            else:
                left = self._juxtaposition(left)

    def _binary(self, operator: Token, left: Node, right: Node) -> Node:
        if operator.problem:
            return Error(left.start, right.end, (left, right))
        return Binary(left.start, right.end, operator.kind, left, right)

    def _exponent(self) -> Node:
        return self._expression(POWER - 1)

    def _prefix(self, min_power: int) -> Node:
        token = self._advance()
        power = PREFIX_POWER[token.kind]
        operand = self._nested(token, lambda: self._expression(power))
        node = Prefix(token.start, operand.end, token.kind, operand)
        if power == NOT and min_power > NOT:
            self._report(mistakes.not_needs_brackets(token, node))
        return node

    def _postfix(self, operand: Node) -> Node:
        before, token = self._tokens[self._index - 1], self._advance()
        if token.kind == before.kind == "!":
            self._report(mistakes.double_factorial(self._text, operand, token), before)
            return Error(operand.start, token.end, (operand,))
        return Postfix(
            operand.start, token.end, "%" if token.kind == PERCENT else token.text, operand
        )

    def _comparison(self, first: Node) -> Node:
        operators, operands = [], [first]
        while self._tokens[self._index].kind in COMPARISONS:
            operators.append(self._advance().kind)
            operands.append(self._expression(COMPARISON))
        return Comparison(first.start, operands[-1].end, tuple(operators), tuple(operands))

    def _conditional(self, condition: Node) -> Node:
        question = self._advance()
        then = self._nested(question, lambda: self._expression(0))
        if self._tokens[self._index].kind != ":":
            if self._blamed_end < question.end:
                self._report(mistakes.missing_branch(question, self._tokens[self._index]))
            return Error(condition.start, then.end, (condition, then))
        otherwise = self._nested(self._advance(), lambda: self._expression(0))
        return Conditional(condition.start, otherwise.end, condition, then, otherwise)

    def _on_one_line(self, first: Token, second: Token) -> bool:
        return self._text.find("\n", first.end, second.start) < 0

    def _juxtaposition(self, left: Node) -> Node:
        before, first = self._tokens[self._index - 1 : self._index + 1]
        if first.text in ("x", "X") and before.kind == self._tokens[self._index + 1].kind == NUMBER:
            self._report(mistakes.letter_as_times(self._text, first))
            return self._joined(left, self._advance(), PRODUCT, STARTS_OPERAND)
        earlier, index = self._blamed_end, self._index
        right = self._expression(PRODUCT if first.kind != "not" else NOT)
        if first.kind in _JUXTAPOSES and self._on_one_line(before, first):
            self.juxtaposes = True
            return Binary(left.start, right.end, JUXTAPOSED, left, right)
        if before.end > earlier and before.problem is None:
            # One fix joins a whole row of numbers, as pasted from a table.
            following = self._tokens[index : index + _LONGEST_ROW]
            numbers = list(takewhile(lambda token: token.kind == NUMBER, following))
            row = [before, *(numbers or [first])]
            self._report(mistakes.missing_operator(self._text, row, right, self._in_call))
        self._blamed_end = max(self._blamed_end, first.end)
        return Error(left.start, right.end, (left, right))

    def _is_call(self) -> bool:
        name, following = self._tokens[self._index : self._index + 2]
        return following.text == "(" and self._on_one_line(name, following)

    def _name_or_call(self) -> Node:
        token = self._tokens[self._index]
        name = Name(token.start, token.end, token.text)
        is_call = self._tokens[self._index + 1].kind == OPEN and self._is_call()
        self._index += 1
        if is_call:
            return self._nested(self._tokens[self._index], lambda: self._call(name))
        self.references.append(name)
        return name

    def _call(self, callee: Name) -> Node:
        opener = self._advance()
        outer_in_call, self._in_call = self._in_call, True
        arguments = []
        while self._tokens[self._index].kind not in _ENDS_GROUP:
            arguments.append(self._until(_ENDS_ARGUMENT))
            separator = self._tokens[self._index]
            if separator.kind == ";":
                self._semicolons.append(separator)
            if separator.kind not in _ENDS_GROUP:
                self._index += 1
        self._in_call = outer_in_call
        call = Call(callee.start, self._close(opener), callee, tuple(arguments))
        self.references.append(call)
        return Error(call.start, call.end, (call,)) if opener in self._unclosed else call

    def _group(self) -> Node:
        before, opener = self._previous(), self._advance()
        outer = (self._in_call, self._stray_commas)
        self._in_call, self._stray_commas = False, 0
        reported = len(self.problems)
        inner = self._until(_ENDS_GROUP)
        end = self._close(opener)
        group = (
            Error(opener.start, end, (inner,))
            if opener in self._unclosed
            else Group(opener.start, end, inner)
        )
        # If the closer does not fit, the opener is already blamed.
        has_other_brackets = opener.text + self._tokens[self._index - 1].text in ("[]", "{}")
        if self._stray_commas and before and before.kind == NAME and has_other_brackets:
            del self.problems[reported:]
            self._report(mistakes.call_with_wrong_brackets(self._text, before, group))
        self._in_call, self._stray_commas = outer
        return group

    def _close(self, opener: Token) -> int:
        """Takes the opener's closer, if it has one, and gives the end of the whole."""
        if opener not in self._unclosed:
            self._index += 1
        return self._tokens[self._index - 1].end

    # Recovery

    def _missing_operand(self, min_power: int) -> Node:
        before, token = self._previous(), self._tokens[self._index]
        if token.kind in ("and", "or") and self._is_call():
            return self._logic_as_call(before, token)
        if token.kind == "!" and self._tokens[self._index + 1].kind in (NAME, BOOLEAN, OPEN):
            self._report(mistakes.bang_as_not(self._text, token), before)
        elif token.kind not in (JUNK, STRAY_CLOSE):
            if token.problem is None:
                self._report(mistakes.missing_operand(self._text, before, token), before)
            position = before.end if before else token.start
            return Error(position, position)
        last = self._advance()
        while self._tokens[self._index].kind in (JUNK, STRAY_CLOSE):
            last = self._advance()
        if self._tokens[self._index].kind not in STARTS_OPERAND:
            return Error(token.start, last.end)
        operand = self._nested(token, lambda: self._expression(max(min_power, SIGN)))
        return Error(token.start, operand.end, (operand,))

    def _logic_as_call(self, before: Token | None, word: Token) -> Node:
        call = self._name_or_call()
        if isinstance(call, Call) and len(call.arguments) > 1:
            self._report(mistakes.logic_as_call(call))
        else:
            self.problems.append(mistakes.missing_operand(self._text, before, word))
        return Error(call.start, call.end, (call,))

    def _joined(self, left: Node, joint: Token, power: int, starts: frozenset[str]) -> Node:
        """Reads past a token that stands where an operator should, with or without a right side."""
        if self._tokens[self._index].kind not in starts:
            return Error(left.start, joint.end, (left,))
        right = self._expression(power)
        return Error(left.start, right.end, (left, right))

    def _misplaced_equals(self, left: Node) -> Node:
        before, equals = self._previous(), self._advance()
        following = [token.kind for token in self._tokens[self._index : self._index + 2]]
        if following in ([END], ["?", END]):
            self._report(mistakes.trailing_equals(self._text, equals), before)
            self._index = len(self._tokens) - 1
            return Error(left.start, self._tokens[-2].end, (left,))
        name = (
            left if isinstance(left, Name) and self._tokens[self._index - 3].kind == "," else None
        )
        if name and not self._depth:
            self.defined_after_commas.append(name)
        elif name and self._in_call and name.end == equals.start:
            self._report(mistakes.named_argument(self._text, name, equals))
        else:
            self._report(mistakes.misplaced_equals(equals), before)
        return self._joined(left, equals, COMPARISON, STARTS_OPERAND)

    def _past_stray_token(self, left: Node) -> Node:
        before, token = self._previous(), self._advance()
        after = self._tokens[self._index]
        if token.kind == STRAY_CLOSE:
            self._blamed_end = token.end
            return Error(left.start, token.end, (left,))
        if token.kind == ":":
            problem = mistakes.stray_colon(before or token, token, after)
        else:
            is_first, is_last = not self._stray_commas, after.kind in _ENDS_GROUP
            problem = mistakes.stray_separator(
                self._text, token, self._depth > 0, is_first, is_last
            )
            self._stray_commas += 1
        self._report(problem, before or token)
        return self._joined(left, token, 0, STARTS_OPERAND)
