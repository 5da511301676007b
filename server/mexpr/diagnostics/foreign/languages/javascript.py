"""Translates JavaScript, and C#, whose formulas look the same but round and divide otherwise."""

import re
from collections.abc import Iterator, Mapping
from typing import ClassVar

from mexpr.diagnostics.context import Found, TextContext
from mexpr.diagnostics.foreign.translating import fragments
from mexpr.diagnostics.foreign.translating.code_reader import CodeReader
from mexpr.diagnostics.foreign.translating.fragments import (
    PLAIN_NUMBER,
    Fragment,
    Type,
    Unreadable,
    Untranslatable,
)
from mexpr.diagnostics.foreign.translating.functions import Functions, holds, substituted
from mexpr.diagnostics.foreign.translating.reader import NAME
from mexpr.diagnostics.foreign.translating.whole_formula import translations
from mexpr.diagnostics.rule import Rule
from mexpr.problems import Code, quote
from mexpr.syntax.tokens import AND, COMPARISON, CONDITION, OR, PRODUCT, SHIFT, SIGN
from mexpr.syntax.tree import Statement

_MATH = """
abs|sign|sqrt|cbrt|exp|expm1|log1p|log2|log10|floor|ceil|trunc(a)
sin|cos|tan|asin|acos|atan|sinh|cosh|tanh|asinh|acosh|atanh(a)
atan2(a, b)
min|max|hypot(numbers)
log(a) = ln(a)
pow(a, b) = a^b
round(p)
round(a) = floor(a + 0.5)
"""
# `parseInt` reads the digits of its argument as text, which has an exponent beyond these bounds.
_GLOBALS = """
parseInt(a) = trunc(a); when abs(a) >= 1e-6 and abs(a) < 1e21
parseFloat|Number(a) = +a
Number.isInteger(a) = frac(a) == 0
.toFixed(a) = round(a)
.toFixed(a, n) = round(a, n)
.length(xs) = len(xs)
"""
FUNCTIONS = Functions({"Math.": _MATH, "": _GLOBALS})
CONSTANTS = {
    "Math.PI": "pi",
    "Math.E": "e",
    "Math.LN2": "ln(2)",
    "Math.LN10": "ln(10)",
    "Math.LOG2E": "log2(e)",
    "Math.LOG10E": "log10(e)",
    "Math.SQRT2": "sqrt(2)",
    "Math.SQRT1_2": "sqrt(1 / 2)",
    "Number.EPSILON": "2^-52",
    "Number.MAX_SAFE_INTEGER": "2^53 - 1",
}
_CSHARP_MATH = """
Abs|Sign|Sqrt|Cbrt|Exp|Log2|Log10|Floor(a)
Sin|Cos|Tan|Asin|Acos|Atan|Sinh|Cosh|Tanh|Asinh|Acosh|Atanh(a)
Atan2|Min|Max|Log(a, b)
Clamp(a, b, c)
Log(a) = ln(a)
Pow(a, b) = a^b
Ceiling(a) = ceil(a)
Truncate(a) = trunc(a)
Round(a); when abs(a) mod 2 != 0.5
Round(p) = 2 * round(p / 2); when frac(p) == 0.5
Round(a, n); when abs(a * 10^n) mod 2 != 0.5
"""
CSHARP_FUNCTIONS = Functions({"Math.": _CSHARP_MATH})

_SIGNS = re.compile(r"\b(?:Math|Number)\.\w|\.toFixed\(|\bparse(?:Int|Float)\(")
_CSHARP_SIGNS = re.compile(r"\bMath\.[A-Z][a-z]")
_OPERATORS = re.compile(r"[=!]==|&&|\|\|")
_FUNCTION = re.compile(r"function +(\w+\(([\w, ]*)\))\s*\{\s*return +([^;{}]*[^;{}\s]);?\s*\}")
_COMMENT = re.compile(r"[ \t]*//([^\n]*)\Z")
_BIT_OPERATORS = ("|", "xor", "&", "<<", ">>")
_32_BITS = "Its bit operators keep 32 bits, and ours keep them all."


