"""Translates the formula of a spreadsheet's cell, with Excel's English function names."""

import re
from collections.abc import Iterator, Mapping
from functools import reduce
from typing import ClassVar

from mexpr.diagnostics.context import Found, TextContext
from mexpr.diagnostics.foreign.translating import floats, fragments
from mexpr.diagnostics.foreign.translating.fragments import (
    ZERO,
    Fragment,
    Type,
    Unreadable,
    Untranslatable,
)
from mexpr.diagnostics.foreign.translating.functions import Functions, substituted
from mexpr.diagnostics.foreign.translating.reader import (
    DATE,
    EXPONENT,
    NAME,
    Reader,
    is_our_function,
)
from mexpr.diagnostics.foreign.translating.whole_formula import translations
from mexpr.diagnostics.rule import Rule
from mexpr.problems import Code, quote
from mexpr.syntax.dates import is_date
from mexpr.syntax.tokens import COMPARISON, POWER, PRODUCT
from mexpr.syntax.tree import Statement
from mexpr.values.builtins.table import find_builtin

# A spreadsheet cuts the decimals off an argument that counts something. Where our function refuses
# them instead, that is left to it. Where a formula would take them in, the row has `trunc`.
_TABLE = """
ABS|SIGN|SQRT|EXP|LN|LOG10|DEGREES|RADIANS|GAMMA|ERF|ERFC(u)
SIN|COS|TAN|SEC|CSC|COT|ASIN|ACOS|ATAN|SINH|COSH|TANH|ASINH|ACOSH|ATANH(u)
MIN|MAX|SUM|PRODUCT|MEDIAN|STDEV|STDEVP(items)
GCD|LCM(items); unless min(items) < 0
MOD|ROUND(u, b)
PMT|PV|FV|NPER|RATE(a, b, c)
PMT|PV|FV|NPER|RATE(a, b, c, d)
PMT|PV|FV|NPER|RATE(a, b, c, d, f)
NPV(a, items)
IRR(xs)
SLOPE|INTERCEPT|CORREL(xs, ys)
PERCENTILE|PERCENTILE.INC(xs, a) = percentile(xs, a)
PI() = pi
TRUE() = true
FALSE() = false
ROUND(u)
IF(a, b, c) = if(a, b, c)
IF(a, b) = if(a, b, 0)
NOT(a) = not a
XOR(a, b) = (not a) != (not b)
ISEVEN(a) = trunc(a) mod 2 == 0
ISODD(a) = trunc(a) mod 2 == 1
POWER(u, b) = u^b; unless min(abs(u)) == 0 and b == 0
SQRTPI(a) = sqrt(a * pi)
LOG(u) = log10(u)
LOG(u, b)
INT(u) = floor(u)
QUOTIENT(a, b) = trunc(a / b)
TRUNC|ROUNDDOWN(u) = trunc(u)
TRUNC|ROUNDDOWN(u, 0) = trunc(u)
TRUNC|ROUNDDOWN(u, b) = trunc(u * 10^b) / 10^b; when frac(b) == 0
ROUNDUP(p) = ceil(p)
ROUNDUP(p, 0) = ceil(p)
ROUNDUP(p, n) = ceil(p * 10^n) / 10^n
ROUNDUP(u) = sign(u) * ceil(abs(u))
ROUNDUP(u, 0) = sign(u) * ceil(abs(u))
ROUNDUP(u, b) = sign(u) * ceil(abs(u) * 10^b) / 10^b; when frac(b) == 0
MROUND(a, b) = round(a / b) * b; unless a * b < 0
CEILING|CEILING.MATH|CEILING.PRECISE|ISO.CEILING(a) = ceil(a)
CEILING|CEILING.MATH|CEILING.PRECISE|ISO.CEILING(a, 1) = ceil(a)
CEILING|CEILING.MATH|CEILING.PRECISE|ISO.CEILING(a, p) = ceil(a / p) * p
CEILING(a, b) = ceil(a / b) * b; unless a > 0 and b < 0
CEILING.MATH|CEILING.PRECISE|ISO.CEILING(a, b) = ceil(a / abs(b)) * abs(b)
FLOOR|FLOOR.MATH|FLOOR.PRECISE(a) = floor(a)
FLOOR|FLOOR.MATH|FLOOR.PRECISE(a, 1) = floor(a)
FLOOR|FLOOR.MATH|FLOOR.PRECISE(a, p) = floor(a / p) * p
FLOOR(a, b) = floor(a / b) * b; unless a > 0 and b < 0
FLOOR.MATH|FLOOR.PRECISE(a, b) = floor(a / abs(b)) * abs(b)
EVEN(a) = sign(a) * 2 * ceil(abs(a) / 2)
ODD(a) = if(a < 0, -1, 1) * (2 * ceil((abs(a) + 1) / 2) - 1)
ATAN2(a, b) = atan2(b, a)
ACOT(a) = pi / 2 - atan(a)
COTH(a) = 1 / tanh(a)
SECH(a) = 1 / cosh(a)
CSCH(a) = 1 / sinh(a)
FACT(a) = factorial(a)
COMBIN(a, b) = ncr(a, b); unless a < b
COMBINA(a, b) = ncr(a + b - 1, b); when frac(a) == 0 and a >= b
PERMUT(a, b) = npr(a, b); unless a < b or a == 0
PERMUTATIONA(m, n) = m^n
GAMMALN|GAMMALN.PRECISE(a) = lgamma(a); unless a <= 0
ERF.PRECISE(a) = erf(a)
ERF(a, b) = erf(b) - erf(a)
BITAND(a, b) = a & b; unless min(a, b) < 0 or max(a, b) >= 2^48
BITOR(a, b) = a | b; unless min(a, b) < 0 or max(a, b) >= 2^48
BITXOR(a, b) = a xor b; unless min(a, b) < 0 or max(a, b) >= 2^48
BITLSHIFT(a, n) = a << n; unless a < 0 or a * 2^n >= 2^48
BITRSHIFT(a, n) = a >> n; unless a < 0 or a >= 2^48
AVERAGE(items) = mean(items)
COUNT(xs) = len(xs)
COUNT(a, numbers) = len([a, numbers])
SUMSQ(items) = hypot(items)^2
SUMPRODUCT(xs) = sum(xs)
SUMPRODUCT(xs, ys) = sum(xs * ys)
GEOMEAN(xs) = root(product(xs), len(xs)); unless min(xs) <= 0
GEOMEAN(a, numbers) = root(product(a, numbers), len([a, numbers])); unless min(a, numbers) <= 0
STDEV.S(items) = stdev(items)
STDEV.P(items) = stdevp(items)
VAR|VAR.S(items) = variance(items)
VARP|VAR.P(items) = stdevp(items)^2
QUARTILE|QUARTILE.INC(xs, n) = percentile(xs, n / 4)
QUARTILE|QUARTILE.INC(xs, a) = percentile(xs, trunc(a) / 4); unless a < 0 or a > 4
SMALL(xs, a) = percentile(xs, (a - 1) / (len(xs) - 1)); when frac(a) == 0
LARGE(xs, a) = percentile(xs, 1 - (a - 1) / (len(xs) - 1)); when frac(a) == 0
PEARSON(xs, ys) = correl(xs, ys)
RSQ(xs, ys) = correl(xs, ys)^2
FORECAST|FORECAST.LINEAR(a, ys, xs) = intercept(ys, xs) + slope(ys, xs) * a
STANDARDIZE(a, b, c) = (a - b) / c; unless c <= 0
NORMSDIST(a) = normcdf(a)
NORM.S.DIST(a, true) = normcdf(a)
NORM.S.DIST(a, 1) = normcdf(a)
NORM.S.DIST(a, false) = exp(-a^2 / 2) / sqrt(2 * pi)
NORM.S.DIST(a, 0) = exp(-a^2 / 2) / sqrt(2 * pi)
NORMDIST|NORM.DIST(a, b, c, true) = normcdf(a, b, c)
NORMDIST|NORM.DIST(a, b, c, 1) = normcdf(a, b, c)
NORMDIST|NORM.DIST(a, b, c, false) = exp(-((a - b) / c)^2 / 2) / (c * sqrt(2 * pi)); unless c <= 0
NORMDIST|NORM.DIST(a, b, c, 0) = exp(-((a - b) / c)^2 / 2) / (c * sqrt(2 * pi)); unless c <= 0
NORMSINV|NORM.S.INV(a) = norminv(a)
NORMINV|NORM.INV(a, b, c) = norminv(a, b, c)
BINOMDIST|BINOM.DIST(a, b, c, false) = ncr(b, a) * c^a * (1 - c)^(b - a); unless a > b or c * c > c
BINOMDIST|BINOM.DIST(a, b, c, 0) = ncr(b, a) * c^a * (1 - c)^(b - a); unless a > b or c * c > c
POISSON|POISSON.DIST(a, b, false) = b^a * exp(-b) / factorial(a); unless b < 0
EFFECT(a, b) = (1 + a / b)^b - 1; when frac(b) == 0; unless a <= 0 or b < 1
NOMINAL(a, b) = b * (root(1 + a, b) - 1); when frac(b) == 0; unless a <= 0 or b < 1
RRI(a, b, c) = (c / b)^(1 / a) - 1; unless a <= 0 or b * c < 0
PDURATION(a, b, c) = ln(c / b) / ln(1 + a); unless min(a, b, c) <= 0
SLN(a, b, c) = (a - b) / c
IPMT(a, b, c, d) = fv(a, b - 1, pmt(a, c, d), d) * a; unless b < 1 or b > c
PPMT(a, b, c, d) = pmt(a, c, d) - fv(a, b - 1, pmt(a, c, d), d) * a; unless b < 1 or b > c
DAYS(a, b) = a - b
EDATE(a, b) = a + b * 1 month; when frac(b) == 0
WEEKDAY(a) = weekday(a) mod 7 + 1
WEEKDAY(a, 1) = weekday(a) mod 7 + 1
WEEKDAY(a, 2) = weekday(a)
WEEKDAY(a, 3) = weekday(a) - 1
"""
FUNCTIONS = Functions({"": _TABLE})
# Common ones that we lack. Naming them keeps a look-alike of ours from being suggested.
_MISSING = re.compile(
    "VLOOKUP|HLOOKUP|XLOOKUP|LOOKUP|INDEX|MATCH|OFFSET|INDIRECT|SUBTOTAL|IFERROR|IFNA|ISBLANK"
    "|SUMIF|SUMIFS|COUNTIF|COUNTIFS|COUNTA|AVERAGEIF|AVERAGEIFS|MINIFS|MAXIFS|MINA|MAXA|RANK"
    "|RAND|RANDBETWEEN|MODE|XIRR|XNPV|MIRR|CUMIPMT|CUMPRINC|DATEDIF|NETWORKDAYS|EOMONTH"
    "|CONCATENATE|CONCAT|TEXT|CONVERT"
)
_WITHOUT_ROWS = ("AND", "OR", "IFS", "DATE")
# In lower case these are as likely to come from elsewhere, where they mean something else.
_ONLY_IN_CAPITALS = ("INT", "VAR", "COUNT", "EVEN", "ODD", "FACT", "POWER", "DAYS", "NOT", "XOR")
# Those who know our rules would expect other values of these.
_SURPRISING = ("ATAN2", "WEEKDAY")
_CELL = r"\$?[A-Z]{1,3}\$?[0-9]{1,7}(?![\w(])"
_RANGE = rf"{_CELL}:{_CELL}|\b[A-Z]:[A-Z]\b"
_CELL_PARTS = re.compile(r"\$?([A-Z]+)\$?([0-9]+)")
_CALLED = re.compile(rf"(?<![\w.\\])({NAME}(?:\.\w+)*)\(")
_OTHER_SIGNS = re.compile(rf"[(,;] *(?:{_RANGE})|\$[A-Z]+\$[0-9]")
_MOST_CELLS = 200


