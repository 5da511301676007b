"""Finds the times, such as `8:30`, `1h30`, `9:15am` and `9am to 1pm`, among numbers and colons."""

import re
from collections.abc import Iterator
from fractions import Fraction

from mexpr.syntax.characters import normalised
from mexpr.syntax.decimal_comma import AT_STAKE, with_points
from mexpr.syntax.errors import InvalidTime, TimeWithoutUnit, UnclearTimeSpan
from mexpr.syntax.tokens import CLOSE, NAME, NUMBER, TIME, Token
from mexpr.syntax.words.context import ParseContext
from mexpr.syntax.words.phrases import put_in

_TIME = r"([0-9]{1,4}):([0-9]{2})(?::([0-9]{2}))?(\.[0-9]{1,9})?(?![0-9]|:[0-9])"
_HOUR = r"1[0-2]|0?[1-9]"
_PM_TO_PM = r"pm +to +[0-9]{1,2} ?pm\b"
HALVES_OF_DAY = {"am": 0, "AM": 0, "pm": 12, "PM": 12}
_WITH_POINTS = r"(?<=[0-9]) ?([apAP])\.[mM]\."
# Of `1h30`, as the lexer cuts it.
_MINUTES = {f"h{minutes:02}": minutes for minutes in range(60)}
ENDS_OF_TIMES = frozenset({*HALVES_OF_DAY, *_MINUTES, *"apAP"})
# The seconds in each unit that may follow a time.
_UNITS = {
    **dict.fromkeys(("h", "hr", "hrs", "hour", "hours"), 3600),
    **dict.fromkeys(("min", "mins", "minute", "minutes"), 60),
    **dict.fromkeys(("s", "sec", "secs", "second", "seconds"), 1),
}
_DISTANCES = ("km", "mi", "mile", "kilometer", "kilometre", "lap")
# In other languages `sum(1:10)` is a range.
_TAKE_RANGES = ("sum", "product", "mean")


def join_times(context: ParseContext) -> bool:
    """Makes one token of each time, and says if there was any."""
    tokens, normal = context.tokens, normalised(context.text)
    if AT_STAKE.search(normal) and context.vocabulary.has_decimal_comma():
        normal = with_points(normal)
    has_any = put_in(context, list(_halves_with_points(normal)))
    found: list[Token] = []
    hours = []
    for index in range(context.start, len(tokens) - 1):
        token, following = tokens[index : index + 2]
        if token.kind != NUMBER or token.error or (found and token.start < found[-1].end):
            continue
        if following.kind == ":" and (match := re.compile(_TIME).match(normal, token.start)):
            stop = index + (5 if match[3] else 3)
            if tokens[stop - 1].end == match.end() and not _is_range(tokens, index, stop):
                found.append(_time(context, match, stop))
        elif following.text in _MINUTES and _has_minutes(context, index):
            seconds = 3600 * int(token.text) + 60 * _MINUTES[following.text]
            count = Fraction(seconds, _seconds_in_unit(context, index + 2) or 3600)
            found.append(Token(TIME, token.start, following.end, str(count)))
        elif re.fullmatch(_HOUR, token.text) and _is_half_of_day(context, index + 1):
            hour = int(token.text) % 12 + HALVES_OF_DAY[following.text]
            hours.append((Token(TIME, token.start, following.end, str(hour)), following.text))
    if _are_colons_needed(context, found):
        found = [
            each for each in found if "?" not in normal[tokens[context.start].start : each.start]
        ]
    # With no other time beside it, `5 pm` is a length.
    if found or any(word != "pm" for _, word in hours) or re.search(_PM_TO_PM, normal):
        found += (hour for hour, _ in hours)
    has_any |= put_in(context, found)
    if len(found) > 1:
        put_in(context, list(_spans(context, normal)))
    return has_any


def _halves_with_points(normal: str) -> Iterator[Token]:
    for match in re.finditer(_WITH_POINTS, normal):
        yield Token(NAME, match.start(1), match.end(), f"{match[1].upper()}M")


