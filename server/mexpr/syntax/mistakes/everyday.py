"""Everyday notation that the language does not take: clock times, feet marks, other dates."""

import re
from collections.abc import Iterator
from dataclasses import replace

from mexpr.syntax.dates import MONTHS, date_fix, is_date
from mexpr.syntax.problems import Code, Fix, Problem, quote, replacing
from mexpr.syntax.tree import Word
from mexpr.syntax.words.vocabulary import Vocabulary

_ALONE = r"(?<![\w.'\"])"
_AMOUNT = r"[0-9]{1,9}(?:\.[0-9]{1,9})?"
_CLOCK = re.compile(
    rf"{_ALONE}(?<!:)([0-9]{{1,3}}):([0-5][0-9])(?::([0-5][0-9]))?(\.[0-9]{{1,9}})?"
    r"(?: ?(h|hrs?|hours?|mins?|minutes?|[ap]m|[AP]M))?(?![\w.:])"
)
_INCH_MARK = "(?:\"|''|″)"
_FEET = re.compile(
    rf"{_ALONE}(?:({_AMOUNT})['′](?!')"
    r"(?:[ -]?((?:1[01]|[0-9])(?:\.[0-9]+| [0-9]+/[0-9]+)?)(?![0-9])"
    rf"{_INCH_MARK}?)?|((?:[0-9]+ )?[0-9]+/[0-9]+|{_AMOUNT}){_INCH_MARK})(?![0-9])"
)
_ARC = re.compile(rf"{_ALONE}([0-9]{{1,3}})° ?({_AMOUNT})['′](?: ?({_AMOUNT}){_INCH_MARK})?")
_DOTTED_DATE = re.compile(
    rf"{_ALONE}(?:([0-9]{{1,2}})\.([0-9]{{1,2}})\.([12][0-9]{{3}})"
    r"|([12][0-9]{3})\.([0-9]{1,2})\.([0-9]{1,2})|([0-3][0-9])\.([01][0-9])\.([0-9]{2}))(?![\w.])"
)
_MONTH = rf"({'|'.join(f'{month[:3]}(?:{month[3:]})?' for month in MONTHS)}|Sept)\.?"
_DAY = r"([0-9]{1,2})(?:st|nd|rd|th|\.)?"
_WORDED_DATE = re.compile(
    rf"{_ALONE}(?:{_MONTH} {_DAY}|{_DAY} (?:of )?{_MONTH}),? ([12][0-9]{{3}})(?![\w.])",
    re.IGNORECASE,
)
_DISCOUNT = re.compile(rf"{_ALONE}({_AMOUNT})(?: ?%| percent) off(?= +[\w$€£¥₹(\[.])")
_WORDED_RANGE = re.compile(rf"{_ALONE}([0-9]{{1,30}}) to ([0-9]{{1,30}})(?![\w.]| +\w)")
_LONG_NAMES = {"h": "hour", "min": "minute", "s": "second", "ft": "foot", "in": "inch"}


def everyday_notation(shape: str, start: int, vocabulary: Vocabulary) -> Iterator[Problem]:
    for pattern, explain in _NOTATIONS:
        for match in pattern.finditer(shape, start):
            yield explain(match, vocabulary)


def _problem(code: Code, message: str, match: re.Match[str], fixes: list[Fix]) -> Problem:
    return Problem(code, message, match.start(), match.end(), tuple(fixes))


def _writing(match: re.Match[str], meant: str, label: str, is_certain: bool = False) -> Fix:
    spaced = meant + " " * match.string[match.end() : match.end() + 1].isalpha()
    fix = replacing(f"Write {quote(meant)}", match.start(), match.end(), spaced, label)
    return replace(fix, is_certain=is_certain)


def _measure(vocabulary: Vocabulary, *parts: tuple[str | None, str]) -> str:
    """Amounts with their units, spelt out where the user has taken the symbol."""
    return " ".join(
        f"{re.sub('^0(?=[0-9])', '', amount)} "
        + (unit if vocabulary.word(unit) is Word.UNDEFINED else _LONG_NAMES[unit])
        for amount, unit in parts
        if amount
    )


