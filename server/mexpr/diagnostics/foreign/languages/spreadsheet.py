"""`=ROUNDUP(price * 1.2; 2)`"""

import re
from collections.abc import Iterator, Mapping
from functools import reduce
from typing import ClassVar

from mexpr.diagnostics.foreign.notation import Draft, Found, Notation
from mexpr.diagnostics.foreign.translating import terms
from mexpr.diagnostics.foreign.translating.functions import filled
from mexpr.diagnostics.foreign.translating.reader import DATE, EXPONENT, NAME, Reader
from mexpr.diagnostics.foreign.translating.spreadsheet_functions import FUNCTIONS, MISSING
from mexpr.diagnostics.foreign.translating.terms import Term, Unreadable, Untranslatable
from mexpr.diagnostics.foreign.translating.whole_formula import translations
from mexpr.syntax.dates import is_date
from mexpr.syntax.problems import Code, quote
from mexpr.syntax.tokens import COMPARISON, POWER, PRODUCT
from mexpr.values.builtins.table import find_builtin

_CELL = r"\$?[A-Z]{1,3}\$?[0-9]{1,7}(?![\w(])"
_RANGE = rf"{_CELL}:{_CELL}|\b[A-Z]:[A-Z]\b"
_CELL_PARTS = re.compile(r"\$?([A-Z]+)\$?([0-9]+)")
_CALLED = re.compile(rf"(?<![\w.\\])({NAME}(?:\.\w+)*)\(")
_OTHER_SIGNS = re.compile(rf"[(,;] *(?:{_RANGE})|\$[A-Z]+\$[0-9]")
_SPECIAL = ("AND", "OR", "IFS", "DATE")
# In lower case these are as likely to come from elsewhere, where they mean something else.
_ONLY_IN_CAPITALS = ("INT", "VAR", "COUNT", "EVEN", "ODD", "FACT", "POWER", "DAYS", "NOT", "XOR")
_MOST_CELLS = 200


def _tokens(point: str) -> re.Pattern[str]:
    number = rf"[$€£]?(?:[0-9]+(?:[{point}][0-9]+)?|\.[0-9]+){EXPONENT}"
    return re.compile(rf'"[^"]*"|{_RANGE}|{_CELL}|{DATE}|{number}|{NAME}(?:\.\w+)*|[<>=!]=|<>|\S')