def _spans(context: ParseContext, normal: str) -> Iterator[Token]:
    """The time from one time of day `to` the next, which may be after midnight."""
    tokens = context.tokens
    for index in range(context.start, len(tokens) - 3):
        first, word, last = tokens[index : index + 3]
        if (first.kind, word.text, last.kind) != (TIME, "to", TIME) or not context.is_free(word):
            continue
        if first.error or last.error or counts_unit(context, index + 3):
            continue
        start, end = Fraction(first.text), Fraction(last.text)
        halves = ["m" in normal[each.start : each.end].lower() for each in (first, last)]
        if any(halves):
            is_clear = (halves[0] or start >= 13) and (halves[1] or end >= 13)
        else:
            is_clear = start <= end or start >= 13
        span = Token(TIME, first.start, last.end, str(end - start + 24 * (end < start)))
        if not is_clear or max(start, end) > 24:
            span.error = UnclearTimeSpan.at(span)
        yield span


def _is_range(tokens: list[Token], start: int, stop: int) -> bool:
    """As in `xs[1:10]`, `sum(1:10)` and `for k in 1:10`."""
    if start < 2:
        return False
    callee, opener = tokens[start - 2 : start]
    if opener.text == "in":
        return start > 2 and tokens[start - 3].text == "for"
    is_index = opener.text == "[" and callee.kind == NAME and callee.end == opener.start
    is_call = opener.text == "(" and callee.text in _TAKE_RANGES
    return (is_index or is_call) and tokens[stop].kind == CLOSE


def _are_colons_needed(context: ParseContext, times: list[Token]) -> bool:
    """Whether a `?` has no `:` but those in the times, as in `late ? 9:30`."""
    kinds = [token.kind for token in context.tokens[context.start :]]
    taken = sum(normalised(context.text[each.start : each.end]).count(":") for each in times)
    return kinds.count(":") - taken < kinds.count("?")


def _has_minutes(context: ParseContext, index: int) -> bool:
    hours, minutes = context.tokens[index : index + 2]
    is_whole = hours.text.isdecimal() and len(hours.text) <= 4
    return is_whole and hours.end == minutes.start and context.is_free(minutes)


def _is_half_of_day(context: ParseContext, index: int) -> bool:
    word = context.tokens[index]
    return word.text in HALVES_OF_DAY and context.is_on_same_line(index) and context.is_free(word)


def _time(context: ParseContext, match: re.Match[str], stop: int) -> Token:
    """`stop` is the index of the token after its digits."""
    first, second, third = (int(each or 0) for each in match.group(1, 2, 3))
    (start, end), word = match.span(), context.tokens[stop]
    is_sound = second < 60 and third < 60
    if _is_half_of_day(context, stop):
        is_sound = is_sound and 1 <= first <= 12
        first, end = first % 12 + HALVES_OF_DAY[word.text], word.end
    unit = _seconds_in_unit(context, unit_place(context, start, stop))
    seconds = Fraction(match[4] or 0)
    has_hours = unit not in (1, 60)
    if match[3] or has_hours:
        seconds += 3600 * first + 60 * second + third
    else:
        seconds += 60 * first + second
    token = Token(TIME, start, end, str(seconds / (unit or 3600)))
    is_pace = word.text in ("/", "per") and context.tokens[stop + 1].text in _DISTANCES
    if not is_sound:
        token.error = InvalidTime(start, end)
    elif not match[3] and (is_pace or (match[4] and has_hours)):
        token.error = TimeWithoutUnit(start, end)
    return token


def unit_place(context: ParseContext, start: int, index: int) -> int:
    """For the time from offset `start` to token `index`. In `5:30 ± 0:10 min` one covers both."""
    tokens = context.tokens
    if tokens[index].kind != "±" or re.search("[hmMt]", context.text[start : tokens[index].start]):
        return index
    kinds = [token.kind for token in tokens[index + 1 : index + 4]]
    return index + (2 if kinds[0] == TIME else 4 if kinds == [NUMBER, ":", NUMBER] else 0)


def _seconds_in_unit(context: ParseContext, index: int) -> int:
    return _UNITS[context.tokens[index].text] if counts_unit(context, index) else 0


def counts_unit(context: ParseContext, index: int) -> bool:
    """Whether the token at `index` is the unit of the time before it."""
    word = context.tokens[index]
    return word.text in _UNITS and context.is_on_same_line(index) and context.is_free(word)
