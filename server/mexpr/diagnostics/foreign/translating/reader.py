"""What the readers of all languages share. By itself it reads our own formulas."""

import re
from collections.abc import Mapping
from typing import ClassVar

from mexpr.diagnostics.foreign.notation import Draft
from mexpr.diagnostics.foreign.translating import terms
from mexpr.diagnostics.foreign.translating.terms import PLAIN_NUMBER, Term, Unreadable
from mexpr.syntax.characters import normal_name
from mexpr.syntax.tokens import CLOSER_OF, NOT, POWER, PRODUCT, SIGN
from mexpr.values.builtins.table import find_builtin

NUMBER = r"0[xX][0-9a-fA-F]+|0[bB][01]+|0[oO][0-7]+|(?:[0-9][0-9_]*(?:\.[0-9]+)?|\.[0-9]+)"
EXPONENT = "(?:[eE][-+]?[0-9]+)?"
DATE = r"(?:19|2[01])[0-9]{2}-[0-9]{2}-[0-9]{2}\b"
NAME = r"[^\W\d]\w*"
END = ""
# Each level takes a few frames of Python's stack.
_DEEPEST = 60
# A function that needs its argument twice doubles the text at each level.
_LONGEST_TERM = 10_000
_IS_NAME = re.compile(NAME).fullmatch
_IS_NUMBER = re.compile(r"[$€£]?\.?[0-9]").match


class Reader:
    pattern = re.compile(rf"{DATE}|{NUMBER}{EXPONENT}|{NAME}|[<>=!]=|<<|>>|\.\.|\S")
    # Our sign for each of the language's own.
    spellings: ClassVar[Mapping[str, str]] = {}
    powers: ClassVar[Mapping[str, int]] = terms.POWERS
    keywords = frozenset({"and", "or", "not", "mod", "xor", "for", "in"})
    separator = ","

    def __init__(self, text: str, draft: Draft) -> None:
        self.draft = draft
        self.tokens = [self.spellings.get(each, each) for each in self.pattern.findall(text)]
        self.index = 0
        # Names that the formula itself gives a meaning.
        self.bound: dict[str, Term] = {}
        # Whether someone could have meant it otherwise.
        self.has_guessed = False
        self._depth = 0

    def whole(self) -> Term:
        term = self.expression()
        self.expect(END)
        return term

    def peek(self, ahead: int = 0) -> str:
        return self.tokens[self.index + ahead] if self.index + ahead < len(self.tokens) else END

    def advance(self) -> str:
        self.index += 1
        return self.peek(-1)

    def take(self, token: str) -> bool:
        return self.peek() == token and self.advance() == token

    def expect(self, token: str) -> None:
        if not self.take(token):
            raise Unreadable

    def is_name(self, token: str) -> bool:
        return bool(_IS_NAME(token)) and token not in self.keywords

    def defines(self, name: str) -> bool:
        return name in self.bound or self.draft.defines(normal_name(name))

    def expression(self, min_power: int = 0) -> Term:
        self._depth += 1
        if self._depth > _DEEPEST:
            raise Unreadable
        left = self.operand()
        while longer := self.continued(left, min_power):
            left = longer
        self._depth -= 1
        if len(left.text) > _LONGEST_TERM:
            raise Unreadable
        return left

    def continued(self, left: Term, min_power: int) -> Term | None:
        """`left` with the next operator and its operand, if that binds tightly enough."""
        token = self.peek()
        if self.powers.get(token, 0) > min_power:
            return self.infix(left, self.advance())
        if token in ("°", "!", "²", "³"):
            return terms.suffixed(left, self.advance())
        if min_power < SIGN and self.is_name(token) and PLAIN_NUMBER.fullmatch(left.text):
            return Term(f"{left.text} {self.expression(SIGN).text}", PRODUCT)
        return None

    def infix(self, left: Term, operator: str) -> Term:
        power = self.powers[operator]
        return terms.binary(left, operator, self.expression(power - (power == POWER)))

    def operand(self) -> Term:
        token = self.advance()
        if token in ("-", "+", "~", "not"):
            return terms.prefixed(token, self.expression(NOT if token == "not" else SIGN))
        if token == "(":
            return terms.bracketed(self.enclosed(")"))
        if token == "[":
            return self.list_of("[")
        if _IS_NUMBER(token):
            return Term(token)
        if token in ("true", "false"):
            return Term(token, is_boolean=True)
        if not self.is_name(token) and (token, self.peek()) != ("mod", "("):
            raise Unreadable
        return self.called(token, self.items(")")) if self.take("(") else self.named(token)

    def enclosed(self, closer: str) -> Term:
        term = self.expression()
        self.expect(closer)
        return term

    def items(self, closer: str) -> list[Term]:
        items = []
        while not self.take(closer):
            items.append(self.item())
            if self.peek() != closer:
                self.expect(self.separator)
        return items

    def item(self) -> Term:
        return self.expression()

    def list_of(self, opener: str) -> Term:
        items = [each.bare for each in self.items(CLOSER_OF[opener])]
        is_lone = len(items) == 1 and " for " not in items[0]
        return Term(f"[{', '.join(items)}{',' * is_lone}]")

    def named(self, name: str) -> Term:
        if name in self.bound:
            return self.bound[name]
        value = self.draft.value(name) if self.defines(name) or name == "pi" else None
        return Term(name, is_boolean=None if value is None else isinstance(value, bool))

    def called(self, name: str, arguments: list[Term]) -> Term:
        is_number = find_builtin(name) and name.lower() not in ("if", "isprime")
        return terms.call(name, arguments, False if is_number else None)

    def builtin(self, name: str) -> str:
        """A spelling of a built-in that the user's own names do not hide."""
        if not self.defines(name):
            return name
        return "exp(1)" if name == "e" else name.upper()
