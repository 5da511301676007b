"""Translates LaTeX by what it prints, in which what stands side by side multiplies."""

import re
import unicodedata
from collections.abc import Iterator
from contextlib import suppress

from mexpr.diagnostics.context import Found, TextContext
from mexpr.diagnostics.foreign.translating import fragments
from mexpr.diagnostics.foreign.translating.fragments import (
    PLAIN_NUMBER,
    Fragment,
    Unreadable,
    Untranslatable,
)
from mexpr.diagnostics.foreign.translating.functions import substituted
from mexpr.diagnostics.foreign.translating.reader import END, NAME, Reader
from mexpr.diagnostics.foreign.translating.whole_formula import translations
from mexpr.diagnostics.rule import Rule
from mexpr.problems import Code, quote
from mexpr.syntax.tokens import ATOM, COMPARISON, POWER, PRODUCT, SIGN, SUM
from mexpr.syntax.tree import Statement
from mexpr.values.builtins.table import find_builtin
from mexpr.values.units.lookup import is_unit

SPELLINGS = {
    **dict.fromkeys((r"\cdot", r"\times", r"\ast", "×", "·", "⋅"), "*"),
    **dict.fromkeys((r"\div", "÷"), "/"),
    **dict.fromkeys((r"\le", r"\leq", r"\leqslant", "≤"), "<="),
    **dict.fromkeys((r"\ge", r"\geq", r"\geqslant", "≥"), ">="),
    **dict.fromkeys((r"\ne", r"\neq", "≠"), "!="),
    **dict.fromkeys((r"\dfrac", r"\tfrac", r"\cfrac", r"\nicefrac"), r"\frac"),
    **dict.fromkeys((r"\dbinom", r"\tbinom"), r"\binom"),
    **dict.fromkeys((r"\{", "[", r"\lbrack"), "("),
    **dict.fromkeys((r"\}", "]", r"\rbrack"), ")"),
    r"\bmod": "mod",
    r"\land": "and",
    r"\lor": "or",
    r"\lnot": "not",
    r"\neg": "not",
    r"\lt": "<",
    r"\gt": ">",
    "=": "==",
    "−": "-",
    r"\pm": "±",
    r"\mp": "∓",
    r"\%": "%",
    r"\approx": "≈",
    r"\vert": "|",
    "π": r"\pi",
}
FENCES = {
    "|": ("|", "abs(a)"),
    r"\lvert": (r"\rvert", "abs(a)"),
    r"\lfloor": (r"\rfloor", "floor(a)"),
    r"\lceil": (r"\rceil", "ceil(a)"),
}
COMMANDS = {
    r"\frac": (2, "a / b"),
    r"\binom": (2, "ncr(a, b)"),
    r"\sqrt": (1, "sqrt(a)"),
    r"\root": (2, "root(b, a)"),
    **dict.fromkeys((r"\boxed", r"\num"), (1, "a")),
}
_TRIGONOMETRIC = ("sin", "cos", "tan", "sinh", "cosh", "tanh")
_OF_SEVERAL = ("min", "max", "gcd", "lcm")
FUNCTIONS = {
    **{name: name for name in ("sec", "csc", "cot", "exp", "ln", "log", "erf", "abs", "sqrt")},
    **{name: name for name in (*_TRIGONOMETRIC, *_OF_SEVERAL)},
    **{prefix + name: f"a{name}" for name in _TRIGONOMETRIC for prefix in ("a", "arc")},
    "lg": "log10",
    "sgn": "sign",
    "Gamma": "gamma",
    "cosec": "csc",
}
_SERIES = {r"\sum": "sum", r"\prod": "product"}
_CLOSING = (r"\rvert", r"\rfloor", r"\rceil")
_END_OF_INTEGRAND = "∫"

