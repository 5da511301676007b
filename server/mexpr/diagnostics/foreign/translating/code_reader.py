"""What Python and JavaScript share."""

import re
from collections.abc import Mapping
from typing import ClassVar

from mexpr.diagnostics.foreign.notation import Draft
from mexpr.diagnostics.foreign.translating import terms
from mexpr.diagnostics.foreign.translating.functions import Functions, filled
from mexpr.diagnostics.foreign.translating.reader import DATE, EXPONENT, NAME, Reader
from mexpr.diagnostics.foreign.translating.terms import Term, Untranslatable
from mexpr.syntax.problems import quote
from mexpr.syntax.tokens import POSTFIX

MODULE = (
    r"(?:Math|Number|c?math|np|numpy|npf|statistics|sympy|scipy|special|stats|random|torch)"
    r"(?:\.(?:linalg|special|stats|norm|random))*\."
)
_BASED = "0[xX][0-9a-fA-F_]+|0[bB][01_]+|0[oO][0-7_]+"
_NUMBER = (
    rf"{DATE}|{_BASED}|[$€£]?(?:[0-9][0-9_]*(?:\.(?![A-Za-df-z.])[0-9_]*)?|\.[0-9]+){EXPONENT}j?"
)
_SIGNS = r"\*\*|//|>>>|<<|>>|[=!]==|[<>=!]=|&&|\|\||\.\.\."
_WORKS_ON_BITS = re.compile(r"\*\*|\bpow\b|<<|>>|(?<!&)&(?!&)|\b0[xb]")


class CodeReader(Reader):
    pattern = re.compile(rf"""{_NUMBER}|{MODULE}{NAME}|{NAME}|{_SIGNS}|"[^"]*"|'[^']*'|\S""")
    functions: ClassVar[Functions]
    constants: ClassVar[Mapping[str, str]]
    # Only the name of a module before them would show that they mean something else.
    bare_names_of_ours = frozenset({"log", "npv", "percentile"})

    def __init__(self, text: str, draft: Draft, prefers_other_caret: bool = False) -> None:
        super().__init__(text, draft)
        # Without a module's name it may be our own formula, with one habit from elsewhere.
        self.is_surely_code = bool(re.search(rf"\b{MODULE}", text))
        # There `^` is exclusive or, but those who write it among sums mostly mean a power.
        is_xor = self.is_surely_code and bool(_WORKS_ON_BITS.search(text)) != prefers_other_caret
        signs = {"^": "xor" if is_xor else "^", "**": "^"}
        self.tokens = [signs.get(token, token) for token in self.tokens]

    def key(self, name: str) -> str:
        """What the tables call a function or a constant."""
        return name

    def is_name(self, token: str) -> bool:
        return super().is_name(token.replace(".", "_")) and not token.startswith(".")

    def operand(self) -> Term:
        token = self.peek()
        if token[:1] in ("'", '"'):
            raise Untranslatable(f"{quote(token)} is text, and a formula holds only numbers.")
        term = super().operand()
        return Term(term.text.rstrip(".")) if token[:1].isdigit() else term

    def continued(self, left: Term, min_power: int) -> Term | None:
        if self.peek() == "." and self.is_name(self.peek(1)):
            name = self.advance() + self.advance()
            return self.called(name, [left, *(self.items(")") if self.take("(") else ())])
        if self.take("["):
            return Term(f"{left.at_least(POSTFIX)}[{self._position(self.enclosed(']')).bare}]")
        if self.peek() == "%" and (self.peek(1) in ("", ")", ",", "*", "/")):
            return terms.suffixed(left, self.advance())
        return super().continued(left, min_power)

    def _position(self, index: Term) -> Term:
        """Ours count from 1."""
        self.has_guessed = True
        if not self.is_surely_code and "[0]" not in self.draft.text:
            return index
        if re.fullmatch("-?[0-9]{1,9}", index.text):
            return Term(str(int(index.text) + (index.text[0] != "-")))
        return filled(self, "a + 1", a=index)

    def infix(self, left: Term, operator: str) -> Term:
        if operator not in ("and", "or"):
            return super().infix(left, operator)
        right = self.expression(self.powers[operator])
        if right.is_boolean is not False:
            return terms.binary(left, operator, right)
        # These give one of their operands, not `true` or `false`.
        number = terms.as_number(left)
        if operator == "or":
            return terms.choice(left, number, right)
        return terms.choice(left, right, Term("0"))

    def named(self, name: str) -> Term:
        if "." not in name:
            return super().named(name)
        if self.key(name) not in self.constants:
            raise Untranslatable(f"`{name}` has no counterpart here.")
        return filled(self, self.constants[self.key(name)])

    def called(self, name: str, arguments: list[Term]) -> Term:
        is_ours = self.draft.is_function(name) or name in self.bare_names_of_ours
        if self.key(name) in self.functions and not is_ours:
            return self.functions.translated(self, self.key(name), arguments, name)
        if "." in name:
            raise Untranslatable(f"`{name}` has no counterpart here.")
        return super().called(name, arguments)
