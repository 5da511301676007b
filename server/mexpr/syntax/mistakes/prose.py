"""Tells a line of words from a formula, so that it gets one message and not one a word."""

import re
from itertools import pairwise

from mexpr.syntax.mistakes.declaration import Declaration
from mexpr.syntax.problems import Code, Edit, Fix, Problem, quote
from mexpr.syntax.tokens import RESERVED

COMMENT_LABEL = "make it a `#` comment"

_OPERATORS = frozenset({*RESERVED, "per"})
_AMOUNT_IN_TEXT = "reads as text, not as a formula. Put words before a colon, or after `#`."
_AMOUNT = re.compile(r"(?:^|: *)-?[0-9](?![0-9]*[.)] |[0-9]{3} [A-Z])|[$€£¥₹] ?[0-9]|[0-9] ?[€£]")
_WORD = re.compile(r"[(\"“]?([^\W\d_]+(?:['’-][^\W\d_]+)*)[)\"”]?[.,:;!?…]*")
_ARITHMETIC = re.compile(r"[*^+=<>√×÷]|\w\(|\?.*:")
# A ruler, a code fence, a title between rulers, a question, `Costs:`, `Budget 2027`, a link, or
# the head of a table.
_SURELY_TEXT = re.compile(
    r"[-=_*~]{3,}+|```\w*+|[-=*~]{2,}+[\w ]++[-=*~]{2,}+|[A-Z][a-z]++ [a-z]{2,}+ [^?]*+\?"
    r"|[A-Z][a-z]{3,}+(?::| 20[1-9][0-9]:?)"
    r"|https?://\S++|\|(?: *+[^\W\d][^|]*+\|){2,}+|\|(?: *+:?-++:? *+\|)++"
)


def looks_like_prose(text: str) -> bool:
    if _SURELY_TEXT.fullmatch(text):
        return True
    parts = text.split()
    words = [match[1] for part in parts if (match := _WORD.fullmatch(part))]
    long_words = [word for word in words if len(word) > 1 and word not in _OPERATORS]
    if len(long_words) < 2 or max(map(len, long_words)) < 3 or 2 * len(words) <= len(parts):
        return False
    return len(long_words) > 5 * len(_ARITHMETIC.findall(text[:2000]))


def is_sentence(text: str) -> bool:
    """Stricter than `looks_like_prose`: `revenue - costs)` has no two words in a row."""
    is_word = (
        len(part) > 1 and _WORD.fullmatch(part) and part not in _OPERATORS for part in text.split()
    )
    has_words_in_a_row = any(first and second for first, second in pairwise(is_word))
    return looks_like_prose(text) if has_words_in_a_row else bool(_SURELY_TEXT.fullmatch(text))


def comment_out(text: str) -> Fix:
    starts = [0, *(match.end() for match in re.finditer(r"\n[ \t]*", text))]
    return Fix("Make it a comment", tuple(Edit(at, at, "# ") for at in starts), COMMENT_LABEL)


def prose_problem(code: Code, text: str) -> Problem:
    message = f"{quote(text)} reads as text, not as a formula. Start a comment with `#`."
    if _AMOUNT.search(text):
        # As a comment, the amount would drop out of a total.
        return Problem(code, f"{quote(text)} {_AMOUNT_IN_TEXT}", 0, len(text))
    return Problem(code, message, 0, len(text), (comment_out(text),))


def is_prose_problem(problem: Problem) -> bool:
    """Whether the whole statement is text, and no formula."""
    is_comment = any(fix.label == COMMENT_LABEL for fix in problem.fixes[:1])
    return problem.start == 0 and (is_comment or problem.message.endswith(_AMOUNT_IN_TEXT))


RULE = Declaration(
    code=Code.UNEXPECTED_TOKEN,
    summary="A line is a sentence.",
    example="Don't forget the tip!",
    mended="# Don't forget the tip!",
)
