"""Names the cause when text holds a character or a habit from somewhere else."""

import re
import unicodedata

from mexpr.syntax.characters import describe, normal_name
from mexpr.syntax.problems import Code, Fix, Problem, quote, replacing
from mexpr.syntax.prose import COMMENT_LABEL

# Operators of other languages, and ours.
FOREIGN_OPERATORS = {
    "&&": "and",
    "||": "or",
    "<>": "!=",
    "!==": "!=",
    "===": "==",
    "=<": "<=",
    "=>": ">=",
}
_MEANT = {"º": "°", "˚": "°", "•": "*", "\\": "/", "&": "and", "ˆ": "^", "‰": "/1000", "、": ","}


def foreign_operator(text: str, start: int, end: int, written: str) -> Problem:
    ours = FOREIGN_OPERATORS[written]
    fix = replacing(
        f"Write `{ours}`", start, end, spaced_word(text, start, end, ours), f"write `{ours}`"
    )
    message = f"`{written}` is written `{ours}` here."
    return Problem(Code.UNEXPECTED_TOKEN, message, start, end, (fix,))


def spaced_word(text: str, start: int, end: int, word: str) -> str:
    """`word`, with the spaces that keep it apart from its neighbours in place of a sign."""
    if not word.isalpha():
        return word
    before = " " if start and text[start - 1] not in " \t\n([{" else ""
    return before + word + ("" if text[end : end + 1].isspace() else " ")


def foreign_comment(text: str, start: int, end: int) -> Problem:
    written = text[start:end]
    fixes = []
    if written.endswith("*/") and not text[end:].partition("\n")[0].strip():
        fixes.append(
            replacing(
                "Start the comment with `#`",
                start,
                end,
                f"# {written[2:-2].strip()}",
                COMMENT_LABEL,
            )
        )
    elif written.endswith("*/"):
        fixes.append(replacing("Remove the comment", start, end, ""))
    else:
        if len(written) > 2:
            fixes.append(
                replacing("Start the comment with `#`", start, start + 2, "#", COMMENT_LABEL)
            )
        if start and not re.match(r"\s*[^\W\d]+\s+[^\W\d]", written[2:]):
            divide = replacing("Divide with `/`", start, start + 2, "/")
            fixes.insert(0 if re.match(r"\s*[\d(]", written[2:]) else len(fixes), divide)
    message = f"`{written[:2]}` means nothing here: a comment starts with `#`, and `/` divides."
    return Problem(Code.UNEXPECTED_TOKEN, message, start, start + 2, tuple(fixes))


def foreign_characters(text: str, start: int, end: int) -> Problem:
    written, first = text[start:end], text[start]
    subject = quote(written) if len(written) > 1 and written.isprintable() else describe(first)
    message, meant = f"{subject} has no meaning in a formula.", _MEANT.get(written)
    if unicodedata.category(first) == "Sc":
        message = f"{subject} is a currency sign, and numbers carry no units. Leave it out."
    elif first == "|":
        message = "`|` has no meaning in a formula. The absolute value is `abs(x)`."
    elif first in '"“':
        message = f"{subject} is text, and a formula holds only numbers. Comments start with `#`."
    elif unicodedata.decomposition(first).startswith("<fraction>") and len(written) == 1:
        meant = f"({normal_name(first).replace('⁄', '/')})"
    elif unicodedata.decomposition(first).startswith("<super>") and not meant:
        meant = f"^{normal_name(written)}"
        message = f"Only digits can be written raised. Write {subject} as `{meant}`."
    elif written.isdecimal():
        meant = "".join(str(unicodedata.decimal(digit)) for digit in written)
    fixes = [
        replacing(f"Remove {subject[0].lower()}{subject[1:]}", start, end, "", f"remove {subject}")
    ]
    if meant and meant.startswith("(") and text[start - 1 : start].isdigit():
        fixes = [_mixed_number(text, start, end, meant)]
    elif meant:
        fixes.insert(
            0,
            replacing(
                f"Write `{meant}`",
                start,
                end,
                spaced_word(text, start, end, meant),
                f"write `{meant}`",
            ),
        )
    return Problem(Code.UNEXPECTED_CHARACTER, message, start, end, tuple(fixes))


def _mixed_number(text: str, start: int, end: int, fraction: str) -> Fix:
    whole_start = len(text[:start].rstrip("0123456789"))
    mixed = f"({text[whole_start:start]} + {fraction[1:]}"
    return replacing(f"Write {quote(mixed)}", whole_start, end, mixed)


def hidden_in_word(text: str, start: int, end: int) -> Problem:
    message = f"{describe(text[start])} splits this name or number in two."
    fix = replacing("Remove the invisible character", start, end, "", "remove invisible characters")
    return Problem(Code.UNEXPECTED_CHARACTER, message, start, end, (fix,))
