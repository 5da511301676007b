"""Several words and numbers that have one reading together: `Mar 15 2027`, `if … then … else`."""

import re

from mexpr.syntax.characters import normalised
from mexpr.syntax.dates import MONTHS, is_date
from mexpr.syntax.errors import InvalidDate
from mexpr.syntax.tokens import CLOSE, DATE, NAME, OPEN, Token
from mexpr.syntax.tree import Word
from mexpr.syntax.words.amounts import end_percentage
from mexpr.syntax.words.context import ParseContext
from mexpr.syntax.words.soft_words import CHOICE

_MONTH = rf"({'|'.join(f'{month[:3]}(?:{month[3:]})?' for month in MONTHS)}|Sept)\.?"
_DAY = r"([0-9]{1,2})(?:st|nd|rd|th|\.)?"
_WORDED_DATE = rf"(?i)(?:{_MONTH} {_DAY}|{_DAY} (?:of )?{_MONTH}),? ([12][0-9]{{3}})"
_FOLLOWS = {"if": "", "then": "if", "else": "then"}
# Between `then` and `else`, as in `if(c, a, b)`.
_MOST_CALLS_OF_IF = 20


def join_worded_dates(context: ParseContext) -> bool:
    """Makes one token of each date with a month's name, and says if there was any."""
    found = []
    for match in re.finditer(_WORDED_DATE, normalised(context.text)):
        name = match[1] or match[4]
        if name not in context.own_names and context.vocabulary.word(name) is Word.UNDEFINED:
            month = [each[:3] for each in MONTHS].index(name[:3].title()) + 1
            year, day = int(match[5]), int(match[2] or match[3])
            error = None if is_date(year, month, day) else InvalidDate(*match.span())
            found.append(Token(DATE, *match.span(), f"{year}-{month:02}-{day:02}", error))
    return put_in(context, found)


def put_in(context: ParseContext, wholes: list[Token]) -> bool:
    """Each takes the place of the tokens that it spans, if it starts and ends where they do."""
    tokens = context.tokens
    by_start, ends = {each.start: each for each in wholes}, {each.end for each in tokens}
    kept, covered = tokens[: context.start], 0
    for token in tokens[context.start :]:
        whole = by_start.get(token.start)
        if whole and whole.end in ends and token.start >= covered:
            kept.append(whole)
            covered = whole.end
        elif token.start >= covered:
            kept.append(token)
    tokens[:] = kept
    return covered > 0


def mark_choices(context: ParseContext) -> bool:
    """Makes keywords of each `if` that has its `then`, and of its `else`. Says if there was any."""
    tokens, has_any = context.tokens, False
    # In each open bracket, the `if` and `then` words that still wait for the next.
    waiting: list[list[Token]] = [[]]
    for index in range(context.start, len(tokens)):
        token, words = tokens[index], waiting[-1]
        if token.kind == OPEN:
            waiting.append([])
        elif token.kind == CLOSE and len(waiting) > 1:
            waiting.pop()
        elif token.kind != NAME or token.text not in _FOLLOWS or not context.is_free(token):
            continue
        elif token.text == "if":
            words.append(token)
        elif any(each.text == _FOLLOWS[token.text] for each in words[-_MOST_CALLS_OF_IF:]):
            while (earlier := words.pop()).text != _FOLLOWS[token.text]:
                pass
            if token.text == "then":
                earlier.kind = CHOICE
                words.append(token)
            token.kind, has_any = token.text, True
            end_percentage(tokens[index - 1])
    return has_any
