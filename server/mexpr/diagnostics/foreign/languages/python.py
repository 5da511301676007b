"""`math.log(n) // 2 if n > 1 else 0`"""

import re
from collections.abc import Iterator, Mapping
from functools import partial
from itertools import pairwise
from typing import ClassVar

from mexpr.diagnostics.foreign.notation import Draft, Found, Notation
from mexpr.diagnostics.foreign.translating import terms
from mexpr.diagnostics.foreign.translating.code_reader import MODULE, CodeReader
from mexpr.diagnostics.foreign.translating.functions import filled
from mexpr.diagnostics.foreign.translating.python_functions import CONSTANTS, FUNCTIONS
from mexpr.diagnostics.foreign.translating.terms import Term, Unreadable, Untranslatable
from mexpr.diagnostics.foreign.translating.whole_formula import translations
from mexpr.syntax.problems import Code
from mexpr.syntax.tokens import ATOM, COMPARISON, CONDITION, PRODUCT
from mexpr.values.builtins.table import find_builtin

_SIGNS = re.compile(
    rf"(?<![\w.])(?![MN]){MODULE}\w|[\w)\]] *//|\b(?:True|False)\b|\S +if\b.*\belse\b"
    r"|\bprint\(|\b(?:int|float|sorted)\(.*\*\*|\*\*.*\b(?:int|float)\("
)
_PROMPT = ">>>"
_KEYWORDS_BY_POSITION = ("ndigits", "decimals")


class _PythonReader(CodeReader):
    spellings: ClassVar[Mapping[str, str]] = {"True": "true", "False": "false"}
    powers: ClassVar[Mapping[str, int]] = {**terms.POWERS, "//": PRODUCT, "%": PRODUCT}
    keywords = CodeReader.keywords | {"if", "else"}
    functions = FUNCTIONS
    constants = CONSTANTS

    def whole(self) -> Term:
        if self.take(_PROMPT) and self.peek(1) == "=":
            head = f"{self.advance()} {self.advance()} "
            return Term(head + super().whole().text)
        return super().whole()

    def key(self, name: str) -> str:
        is_method = name.startswith(".")
        return name if is_method else ".".join(name.split(".")[-1 - (".norm." in name) :])

    def continued(self, left: Term, min_power: int) -> Term | None:
        if min_power >= CONDITION or not self.take("if"):
            return super().continued(left, min_power)
        condition = self.expression(CONDITION)
        self.expect("else")
        return terms.choice(condition, left, self.expression())

    def infix(self, left: Term, operator: str) -> Term:
        if operator == "%":
            return terms.binary(left, "mod", self.expression(PRODUCT))
        if operator == "//":
            return filled(self, "floor(a / b)", a=left, b=self._divisor())
        if left.power == COMPARISON == self.powers[operator]:
            chain = f"{left.text} {operator} {self.expression(COMPARISON).text}"
            return Term(chain, COMPARISON, True)
        return super().infix(left, operator)

    def _divisor(self) -> Term:
        """`//` also starts a comment in other languages, and then words follow it."""
        rest = self.tokens[self.index :]
        for token, after in pairwise([*rest, ""]):
            is_word = self.is_name(token) and "." not in token and after != "("
            is_known = self.defines(token) or token in self.tokens[: self.index] or token == "pi"
            if is_word and not is_known and "for" not in rest:
                raise Unreadable
        self.has_guessed = self.has_guessed or not self.is_surely_code
        return self.expression(PRODUCT)

    def item(self) -> Term:
        self.take("*")
        if self.peek(1) == "=":
            keyword = self.advance() + self.advance()
            value = self.expression()
            return value if keyword[:-1] in _KEYWORDS_BY_POSITION else Term(keyword + value.text)
        item = self.expression()
        if not self.take("for"):
            return item
        text = f"{item.text} for {self.advance()} in "
        self.expect("in")
        text += self.expression(CONDITION).text
        if self.take("if"):
            text += f" if {terms.as_condition(self.expression(CONDITION)).text}"
        return Term(text, ATOM)

    def called(self, name: str, arguments: list[Term]) -> Term:
        key, is_ours = self.key(name), self.draft.is_function(name)
        if key in ("round", "around") and not is_ours:
            return self._rounded(name, arguments)
        if key == "range" and not is_ours and 0 < len(arguments) < 3:
            first, stop = [Term("0"), *arguments][-2:]
            if re.fullmatch("[0-9]{1,15}", stop.text):
                return terms.binary(first, "..", Term(str(int(stop.text) - 1)))
        if key == "print" and len(arguments) == 1:
            return arguments[0]
        if "." not in name and key not in FUNCTIONS and not is_ours and not find_builtin(name):
            self.has_guessed = True
        return super().called(name, arguments)

    def _rounded(self, name: str, arguments: list[Term]) -> Term:
        """Python rounds a half to the even neighbour, and we away from zero."""
        self.has_guessed = True
        if len(arguments) in (1, 2):
            parts = dict(zip("ab", [*arguments, Term("0")], strict=False))
            test = filled(self, "abs(a * 10^b) mod 2 == 0.5", **parts)
            if self.draft.value(test.text) is True:
                if len(arguments) == 1:
                    return filled(self, "2 * round(a / 2)", **parts)
                raise Untranslatable(f"`{name}` may round this half down, and ours rounds it up.")
        return super().called(name, arguments)


def _find(draft: Draft) -> Iterator[Found]:
    if any(draft.matches(_SIGNS)) and "Math." not in draft.text:
        other = partial(_PythonReader, prefers_other_caret=True)
        readers = [_PythonReader, other] if "^" in draft.text else [_PythonReader]
        start = draft.start if draft.text.startswith(_PROMPT) else draft.body_start
        yield from translations(draft, start, "Python", *readers)


RULE = Notation(
    code=Code.UNEXPECTED_CHARACTER,
    summary="Python, with `math`, `statistics` or NumPy.",
    example="math.log(2**10) // 2",
    mended="floor(ln(2^10) / 2)",
    find=_find,
)