def _tokens(point: str) -> re.Pattern[str]:
    number = rf"[$€£]?(?:[0-9]+(?:[{point}][0-9]+)?|\.[0-9]+){EXPONENT}"
    return re.compile(rf'"[^"]*"|{_RANGE}|{_CELL}|{DATE}|{number}|{NAME}(?:\.\w+)*|[<>=!]=|<>|\S')


class _SpreadsheetReader(Reader):
    spellings: ClassVar[Mapping[str, str]] = {"=": "==", "<>": "!=", "×": "*", "−": "-", "÷": "/"}
    binding_powers: ClassVar[Mapping[str, int]] = {
        sign: power for sign, power in fragments.BINDING_POWERS.items() if sign[0] in "=!<>+-*/^"
    }
    keywords = frozenset[str]()

    def __init__(self, text: str, context: TextContext, takes_second_reading: bool = False) -> None:
        # Where `;` separates, a comma is the decimal point. In `{…}` it separates rows anyway.
        has_semicolons = ";" in re.sub(r"\{.*?\}", "", text)
        self.separator = ";" if has_semicolons else ","
        self.pattern = _tokens(".," if has_semicolons else ".")
        super().__init__(text.removeprefix("="), context, takes_second_reading)
        if has_semicolons and re.search(r"\{[^}]*[0-9][.,][0-9]", text):
            raise Untranslatable("What `,` and `.` mean inside `{…}` depends on its language.")
        # A comma or a point before three digits may group thousands, and `SUM(1,5)` may be 1.5.
        self.guess(re.search(r"[0-9]\.[0-9]{3}\b" if has_semicolons else r"[0-9],[0-9]{3}\b", text))
        self.guess(not has_semicolons and re.search(r"\(-?[0-9]+,[0-9]+\)", text))
        # There `2027-01-31` is a subtraction.
        self.guess(re.search(DATE, text))

    def whole(self) -> Fragment:
        formula = super().whole()
        floats.refuse_odd_roots(self, formula.text)
        # A spreadsheet mostly hides the rounding of its floats, but does not promise to.
        self.guess(floats.rounding_shows(self, formula.text))
        return formula

    def continued(self, left: Fragment, min_power: int) -> Fragment | None:
        if self.peek() == "&":
            raise Untranslatable("`&` joins text there, and a formula holds only numbers.")
        if self.peek() == "!" and self.is_name(self.peek(1)):
            raise Untranslatable(f"{quote(left.text + '!')} names another sheet. Write the value.")
        if self.take("%"):
            return fragments.suffixed(left, "%")
        return super().continued(left, min_power)

    def infix(self, left: Fragment, operator: str) -> Fragment:
        power = self.binding_powers[operator]
        if left.binding_power == COMPARISON == power:
            raise Unreadable
        # Even `^` groups from the left, which those who know our rules would not expect.
        self.guess(operator == "^" and left.binding_power <= POWER)
        right = self.expression(power)
        if power == COMPARISON and (left.type is Type.BOOLEAN) != (right.type is Type.BOOLEAN):
            raise Untranslatable("It compares a condition with a number, which is always smaller.")
        if operator in "+-" and re.fullmatch(DATE, left.text) and right.text.isdigit():
            right = Fragment(f"{right.text} {self.builtin('days')}", PRODUCT)
        # A row and a column combine to a table there, and our lists are neither.
        self.guess(left.is_list and right.is_list)
        return fragments.binary(left, operator, right)

    def operand(self) -> Fragment:
        token = self.peek()
        if token in ("-", "+"):
            # The sign binds tighter than `^`.
            return fragments.prefixed(self.advance(), self.expression(POWER))
        if token.startswith('"'):
            raise Untranslatable(f"{quote(token)} is text, and a formula holds only numbers.")
        if self.take("{"):
            return self._array()
        if re.fullmatch(_RANGE, token):
            return self._cells(self.advance())
        if re.fullmatch(_CELL, token) and self.peek(1) not in ("!", "("):
            return self._cell(self.advance().replace("$", ""))
        if token.upper() in ("TRUE", "FALSE") and self.peek(1) != "(":
            return Fragment(self.advance().lower(), type=Type.BOOLEAN)
        if token.lstrip("$€£")[:1].isdigit():
            return Fragment(self.advance().replace(",", "."))
        if self.is_name(token) and self.peek(1) == "(":
            self.index += 2
            return self.called(token, self.items(")"))
        return super().operand()

    def is_name(self, token: str) -> bool:
        return super().is_name(token.replace(".", "_")) and token != "."

    def items(self, closer: str) -> list[Fragment]:
        """The arguments, of which one that is left empty counts as 0."""
        items: list[Fragment] = []
        if not self.take(closer):
            while not items or self.take(self.separator):
                items.append(ZERO if self.peek() in (self.separator, closer) else self.expression())
            self.expect(closer)
        return items

    def _array(self) -> Fragment:
        items, separators = [self.expression()], set()
        while self.peek() in (",", ";"):
            separators.add(self.advance())
            items.append(self.expression())
        self.expect("}")
        if any(each.type is Type.BOOLEAN for each in items):
            raise Untranslatable("Its functions pass over a condition in an array.")
        # A table is read row by row.
        self.guess(len(separators) > 1)
        return self.listed(items)

    def _cell(self, cell: str) -> Fragment:
        if self.defines(cell):
            return self.named(cell)
        raise Untranslatable(f"`{cell}` is a cell. Write its value, or define it: `{cell} = …`.")

    def _cells(self, written: str) -> Fragment:
        """A range as a list, if the user has defined a number for each of its cells."""
        corners = _CELL_PARTS.findall(written)
        if corners and all(len(column) == 1 for column, _ in corners):
            (left, top), (right, bottom) = corners
            rows = range(int(top), int(bottom) + 1)
            columns = [chr(code) for code in range(ord(left), ord(right) + 1)]
            if 1 < len(rows) * len(columns) <= _MOST_CELLS:
                cells = [f"{column}{row}" for row in rows for column in columns]
                if all(
                    self.defines(each) and self.named(each).type is Type.NUMBER for each in cells
                ):
                    return self.listed([*map(Fragment, cells)])
        raise Untranslatable(
            f"`{written}` is a range of cells, and a sheet has none. List the values: `[1, 2, 3]`."
        )

    def called(self, name: str, arguments: list[Fragment]) -> Fragment:
        upper = name.upper()
        if self.context.is_function(name):
            return super().called(name, arguments)
        self.guess(upper in _SURPRISING)
        if upper in _WITHOUT_ROWS and (result := self._without_row(upper, arguments)):
            return result
        if upper in FUNCTIONS and (arguments or not is_our_function(name)):
            # In `SUM(A1)`, a cell that holds a condition is passed over.
            self.guess(
                any(each.type is Type.BOOLEAN and self.defines(each.text) for each in arguments)
            )
            return FUNCTIONS.translated(self, upper, arguments, name)
        # In capitals, `LEN` is the spreadsheet's. In lower case it is as likely ours.
        is_look_alike = name == upper and upper not in FUNCTIONS and is_our_function(name)
        if is_look_alike or _MISSING.fullmatch(upper) or upper in _WITHOUT_ROWS or "." in name:
            raise Untranslatable(f"`{name}` has no counterpart here.")
        return super().called(name, arguments)

    def _without_row(self, name: str, arguments: list[Fragment]) -> Fragment | None:
        if name in ("AND", "OR") and arguments:
            conditions = map(fragments.as_condition, arguments)
            return reduce(
                lambda left, right: fragments.binary(left, name.lower(), right), conditions
            )
        if name == "IFS" and len(arguments) % 2 == 0 and arguments and arguments[-2].text == "true":
            result = arguments[-1]
            for at in range(len(arguments) - 4, -1, -2):
                parts = {"a": arguments[at], "b": arguments[at + 1], "c": result}
                result = substituted(self, "if(a, b, c)", **parts)
            return result
        if name == "DATE" and len(arguments) == 3 and all(a.text.isdigit() for a in arguments):
            year, month, day = (int(each.text) for each in arguments)
            # It adds 1900 to an earlier year, and takes 1900 for a leap year.
            if year > 1900 and is_date(year, month, day):
                return Fragment(f"{year}-{month:02}-{day:02}")
        return None