class _JavaScriptReader(CodeReader):
    spellings: ClassVar[Mapping[str, str]] = {"===": "==", "!==": "!=", "&&": "and", "||": "or"}
    # The bit operators bind more loosely than comparisons there.
    binding_powers: ClassVar[Mapping[str, int]] = {
        **fragments.BINDING_POWERS,
        **{sign: OR + at for at, sign in enumerate(("or", "and", "|", "xor", "&"))},
        **dict.fromkeys(("==", "!="), AND + 4),
        **dict.fromkeys(("<", "<=", ">", ">="), AND + 5),
        ">>>": SHIFT,
        "%": PRODUCT,
    }
    functions = FUNCTIONS
    constants: ClassVar[Mapping[str, str]] = CONSTANTS

    def operand(self) -> Fragment:
        if self.peek() == self.peek(1) == "~":
            self.index += 2
            return self._truncated(self.expression(SIGN))
        if self.take("!"):
            return self.prefixed("not", self.expression(SIGN))
        return super().operand()

    def item(self) -> Fragment:
        return self.unpacked() if self.take("...") else super().item()

    def continued(self, left: Fragment, min_power: int) -> Fragment | None:
        if min_power >= CONDITION or not self.take("?"):
            return super().continued(left, min_power)
        return fragments.conditional(left, self.enclosed(":"), self.expression())

    def position(self, index: Fragment) -> Fragment:
        if holds(self, "a < 0", a=index):
            raise Untranslatable("A negative index picks no item there.")
        return super().position(index)

    def prefixed(self, operator: str, operand: Fragment) -> Fragment:
        if operator == "+" and operand.type is Type.TEXT:
            return operand._replace(type=Type.NUMBER)
        return super().prefixed(operator, self._in_32_bits(operand) if operator == "~" else operand)

    def arithmetic(self, left: Fragment, operator: str, right: Fragment) -> Fragment:
        if operator == ">>>":
            raise Untranslatable("`>>>` has no counterpart here.")
        if left.binding_power == COMPARISON and operator in ("<", "<=", ">", ">="):
            raise Unreadable
        if operator in ("==", "!=") and (left.type is Type.BOOLEAN) != (right.type is Type.BOOLEAN):
            raise Untranslatable("It compares a condition with a number.")
        if operator == "%":
            return self._remainder(left, right)
        if (operator, right.text) == ("|", "0"):
            return self._truncated(left)
        if operator in ("<<", ">>") and not holds(self, "a >= 0 and a < 32", a=right):
            raise Untranslatable(_32_BITS)
        if operator in _BIT_OPERATORS:
            left, right = self._in_32_bits(left), self._in_32_bits(right)
            return self._in_32_bits(fragments.binary(left, operator, right))
        return fragments.binary(left, operator, right)

    def _in_32_bits(self, operand: Fragment) -> Fragment:
        if not holds(self, "a >= -2^31 and a < 2^31", a=operand):
            raise Untranslatable(_32_BITS)
        # A variable may outgrow them later.
        self.guess()
        return operand

    def _truncated(self, operand: Fragment) -> Fragment:
        return substituted(self, "trunc(a)", a=self._in_32_bits(operand))

    def _remainder(self, left: Fragment, right: Fragment) -> Fragment:
        """`%`, whose result has the sign of the left side there, and of the right side here."""
        if holds(self, "a * b >= 0", a=left, b=right):
            self.guess(re.search(NAME, left.text + right.text))
            return fragments.binary(left, "mod", right)
        self.guess(not self.is_surely_code)
        return substituted(self, "a - b * trunc(a / b)", a=left, b=right)

    def called(self, name: str, arguments: list[Fragment]) -> Fragment:
        types = [each.type for each in arguments]
        if name in ("Number", "parseFloat") and types == [Type.TEXT]:
            return self.prefixed("+", arguments[0])
        if name in ("parseInt", "parseFloat", "Number.isInteger") and Type.BOOLEAN in types:
            raise Untranslatable(f"`{name}` takes no condition.")
        result = super().called(name, arguments)
        self.guess(name == ".toFixed")
        return result._replace(type=Type.TEXT) if name == ".toFixed" else result


