"""Offers the translation of a whole formula, or says what stands in its way."""

import re
from collections.abc import Callable, Iterator
from contextlib import suppress

from mexpr.diagnostics.context import Found, TextContext
from mexpr.diagnostics.foreign.rewriting import essence
from mexpr.diagnostics.foreign.translating.fragments import Unreadable, Untranslatable
from mexpr.diagnostics.foreign.translating.reader import Reader

# A conversion or a comment of our own may follow the formula.
_OUR_TAIL = re.compile(r"\s*(?:->|→|#)[^\n]*\Z")


def translations(
    context: TextContext,
    start: int,
    language: str,
    make_reader: Callable[[str, TextContext, bool], Reader],
    end: int | None = None,
    comment: str = "",
) -> Iterator[Found]:
    """At most one finding for the text from `start`, with each reading. `comment` follows `end`."""
    text = context.text
    if end is None:
        tail = _OUR_TAIL.search(text, start)
        end = tail.start() if tail else len(text)
    formula = text[start:end]
    try:
        reader = make_reader(formula, context, False)
        readings = [reader.whole().text]
    except Untranslatable as obstacle:
        yield Found(start, end, f"This is {language}. {obstacle}")
        return
    except Unreadable:
        return
    if reader.ambiguity:
        with suppress(Unreadable, Untranslatable):
            readings.append(make_reader(formula, context, True).whole().text)
    if comment or {*map(essence, readings)} != {essence(formula)}:
        yield Found(
            start,
            len(text) if comment else end,
            f"This is {language}, which is written differently here. {reader.ambiguity}".rstrip(),
            tuple(each + comment for each in dict.fromkeys(readings)),
            not reader.has_guessed,
        )
