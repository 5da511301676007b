"""What the readers of Python, JavaScript and C# share."""

import re
from collections.abc import Mapping
from typing import ClassVar

from mexpr.diagnostics.context import TextContext
from mexpr.diagnostics.foreign.translating import floats, fragments
from mexpr.diagnostics.foreign.translating.fragments import (
    ZERO,
    Fragment,
    Type,
    Unreadable,
    Untranslatable,
)
from mexpr.diagnostics.foreign.translating.functions import Functions, holds, substituted
from mexpr.diagnostics.foreign.translating.reader import EXPONENT, NAME, Reader, is_our_function
from mexpr.problems import quote
from mexpr.syntax.tokens import POSTFIX

MODULE = (
    r"(?:Math|Number|c?math|np|numpy|npf|statistics|sympy|scipy|special|stats|random|torch)"
    r"(?:\.(?:linalg|special|stats|norm|random))*\."
)
_BASED = "0[xX][0-9a-fA-F_]+|0[bB][01_]+|0[oO][0-7_]+"
_NUMBER = rf"{_BASED}|[$€£]?(?:[0-9][0-9_]*(?:\.(?![A-Za-df-z.])[0-9_]*)?|\.[0-9]+){EXPONENT}"
_SIGNS = r"\*\*|//|>>>|<<|>>|[=!]==|[<>=!]=|&&|\|\||\.\.\.|\+\+|--"
_WORKS_ON_BITS = re.compile(r"\*\*|\b[Pp]ow\b|<<|>>|(?<!&)&(?!&)|\b0[xb]")
_CARET = "`^` is exclusive or there, though it is often meant as a power."


class CodeReader(Reader):
    pattern = re.compile(rf"""{_NUMBER}|{MODULE}{NAME}|{NAME}|{_SIGNS}|"[^"]*"|'[^']*'|\S""")
    functions: ClassVar[Functions]
    constants: ClassVar[Mapping[str, str]]
    # Whether whole numbers beyond 2^53 stay exact.
    has_big_integers = False
    # The type of a list that the sheet defines.
    type_of_our_lists = Type.LIST

    def __init__(self, text: str, context: TextContext, takes_second_reading: bool = False) -> None:
        super().__init__(text, context, takes_second_reading)
        # With no module's name it may be our own formula, with one sign from elsewhere.
        self.is_surely_code = bool(re.search(rf"\b(?:{MODULE}|print\()", text))
        caret = "^"
        if "^" in self.tokens:
            self.guess()
            works_on_bits = bool(_WORKS_ON_BITS.search(text))
            if self.is_surely_code and works_on_bits != self.is_second_reading(_CARET):
                caret = "xor"
        self.tokens = [{"^": caret, "**": "^"}.get(token, token) for token in self.tokens]

    def whole(self) -> Fragment:
        formula = super().whole()
        floats.refuse_odd_roots(self, formula.text)
        if part := floats.rounding_shows(self, formula.text, self.has_big_integers):
            raise Untranslatable(
                f"It rounds to binary floats, so it may give another value than {quote(part)}."
            )
        return formula

    def is_name(self, token: str) -> bool:
        return super().is_name(token.replace(".", "_")) and not token.startswith(".")

    def operand(self) -> Fragment:
        token = self.peek()
        if token[:1] in ("'", '"'):
            raise Untranslatable(f"{quote(token)} is text, and a formula holds only numbers.")
        if re.match("0[0-9]", token):
            raise Untranslatable(f"{quote(token)} starts with a zero, which may mean base 8.")
        if token[:1].isdigit():
            return Fragment(re.sub(r"\.(?![0-9])", "", self.advance()))
        return super().operand()

    def listed(self, items: list[Fragment]) -> Fragment:
        return super().listed(items)._replace(type=Type.LIST)

    def unpacked(self) -> Fragment:
        operand = self.expression()
        if not operand.is_list:
            raise Unreadable
        return operand._replace(type=Type.UNPACKED)

    def continued(self, left: Fragment, min_power: int) -> Fragment | None:
        if self.peek() == "." and self.is_name(self.peek(1)):
            name = self.advance() + self.advance()
            return self.called(name, [left, *(self.items(")") if self.take("(") else ())])
        if self.take("["):
            position = self.position(fragments.as_single(self.enclosed("]")))
            return Fragment(f"{left.at_least(POSTFIX)}[{position.bare}]", POSTFIX)
        if self.peek() == "%" and self.peek(1) in ("", ")", ",", "*", "/"):
            self.guess()
            return fragments.suffixed(left, self.advance())
        return super().continued(left, min_power)

    def with_our_suffix(self, left: Fragment, min_power: int) -> Fragment | None:
        # In code, `10m` and `3L` are numbers of some type.
        if self.is_surely_code and self.is_name(self.peek()):
            raise Untranslatable(f"`{self.peek()}` after a value has no counterpart here.")
        return super().with_our_suffix(left, min_power)

    def position(self, index: Fragment) -> Fragment:
        """Our position of an item, which counts from 1, for an index that counts from 0."""
        self.guess()
        if not self.is_surely_code and "[0]" not in self.context.text:
            return index
        if re.fullmatch("-?[0-9]{1,9}", index.text):
            return Fragment(str(int(index.text) + (int(index.text) >= 0)))
        is_from_start = holds(self, "a >= 0", a=index)
        return substituted(self, "a + 1" if is_from_start else "if(a < 0, a, a + 1)", a=index)

    def prefixed(self, operator: str, operand: Fragment) -> Fragment:
        return super().prefixed(operator, self.item_by_item(operand, operand))

    def combined(self, left: Fragment, operator: str, right: Fragment) -> Fragment:
        if operator not in ("and", "or"):
            left, right = self.item_by_item(left, right), self.item_by_item(right, left)
            return self.arithmetic(left, operator, right)
        if left.type is right.type is Type.BOOLEAN:
            return fragments.binary(left, operator, right)
        # These give one of their operands, and not `true` or `false`.
        if operator == "or":
            return fragments.conditional(left, fragments.as_number(left), right)
        return fragments.conditional(left, right, ZERO)

    def arithmetic(self, left: Fragment, operator: str, right: Fragment) -> Fragment:
        return fragments.binary(left, operator, right)

    def item_by_item(self, operand: Fragment, other: Fragment) -> Fragment:
        if operand.type is Type.LIST and other.type is not Type.ARRAY:
            raise Untranslatable(
                f"An operator does not go item by item through {quote(operand.bare)} there."
            )
        return operand

    def named(self, name: str) -> Fragment:
        if name in self.constants:
            return substituted(self, self.constants[name])
        if "." in name:
            raise Untranslatable(f"`{name}` has no counterpart here.")
        return self._of_the_sheet(super().named(name))

    def called(self, name: str, arguments: list[Fragment]) -> Fragment:
        if name in self.functions and not self.context.is_function(name):
            is_ours = not self.is_surely_code and is_our_function(name)
            if not is_ours or self.functions.takes(name, arguments):
                return self.functions.translated(self, name, arguments, name)
        elif "." in name:
            raise Untranslatable(f"`{name}` has no counterpart here.")
        elif self.is_surely_code and not self.defines(name) and is_our_function(name):
            raise Untranslatable(f"`{name}` may not be the function of that name here.")
        return self._of_the_sheet(super().called(name, arguments))

    def _of_the_sheet(self, operand: Fragment) -> Fragment:
        if not operand.is_list:
            return operand
        self.guess(self.type_of_our_lists is Type.ARRAY)
        return operand._replace(type=self.type_of_our_lists)
