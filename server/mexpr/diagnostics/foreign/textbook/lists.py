"""Lists and ranges as other languages write them: `(1, 2, 3)`, `sum(1:100)`, `xs[1:3]`."""

import re
from collections.abc import Iterator

from mexpr.diagnostics.foreign.notation import Draft, Found, Notation
from mexpr.syntax.problems import Code

_RANGE = re.compile(r"(?:\b(?:sum|product|mean)\(|\bin )([0-9]+):([0-9]+|[a-z]\w*)(?=[ )\]])")
_SLICE = re.compile(r"\b([^\W\d]\w*)\[([0-9]{0,9}):(-?[0-9]{1,9}|)\]")
_REVERSED = re.compile(r"\b([^\W\d]\w*)\[::-1\]")
_THREE_DOTS = re.compile(r"(?<![\w.])([0-9]+) ?(?:\.\.\.|…) ?([0-9]+)(?![\w.])")


def _find_colon_range(draft: Draft) -> Iterator[Found]:
    message = "A range is written with `..`, and includes both of its ends."
    for match in draft.matches(_RANGE):
        yield Found(match.start(1), match.end(), message, (f"{match[1]}..{match[2]}",))
    for match in draft.matches(_SLICE):
        # Python counts from 0 and leaves out the end. R and MATLAB count as we do.
        name, first, last = match[1], int(match[2] or 0), match[3]
        if not last or last[0] == "-":
            last = f"len({name}){last.replace('-', ' - ')}"
        starts = (first + 1, first) if first else (1,)
        readings = tuple(f"{start}..{last}" for start in starts)
        yield Found(match.start(2), match.end(3), message, readings)
    for match in draft.matches(_REVERSED):
        yield Found(
            *match.span(), "A list is turned round by `reverse`.", (f"reverse({match[1]})",)
        )
    for match in draft.matches(_THREE_DOTS):
        yield Found(*match.span(), message, (f"{match[1]}..{match[2]}",))


_ITEMS = re.compile(r"(?<![\w)\]] )(?<![\w)\]])\(([^(),]+(?:, +[^(),]+)+),?\)")


def _find_round_list(draft: Draft) -> Iterator[Found]:
    for match in draft.matches(_ITEMS):
        yield Found(*match.span(), "A list is written in square brackets.", (f"[{match[1]}]",))


RULES = (
    Notation(
        code=Code.UNEXPECTED_TOKEN,
        summary="A range or a slice with a colon.",
        example="sum(1:100)",
        mended="sum(1..100)",
        find=_find_colon_range,
    ),
    Notation(
        code=Code.UNEXPECTED_TOKEN,
        summary="A list stands in round brackets.",
        example="(1, 2, 3)",
        mended="[1, 2, 3]",
        find=_find_round_list,
    ),
)