class _SpreadsheetReader(Reader):
    spellings: ClassVar[Mapping[str, str]] = {"=": "==", "<>": "!=", "×": "*", "−": "-", "÷": "/"}
    powers: ClassVar[Mapping[str, int]] = {
        sign: power for sign, power in terms.POWERS.items() if sign[0] in "=!<>+-*/^"
    }
    keywords = frozenset[str]()

    def __init__(self, text: str, draft: Draft) -> None:
        # Where `;` separates, a comma is the decimal point. In `{…}` it separates rows anyway.
        has_semicolons = ";" in re.sub(r"\{.*?\}", "", text)
        self.separator = ";" if has_semicolons else ","
        self.pattern = _tokens(".," if has_semicolons else ".")
        super().__init__(text.removeprefix("="), draft)

    def continued(self, left: Term, min_power: int) -> Term | None:
        if self.peek() == "&":
            raise Untranslatable("`&` joins text there, and a formula holds only numbers.")
        if self.peek() == "!" and self.is_name(self.peek(1)):
            raise Untranslatable(f"{quote(left.text + '!')} names another sheet. Write the value.")
        return terms.suffixed(left, "%") if self.take("%") else super().continued(left, min_power)

    def infix(self, left: Term, operator: str) -> Term:
        if left.power == COMPARISON == self.powers[operator]:
            raise Unreadable
        # Even `^` groups from the left, which those who know our rules would not expect.
        self.has_guessed = self.has_guessed or (operator == "^" and left.power <= POWER)
        right = self.expression(self.powers[operator])
        if operator in "+-" and re.fullmatch(DATE, left.text) and right.text.isdigit():
            right = Term(f"{right.text} days", PRODUCT)
        return terms.binary(left, operator, right)

    def operand(self) -> Term:
        token = self.peek()
        if token in ("-", "+"):
            # The sign binds tighter than `^`.
            return terms.prefixed(self.advance(), self.expression(POWER))
        if token.startswith('"'):
            raise Untranslatable(f"{quote(token)} is text, and a formula holds only numbers.")
        if self.take("{"):
            end = self.tokens.index("}", self.index) if "}" in self.tokens[self.index :] else 0
            for at in range(self.index, end):
                self.tokens[at] = self.separator if self.tokens[at] in ",;" else self.tokens[at]
            return self.list_of("{")
        if re.fullmatch(_RANGE, token):
            return self._cells(self.advance())
        if re.fullmatch(_CELL, token) and self.peek(1) not in ("!", "("):
            return self._cell(self.advance().replace("$", ""))
        if token.upper() in ("TRUE", "FALSE") and self.peek(1) != "(":
            return Term(self.advance().lower(), is_boolean=True)
        if token[:1].isdigit():
            return Term(self.advance().replace(",", "."))
        if self.is_name(token) and self.peek(1) == "(":
            self.index += 2
            return self.called(token, self.items(")"))
        return super().operand()

    def is_name(self, token: str) -> bool:
        return super().is_name(token.replace(".", "_")) and token != "."

    def item(self) -> Term:
        return Term("0") if self.peek() == self.separator else self.expression()

    def _cell(self, cell: str) -> Term:
        if self.defines(cell):
            return self.named(cell)
        raise Untranslatable(f"`{cell}` is a cell. Write its value, or define it: `{cell} = …`.")

    def _cells(self, written: str) -> Term:
        """A range is a list, if the user has defined a variable for each of its cells."""
        corners = _CELL_PARTS.findall(written)
        if corners and all(len(column) == 1 for column, _ in corners):
            (left, top), (right, bottom) = corners
            rows = range(int(top), int(bottom) + 1)
            columns = [chr(code) for code in range(ord(left), ord(right) + 1)]
            if 1 < len(rows) * len(columns) <= _MOST_CELLS:
                cells = [f"{column}{row}" for row in rows for column in columns]
                if all(map(self.defines, cells)):
                    return Term(f"[{', '.join(cells)}]")
        raise Untranslatable(
            f"`{written}` is a range of cells, and a sheet has none. List the values: `[1, 2, 3]`."
        )

    def called(self, name: str, arguments: list[Term]) -> Term:
        upper = name.upper()
        if self.draft.is_function(name):
            return super().called(name, arguments)
        self.has_guessed = self.has_guessed or upper == "ATAN2"
        if upper in ("AND", "OR") and arguments:
            conditions = map(terms.as_condition, arguments)
            return reduce(lambda left, right: terms.binary(left, name.lower(), right), conditions)
        if upper == "IFS" and arguments[-2:-1] == [Term("true", is_boolean=True)]:
            term = arguments[-1]
            for at in range(len(arguments) - 4, -1, -2):
                term = filled(self, "if(a, b, c)", a=arguments[at], b=arguments[at + 1], c=term)
            return term
        if upper == "DATE" and len(arguments) == 3 and all(a.text.isdigit() for a in arguments):
            year, month, day = (int(each.text) for each in arguments)
            if is_date(year, month, day):
                return Term(f"{year}-{month:02}-{day:02}")
        if upper in FUNCTIONS and (arguments or not find_builtin(name) or upper == "PI"):
            return FUNCTIONS.translated(self, upper, arguments, name)
        if upper in MISSING or upper in _SPECIAL or "." in name:
            raise Untranslatable(f"`{name}` has no counterpart here.")
        return super().called(name, arguments)


class _BorrowingReader(Reader):
    """Our own formula, which only borrows the name of a function."""

    def called(self, name: str, arguments: list[Term]) -> Term:
        if not _is_borrowed(self.draft, name):
            return super().called(name, arguments)
        self.has_guessed = True
        return FUNCTIONS.translated(self, name.upper(), arguments, name)


def _is_borrowed(draft: Draft, name: str) -> bool:
    is_free = not draft.defines(name) and not find_builtin(name)
    return is_free and name.upper() in FUNCTIONS and name.upper() not in _ONLY_IN_CAPITALS


def _is_telling(draft: Draft, name: str) -> bool:
    return (name in FUNCTIONS or name in MISSING or name in _SPECIAL) and not draft.defines(name)


def _find(draft: Draft) -> Iterator[Found]:
    text, origin = draft.text, "a spreadsheet formula"
    if "\\" in text:
        return
    names = [call[1] for call in draft.matches(_CALLED)]
    if "=" in text and text.startswith("=", draft.start):
        yield from translations(draft, draft.start, origin, _SpreadsheetReader)
    elif any(draft.matches(_OTHER_SIGNS)) or any(_is_telling(draft, name) for name in names):
        yield from translations(draft, draft.body_start, origin, _SpreadsheetReader)
    elif any(_is_borrowed(draft, name) for name in names):
        reader = _SpreadsheetReader if ";" in text else _BorrowingReader
        yield from translations(draft, draft.body_start, "a formula from elsewhere", reader)


RULE = Notation(
    code=Code.UNEXPECTED_TOKEN,
    summary="A spreadsheet formula, with English function names.",
    example="=IF(AND(2 > 1; 3 <> 2); INT(-3,5); 0)",
    mended="if(2 > 1 and 3 != 2, floor(-3.5), 0)",
    find=_find,
)
