"""`2ˆ6`, as text copied from a PDF has it. To Unicode this accent is a letter."""

import re
from collections.abc import Iterator

from mexpr.diagnostics.foreign.notation import Draft, Found, Notation
from mexpr.syntax.problems import Code

_ACCENT = re.compile("ˆ")


def _find(draft: Draft) -> Iterator[Found]:
    for match in draft.matches(_ACCENT):
        yield Found(*match.span(), "`ˆ` is an accent. A power is written `^`.", ("^",), True)


RULE = Notation(
    code=Code.UNKNOWN_NAME,
    summary="The accent `ˆ` stands for `^`.",
    example="2ˆ6",
    mended="2^6",
    find=_find,
)
