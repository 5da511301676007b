"""`3 weeks from 2027-01-01`"""

import re
from collections.abc import Iterator

from mexpr.diagnostics.foreign.notation import Draft, Found, Notation
from mexpr.syntax.dates import MONTHS
from mexpr.syntax.problems import Code, quote

_DAY = r"[0-9]{4}-[0-9]{2}-[0-9]{2}|\b[^\W\d]\w*"
_MOVED = re.compile(
    r"(?P<step>[0-9.]+ ?(?:day|week|month|year)s?) "
    rf"(?P<word>from|after|before) (?P<day>{_DAY})(?= *(?:->|\Z))"
)
_BETWEEN = re.compile(
    rf"(?:days )?(?:from |between )?(?P<first>{_DAY}) (?:to|until|till|and) (?P<last>{_DAY})"
    r"(?= *(?:->|\Z))"
)
_WORKING_DAYS = re.compile(r"\b(?:business|working|work) ?days?\b")
_MONTH = "|".join(f"{month[:3]}(?:{month[3:]})?" for month in MONTHS)
_YEARLESS = re.compile(
    rf"(?<![\w.])(?:(?P<before>{_MONTH}) (?:[12]?[0-9]|3[01])(?:st|nd|rd|th)?"
    rf"|(?:[12]?[0-9]|3[01])(?:st|nd|rd|th)? (?P<after>{_MONTH}))(?![\w.]|,? [0-9])"
)
_SHORT_STEP = re.compile(rf"(?P<day>{_DAY}) ?[-+] ?[0-9]+(?P<unit> ?[mwyMWY])\b")
_STEPS = {"m": "months", "w": "weeks", "y": "years"}
_IN_PARTS = re.compile(
    rf"(?P<day>{_DAY}) ?(?P<sign>[-+]) ?(?:[0-9]+ years? )?[0-9]+ (?:month|year)s?"
    r"(?P<gap> )[0-9]+ (?:week|day)s?\b"
)


def _are_dates(draft: Draft, *days: str) -> bool:
    values = [draft.value(day) for day in days]
    if any(value is None for value in values):
        return False
    # It loads the table of units, which most broken sheets do not need.
    from mexpr.values.date import Date

    return all(isinstance(value, Date) for value in values)


def _find(draft: Draft) -> Iterator[Found]:
    text = draft.text
    if (moved := _MOVED.match(text, draft.body_start)) and _are_dates(draft, moved["day"]):
        meant = f"{moved['day']} {'-' if moved['word'] == 'before' else '+'} {moved['step']}"
        yield Found(*moved.span(), "A date is moved with `+` or `-`.", (meant,))
    span = _BETWEEN.match(text, draft.body_start)
    if span and _are_dates(draft, span["first"], span["last"]):
        message = "The time between two dates is the later minus the earlier."
        yield Found(*span.span(), message, (f"{span['last']} - {span['first']}",))
    for match in draft.matches(_WORKING_DAYS):
        if re.search(r"[0-9]{4}-[0-9]{2}-", text) or " " in match[0]:
            yield Found(*match.span(), "A sheet counts calendar days, and knows no working days.")
    for match in draft.matches(_YEARLESS):
        if not draft.defines(match["before"] or match["after"]):
            yield Found(*match.span(), f"{quote(match[0])} needs its year: write `YYYY-MM-DD`.")
    for match in draft.matches(_SHORT_STEP):
        letter = match["unit"].strip()
        if not draft.defines(letter) and _are_dates(draft, match["day"]):
            step = _STEPS[letter.lower()]
            message = f"{quote(letter)} does not stand for {step}. Write the word."
            yield Found(*match.span("unit"), message, (f" {step}",))
    for match in draft.matches(_IN_PARTS):
        if _are_dates(draft, match["day"]):
            message = "Months differ in length, so move a date by the months and then by the days."
            yield Found(*match.span("gap"), message, (f" {match['sign']} ",))


RULE = Notation(
    code=Code.MISSING_OPERATOR,
    summary="Arithmetic on dates, in words or in shorthand.",
    example="3 weeks from 2027-01-01",
    mended="2027-01-01 + 3 weeks",
    find=_find,
)