class _CSharpReader(_JavaScriptReader):
    functions = CSHARP_FUNCTIONS
    constants: ClassVar[Mapping[str, str]] = {"Math.PI": "pi", "Math.E": "e"}

    def __init__(self, text: str, context: TextContext, takes_second_reading: bool = False) -> None:
        super().__init__(text, context, takes_second_reading)
        # The translated parts that are sure to be of type `double`.
        self._doubles: set[str] = set()

    def _noted(self, result: Fragment, is_double: object) -> Fragment:
        if is_double:
            self._doubles.add(result.bare)
        return result

    def _has_double(self, *operands: Fragment) -> bool:
        return any(each.bare in self._doubles for each in operands)

    def operand(self) -> Fragment:
        token = self.peek()
        is_decimal = PLAIN_NUMBER.fullmatch(token) and re.search("[.eE]", token)
        return self._noted(super().operand(), is_decimal or token in self.constants)

    def prefixed(self, operator: str, operand: Fragment) -> Fragment:
        return self._noted(super().prefixed(operator, operand), self._has_double(operand))

    def arithmetic(self, left: Fragment, operator: str, right: Fragment) -> Fragment:
        result = super().arithmetic(left, operator, right)
        is_double = self._has_double(left, right)
        if operator == "/" and not is_double:
            self.guess(re.search(NAME, result.text))
            may_truncate = "frac(a) == 0 and frac(b) == 0 and frac(a / b) != 0"
            if holds(self, may_truncate, a=left, b=right) is not False:
                raise Untranslatable(
                    f"Between integers, {quote(result.text)} drops the remainder there."
                )
        elif (
            not is_double
            and operator in ("+", "-", "*")
            and holds(self, "abs(a) >= 2^31", a=result)
        ):
            raise Untranslatable(f"{quote(result.text)} is too large for an `int` there.")
        return self._noted(result, is_double)

    def called(self, name: str, arguments: list[Fragment]) -> Fragment:
        keeps_type = name in ("Math.Abs", "Math.Min", "Math.Max", "Math.Clamp")
        gives_double = name in CSHARP_FUNCTIONS and name != "Math.Sign"
        is_double = self._has_double(*arguments) if keeps_type else gives_double
        return self._noted(super().called(name, arguments), is_double)


def _find_function(context: TextContext) -> Iterator[Found]:
    if function := _FUNCTION.fullmatch(context.text):
        message = "A function is defined by its formula alone, as in `f(x) = x^2`."
        reader = _JavaScriptReader(function[3], context)
        reader.locals |= set(re.findall(NAME, function[2]))
        reader.is_surely_code = True
        try:
            yield Found(0, len(context.text), message, (f"{function[1]} = {reader.whole().text}",))
        except (Unreadable, Untranslatable) as obstacle:
            yield Found(0, len(context.text), f"{message} {obstacle}".rstrip())


@Rule(
    looks_at=[Statement],
    code=Code.UNEXPECTED_CHARACTER,
    summary="JavaScript, or C#.",
    example="Math.log(100) * Math.PI",
    mended="ln(100) * pi",
)
def javascript(context: TextContext) -> Iterator[Found]:
    yield from _find_function(context)
    # One such operator alone has a message of its own.
    has_operators = len(context.statement.errors) > 1 and any(context.matches(_OPERATORS))
    if has_operators or any(context.matches(_SIGNS)):
        is_csharp = any(context.matches(_CSHARP_SIGNS))
        language, reader = ("C#", _CSharpReader) if is_csharp else ("JavaScript", _JavaScriptReader)
        note = _COMMENT.search(context.text, context.body_start)
        end, comment = (note.start(), f"  #{note[1]}") if note else (None, "")
        yield from translations(context, context.body_start, language, reader, end, comment)
