"""`48°51'`"""

import re

from mexpr.syntax.mistakes.declaration import Declaration
from mexpr.syntax.mistakes.everyday.wording import ALONE, AMOUNT, INCH_MARK, habit_at, rewriting
from mexpr.syntax.problems import Code, Problem, quote
from mexpr.syntax.words.vocabulary import Vocabulary

ARC = re.compile(rf"{ALONE}([0-9]{{1,3}})° ?({AMOUNT})['′](?: ?({AMOUNT}){INCH_MARK})?")


def arc(match: re.Match[str], vocabulary: Vocabulary) -> Problem:
    meant = f"({match[1]} + {match[2]}/60{f' + {match[3]}/3600' if match[3] else ''})°"
    message = f"Minutes and seconds of arc are written as parts of a degree: {quote(meant)}."
    fix = rewriting(match, meant, "write parts of a degree", is_certain=True)
    return habit_at(Code.UNEXPECTED_CHARACTER, message, match, [fix])


RULE = Declaration(
    code=Code.UNEXPECTED_CHARACTER,
    summary="An angle has minutes or seconds.",
    example="48°51'",
    mended="(48 + 51/60)°",
)
