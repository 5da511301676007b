"""`60 miles an hour` and `$500 monthly`"""

import re
from collections.abc import Iterator

from mexpr.diagnostics.foreign.notation import Draft, Found, Notation
from mexpr.syntax.problems import Code, quote

_PERIODS = {
    "hourly": "hour",
    "daily": "day",
    "weekly": "week",
    "monthly": "month",
    "yearly": "year",
    "annually": "year",
}
_RATE = re.compile(
    r"(?<=[\w)%€£]) (?:(?P<word>an?|each|every) (?P<period>second|minute|hour|day|week|month|year)"
    rf"|(?P<adverb>{'|'.join(_PERIODS)}))\b(?! ?[\w(])"
)
_EACH = re.compile(r"(?<=[0-9€£]) (each|apiece)(?= *[*×])")
_AFTER_AMOUNT = re.compile(r"[0-9][%kM]?(?: ?[^\W\d]+| ?[€£])?\Z")


def _find(draft: Draft) -> Iterator[Found]:
    for match in draft.matches(_RATE):
        period = match["period"] or _PERIODS[match["adverb"]]
        is_free = not draft.defines(match["word"] or match["adverb"])
        if is_free and _AFTER_AMOUNT.search(draft.text, 0, match.start()):
            message = f"A rate is written {quote('per ' + period)} or {quote('/' + period)}."
            yield Found(match.start() + 1, match.end(), message, (f"per {period}",))
    for match in draft.matches(_EACH):
        if not draft.defines(match[1]):
            yield Found(*match.span(), f"A price needs no {quote(match[1])} after it.", ("",))


RULE = Notation(
    code=Code.UNKNOWN_NAME,
    summary="A rate in words.",
    example="60 miles an hour",
    mended="60 miles per hour",
    find=_find,
)
