"""Translates Python, with `math`, `statistics`, NumPy and numpy-financial."""

import re
from collections.abc import Iterator, Mapping
from itertools import pairwise
from typing import ClassVar

from mexpr.diagnostics.context import Found, TextContext
from mexpr.diagnostics.foreign.translating import fragments
from mexpr.diagnostics.foreign.translating.code_reader import MODULE, CodeReader
from mexpr.diagnostics.foreign.translating.fragments import (
    ZERO,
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
from mexpr.syntax.tokens import COMPARISON, CONDITION, PRODUCT
from mexpr.syntax.tree import Statement

_BUILT_IN = """
abs(a)
abs(xs)
min|max(xs)
min|max(a, numbers)
sum|len(xs)
sum(xs, a) = sum(xs) + a
round(a); when abs(a) mod 2 != 0.5
round(p) = 2 * round(p / 2); when frac(p) == 0.5
round(a, b); when abs(a * 10^b) mod 2 != 0.5
pow(a, b) = a^b
pow(a, n, b) = a^n mod b; unless frac(a) != 0 or frac(b) != 0
int(a) = trunc(a)
float(a) = +a
bool(a) = a != 0
list(xs) = xs
sorted(xs) = sort(xs)
reversed(xs) = reverse(xs)
range(a) = 0..a - 1; unless frac(a) != 0
range(a, b) = a..b - 1; unless frac(a) != 0 or frac(b) != 0
range(a, b, n) = range(a, b - 1, n); unless frac(a) != 0 or frac(b) != 0
"""
_MATH = """
sqrt|cbrt|exp|expm1|log1p|log2|log10|floor|ceil|trunc|degrees|radians(a)
sin|cos|tan|asin|acos|atan|sinh|cosh|tanh|asinh|acosh|atanh(a)
factorial|gamma|lgamma|erf|erfc(a)
atan2|log(a, b)
gcd|lcm|hypot(numbers)
log(a) = ln(a)
pow(a, b) = a^b
fabs(a) = abs(a)
fsum(xs) = sum(xs)
prod(xs) = product(xs)
isqrt(a) = floor(sqrt(a)); unless frac(a) != 0
exp2(a) = 2^a
fmod(a, b) = a - b * trunc(a / b)
copysign(a, b) = if(b < 0, -abs(a), abs(a)); when b != 0
ldexp(a, b) = a * 2^b; unless frac(b) != 0
comb(a, b) = ncr(a, b)
perm(a, b) = npr(a, b)
perm(a) = factorial(a)
"""
_STATISTICS = """
mean|median|stdev|variance(xs)
fmean(xs) = mean(xs)
pstdev(xs) = stdevp(xs)
pvariance(xs) = stdevp(xs)^2
geometric_mean(xs) = root(product(xs), len(xs)); unless min(xs) <= 0
correlation(xs, ys) = correl(xs, ys)
"""
_NUMPY = """
abs|sign|sqrt|cbrt|exp|expm1|log1p|log2|log10|floor|ceil|trunc|degrees|radians(u)
sin|cos|tan|sinh|cosh|tanh(u)
min|max|sum|mean|median|cumsum|sort(xs)
gcd|lcm(a, b)
hypot(a, b)
hypot(u, v) = sqrt(u^2 + v^2)
array|asarray(xs) = xs
log(u) = ln(u)
power(u, v) = u^v
divide(u, v) = u / v
fix(u) = trunc(u)
fabs|absolute(u) = abs(u)
exp2(u) = 2^u
square(u) = u^2
fmod(u, v) = u - v * trunc(u / v)
mod(u, v) = u mod v
floor_divide(u, v) = floor(u / v)
arcsin(u) = asin(u)
arccos(u) = acos(u)
arctan(u) = atan(u)
arctan2(u, v) = atan2(u, v)
arcsinh(u) = asinh(u)
arccosh(u) = acosh(u)
arctanh(u) = atanh(u)
deg2rad(u) = radians(u)
rad2deg(u) = degrees(u)
round|around(u) = round(u); when min(abs(abs(u) mod 2 - 0.5)) > 0
round|around(u, b) = round(u, b); when min(abs(abs(u * 10^b) mod 2 - 0.5)) > 0
clip(u, a, b) = clamp(u, a, b)
where(a, b, c) = if(a, b, c)
minimum(a, b) = min(a, b)
maximum(a, b) = max(a, b)
minimum(u, v) = (u + v - abs(u - v)) / 2
maximum(u, v) = (u + v + abs(u - v)) / 2
prod(xs) = product(xs)
average(xs) = mean(xs)
amin(xs) = min(xs)
amax(xs) = max(xs)
flip(xs) = reverse(xs)
dot(xs, ys) = sum(xs * ys)
linalg.norm(xs) = hypot(xs)
std(xs) = stdevp(xs)
std(xs, ddof=0) = stdevp(xs)
std(xs, ddof=1) = stdev(xs)
var(xs) = stdevp(xs)^2
var(xs, ddof=1) = variance(xs)
percentile(xs, a) = percentile(xs, a / 100)
quantile(xs, a) = percentile(xs, a)
"""
_ARRAY_METHODS = """
sum|mean|min|max(xs)
prod(xs) = product(xs)
"""
_FINANCE = """
pmt|pv|nper(a, b, c)
pmt|pv|fv|nper(a, b, c, d)
npv(a, xs) = npv(a, xs) * (1 + a)
"""
FUNCTIONS = Functions(
    {
        "": _BUILT_IN,
        "math.": _MATH,
        "statistics.": _STATISTICS,
        "np.": _NUMPY,
        ".": _ARRAY_METHODS,
        "npf.": _FINANCE,
    }
)
CONSTANTS = {"math.pi": "pi", "math.e": "e", "math.tau": "(2 * pi)", "np.pi": "pi", "np.e": "e"}

_SIGNS = re.compile(
    rf"(?<![\w.])(?![MN]){MODULE}\w|[\w)\]] *//|\b(?:True|False)\b|\S +if\b.*\belse\b"
    r"|\bprint\(|\b(?:int|float|sorted)\(.*\*\*|\*\*.*\b(?:int|float)\("
)
_MAKES_FLOATS = re.compile(
    r"math\.(?!factorial|comb|perm|isqrt|gcd|lcm|prod)|np\.|float|[0-9][.eE]|(?<!/)/(?!/)"
)
_FLOOR_ASSIGNMENT = re.compile(rf"({NAME}) *//= *([^#]*[^#\s])")
_PROMPT = ">>>"
_KEYWORDS_BY_POSITION = ("ndigits", "decimals")


class _PythonReader(CodeReader):
    spellings: ClassVar[Mapping[str, str]] = {"True": "true", "False": "false"}
    binding_powers: ClassVar[Mapping[str, int]] = {
        **fragments.BINDING_POWERS,
        **dict.fromkeys(("//", "%"), PRODUCT),
    }
    keywords = CodeReader.keywords | {"if", "else"}
    functions = FUNCTIONS
    constants = CONSTANTS

    def __init__(self, text: str, context: TextContext, takes_second_reading: bool = False) -> None:
        # Python has no `--`: these are two signs.
        text = re.sub(r"([-+])(?=\1)", r"\1 ", re.sub(r"\bnumpy\.", "np.", text))
        super().__init__(text, context, takes_second_reading)
        self._has_numpy = any(token.startswith("np.") for token in self.tokens)
        self.has_big_integers = not _MAKES_FLOATS.search(text)
        if self._has_numpy or not self.is_surely_code:
            self.type_of_our_lists = Type.ARRAY
        # A loop variable is used before its `for`.
        self.locals |= {name for word, name in pairwise(self.tokens) if word == "for"}

    def whole(self) -> Fragment:
        head = ""
        if self.take(_PROMPT) and self.peek(1) == "=":
            head = f"{self.advance()} {self.advance()} "
        return Fragment(head + super().whole().text)

    def continued(self, left: Fragment, min_power: int) -> Fragment | None:
        if min_power >= CONDITION or not self.take("if"):
            return super().continued(left, min_power)
        condition = self.expression(CONDITION)
        self.expect("else")
        return fragments.conditional(condition, left, self.expression())

    def infix(self, left: Fragment, operator: str) -> Fragment:
        if operator == "//":
            self._refuse_comment()
            self.guess(not self.is_surely_code)
        if left.binding_power == COMPARISON == self.binding_powers[operator]:
            return fragments.chained(left, operator, self.expression(COMPARISON))
        return super().infix(left, operator)

    def _refuse_comment(self) -> None:
        """`//` also starts a comment in other languages, and then words follow it."""
        for token, after in pairwise([*self.tokens[self.index :], ""]):
            is_word = self.is_name(token) and "." not in token and after != "("
            is_known = self.defines(token) or token in self.tokens[: self.index] or token == "pi"
            if is_word and not is_known:
                raise Unreadable

    def prefixed(self, operator: str, operand: Fragment) -> Fragment:
        if operator != "not":
            self._refuse_numpy_logic(operand)
        return super().prefixed(operator, operand)

    def arithmetic(self, left: Fragment, operator: str, right: Fragment) -> Fragment:
        if self.binding_powers[operator] != COMPARISON:
            self._refuse_numpy_logic(left, right)
        if operator == "//":
            return substituted(self, "floor(a / b)", a=left, b=right)
        result = fragments.binary(left, "mod" if operator == "%" else operator, right)
        return self._within_64_bits(result) if result.is_list else result

    def _refuse_numpy_logic(self, *operands: Fragment) -> None:
        if self._has_numpy and all(each.type is Type.BOOLEAN for each in operands):
            raise Untranslatable("In NumPy, arithmetic on conditions alone is logic.")

    def _within_64_bits(self, result: Fragment) -> Fragment:
        if holds(self, "max(abs(a)) >= 2^63", a=result) and not re.search(r"\d[.e]", result.text):
            raise Untranslatable(f"NumPy's integers have 64 bits, and {quote(result.text)} more.")
        return result

    def listed(self, items: list[Fragment]) -> Fragment:
        if len(items) == 1 and items[0].type is Type.GENERATOR:
            return Fragment(items[0].text, type=Type.LIST)
        return super().listed(items)

    def item(self) -> Fragment:
        if self.take("*"):
            return self.unpacked()
        if self.peek(1) == "=":
            keyword = self.advance()
            self.advance()
            value = self.expression()
            is_by_position = keyword in _KEYWORDS_BY_POSITION
            return value if is_by_position else Fragment(f"{keyword}={value.text}")
        item = self.expression()
        if not self.take("for"):
            return item
        text = f"{fragments.as_single(item).text} for {self.advance()} in "
        self.expect("in")
        text += self.expression(CONDITION).text
        if self.take("if"):
            text += f" if {fragments.as_condition(self.expression(CONDITION)).text}"
        return Fragment(f"[{text}]", type=Type.GENERATOR)

    def called(self, name: str, arguments: list[Fragment]) -> Fragment:
        if name in ("sum", "min", "max") and [each.type for each in arguments] == [Type.GENERATOR]:
            # As a call's only argument, ours needs no brackets either.
            arguments = [Fragment(arguments[0].text[1:-1], type=Type.LIST)]
        if self.context.is_function(name):
            return super().called(name, arguments)
        if name == "abs":
            arguments = [self.item_by_item(each, each) for each in arguments]
        if name == "print" and len(arguments) == 1:
            return arguments[0]
        if name == "range" and 0 < len(arguments) < 3:
            first, stop = [ZERO, *arguments][-2:]
            if re.fullmatch("[0-9]{1,15}", first.text) and re.fullmatch("[0-9]{1,15}", stop.text):
                last = Fragment(str(int(stop.text) - 1))
                return fragments.binary(first, "..", last)._replace(type=Type.LIST)
        if self.is_surely_code and name not in FUNCTIONS and f"math.{name}" in FUNCTIONS:
            # As after `from math import *`.
            self.guess()
            name = f"math.{name}"
        if name.startswith("np."):
            self._refuse_numpy_logic(*arguments or [ZERO])
        result = super().called(name, arguments)
        if name in ("np.power", "np.square", "np.prod", ".prod", "np.dot", "np.lcm"):
            self._within_64_bits(result)
        if result.is_list and name in FUNCTIONS and name != "abs":
            return result._replace(type=Type.ARRAY if "." in name else Type.LIST)
        return result


@Rule(
    looks_at=[Statement],
    code=Code.UNEXPECTED_CHARACTER,
    summary="Python, with `math`, `statistics` or NumPy.",
    example="math.log(2**10) // 2",
    mended="floor(ln(2^10) / 2)",
)
def pasted_formula(context: TextContext) -> Iterator[Found]:
    if any(context.matches(_SIGNS)) and "Math." not in context.text:
        start = context.start if context.text.startswith(_PROMPT) else context.body_start
        yield from translations(context, start, "Python", _PythonReader)


@Rule(
    looks_at=[Statement],
    code=Code.UNEXPECTED_TOKEN,
    summary="Python's `//=`.",
    example="x = 9\nx //= 2",
    mended="x = 9\nx = floor(x / 2)",
)
def floor_assignment(context: TextContext) -> Iterator[Found]:
    if match := _FLOOR_ASSIGNMENT.match(context.text, context.start):
        name, divisor = match.groups()
        divisor = divisor if re.fullmatch(r"[\w.]+", divisor) else f"({divisor})"
        try:
            meant = f"{name} = {_PythonReader(f'{name} // {divisor}', context).whole().text}"
        except (Unreadable, Untranslatable):
            yield Found(*match.span(), "There is no `//=`. Divide, and round down with `floor`.")
        else:
            yield Found(*match.span(), f"There is no `//=`. Write {quote(meant)}.", (meant,))
