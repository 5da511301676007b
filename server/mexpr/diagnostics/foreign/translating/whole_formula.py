"""Offers the translation of a whole formula, or says what stands in its way."""

import re
from collections.abc import Callable, Iterator

from mexpr.diagnostics.foreign.notation import Draft, Found
from mexpr.diagnostics.foreign.rewriting import essence
from mexpr.diagnostics.foreign.translating.reader import Reader
from mexpr.diagnostics.foreign.translating.terms import Unreadable, Untranslatable

# A conversion or a comment of our own may follow the formula.
_OUR_TAIL = re.compile(r"\s*(?:->|→|#)[^\n]*\Z")


def translations(
    draft: Draft,
    start: int,
    origin: str,
    *readers: Callable[[str, Draft], Reader],
    end: int | None = None,
    comment: str = "",
) -> Iterator[Found]:
    """Each of `readers` gives one reading of the text from `start`. `comment` follows `end`."""
    text = draft.text
    if end is None:
        tail = _OUR_TAIL.search(text, start)
        end = tail.start() if tail else len(text)
    formula = text[start:end]
    try:
        read = [make(formula, draft) for make in readers]
        readings = [*dict.fromkeys(each.whole().text for each in read)]
    except Untranslatable as obstacle:
        yield Found(start, end, f"This is {origin}. {obstacle}")
    except Unreadable:
        return
    else:
        if comment or [*map(essence, readings)] != [essence(formula)]:
            yield Found(
                start,
                len(text) if comment else end,
                f"This is {origin}, which is written differently here.",
                tuple(each + comment for each in readings),
                not any(each.has_guessed for each in read),
            )