class _BorrowingReader(Reader):
    """Reads our own formula, which only borrows the name of a function."""

    def called(self, name: str, arguments: list[Fragment]) -> Fragment:
        if not _is_borrowed(self.context, name):
            return super().called(name, arguments)
        self.guess()
        return FUNCTIONS.translated(self, name.upper(), arguments, name)


def _is_borrowed(context: TextContext, name: str) -> bool:
    is_free = not context.defines(name) and not find_builtin(name)
    return is_free and name.upper() in FUNCTIONS and name.upper() not in _ONLY_IN_CAPITALS


def _shows_spreadsheet(context: TextContext, name: str) -> bool:
    is_known = name in FUNCTIONS or name in _WITHOUT_ROWS or _MISSING.fullmatch(name)
    return bool(is_known) and not context.defines(name)


@Rule(
    looks_at=[Statement],
    code=Code.UNEXPECTED_TOKEN,
    summary="A spreadsheet formula, with English function names.",
    example="=IF(AND(2 > 1; 3 <> 2); INT(-3,5); 0)",
    mended="if(2 > 1 and 3 != 2, floor(-3.5), 0)",
)
def spreadsheet(context: TextContext) -> Iterator[Found]:
    text, language = context.text, "a spreadsheet formula"
    if "\\" in text:
        return
    names = [call[1] for call in context.matches(_CALLED)]
    if "=" in text and text.startswith("=", context.start):
        yield from translations(context, context.start, language, _SpreadsheetReader)
    elif any(context.matches(_OTHER_SIGNS)) or any(
        _shows_spreadsheet(context, each) for each in names
    ):
        yield from translations(context, context.body_start, language, _SpreadsheetReader)
    elif any(_is_borrowed(context, name) for name in names):
        reader = _SpreadsheetReader if ";" in text else _BorrowingReader
        yield from translations(context, context.body_start, "a formula from elsewhere", reader)
