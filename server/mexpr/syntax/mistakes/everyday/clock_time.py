"""`2:15 * 2`"""

import re

from mexpr.syntax.mistakes.declaration import Declaration
from mexpr.syntax.mistakes.everyday.wording import ALONE, habit_at, measure, rewriting
from mexpr.syntax.problems import Code, Problem, quote
from mexpr.syntax.words.vocabulary import Vocabulary

CLOCK = re.compile(
    rf"{ALONE}(?<!:)([0-9]{{1,3}}):([0-5][0-9])(?::([0-5][0-9]))?(\.[0-9]{{1,9}})?"
    r"(?: ?(h|hrs?|hours?|mins?|minutes?|[ap]m|[AP]M))?(?![\w.:])"
)


def clock(match: re.Match[str], vocabulary: Vocabulary) -> Problem:
    first, second, third, decimals, word = match.groups("")
    word = word.lower()
    if word in ("am", "pm"):
        first = str(int(first) % 12 + 12 * (word == "pm"))
    second, third = (second, third + decimals) if third else (second + decimals, "")
    # In a pace, the divisor is that of both parts.
    form = "({})" if word and match.string.startswith("/", match.end()) else "{}"
    fixes = []
    if third or not word.startswith("m"):
        hours = form.format(measure(vocabulary, (first, "h"), (second, "min"), (third, "s")))
        fixes.append(rewriting(match, hours, "hours and minutes", bool(third or word[:1] == "h")))
    if not third and word[:1] in ("", "m"):
        minutes = form.format(measure(vocabulary, (first, "min"), (second, "s")))
        fixes.append(rewriting(match, minutes, "minutes and seconds", bool(word)))
    if not third and not word and second[0] != "0":
        fixes.append(rewriting(match, f"({first}/{second})", "a ratio"))
    message = f"{quote(match[0])} needs its units: a sheet has durations, but no time of day."
    return habit_at(Code.UNEXPECTED_TOKEN, message, match, fixes)


RULE = Declaration(
    code=Code.UNEXPECTED_TOKEN,
    summary="A time is written with a colon.",
    example="2:15 * 2",
    mended="2 h 15 min * 2",
)