_UPRIGHT = r"\\(?:text|textrm|mathrm|mathit|mbox|si|unit)\s*"
_TEXT = re.compile(rf"{_UPRIGHT}\{{([^{{}}]*)\}}")
# These leave out what only sets spacing and size, and spell alike what prints alike.
_REWRITES = [
    (re.compile(pattern), replacement)
    for pattern, replacement in (
        (r"\\left\s*(?:\||\\vert)", r"\\lvert "),
        (r"\\right\s*(?:\||\\vert)", r"\\rvert "),
        (r"(?<=[0-9])\\,(?=[0-9]{3}(?![0-9]))", ""),
        (r"(?:\{\})?\^\s*(?:\\circ|\{\s*\\circ\s*\})|\\degree(?![A-Za-z])", "°"),
        (r"\\(?:left|right|[Bb]igg?[lr]?|(?:display|text)style|limits)(?![A-Za-z])", " "),
        (rf"\\[,;:! ]|[~&]|\\q?quad(?=\s*{_UPRIGHT})", " "),
        (rf"°\s*(?:{_UPRIGHT}\{{\s*([CF])\s*\}}|([CF])(?![A-Za-z]))", r"\\text{°\1\2}"),
        (r"\\(?:mathrm|operatorname|text|rm)\s*\{\s*(?:([de])|([a-z]{2,})(?=\}\s*\())\}", r" \1\2"),
        (r"\\operatorname\s*\{([A-Za-z]+)\}", r" \\\1 "),
        (r"\\sqrt\s*\[([^\]]*)\]", r"\\root{\1}"),
    )
]
_NUMBER = r"(?:\\\$)?(?:[0-9]+(?:\{,\}[0-9]+)*(?:\.[0-9]+)?|\.[0-9]+)(?:[eE][-+]?[0-9]+)?"
_TOKEN = re.compile(rf"{_TEXT.pattern}|{_NUMBER}|\\[A-Za-z]+|\\.|[^\W\d_]+|[<>]=|\S")
_THOUSANDS = re.compile(r"\$?[1-9][0-9]{0,2}(?:,[0-9]{3})+(?:\.[0-9]+)?")

_SIGNS = re.compile(r"\\[A-Za-z]{2}|\\[(\[,%]|_\{|\{,\}|\$[^$]+\$[.,]?\Z")
_COMMAND = re.compile(r"\\[A-Za-z]{2,}|\{,\}")
_DELIMITED = re.compile(
    r"\s*(?:\$\$?|\\[(\[]|\\begin\{(?:equation|align)\*?\})(.*?)[.,]?\s*"
    r"(?:\$\$?|\\[)\]]|\\end\{(?:equation|align)\*?\})[.,]?\s*",
    re.DOTALL,
)


def _tokens(text: str) -> list[str]:
    for pattern, replacement in _REWRITES:
        text = pattern.sub(replacement, text)
    written = (match[0] for match in _TOKEN.finditer(text))
    return [SPELLINGS.get(each, each.replace("\\$", "$")) for each in written]


def _greek(name: str) -> str:
    """The letter that a command stands for, if any."""
    case = "CAPITAL" if name[:1].isupper() else "SMALL"
    with suppress(KeyError):
        spelt = name.removeprefix("var").upper().replace("LAMBDA", "LAMDA")
        return unicodedata.lookup(f"GREEK {case} LETTER {spelt}")
    return ""


def _is_number(token: str) -> bool:
    return token.lstrip("$.")[:1].isdigit()


