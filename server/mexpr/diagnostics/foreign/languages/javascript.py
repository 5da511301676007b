"""`Math.log(n) > 1 && n !== 3 ? 1 : 0`"""

import re
from collections.abc import Iterator, Mapping
from functools import partial
from typing import ClassVar

from mexpr.diagnostics.foreign.notation import Draft, Found, Notation
from mexpr.diagnostics.foreign.translating import terms
from mexpr.diagnostics.foreign.translating.code_reader import CodeReader
from mexpr.diagnostics.foreign.translating.functions import Functions, filled
from mexpr.diagnostics.foreign.translating.terms import Term, Unreadable, Untranslatable
from mexpr.diagnostics.foreign.translating.whole_formula import translations
from mexpr.syntax.problems import Code
from mexpr.syntax.tokens import AND, COMPARISON, CONDITION, OR, PRODUCT, SIGN

_SIGNS = re.compile(r"\b(?:Math|Number)\.\w|\.toFixed\(|\bparse(?:Int|Float)\(")
_OPERATORS = re.compile(r"[=!]==|&&|\|\|")
_FUNCTION = re.compile(r"function +(\w+\([\w, ]*\))\s*\{\s*return +([^;{}]*[^;{}\s]);?\s*\}")
_COMMENT = re.compile(r"[ \t]*//([^\n]*)\Z")
_BIT_OPERATORS = ("|", "xor", "&", "<<", ">>")
# In lower case, which takes in the `Math.Sqrt` of C# too.
_FUNCTIONS = Functions("""
abs sign sqrt cbrt exp expm1 log1p log2 log10 floor ceil trunc min max hypot clamp
sin cos tan asin acos atan atan2 sinh cosh tanh asinh acosh atanh
log(a) = ln(a)
log(a, b) = log(a, b)
pow(a, b) = a^b
round(a+) = round(a)
round(a) = floor(a + 0.5)
ceiling(a) = ceil(a)
parseint|truncate(a) = trunc(a)
parsefloat|number(a) = a
isinteger(a) = frac(a) == 0
toradians(a) = radians(a)
todegrees(a) = degrees(a)
floormod(a, b) = a mod b
floordiv(a, b) = floor(a / b)
.tofixed(all) = round(all)
.length(a) = len(a)
""")
_CONSTANTS = {
    "pi": "pi",
    "e": "e",
    "ln2": "ln(2)",
    "ln10": "ln(10)",
    "log2e": "log2(e)",
    "log10e": "log10(e)",
    "sqrt2": "sqrt(2)",
    "sqrt1_2": "sqrt(1 / 2)",
    "epsilon": "2^-52",
    "max_safe_integer": "2^53 - 1",
}


class _JavaScriptReader(CodeReader):
    spellings: ClassVar[Mapping[str, str]] = {"===": "==", "!==": "!=", "&&": "and", "||": "or"}
    # The bit operators bind more loosely than comparisons there.
    powers: ClassVar[Mapping[str, int]] = {
        **terms.POWERS,
        **{sign: OR + at for at, sign in enumerate(("or", "and", "|", "xor", "&"))},
        **dict.fromkeys(("==", "!="), AND + 4),
        **dict.fromkeys(("<", "<=", ">", ">="), AND + 5),
        **dict.fromkeys(("<<", ">>", ">>>"), terms.POWERS["<<"]),
        "%": PRODUCT,
    }
    functions = _FUNCTIONS
    constants = _CONSTANTS
    bare_names_of_ours = frozenset({"log", "round"})

    def key(self, name: str) -> str:
        return (name if name.startswith(".") else name.rpartition(".")[2]).lower()

    def operand(self) -> Term:
        if self.peek() == self.peek(1) == "~":
            self.index += 2
            return filled(self, "trunc(a)", a=self.expression(SIGN))
        if self.take("!"):
            return terms.prefixed("not", self.expression(SIGN))
        self.take("...")
        return super().operand()

    def continued(self, left: Term, min_power: int) -> Term | None:
        if min_power >= CONDITION or not self.take("?"):
            return super().continued(left, min_power)
        return terms.choice(left, self.enclosed(":"), self.expression())

    def infix(self, left: Term, operator: str) -> Term:
        if operator == ">>>":
            raise Untranslatable("`>>>` has no counterpart here.")
        if left.power == COMPARISON and operator in ("<", "<=", ">", ">="):
            raise Unreadable
        if operator == "%":
            return self._remainder(left, self.expression(PRODUCT))
        if operator == "|" and self.peek() == "0" and self.peek(1) in ("", ")", ","):
            self.advance()
            return filled(self, "trunc(a)", a=left)
        term = super().infix(left, operator)
        if operator in _BIT_OPERATORS:
            self.has_guessed = True
            if self.draft.value(f"abs({term.text}) < 2^31") is False:
                raise Untranslatable("Its bit operators keep 32 bits, and ours keep them all.")
        return term

    def _remainder(self, left: Term, right: Term) -> Term:
        """There it has the sign of the left side, and here of the right."""
        same_sign = filled(self, "a * b >= 0", a=left, b=right)
        if self.draft.value(same_sign.text) is True:
            self.has_guessed = self.has_guessed or bool(re.search("[a-z]", same_sign.text))
            return terms.binary(left, "mod", right)
        self.has_guessed = self.has_guessed or not self.is_surely_code
        return filled(self, "a - b * trunc(a / b)", a=left, b=right)

    def called(self, name: str, arguments: list[Term]) -> Term:
        self.has_guessed = self.has_guessed or name == ".toFixed"
        return super().called(name, arguments)


def _find(draft: Draft) -> Iterator[Found]:
    if function := _FUNCTION.fullmatch(draft.text):
        message = "A function is defined by its formula alone, as in `f(x) = x^2`."
        yield Found(0, len(draft.text), message, (f"{function[1]} = {function[2]}",), True)
    # One such operator alone has a message of its own.
    has_habits = len(draft.statement.problems) > 1 and any(draft.matches(_OPERATORS))
    if has_habits or any(draft.matches(_SIGNS)):
        other = partial(_JavaScriptReader, prefers_other_caret=True)
        readers = [_JavaScriptReader, other] if "^" in draft.text else [_JavaScriptReader]
        note = _COMMENT.search(draft.text, draft.body_start)
        end, comment = (note.start(), f"  #{note[1]}") if note else (None, "")
        start = draft.body_start
        yield from translations(draft, start, "JavaScript", *readers, end=end, comment=comment)


RULE = Notation(
    code=Code.UNEXPECTED_CHARACTER,
    summary="JavaScript.",
    example="Math.log(100) * Math.PI",
    mended="ln(100) * pi",
    find=_find,
)
