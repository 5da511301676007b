"""`30% off 200`"""

import re

from mexpr.syntax.mistakes.declaration import Declaration
from mexpr.syntax.mistakes.everyday.wording import ALONE, AMOUNT, habit_at, rewriting
from mexpr.syntax.problems import Code, Problem, quote
from mexpr.syntax.words.vocabulary import Vocabulary

DISCOUNT = re.compile(rf"{ALONE}({AMOUNT})(?: ?%| percent) off(?= +[\w$€£¥₹(\[.])")


def discount(match: re.Match[str], vocabulary: Vocabulary) -> Problem:
    meant = f"(100% - {match[1]}%) of"
    message = f"`off` is no operator. What is left of an amount is {quote(meant)} it."
    fix = rewriting(match, meant, "write what is left", is_certain=True)
    return habit_at(Code.UNEXPECTED_TOKEN, message, match, [fix])


RULE = Declaration(
    code=Code.UNEXPECTED_TOKEN,
    summary="A discount is written with `off`.",
    example="30% off 200",
    mended="(100% - 30%) of 200",
)
