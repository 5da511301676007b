"""`2:15`"""

import re
from collections.abc import Iterator

from mexpr.advice.pasted.notation import Draft, Found, Notation
from mexpr.syntax.problems import Code, quote

_TIME = re.compile(
    r"(?<![\w.:])([0-9]{1,3}):([0-5][0-9])(?::([0-5][0-9]))?(\.[0-9]+)?(?![0-9:])"
    r"(?: ?(?P<word>[AaPp][Mm]|h|hrs?|hours|min|mins|minutes)\b)?"
)
_UNITS = (("h", "hours"), ("min", "minutes"), ("s", "seconds"))


def _find(draft: Draft) -> Iterator[Found]:
    for match in draft.matches(_TIME):
        before = draft.text[draft.body_start : match.start()]
        if before.count("?") > before.count(":"):
            continue
        amounts = [str(int(each)) for each in match.groups()[:3] if each]
        amounts[-1] += match[4] or ""
        word = (match["word"] or "").lower()
        message = f"{quote(match[0])} is no value: there is no time of day, and a duration has units."
        yield Found(*match.span(), message, tuple(_readings(draft, amounts, word)))


def _readings(draft: Draft, amounts: list[str], word: str) -> Iterator[str]:
    units = [long if draft.defines(short) else short for short, long in _UNITS]
    if word in ("am", "pm"):
        # As the time since midnight, so that one can be taken from another.
        amounts = [str(int(amounts[0]) % 12 + 12 * (word == "pm")), *amounts[1:]]
    if not word.startswith("m") or len(amounts) == 3:
        yield " ".join(map("{} {}".format, amounts, units))
    if len(amounts) == 2 and word[:1] in ("", "m"):
        yield " ".join(map("{} {}".format, amounts, units[1:]))
    if len(amounts) == 2 and not word and draft.text.count(":", draft.body_start) == 1:
        yield "({}/{})".format(*amounts)


RULE = Notation(
    code=Code.UNEXPECTED_TOKEN,
    summary='A time with a colon. Hours, minutes and a ratio are each a fix.',
    example='2:15 * 2',
    mended='2 h 15 min * 2',
    find=_find,
)
