"""`(1, 2, 3)`"""

import re
from collections.abc import Iterator

from mexpr.diagnostics.foreign.notation import Draft, Found, Notation
from mexpr.syntax.problems import Code

_ITEMS = re.compile(r"(?<![\w)\]] )(?<![\w)\]])\(([^(),]+(?:, +[^(),]+)+),?\)")


def _find(draft: Draft) -> Iterator[Found]:
    for match in draft.matches(_ITEMS):
        yield Found(*match.span(), "A list is written in square brackets.", (f"[{match[1]}]",))


RULE = Notation(
    code=Code.UNEXPECTED_TOKEN,
    summary="A list stands in round brackets.",
    example="(1, 2, 3)",
    mended="[1, 2, 3]",
    find=_find,
)