def _clock(match: re.Match[str], vocabulary: Vocabulary) -> Problem:
    first, second, third, decimals, word = match.groups("")
    word = word.lower()
    if word in ("am", "pm"):
        first = str(int(first) % 12 + 12 * (word == "pm"))
    second, third = (second, third + decimals) if third else (second + decimals, "")
    fixes = []
    if third or not word.startswith("m"):
        hours = _measure(vocabulary, (first, "h"), (second, "min"), (third, "s"))
        fixes.append(_writing(match, hours, "hours and minutes", bool(third or word[:1] == "h")))
    if not third and word[:1] in ("", "m"):
        minutes = _measure(vocabulary, (first, "min"), (second, "s"))
        fixes.append(_writing(match, minutes, "minutes and seconds", bool(word)))
    if not third and not word and second[0] != "0":
        fixes.append(_writing(match, f"({first}/{second})", "a ratio"))
    message = f"{quote(match[0])} needs its units: a sheet has durations, but no time of day."
    return _problem(Code.UNEXPECTED_TOKEN, message, match, fixes)


def _feet(match: re.Match[str], vocabulary: Vocabulary) -> Problem:
    feet, inches = match[1], match[2] or match[3]
    meant = _measure(vocabulary, (feet, "ft"), (inches, "in"))
    is_certain = bool(feet and inches) and not match[0][-1].isdigit()
    message = f"Feet and inches are written with their units, as in {quote(meant)}."
    fix = _writing(match, meant, "write feet and inches", is_certain)
    return _problem(Code.UNEXPECTED_CHARACTER, message, match, [fix])


def _arc(match: re.Match[str], vocabulary: Vocabulary) -> Problem:
    meant = f"({match[1]} + {match[2]}/60{f' + {match[3]}/3600' if match[3] else ''})°"
    message = f"Minutes and seconds of arc are written as parts of a degree: {quote(meant)}."
    fix = _writing(match, meant, "write parts of a degree", is_certain=True)
    return _problem(Code.UNEXPECTED_CHARACTER, message, match, [fix])


def _dotted_date(match: re.Match[str], vocabulary: Vocabulary) -> Problem:
    first, second, third = (int(part) for part in match.groups() if part)
    if match[4]:
        return _date(match, {"year, month, day": (first, second, third)})
    year = third if match[3] else 2000 + third
    readings = {"day first": (year, second, first), "month first": (year, first, second)}
    return _date(match, readings, has_century=bool(match[3]))


def _worded_date(match: re.Match[str], vocabulary: Vocabulary) -> Problem:
    month = [name[:3] for name in MONTHS].index((match[1] or match[4])[:3].title()) + 1
    return _date(match, {"write the date": (int(match[5]), month, int(match[2] or match[3]))})


def _date(
    match: re.Match[str], readings: dict[str, tuple[int, int, int]], has_century: bool = True
) -> Problem:
    labels = {date: label for label, date in reversed(readings.items()) if is_date(*date)}
    dates = [date for date in dict.fromkeys(readings.values()) if date in labels]
    fixes = [date_fix(*match.span(), *date, labels[date]) for date in dates]
    if len(fixes) == 1 and has_century:
        fixes = [replace(fixes[0], is_certain=True)]
    message = "A date is written year first, as `YYYY-MM-DD`."
    if not fixes:
        message = f"{quote(match[0])} is no day of the years 1900 to 2199. {message}"
    return _problem(Code.INVALID_DATE, message, match, fixes)


def _discount(match: re.Match[str], vocabulary: Vocabulary) -> Problem:
    meant = f"(100% - {match[1]}%) of"
    message = f"`off` is no operator. What is left of an amount is {quote(meant)} it."
    fix = _writing(match, meant, "write what is left", is_certain=True)
    return _problem(Code.UNEXPECTED_TOKEN, message, match, [fix])


def _worded_range(match: re.Match[str], vocabulary: Vocabulary) -> Problem:
    meant = f"{match[1]}..{match[2]}"
    message = f"`to` converts to a unit. The numbers from one to another are {quote(meant)}."
    return _problem(Code.MISSING_OPERATOR, message, match, [_writing(match, meant, "write `..`")])


# Where two overlap, the earlier wins.
_NOTATIONS = (
    (_WORDED_DATE, _worded_date),
    (_DOTTED_DATE, _dotted_date),
    (_CLOCK, _clock),
    (_ARC, _arc),
    (_FEET, _feet),
    (_DISCOUNT, _discount),
    (_WORDED_RANGE, _worded_range),
)
