"""Reads a formula in LaTeX, where what stands side by side multiplies."""

import re
import unicodedata
from contextlib import suppress

from mexpr.diagnostics.foreign.notation import Draft
from mexpr.diagnostics.foreign.translating import terms
from mexpr.diagnostics.foreign.translating.functions import filled
from mexpr.diagnostics.foreign.translating.latex_tokens import TEXT, latex_tokens
from mexpr.diagnostics.foreign.translating.reader import Reader
from mexpr.diagnostics.foreign.translating.terms import (
    PLAIN_NUMBER,
    Term,
    Unreadable,
    Untranslatable,
)
from mexpr.syntax.tokens import ATOM, COMPARISON, POWER, PRODUCT, SIGN, SUM
from mexpr.values.builtins.table import find_builtin

_FENCES = {
    "|": ("|", "abs(a)"),
    r"\lvert": (r"\rvert", "abs(a)"),
    r"\lfloor": (r"\rfloor", "floor(a)"),
    r"\lceil": (r"\rceil", "ceil(a)"),
}
_WITH_ARGUMENTS = {
    r"\frac": (2, "a / b"),
    r"\binom": (2, "ncr(a, b)"),
    r"\sqrt": (1, "sqrt(a)"),
    r"\root": (2, "root(b, a)"),
    **dict.fromkeys((r"\boxed", r"\mathbf", r"\num"), (1, "a")),
}
_FUNCTION_NAMES = {"lg": "log10", "sgn": "sign", "Gamma": "gamma", "cosec": "csc"}
_SERIES = {r"\sum": "sum", r"\prod": "product"}
_CLOSING = (r"\rvert", r"\rfloor", r"\rceil")
_END_OF_INTEGRAND = "∫"


def _greek(name: str) -> str:
    """The letter that a command stands for, if any."""
    case = "CAPITAL" if name[:1].isupper() else "SMALL"
    with suppress(KeyError):
        spelt = name.removeprefix("var").upper().replace("LAMBDA", "LAMDA")
        return unicodedata.lookup(f"GREEK {case} LETTER {spelt}")
    return ""


