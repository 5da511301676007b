"""`sum(1:100)` and `xs[1:3]`"""

import re
from collections.abc import Iterator

from mexpr.advice.pasted.notation import Draft, Found, Notation
from mexpr.syntax.problems import Code

_RANGE = re.compile(r"(?:\b(?:sum|product|mean)\(|\bin )([0-9]+):([0-9]+|[a-z]\w*)(?=[ )\]])")
_SLICE = re.compile(r"(?<=\w\[)([0-9]{0,9}):([0-9]{1,9})(?=\])")


def _find(draft: Draft) -> Iterator[Found]:
    message = "A range is written with `..`, and includes both of its ends."
    for match in draft.matches(_RANGE):
        yield Found(match.start(1), match.end(), message, (f"{match[1]}..{match[2]}",))
    for match in draft.matches(_SLICE):
        # Python counts from 0 and leaves out the end. R and MATLAB count as we do.
        first = int(match[1] or 0)
        starts = (first + 1, first) if first else (1,)
        yield Found(*match.span(), message, tuple(f"{start}..{match[2]}" for start in starts))


RULE = Notation(
    code=Code.UNEXPECTED_TOKEN,
    summary="A range or a slice with a colon.",
    example="sum(1:100)",
    mended="sum(1..100)",
    find=_find,
)
