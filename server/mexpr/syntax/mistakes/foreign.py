"""Names the cause when text holds a character or a habit from somewhere else."""

import re
import unicodedata

from mexpr.syntax.characters import INVISIBLE, describe, normal_name, shape_of
from mexpr.syntax.mistakes.prose import COMMENT_LABEL
from mexpr.syntax.problems import Code, Fix, Problem, quote, removing, replacing

# Operators of other languages, and ours.
FOREIGN_OPERATORS = {
    "&&": "and",
    "||": "or",
    "<>": "!=",
    "!==": "!=",
    "===": "==",
    "=<": "<=",
    "=>": ">=",
    "< =": "<=",
    "> =": ">=",
    "! =": "!=",
    "\\cdot": "*",
    "\\times": "*",
    "\\div": "/",
}
_MEANT = {"º": "°", "˚": "°", "‰": "/1000", "、": ","}
_MEANT_BETWEEN_OPERANDS = {"•": "*", "\\": "/", "&": "and", "ˆ": "^", "≈": "=="}
_ROUNDING_BRACKETS = {"⌊": "floor(", "⌋": ")", "⌈": "ceil(", "⌉": ")"}

# How far a look at a token's surroundings goes, so that a line of mistakes takes linear time.
_NEAR = 40
_OPERAND_BEFORE = re.compile(r"[\w)\]}] *\Z")
_OPERAND_AFTER = re.compile(r" *[\w(\[{]")
_MODULE_BEFORE = re.compile(r"\b(?:[Mm]ath|np|numpy)\Z")
_DIGITS_BEFORE = re.compile(r"(?<![\w.])[0-9]+\Z")
_NOTHING_ON_LINE = re.compile(r"[ \t]*(?:\n|\Z)")


def foreign_operator(text: str, start: int, end: int, written: str) -> Problem:
    ours = FOREIGN_OPERATORS[written]
    message = f"`{written}` is written `{ours}` here."
    return Problem(Code.UNEXPECTED_TOKEN, message, start, end, (writing(text, start, end, ours),))


def writing(text: str, start: int, end: int, meant: str, label: str = "") -> Fix:
    """Puts `meant` in place of a sign, with the spaces that keep a word from its neighbours."""
    before = " " if meant[0].isalpha() and start and text[start - 1] not in " \t\n([{" else ""
    after = " " if meant.isalpha() and not text[end : end + 1].isspace() else ""
    spaced = before + meant + after
    return replacing(f"Write {quote(meant)}", start, end, spaced, label or f"write {quote(meant)}")


def foreign_comment(text: str, start: int, end: int) -> Problem:
    written = text[start:end]
    title = "Start the comment with `#`"
    fixes = []
    if written.endswith("*/") and _NOTHING_ON_LINE.match(text, end):
        fixes.append(replacing(title, start, end, f"# {written[2:-2].strip()}", COMMENT_LABEL))
    elif written.endswith("*/"):
        fixes.append(removing("Remove the comment", text, start, end, "remove the comment"))
    else:
        if len(written) > 2:
            fixes.append(replacing(title, start, start + 2, "#", COMMENT_LABEL))
        if start and not re.match(r"\s*[^\W\d]+\s+[^\W\d]", written[2:]):
            divide = replacing("Divide with `/`", start, start + 2, "/")
            is_likely = written[0] != "/" or re.match(r"\s*[\d(]", written[2:])
            fixes.insert(0 if is_likely else len(fixes), divide)
    message = f"`{written[:2]}` means nothing here: a comment starts with `#`, and `/` divides."
    return Problem(Code.UNEXPECTED_TOKEN, message, start, start + 2, tuple(fixes))


def quoted_text(text: str, start: int, end: int) -> Problem:
    written = quote(text[start:end])
    message = f"{written} is text, and a formula holds only numbers. Comments start with `#`."
    fix = removing(f"Remove {written}", text, start, end, "remove the text")
    return Problem(Code.UNEXPECTED_CHARACTER, message, start, end, (fix,))


def foreign_characters(text: str, start: int, end: int) -> Problem:
    message, fixes = _cause_and_fixes(text, start, end)
    return Problem(Code.UNEXPECTED_CHARACTER, message, start, end, tuple(fixes))


def _cause_and_fixes(text: str, start: int, end: int) -> tuple[str, list[Fix]]:
    written, first = text[start:end], text[start]
    can_be_quoted = len(written) > 1 and written.isprintable() and "`" not in written
    subject = quote(written) if can_be_quoted else describe(first)
    message = f"{subject} has no meaning in a formula."
    title = f"Remove {subject[0].lower()}{subject[1:]}"
    remove = removing(title, text, start, end, f"remove {subject}")
    near = max(start - _NEAR, 0)
    if unicodedata.category(first) == "Sc":
        return f"{subject} is a currency sign, and numbers carry no units. Leave it out.", [remove]
    if first == "|":
        return f"{message} The absolute value is `abs(x)`.", [remove]
    if written == "." and (module := _MODULE_BEFORE.search(text, near, start)):
        prefix = f"`{module[0]}.`"
        fix = replacing(f"Remove {prefix}", module.start(), end, "", f"remove {prefix}")
        return f"Built-in names need no {prefix} before them.", [fix]
    if written in _ROUNDING_BRACKETS:
        meant = _ROUNDING_BRACKETS[written]
        message += " Round with `floor(x)` or `ceil(x)`."
        return message, [writing(text, start, end, meant, "round with a function")]
    if written in _MEANT:
        return message, [writing(text, start, end, _MEANT[written]), remove]
    if unicodedata.decomposition(first).startswith("<fraction>") and len(written) == 1:
        fraction = normal_name(first).replace("⁄", "/")
        whole = _DIGITS_BEFORE.search(text, near, start)
        meant = f"({whole[0]} + {fraction})" if whole else f"({fraction})"
        return message, [writing(text, whole.start() if whole else start, end, meant, "write `/`")]
    if unicodedata.decomposition(first).startswith("<super>"):
        lowered = normal_name(written).replace("−", "-")
        meant = f"^{lowered}" if len(lowered) == 1 or first == "⁽" else f"^({lowered})"
        message = f"Only digits can be written raised. Write {subject} as {quote(meant)}."
        return message, [writing(text, start, end, meant, "write `^`"), remove]
    if written.isdecimal():
        meant = "".join(str(unicodedata.decimal(digit)) for digit in written)
        return message, [writing(text, start, end, meant, "write the digits 0 to 9")]
    if _OPERAND_BEFORE.search(text, near, start) and _OPERAND_AFTER.match(text, end):
        operator = writing(text, start, end, _MEANT_BETWEEN_OPERANDS.get(written, "*"))
        is_likely = written in _MEANT_BETWEEN_OPERANDS
        return message, [operator, remove] if is_likely else [remove, operator]
    return message, [remove]


def hidden_in_word(text: str, start: int, end: int) -> Problem:
    """The name or number from `start` to `end` holds invisible characters."""
    word = text[start:end]
    shape = shape_of(word)
    visible = "".join(letter for letter, kind in zip(word, shape, strict=True) if kind != INVISIBLE)
    at = start + shape.index(INVISIBLE)
    message = f"{describe(text[at])} splits {quote(visible)} in two."
    fix = replacing(
        "Remove the invisible character", start, end, visible, "remove invisible characters"
    )
    return Problem(Code.UNEXPECTED_CHARACTER, message, at, at + 1, (fix,))
