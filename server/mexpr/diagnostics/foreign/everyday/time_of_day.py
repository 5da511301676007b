"""`5 pm - 9 am`"""

import re
from collections.abc import Iterator

from mexpr.diagnostics.foreign.notation import Draft, Found, Notation
from mexpr.syntax.problems import Code, quote

HOUR_OF_DAY = re.compile(r"(?<![\w.:])(1[0-2]|0?[1-9]) ?([ap]m|[AP]M)\b")
_AFTER_DATE = re.compile(r"\b[0-9]{4}-[0-9]{2}-[0-9]{2}[T ][0-9]{1,2}:[0-9][0-9:.+Z]*(?: ?[ap]m)?")


def since_midnight(match: re.Match[str]) -> str:
    hours = int(match[1]) % 12 + 12 * (match[2].lower() == "pm")
    return f"{hours} hours"


def _find(draft: Draft) -> Iterator[Found]:
    for match in draft.matches(_AFTER_DATE):
        yield Found(*match.span(), "A date is a whole day: a sheet has no time of day.")
    times = [match for match in draft.matches(HOUR_OF_DAY) if not draft.defines(match[2])]
    if not times:
        return
    text, start, end = draft.text, times[0].start(), times[-1].end()
    meant = HOUR_OF_DAY.sub(since_midnight, text[start:end])
    # `5 pm` is also a length, and then some other mistake is to blame.
    is_sure = any(match[2] != "pm" for match in times)
    if is_sure or draft.value(text[draft.body_start : start] + meant + text[end:]) is not None:
        message = f"{quote(times[0][0])} is a time of day, and a sheet has only durations."
        yield Found(start, end, message, (meant,))


RULE = Notation(
    code=Code.UNKNOWN_NAME,
    summary="A time of day. The fix counts the hours since midnight.",
    example="5 pm - 9 am",
    mended="17 hours - 9 hours",
    find=_find,
)
