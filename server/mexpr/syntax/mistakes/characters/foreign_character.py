"""`3 @ 4`"""

import re
import unicodedata
from decimal import Decimal

from mexpr.syntax.characters import CURRENCY_SIGNS, describe, normal_name
from mexpr.syntax.mistakes.declaration import Declaration
from mexpr.syntax.mistakes.wording import certain, writing
from mexpr.syntax.problems import Code, Fix, Problem, quote, removing, replacing

_MEANT = {
    **dict.fromkeys("º˚", "°"),
    **dict.fromkeys("˄⌃", "^"),
    **dict.fromkeys("✖⨯⨉", "*"),
    "、": ",",
    "➕": "+",
    "➖": "-",
    "➗": "/",
    "⩽": "<=",
    "⩾": ">=",
    "≦": "<=",
    "≧": ">=",
    "∧": "and",
    "∨": "or",
    "¬": "not",
    "⟨": "(",
    "⟩": ")",
}
_MEANT_BETWEEN_OPERANDS = {"•": "*", "@": "*", "\\": "/", "↑": "^", "⊕": "xor"}
_MEANT_AFTER_NUMBER = {"‰": "e-3", "‱": "e-4"}
_ROUNDING_BRACKETS = {"⌊": "floor(", "⌋": ")", "⌈": "ceil(", "⌉": ")"}
_INSTEAD = {
    "|": "The absolute value is `abs(x)`.",
    "∞": "There is no infinity: every value is a number.",
    "∑": "A sum is written `sum(k^2 for k in 1..10)`.",
    "∏": "A product is written `product(k for k in 1..10)`.",
    "∫": "An integral is written `integrate(f, x, a, b)`.",
    "≈": "To compare roughly, write `abs(a - b) < 0.01`.",
}
_CURRENCY_CODES = {
    "₩": "KRW",
    "₽": "RUB",
    "₺": "TRY",
    "₪": "ILS",
    "₴": "UAH",
    "₦": "NGN",
    "₫": "VND",
}
# Marks of prompts, quotations and footnotes.
_DECORATION = re.compile(
    r"`+|>>>|[§¶†‡•●▪◦·«»©®™✓✔✗✅❌★☆]+|\\(?=[ \t]*\n)|(?<= )(?:\.\.\.|…)\Z|(?<![ .])\.\Z"
)
# `5'` and `f'` mean something, and so do `5"` and `\pi`.
_SLIP = re.compile(
    r"[@&~]|\\(?![A-Za-z])|(?<![0-9])(?:\"|\$(?! *[\w(\[]))|(?<![\w)])'|(?<=[-+*/<>=])\|(?= )"
)
_LONGEST_WITH_SLIP = 2_000
_FIRST_EMOJI = "\U0001f300"
# How far a look at a token's surroundings goes, so that a line of mistakes takes linear time.
_NEAR = 40
_OPERAND_BEFORE = re.compile(r"[\w)\]}] *\Z")
_OPERAND_AFTER = re.compile(rf" *[\w(\[{{{CURRENCY_SIGNS}]")
_MODULE_BEFORE = re.compile(r"\b(?:[Mm]ath|np|numpy)\Z")
_DIGITS_BEFORE = re.compile(r"(?<![\w.])(?<![eE][-+])[0-9.]+\Z")
_CENTS_BEFORE = re.compile(r"(?<![\w.,$])([0-9]{1,9}(?:\.([0-9]{1,9}))?) ?\Z")
_NUMBER_AFTER = re.compile(r" ?([0-9][0-9_.,]*[0-9]|[0-9])")


def foreign_characters(text: str, start: int, end: int) -> Problem:
    message, fixes = _cause_and_fixes(text, start, end)
    return Problem(Code.UNEXPECTED_CHARACTER, message, start, end, tuple(fixes))