class LatexReader(Reader):
    keywords = frozenset({"and", "or", "not", "mod"})

    def __init__(self, text: str, draft: Draft) -> None:
        super().__init__("", draft)
        self.tokens = latex_tokens(text)
        self._open_bars = 0

    def whole(self) -> Term:
        head = self._head()
        return Term(head + super().whole().text)

    def _head(self) -> str:
        """The `f(x) = ` of a definition, if that is what this is."""
        if "==" in self.tokens and self._starts_name():
            with suppress(Unreadable):
                head, parameters = self._name(), []
                if self.take("("):
                    parameters = [self._name()]
                    while self.take(","):
                        parameters.append(self._name())
                    self.expect(")")
                    head += f"({', '.join(parameters)})"
                self.expect("==")
                self.bound = {name: Term(name) for name in parameters}
                return f"{head} = "
        self.index = 0
        return ""

    def _starts_name(self) -> bool:
        token = self.peek()
        is_greek = token.startswith("\\") and token != r"\pi" and _greek(token[1:])
        return bool(is_greek or TEXT.match(token)) or self.is_name(token)

    def _name(self) -> str:
        if not self._starts_name():
            raise Unreadable
        token = self.advance()
        word = TEXT.sub(r"\1", token).strip().lstrip("\\")
        spellings = [word, _greek(word)] if token[0] == "\\" and _greek(word) else [word]
        if (
            token == r"\Delta"
            and not any(map(self.defines, spellings))
            and self.is_name(self.peek())
        ):
            spellings = [f"Δ{self.advance()}"]
        if self.take("_"):
            parts = [self.advance()]
            while parts[0] == "{" and parts[-1] not in ("}", ""):
                parts.append(self.advance())
            index = re.sub(r"\W", "", TEXT.sub(r"\1", "".join(parts)))
            spellings = [each + joint + index for each in spellings for joint in ("_", "")]
        return next(filter(self.defines, spellings), spellings[0])

    def _function_here(self) -> str:
        token = self.peek()
        name = _FUNCTION_NAMES.get(token.lstrip("\\"), token.lstrip("\\"))
        builtin = find_builtin(name)
        is_function = builtin and builtin.parameters and token not in (r"\gamma", *_SERIES)
        is_taken = token in _WITH_ARGUMENTS or self.defines(token)
        return name if is_function and not is_taken else ""

    def _starts_factor(self) -> bool:
        token = self.peek()
        if token == "|":
            return not self._open_bars
        is_command = token.startswith("\\") and token not in _CLOSING
        return is_command or token in ("(", "{") or token[:1].isdigit() or self.is_name(token)

    def continued(self, left: Term, min_power: int) -> Term | None:
        token = self.peek()
        if token == "^" and min_power < POWER:
            self.advance()
            return terms.binary(left, "^", self._argument(is_whole_number=True))
        if token == "%":
            return terms.suffixed(left, self.advance())
        if token == "|" or self._starts_factor():
            is_factor = min_power < SIGN and self._starts_factor()
            return self._implied_product(left) if is_factor else None
        return super().continued(left, min_power)

    def infix(self, left: Term, operator: str) -> Term:
        if left.power == COMPARISON == self.powers[operator]:
            chain = f"{left.text} {operator} {self.expression(COMPARISON).text}"
            return Term(chain, COMPARISON, True)
        start = self.index
        right = self.expression(self.powers[operator])
        # People read `1/2x` in two ways.
        is_run_on = operator == "/" and right.power == PRODUCT and self.tokens[start] != "{"
        self.has_guessed = self.has_guessed or is_run_on or operator in ("mod", "==")
        return terms.binary(left, operator, right)

    def _implied_product(self, left: Term) -> Term:
        token = self.peek()
        if token[0].isdigit() and self.peek(-1)[-1].isdigit():
            raise Unreadable
        right = self.expression(SIGN)
        if token == r"\frac" and re.fullmatch(r"-?\d+ \d+ / \d+", f"{left.text} {right.text}"):
            self.has_guessed = True
            return terms.bracketed(terms.binary(left, "-" if left.text[0] == "-" else "+", right))
        first_word = re.match(r"[^\W\d]\w*", right.text)
        is_unit = first_word and not self.defines(first_word[0]) and not find_builtin(first_word[0])
        if is_unit and (TEXT.match(token) or PLAIN_NUMBER.fullmatch(left.text)):
            return Term(f"{left.at_least(ATOM)} {right.text}", PRODUCT)
        return terms.binary(left, "*", right)

    def _argument(self, is_whole_number: bool = False) -> Term:
        """What is in braces, or else one token. `\\frac12` takes one digit at a time."""
        token = self.peek()
        if self.take("{"):
            return self.enclosed("}")
        if token == "-":
            return terms.prefixed(self.advance(), self._argument(is_whole_number))
        if len(token) > 1 and token.isdigit():
            self.has_guessed = self.has_guessed or is_whole_number
            if not is_whole_number:
                self.tokens[self.index : self.index + 1] = token[0], token[1:]
        return self.expression(ATOM)

    def operand(self) -> Term:
        token = self.peek()
        if self.take("{"):
            return self.enclosed("}")
        if token in ("±", "∓"):
            return Term(self.advance() + self.expression(SIGN).at_least(POWER), SIGN)
        if token in _FENCES:
            closer, formula = _FENCES[self.advance()]
            outer, self._open_bars = self._open_bars, token == "|"
            inner = self.enclosed(closer)
            self._open_bars = outer
            return filled(self, formula, a=inner)
        if token in _WITH_ARGUMENTS:
            count, formula = _WITH_ARGUMENTS[self.advance()]
            if self.tokens[self.index : self.index + 3] == ["{", "d", "}"] and not self.defines(
                "d"
            ):
                raise Untranslatable("A derivative is written `derivative(f, x, at)`.")
            return filled(self, formula, **{name: self._argument() for name in "ab"[:count]})
        if token in _SERIES:
            return self._series(_SERIES[self.advance()])
        if self.take(r"\int"):
            return self._integral()
        if self.take(r"\pi"):
            return Term(self.builtin("pi"))
        if name := self._function_here():
            self.advance()
            return self._applied(name)
        if self._starts_name():
            return self._variable()
        if token.startswith("\\") and token not in _CLOSING:
            raise Untranslatable(f"`{token}` has no counterpart here.")
        return super().operand()

    def _variable(self) -> Term:
        word = self.peek()
        is_known = self.defines(word) or find_builtin(word)
        letters = word[:-1] if self.peek(1) == "_" else word
        if not is_known and all(self.defines(letter) or letter == "e" for letter in letters):
            self.tokens[self.index : self.index + 1] = word
        name = self._name()
        if self.draft.is_function(name) and self.take("("):
            return self.called(name, self.items(")"))
        return Term(name)

    def _applied(self, name: str) -> Term:
        """`\\sin^2 x`, `\\log_2 8`, `\\cos^{-1}(x)`."""
        marks = {}
        while self.peek() in ("_", "^"):
            mark = self.advance()
            marks[mark] = self._argument(is_whole_number=True)
        if self.take("("):
            arguments = self.items(")")
        elif self.peek() == "{":
            arguments = [self._argument()]
        else:
            argument = self.expression(SIGN)
            while self._starts_factor() and not self._function_here() and self.peek() != "(":
                argument = self._implied_product(argument)
            self.has_guessed = self.has_guessed or self.peek() in ("/", "*", "(")
            arguments = [argument]
        if "_" in marks:
            if name != "log":
                raise Unreadable
            arguments.append(marks["_"])
        if marks.get("^", Term("")).text == "-1":
            if not find_builtin(f"a{name}"):
                raise Untranslatable(f"The inverse of `{name}` has no counterpart here.")
            return terms.call(self.builtin(f"a{name}"), arguments)
        term = terms.call(self.builtin(name), arguments)
        return terms.binary(term, "^", marks["^"]) if "^" in marks else term

    def _series(self, function: str) -> Term:
        self.expect("_")
        self.expect("{")
        variable = self._name()
        self.expect("==")
        first = self.enclosed("}")
        self.expect("^")
        span = terms.binary(first, "..", self._argument(is_whole_number=True))
        self.bound[variable] = Term(variable)
        item = self.expression(SUM)
        return Term(f"{self.builtin(function)}({item.bare} for {variable} in {span.text})")

    def _integral(self) -> Term:
        if not self.take("_"):
            raise Untranslatable("An integral needs its bounds: `integrate(f, x, a, b)`.")
        low = self._argument(is_whole_number=True)
        self.expect("^")
        high = self._argument(is_whole_number=True)
        for at in reversed(range(self.index, len(self.tokens))):
            count = 2 if self.tokens[at] == "d" else 1
            if written := re.fullmatch(r"d\\?(\w+)", "".join(self.tokens[at : at + count])):
                self.tokens[at : at + count] = [_END_OF_INTEGRAND]
                variable = self.bound[written[1]] = Term(written[1])
                parts = self.enclosed(_END_OF_INTEGRAND), variable, low, high
                return terms.call(self.builtin("integrate"), parts)
        raise Unreadable
