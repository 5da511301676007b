"""The Pratt reader that each language adapts. By itself it reads our own formulas."""

import re
from collections.abc import Mapping
from typing import ClassVar

from mexpr.diagnostics.context import TextContext
from mexpr.diagnostics.foreign.translating import fragments
from mexpr.diagnostics.foreign.translating.fragments import (
    PLAIN_NUMBER,
    Fragment,
    Type,
    Unreadable,
    Untranslatable,
)
from mexpr.syntax.characters import normal_name
from mexpr.syntax.tokens import NOT, POWER, PRODUCT, SIGN
from mexpr.values.builtins.table import find_builtin
from mexpr.values.kinds import Kind, Rank, Value

NUMBER = r"0[xX][0-9a-fA-F]+|0[bB][01]+|0[oO][0-7]+|(?:[0-9][0-9_]*(?:\.[0-9]+)?|\.[0-9]+)"
EXPONENT = "(?:[eE][-+]?[0-9]+)?"
DATE = r"(?:19|2[01])[0-9]{2}-[0-9]{2}-[0-9]{2}\b"
NAME = r"[^\W\d]\w*"
END = ""
# Each level takes a few frames of Python's stack.
_DEEPEST = 60
# A function that needs its argument twice doubles the text at each level.
_LONGEST_FRAGMENT = 4_000
_IS_NAME = re.compile(NAME).fullmatch
_IS_NUMBER = re.compile(r"[$€£]?\.?[0-9]").match


class Reader:
    pattern = re.compile(rf"{DATE}|{NUMBER}{EXPONENT}|{NAME}|[<>=!]=|<<|>>|\.\.|\S")
    # Our sign for each of the language's own.
    spellings: ClassVar[Mapping[str, str]] = {}
    binding_powers: ClassVar[Mapping[str, int]] = fragments.BINDING_POWERS
    keywords = frozenset({"and", "or", "not", "mod", "xor", "for", "in"})
    separator = ","

    def __init__(self, text: str, context: TextContext, takes_second_reading: bool = False) -> None:
        self.context = context
        self.tokens = [self.spellings.get(each, each) for each in self.pattern.findall(text)]
        self.index = 0
        # Parameters and loop variables, which hide the sheet's names.
        self.locals = set(context.statement.parameter_names)
        # Whether the writer could have meant another value. Such a fix is never made unasked.
        self.has_guessed = False
        # A sentence on what has two readings, if anything has.
        self.ambiguity = ""
        self._takes_second_reading = takes_second_reading
        self._depth = 0

    def whole(self) -> Fragment:
        formula = self.expression()
        self.expect(END)
        return formula

    def guess(self, is_guess: object = True) -> None:
        self.has_guessed = self.has_guessed or bool(is_guess)

    def is_second_reading(self, ambiguity: str) -> bool:
        """Notes that the text has two readings, and tells which one this reader takes."""
        self.ambiguity = self.ambiguity or ambiguity
        self.guess()
        return self._takes_second_reading

    def value(self, formula: str) -> Value | None:
        """What one of our formulas gives in this place, if that is known."""
        is_known = self.locals.isdisjoint(re.findall(NAME, formula))
        return self.context.value(formula) if is_known else None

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
        return name in self.locals or self.context.defines(normal_name(name))

    def expression(self, min_power: int = 0) -> Fragment:
        self._depth += 1
        if self._depth > _DEEPEST:
            raise Unreadable
        left = self.operand()
        while len(left.text) <= _LONGEST_FRAGMENT and (longer := self.continued(left, min_power)):
            left = longer
        self._depth -= 1
        if len(left.text) > _LONGEST_FRAGMENT:
            raise Unreadable
        return left

    def continued(self, left: Fragment, min_power: int) -> Fragment | None:
        """`left` with the next operator and its operand, if that binds tightly enough."""
        if self.binding_powers.get(self.peek(), 0) > min_power:
            return self.infix(left, self.advance())
        return self.with_our_suffix(left, min_power)

    def with_our_suffix(self, left: Fragment, min_power: int) -> Fragment | None:
        """`30°` or `2 kg`, in a formula that is partly written as ours."""
        token = self.peek()
        if token in ("°", "!", "²", "³"):
            self.guess()
            return fragments.suffixed(left, self.advance())
        if min_power < SIGN and self.is_name(token) and PLAIN_NUMBER.fullmatch(left.text):
            self.guess()
            return Fragment(f"{left.text} {self.expression(SIGN).text}", PRODUCT)
        return None

    def infix(self, left: Fragment, operator: str) -> Fragment:
        power = self.binding_powers[operator]
        return self.combined(left, operator, self.expression(power - (power == POWER)))

    def combined(self, left: Fragment, operator: str, right: Fragment) -> Fragment:
        return fragments.binary(left, operator, right)

    def operand(self) -> Fragment:
        token = self.advance()
        if token in ("-", "+", "~", "not"):
            return self.prefixed(token, self.expression(NOT if token == "not" else SIGN))
        if token == "(":
            return fragments.bracketed(self.enclosed(")"))
        if token == "[":
            return self.listed(self.items("]"))
        if _IS_NUMBER(token):
            return Fragment(token)
        if token in ("true", "false"):
            return Fragment(token, type=Type.BOOLEAN)
        if not self.is_name(token) and (token, self.peek()) != ("mod", "("):
            raise Unreadable
        return self.called(token, self.items(")")) if self.take("(") else self.named(token)

    def prefixed(self, operator: str, operand: Fragment) -> Fragment:
        return fragments.prefixed(operator, operand)

    def enclosed(self, closer: str) -> Fragment:
        inner = self.expression()
        self.expect(closer)
        return inner

    def items(self, closer: str) -> list[Fragment]:
        items = []
        while not self.take(closer):
            items.append(self.item())
            if self.peek() != closer:
                self.expect(self.separator)
        return items

    def item(self) -> Fragment:
        return self.expression()

    def listed(self, items: list[Fragment]) -> Fragment:
        if any(each.is_list or each.type is Type.UNPACKED for each in items):
            raise Untranslatable("A list holds only numbers here.")
        texts = [fragments.as_number(each).bare for each in items]
        return Fragment(f"[{', '.join(texts)}{',' * (len(texts) == 1)}]", type=Type.ARRAY)

    def named(self, name: str) -> Fragment:
        # A name that the sheet lacks may be one of our units or constants by chance.
        self.guess(not self.defines(name) and name != "pi")
        return Fragment(name, type=self._type_of(name))

    def called(self, name: str, arguments: list[Fragment]) -> Fragment:
        """A call that stays as it is written: of the user's function, or of ours by its name."""
        self.guess(not self.defines(name))
        return fragments.call(name, arguments, self._type_of(fragments.call(name, arguments).text))

    def _type_of(self, formula: str) -> Type:
        value = self.value(formula)
        if value is None:
            self.guess()
            return Type.UNKNOWN
        if isinstance(value, bool):
            return Type.BOOLEAN
        return Type.ARRAY if isinstance(value, Kind) and value.rank is Rank.LIST else Type.NUMBER

    def builtin(self, name: str) -> str:
        """A spelling of a built-in that the user's own names do not hide."""
        spellings = ("e", "exp(1)") if name == "e" else (name, name.upper())
        for each in spellings:
            if not self.defines(each.partition("(")[0]):
                return each
        raise Untranslatable(f"It needs the built-in `{name}`, which this sheet redefines.")


def is_our_function(name: str) -> bool:
    builtin = find_builtin(name)
    return bool(builtin and builtin.parameters)