def _cause_and_fixes(text: str, start: int, end: int) -> tuple[str, list[Fix]]:
    written, first = text[start:end], text[start]
    can_be_quoted = len(written) > 1 and written.isprintable() and "`" not in written
    subject = quote(written) if can_be_quoted else describe(first)
    message = f"{subject} has no meaning in a formula."
    near = max(start - _NEAR, 0)
    if written in _INSTEAD and not _is_slip(text, start, end):
        return f"{message} {_INSTEAD[written]}", []
    if unicodedata.category(first) == "Sc":
        return _currency(text, start, end)
    if written == "." and (module := _MODULE_BEFORE.search(text, near, start)):
        return f"Built-in names need no `{module[0]}.` before them.", []
    if written in _ROUNDING_BRACKETS:
        fix = writing(text, start, end, _ROUNDING_BRACKETS[written], "round with a function")
        return f"{message} Round with `floor(x)` or `ceil(x)`.", [certain(fix)]
    if written in _MEANT:
        return message, [certain(writing(text, start, end, _MEANT[written]), written != "∧")]
    if written in _MEANT_AFTER_NUMBER and _DIGITS_BEFORE.search(text, near, start):
        meant = _MEANT_AFTER_NUMBER[written]
        return message, [certain(replacing(f"Write `{meant}`", start, end, meant, meant))]
    if unicodedata.decomposition(first).startswith("<super>") and first not in "™ª":
        lowered = normal_name(written).replace("−", "-")
        meant = f"^{lowered}" if len(lowered) == 1 or first == "⁽" else f"^({lowered})"
        message = f"Only digits can be written raised. Write {subject} as {quote(meant)}."
        return message, [writing(text, start, end, meant, "write `^`")]
    if written.isdecimal():
        meant = "".join(str(unicodedata.decimal(digit)) for digit in written)
        return message, [certain(writing(text, start, end, meant, "write the digits 0 to 9"))]
    is_between = _OPERAND_BEFORE.search(text, near, start) and _OPERAND_AFTER.match(text, end)
    if is_between and written in _MEANT_BETWEEN_OPERANDS:
        return message, [writing(text, start, end, _MEANT_BETWEEN_OPERANDS[written])]
    joins_words = text[start - 1 : start].isalnum() and text[end : end + 1].isalnum()
    is_decoration = _DECORATION.match(text, start) or unicodedata.category(first)[0] == "C"
    is_removable = is_decoration or first >= _FIRST_EMOJI or _is_slip(text, start, end)
    return message, [
        _removal(text, start, end, subject)
    ] if is_removable and not joins_words else []


def _is_slip(text: str, start: int, end: int) -> bool:
    """A lone key struck by mistake, where it can stand for no operator, mark or amount."""
    follows_operand = _OPERAND_BEFORE.search(text, max(start - _NEAR, 0), start)
    if end - start > 1 or (follows_operand and _OPERAND_AFTER.match(text, end)):
        return False
    return bool(_SLIP.match(text, start)) and text.count(text[start], 0, _LONGEST_WITH_SLIP) == 1


def _removal(text: str, start: int, end: int, subject: str) -> Fix:
    title = f"Remove {subject[0].lower()}{subject[1:]}"
    return removing(title, text, start, end, f"remove {subject}")


def _currency(text: str, start: int, end: int) -> tuple[str, list[Fix]]:
    sign = text[start:end]
    if sign[0] in CURRENCY_SIGNS:
        message = f"{quote(sign)} is a currency sign, and needs an amount, as in `{sign[0]}5`."
        is_slip = _is_slip(text, start, end)
        return message, [_removal(text, start, end, quote(sign))] if is_slip else []
    if sign == "¢" and (cents := _CENTS_BEFORE.search(text, max(start - _NEAR, 0), start)):
        meant = f"${Decimal(cents[1]) / 100:.{2 + len(cents[2] or '')}f}"
        fix = replacing(f"Write {quote(meant)}", cents.start(), end, meant, "write dollars")
        return f"Cents are written as part of a dollar: {quote(meant)}.", [fix]
    message = f"{quote(sign)} is no currency sign here. Write the currency's code, as in `5 CHF`."
    if sign not in _CURRENCY_CODES:
        return message, []
    amount = _NUMBER_AFTER.match(text, end)
    meant = f"{amount[1]} {_CURRENCY_CODES[sign]}" if amount else _CURRENCY_CODES[sign]
    return message, [writing(text, start, amount.end() if amount else end, meant, "write its code")]


RULE = Declaration(
    code=Code.UNEXPECTED_CHARACTER,
    summary="A character has no meaning. Removal is offered only for decoration or a slip.",
    example="3 @ 4",
    mended="3 * 4",
)
