"""Characters and signs from somewhere else."""

import re
import unicodedata
from decimal import Decimal

from mexpr.diagnostics.rule import Rule
from mexpr.diagnostics.wording import COMMENT_LABEL, certain, describe, problem_at, writing
from mexpr.problems import Code, Fix, Problem, quote, removing, replacing
from mexpr.syntax.characters import CURRENCY_SIGNS, normal_name, normalised, visible
from mexpr.syntax.errors import (
    ForeignCharacter,
    ForeignComment,
    ForeignOperator,
    HiddenCharacter,
    QuotedText,
)
from mexpr.syntax.tokens import FOREIGN_OPERATORS
from mexpr.syntax.tree import Statement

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
_NOTHING_ON_LINE = re.compile(r"[ \t]*(?:\n|\Z)")
_NOT_A_DIVISOR = re.compile(r"\s*(?:[^\W\d]|.*[^\W\d]{3})")
_WORDS = re.compile(r"\s*[^\W\d]+ [^\W\d]{2,}(?: [^\W\d]+)*[.!?]?\Z")
_REMARK = re.compile(r".[^\W\d]+(?:[ ,-]+[^\W\d]+)*.")
_VALUE_BEFORE = re.compile(r"[\w)\]%] +\Z")
_COMPARED_NAME = re.compile(r"(?<=\w)\[(?:\w+\.\w+ *== *)?$")
_QUOTED_NUMBER = re.compile(r".-?[0-9][0-9.]*.")


@Rule(
    looks_at=[ForeignCharacter],
    code=Code.UNEXPECTED_CHARACTER,
    summary="A character has no meaning. Removal is offered only for decoration or a slip.",
    example="3 @ 4",
    mended="3 * 4",
)
def foreign_character(statement: Statement, error: ForeignCharacter) -> Problem:
    message, fixes = _cause_and_fixes(statement.text, error.start, error.end)
    return problem_at(Code.UNEXPECTED_CHARACTER, message, error, *fixes)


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


@Rule(
    looks_at=[ForeignComment],
    code=Code.UNEXPECTED_TOKEN,
    summary="A comment starts with `//` or `/*`.",
    example="4 // a note",
    mended="4 # a note",
)
def foreign_comment(statement: Statement, error: ForeignComment) -> Problem:
    text, start, end = statement.text, error.start, error.part.end
    written = text[start:end]
    title = "Start the comment with `#`"
    fixes = []
    if written.endswith("*/") and _NOTHING_ON_LINE.match(text, end):
        fix = replacing(title, start, end, f"# {written[2:-2].strip()}", COMMENT_LABEL)
        fixes.append(certain(fix))
    elif written.endswith("*/"):
        fixes.append(removing("Remove the comment", text, start, end, "remove the comment"))
    elif written[0] != "/":
        fixes.append(replacing("Divide with `/`", start, start + 2, "/"))
    elif not start or _NOT_A_DIVISOR.match(written, 2):
        fix = replacing(title, start, start + 2, "#", COMMENT_LABEL)
        fixes.append(certain(fix, not start or bool(_WORDS.match(written, 2))))
    message = (
        f"`{written[:2]}` means nothing here: a comment starts with `#`, "
        "and `floor(a / b)` divides to a whole number."
    )
    is_prose = not start and (not written.endswith("*/") or end == len(text))
    return Problem(
        Code.UNEXPECTED_TOKEN, message, start, error.end, tuple(fixes), is_prose=is_prose
    )


@Rule(
    looks_at=[ForeignOperator],
    code=Code.UNEXPECTED_TOKEN,
    summary="An operator comes from another language.",
    example="1 <> 2",
    mended="1 != 2",
)
def foreign_operator(statement: Statement, error: ForeignOperator) -> Problem:
    written = normalised(statement.source(error))
    ours = FOREIGN_OPERATORS[written]
    fix = writing(statement.text, error.start, error.end, ours)
    # `=>` also leads to a result, and `||` also joins resistors.
    fix = certain(fix, written not in ("=>", "||", "! ="))
    return problem_at(Code.UNEXPECTED_TOKEN, f"`{written}` is written `{ours}` here.", error, fix)


@Rule(
    looks_at=[HiddenCharacter],
    code=Code.UNEXPECTED_CHARACTER,
    summary="An invisible character, here a soft hyphen, splits a word or a number.",
    example="sq\xadrt(4)",
    mended="sqrt(4)",
)
def invisible_character(statement: Statement, error: HiddenCharacter) -> Problem:
    word, meant = error.part, visible(statement.source(error.part))
    message = f"{describe(statement.source(error))} splits {quote(meant)} in two."
    title, label = "Remove the invisible character", "remove invisible characters"
    fix = replacing(title, word.start, word.end, meant, label)
    return problem_at(Code.UNEXPECTED_CHARACTER, message, error, certain(fix))


@Rule(
    looks_at=[QuotedText],
    code=Code.UNEXPECTED_CHARACTER,
    summary="Text stands in quotes.",
    example='"5" + 1',
    mended="5 + 1",
)
def quoted_text(statement: Statement, error: QuotedText) -> Problem:
    text, start, end = statement.text, error.start, error.end
    written = quote(text[start:end])
    if (picked := _COMPARED_NAME.search(text, 0, start)) and text.startswith("]", end):
        name = f'"{text[start + 1 : end - 1]}"'
        fix = replacing(f"Write {quote(f'[{name}]')}", picked.start() + 1, end, name)
        message = "Text cannot be compared. A row is picked by its name in double quotes."
        return Problem(Code.UNEXPECTED_CHARACTER, message, start, end, (fix,))
    message = f"{written} is text, and a formula holds only numbers. Comments start with `#`."
    fixes = []
    if _QUOTED_NUMBER.fullmatch(text, start, end):
        number = text[start + 1 : end - 1]
        fixes.append(replacing("Remove the quotes", start, end, number, "remove the quotes"))
    elif _REMARK.fullmatch(text, start, end) and _VALUE_BEFORE.search(
        text, max(start - 9, 0), start
    ):
        fixes.append(removing(f"Remove {written}", text, start, end, "remove the text"))
    return Problem(Code.UNEXPECTED_CHARACTER, message, start, end, tuple(fixes))
