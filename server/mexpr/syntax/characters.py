"""Reduces any text to a small alphabet, one character for one, so offsets stay as they are."""

import unicodedata
from functools import lru_cache

LETTER = "\xc0"
NAME_TAIL = "\xe0"
INVISIBLE = "\x80"
FOREIGN = "\x81"
RAISED = "\x82"
FRACTION = "\x83"
CURRENCY_SIGNS = "$€£¥₹"
SUPERSCRIPT_DIGITS = "⁰¹²³⁴⁵⁶⁷⁸⁹"

NAME_PATTERN = f"[A-Za-z_{LETTER}][A-Za-z0-9_{LETTER}{NAME_TAIL}]*+"
BLANKS = f" \t{INVISIBLE}"

_LOOK_ALIKES = {
    **dict.fromkeys("−–—‐‑‒﹣", "-"),
    **dict.fromkeys("×·⋅∗∙✕", "*"),
    **dict.fromkeys("÷∕⁄", "/"),
    **dict.fromkeys("‘’", "'"),
    **dict.fromkeys("“”„", '"'),
    **dict.fromkeys("¼½¾⅐⅑⅒⅓⅔⅕⅖⅗⅘⅙⅚⅛⅜⅝⅞", FRACTION),
    "￡": "£",
    "￥": "¥",
    **{sign: sign for sign in "√∛∜°≠≤≥±⁺⁻→℃℉" + CURRENCY_SIGNS + SUPERSCRIPT_DIGITS},
}
_FULL_WIDTH = range(0xFF01, 0xFF5F)
_VARIATION_SELECTORS = range(0xFE00, 0xFE10)
# It has no width either, but it reverses the digits after it on screen.
_RIGHT_TO_LEFT_OVERRIDE = "\u202e"


def _classify(character: str) -> str:
    if character in _LOOK_ALIKES:
        return _LOOK_ALIKES[character]
    if character in "\v\f\x85":
        return " "
    if character.isascii():
        return character
    if ord(character) in _FULL_WIDTH:
        return unicodedata.normalize("NFKC", character)
    category = unicodedata.category(character)
    if category.startswith("Z"):
        return " "
    if category == "Cf" or ord(character) in _VARIATION_SELECTORS:
        return FOREIGN if character == _RIGHT_TO_LEFT_OVERRIDE else INVISIBLE
    decomposition = unicodedata.decomposition(character)
    if decomposition.startswith("<super>"):
        return RAISED
    if category.startswith("L") or category == "Nl":
        return LETTER
    if category in ("Mn", "Mc", "Nd") or (category == "No" and decomposition.startswith("<sub>")):
        return NAME_TAIL
    return FOREIGN


class _Alphabet(dict[int, str]):
    def __missing__(self, code_point: int) -> str:
        self[code_point] = _classify(chr(code_point))
        return self[code_point]


_ALPHABET = _Alphabet()


def normalised(text: str) -> str:
    """`text` with pasted signs in ASCII and other foreign characters replaced by their class."""
    if text.isascii() and text.isprintable():
        return text
    return _remembered(text) if len(text) < 200 else text.translate(_ALPHABET)


# The layout, the lexer and the warnings each ask in turn, for a thousand statements at a time.
@lru_cache(maxsize=2048)
def _remembered(text: str) -> str:
    return text.translate(_ALPHABET)


def normal_name(text: str) -> str:
    return unicodedata.normalize("NFKC", text)


def visible(text: str) -> str:
    """`text` without its invisible characters."""
    kinds = zip(text, normalised(text), strict=True)
    return "".join(character for character, kind in kinds if kind != INVISIBLE)
