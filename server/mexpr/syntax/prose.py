"""Tells a line of words from a formula, so that it gets one message and not one a word."""

import re
from itertools import pairwise

from mexpr.syntax.tokens import NAME, RESERVED, Token

_MOST_TOKENS_IN_TITLE = 3
_OPERATORS = frozenset({*RESERVED, "per"})
_WORD = r"[(\"“]?([^\W\d_]+(?:['’-][^\W\d_]+)*)[)\"”]?[.,:;!?…]*"
_ARITHMETIC = r"[*^+=<>√×÷]|\w\(|\?.*:"
# A ruler, a code fence, a title between rulers, a question, `Costs:`, `Budget 2027`, a link, or
# the head of a table.
_SURELY_TEXT = (
    r"[-=_*~]{3,}+|```\w*+|[-=*~]{2,}+[\w ]++[-=*~]{2,}+|[A-Z][a-z]++ [a-z]{2,}+ [^?]*+\?"
    r"|[A-Z][a-z]{3,}+(?::| 20[1-9][0-9]:?)"
    r"|https?://\S++|\|(?: *+[^\W\d][^|]*+\|){2,}+|\|(?: *+:?-++:? *+\|)++"
)


def looks_like_prose(text: str) -> bool:
    if re.fullmatch(_SURELY_TEXT, text):
        return True
    parts = text.split()
    words = [match[1] for part in parts if (match := re.fullmatch(_WORD, part))]
    long_words = [word for word in words if len(word) > 1 and word not in _OPERATORS]
    if len(long_words) < 2 or max(map(len, long_words)) < 3 or 2 * len(words) <= len(parts):
        return False
    return len(long_words) > 5 * len(re.findall(_ARITHMETIC, text[:2000]))


def is_sentence(text: str) -> bool:
    """Stricter than `looks_like_prose`: `revenue - costs)` has no two words in a row."""
    is_word = (
        len(part) > 1 and re.fullmatch(_WORD, part) and part not in _OPERATORS
        for part in text.split()
    )
    has_words_in_a_row = any(first and second for first, second in pairwise(is_word))
    return looks_like_prose(text) if has_words_in_a_row else bool(re.fullmatch(_SURELY_TEXT, text))


def may_be_title(tokens: list[Token]) -> bool:
    """As `Chapter 3` may."""
    first = tokens[0]
    is_capitalised = first.kind == NAME and len(first.text) > 1 and first.text.istitle()
    return is_capitalised and len(tokens) - 1 <= _MOST_TOKENS_IN_TITLE