class _LatexReader(Reader):
    keywords = frozenset({"and", "or", "not", "mod"})

    def __init__(self, text: str, context: TextContext, takes_second_reading: bool = False) -> None:
        super().__init__("", context, takes_second_reading)
        inner = _DELIMITED.fullmatch(text)
        self.tokens = _tokens(inner[1] if inner else text)
        self._is_between_bars = False
        # Bars may pair in several ways, `[x]` and `\{x\}` may round, and `1,5` may be one number.
        self.guess(self.tokens.count("|") > 2)
        self.guess(re.search(r"(?<!\\sqrt)(?<!\\)\[[\w.\s]*(?:\\right)?\]|\\\{|[0-9],[0-9]", text))

    def whole(self) -> Fragment:
        head = self._head()
        return Fragment(head + super().whole().text)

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
                self.locals |= set(parameters)
                return f"{head} = "
        self.index = 0
        return ""

    def _starts_name(self) -> bool:
        token = self.peek()
        is_greek = token.startswith("\\") and token != r"\pi" and _greek(token[1:])
        return bool(is_greek or _TEXT.match(token)) or self.is_name(token)

    def _name(self) -> str:
        if not self._starts_name():
            raise Unreadable
        token = self.advance()
        word = _TEXT.sub(r"\1", token).strip().lstrip("\\")
        spellings = [word, _greek(word)] if token[0] == "\\" and _greek(word) else [word]
        is_free = not any(map(self.defines, spellings))
        if token == r"\Delta" and is_free and self.is_name(self.peek()):
            spellings = [f"Δ{self.advance()}"]
        if self.take("_"):
            parts = [self.advance()]
            while parts[0] == "{" and parts[-1] not in ("}", END):
                parts.append(self.advance())
            index = re.sub(r"[\s{}\\]", "", _TEXT.sub(r"\1", "".join(parts)))
            if not re.fullmatch(r"\w+", index):
                raise Untranslatable(f"The subscript {quote(index)} cannot be part of a name.")
            # With no braces, only one character is lowered.
            self.guess(len(parts[0]) > 1 and parts[0][0] != "\\")
            spellings = [each + joint + index for each in spellings for joint in ("_", "")]
        return next(filter(self.defines, spellings), spellings[0])

    def _function_here(self) -> str:
        token = self.peek()
        is_taken = token in COMMANDS or self.defines(token.lstrip("\\") if "G" in token else token)
        return "" if is_taken else FUNCTIONS.get(token.lstrip("\\"), "")

    def _starts_factor(self) -> bool:
        token = self.peek()
        if token == "|":
            return not self._is_between_bars
        is_command = token.startswith("\\") and token not in _CLOSING
        return is_command or token in ("(", "{") or _is_number(token) or self.is_name(token)

    def continued(self, left: Fragment, min_power: int) -> Fragment | None:
        token = self.peek()
        if token == "^" and min_power < POWER:
            if left.binding_power == POWER:
                raise Unreadable
            self.advance()
            exponent = self._script()
            # `f^{(2)}` is a derivative.
            self.guess(exponent.is_bracketed)
            return fragments.binary(left, "^", exponent)
        if token in ("%", "°", "!", "²", "³") and min_power < ATOM:
            if (left.binding_power < ATOM and self.peek(-1) != "}") or self.peek(1) == "!":
                raise Untranslatable(f"It is not clear what `{token}` applies to.")
            self.guess(token == "%" or left.binding_power < ATOM)
            return fragments.suffixed(left, self.advance())
        if token == "|" or self._starts_factor():
            is_factor = min_power < SIGN and self._starts_factor()
            return self._implied_product(left) if is_factor else None
        if token == "∓" and min_power < SUM:
            return self.infix(left, self.advance())
        return super().continued(left, min_power)

    def with_our_suffix(self, left: Fragment, min_power: int) -> None:
        return None

    def infix(self, left: Fragment, operator: str) -> Fragment:
        if operator in ("±", "∓"):
            sign = operator if self._is_tolerance(left, operator) else self._sign_for(operator)
            self.guess()
            return fragments.binary(left, sign, self.expression(SUM))
        power, start = self.binding_powers[operator], self.index
        self.guess(operator in ("mod", "=="))
        if left.binding_power == COMPARISON == power:
            return fragments.chained(left, operator, self.expression(COMPARISON))
        if operator != "/":
            return fragments.binary(left, operator, self.expression(power))
        divisor = self.expression(SIGN)
        is_run_on = self._starts_factor() and not _TEXT.match(self.peek())
        if self._starts_factor() and not (
            is_run_on and self.is_second_reading("People read `1/2x` in two ways.")
        ):
            self.index = start
            divisor = self.expression(power)
        return fragments.binary(left, operator, divisor)

    def _is_tolerance(self, left: Fragment, sign: str) -> bool:
        r"""Whether this is a measurement, such as `5 \pm 0.1`, and not a choice of signs."""
        is_last = self.peek(1) in (END, ")", "%") or bool(_TEXT.match(self.peek(1)))
        are_numbers = _is_number(left.text) and _is_number(self.peek())
        return sign == "±" and are_numbers and is_last and "∓" not in self.tokens

    def _sign_for(self, sign: str) -> str:
        is_second = self.is_second_reading(f"`{sign}` stands for two values.")
        return "-" if is_second == (sign == "±") else "+"

    def _implied_product(self, left: Fragment) -> Fragment:
        token = self.peek()
        # `2{3}` prints 23, and `x2` is a name.
        first = next((each for each in self.tokens[self.index :] if each != "{"), END)
        if _is_number(first) and self.peek(-1) != ")":
            if self.peek(-1) != "}" or PLAIN_NUMBER.fullmatch(left.text):
                raise Unreadable
            self.guess()
        right = self.expression(SIGN)
        is_mixed = token == r"\frac" and re.fullmatch(
            r"-?\d+ \d+ / \d+", f"{left.text} {right.text}"
        )
        if is_mixed and not self.is_second_reading("A number and a fraction may add or multiply."):
            sign = "-" if left.text[0] == "-" else "+"
            return fragments.bracketed(fragments.binary(left, sign, right))
        word = re.match(f"°?{NAME}", right.text)
        if word and (_TEXT.match(token) or PLAIN_NUMBER.fullmatch(left.text)):
            if not self.defines(word[0]) and not find_builtin(word[0]):
                return Fragment(f"{left.at_least(ATOM)} {right.text}", PRODUCT)
            if _TEXT.match(token) and is_unit(right.text.partition("^")[0]):
                raise Untranslatable(f"`{word[0]}` is a unit there, and a variable here.")
        return fragments.binary(left, "*", right)

    def _argument(self) -> Fragment:
        r"""What is in braces, or else one character: `\frac12` is a half."""
        token = self.peek()
        if self.take("{"):
            return self.enclosed("}")
        if len(token) > 1 and token[0] != "\\":
            if not token.isalnum():
                raise Unreadable
            self.tokens[self.index : self.index + 1] = token[0], token[1:]
        return self.expression(ATOM)

    def _script(self) -> Fragment:
        """What is raised or lowered. `2^10` and `2^-1` print wrongly, but are understood."""
        token = self.peek()
        if self.take("-"):
            self.guess()
            return fragments.prefixed("-", self._script())
        if len(token) > 1 and _is_number(token):
            self.guess()
            return self.expression(ATOM)
        return self._argument()

    def operand(self) -> Fragment:
        token = self.peek()
        if _is_number(token):
            return self._number(self.advance())
        if self.take("{") or (self.take(r"\mathbf") and self.take("{")):
            return self._unseen_group()
        if token in ("±", "∓"):
            return fragments.prefixed(self._sign_for(self.advance()), self.expression(SIGN))
        if token in FENCES:
            closer, formula = FENCES[self.advance()]
            outer, self._is_between_bars = self._is_between_bars, token == "|"
            inner = self.enclosed(closer)
            self._is_between_bars = outer
            # Of a vector, bars give the length.
            return substituted(self, formula, a=fragments.as_single(inner))
        if token in COMMANDS:
            count, formula = COMMANDS[self.advance()]
            if token == r"\frac" and self._is_derivative():
                raise Untranslatable("A derivative is written `derivative(f, x, at)`.")
            return substituted(self, formula, **{name: self._argument() for name in "ab"[:count]})
        if token in _SERIES:
            return self._series(_SERIES[self.advance()])
        if self.take(r"\int"):
            return self._integral()
        if self.take(r"\pi"):
            return Fragment(self.builtin("pi"))
        if name := self._function_here():
            self.guess(self.advance() == r"\lg")
            return self._applied(name)
        if self._starts_name():
            return self._variable()
        if token.startswith("\\") and token not in _CLOSING:
            raise Untranslatable(f"`{token}` has no counterpart here.")
        return super().operand()

    def _number(self, token: str) -> Fragment:
        # `2e-3` may be meant as `2e - 3`.
        self.guess(re.search("[eE]", token))
        number = token.replace("{,}", ",")
        may_be_decimal = number.count(",") == 1 and "." not in number and "$" not in number
        if _THOUSANDS.fullmatch(number):
            ambiguity = f"The comma in {quote(number)} may group thousands or start decimals."
            if not (may_be_decimal and self.is_second_reading(ambiguity)):
                return Fragment(number.replace(",", ""))
        if "," in number and not may_be_decimal:
            raise Unreadable
        return Fragment(number.replace(",", "."))

    def _unseen_group(self) -> Fragment:
        """Bare braces, which print nothing: `2{3 + 4}` does not show the grouping that it has."""
        is_first = self.index == 1
        inner = self.enclosed("}")
        if inner.binding_power <= SUM and not (is_first and self.peek() == END):
            raise Untranslatable(f"The braces around {quote(inner.text)} print no brackets.")
        self.guess(inner.binding_power < ATOM and not (is_first and self.peek() == END))
        return inner

    def _is_derivative(self) -> bool:
        r"""Whether the fraction ahead is like `\frac{dy}{dx}`."""
        rest = " ".join(self.tokens[self.index :])
        return bool(re.match(r"\{ d[^{}]*\} \{ d(?: ?[^\W\d]| \\[a-z]+)(?: \^ \S+)? \}", rest))

    def _variable(self) -> Fragment:
        word = self.peek()
        if _TEXT.match(word):
            name = self._name()
            if not re.fullmatch(r"[\w°/^·* ]+", name):
                raise Untranslatable(f"{quote(name)} is text, and a formula holds only numbers.")
            self.guess(not self.defines(name))
            return Fragment(name)
        letters = word[:-1] if self.peek(1) == "_" else word
        if not self.defines(word) and all(self.defines(each) or each == "e" for each in letters):
            self.tokens[self.index : self.index + 1] = word
        name = self._name()
        if self.context.is_function(name) and self.take("("):
            return self.called(name, self.items(")"))
        if self.peek() == "(" and len(name) > 1 and not self.defines(name):
            raise Untranslatable(f"`{name}` has no counterpart here.")
        if name == "e":
            # If the sheet defines it, it may still be Euler's number.
            self.guess(self.defines(name))
        return Fragment(name) if name == "e" or name in self.locals else self.named(name)

    def _applied(self, name: str) -> Fragment:
        r"""A function with its marks and its argument: `\sin^2 x`, `\log_2 8`, `\cos^{-1}(x)`."""
        marks = {}
        while self.peek() in ("_", "^"):
            mark = self.advance()
            marks[mark] = self._script()
        arguments = self._arguments()
        if (len(arguments) != 1 and name not in _OF_SEVERAL) or ("_" in marks and name != "log"):
            raise Unreadable
        if "_" in marks:
            arguments.append(marks["_"])
        elif name == "log" and self.is_second_reading(r"`\log` may be to base 10 or natural."):
            name = "ln"
        power = marks.get("^")
        if power and power.text == "-1" and name in _TRIGONOMETRIC:
            name, power = f"a{name}", None
        if power and not power.text.isdigit():
            raise Untranslatable(f"{quote(power.text)} above `{name}` may not be a power.")
        result = fragments.call(self.builtin(name), arguments)
        return fragments.binary(result, "^", power) if power else result

    def _arguments(self) -> list[Fragment]:
        """A function's arguments. With no brackets, it is a convention where they end."""
        if self.take("("):
            arguments = self.items(")")
            self.guess(self.peek() in ("^", "!", "°"))
            return arguments
        if self.peek() == "{":
            argument = self._argument()
            is_open = not argument.is_bracketed and self._starts_factor()
            self.guess(is_open or self.peek() in ("^", "!", "°") or argument.binding_power <= SUM)
            return [argument]
        argument = self.expression(SIGN)
        while self._starts_factor() and not self._function_here() and self.peek() != "(":
            self.guess(not PLAIN_NUMBER.fullmatch(argument.text))
            argument = self._implied_product(argument)
        self.guess(self.peek() in ("/", "*", "("))
        return [argument]

    def _series(self, function: str) -> Fragment:
        self.expect("_")
        self.expect("{")
        variable = self._name()
        self.expect("==")
        first = self.enclosed("}")
        self.expect("^")
        span = fragments.binary(first, "..", self._script())
        item = self._with_local(variable, SUM)
        # What is added next may be meant as part of each item.
        self.guess(self.peek() in ("+", "-"))
        return Fragment(f"{self.builtin(function)}({item.bare} for {variable} in {span.text})")

    def _integral(self) -> Fragment:
        if not self.take("_"):
            raise Untranslatable("An integral needs its bounds: `integrate(f, x, a, b)`.")
        low = self._script()
        self.expect("^")
        high = self._script()
        inner_integrals = 0
        for at in range(self.index, len(self.tokens)):
            inner_integrals += self.tokens[at] == r"\int"
            count = 2 if self.tokens[at] == "d" else 1
            written = re.fullmatch(r"d(?:([^\W\d])|\\(\w+))", "".join(self.tokens[at : at + count]))
            if written and inner_integrals:
                inner_integrals -= 1
            elif written:
                self.tokens[at : at + count] = [_END_OF_INTEGRAND]
                variable = written[1] or written[2]
                integrand = self._with_local(variable, 0)
                self.expect(_END_OF_INTEGRAND)
                parts = integrand, Fragment(variable), low, high
                return fragments.call(self.builtin("integrate"), parts)
        raise Unreadable

    def _with_local(self, variable: str, min_power: int) -> Fragment:
        outer, self.locals = self.locals, self.locals | {variable}
        body = self.expression(min_power)
        self.locals = outer
        return body


@Rule(
    looks_at=[Statement],
    code=Code.UNEXPECTED_CHARACTER,
    summary="LaTeX.",
    example=r"\frac{3}{4} \cdot \sqrt[3]{8}",
    mended="3 / 4 * root(8, 3)",
)
def latex(context: TextContext) -> Iterator[Found]:
    text = context.text
    if not _SIGNS.search(text) or not _SIGNS.search(text, context.start):
        return
    # A head that is written as ours stays as it is.
    is_ours = not re.search(r"[\\${]", text[context.start : context.body_start])
    start = context.body_start if is_ours else context.start
    found = list(translations(context, start, "LaTeX", _LatexReader))
    if not found and _COMMAND.search(text, start) and text.count("(") == text.count(")"):
        message = "This is LaTeX, but not a complete formula, so it cannot be translated."
        found = [Found(start, len(text), message)]
    yield from found
