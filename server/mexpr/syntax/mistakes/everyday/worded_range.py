"""`sum(1 to 5)`"""

import re

from mexpr.syntax.mistakes.declaration import Declaration
from mexpr.syntax.mistakes.everyday.wording import ALONE, habit_at, rewriting
from mexpr.syntax.problems import Code, Problem, quote
from mexpr.syntax.words.vocabulary import Vocabulary

WORDED_RANGE = re.compile(rf"{ALONE}(?<![0-9]-)([0-9]{{1,30}}) to ([0-9]{{1,30}})(?![\w.]| +\w)")


def worded_range(match: re.Match[str], vocabulary: Vocabulary) -> Problem:
    meant = f"{match[1]}..{match[2]}"
    message = f"`to` converts to a unit. The numbers from one to another are {quote(meant)}."
    return habit_at(Code.MISSING_OPERATOR, message, match, [rewriting(match, meant, "write `..`")])


RULE = Declaration(
    code=Code.MISSING_OPERATOR,
    summary="A range is written with `to`.",
    example="sum(1 to 5)",
    mended="sum(1..5)",
)
