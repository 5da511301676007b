"""`4 nights x 120`"""

import re
from collections.abc import Iterator

from mexpr.diagnostics.foreign.notation import Draft, Found, Notation
from mexpr.syntax.problems import Code, quote

_TIMES = re.compile(r"[0-9] ?[^\W\d]{2,} (x|X) (?=[0-9$€£¥₹])")


def _find(draft: Draft) -> Iterator[Found]:
    for match in draft.matches(_TIMES):
        if not draft.defines(match[1]):
            message = f"The letter {quote(match[1])} does not multiply. Write `*` or `×`."
            yield Found(*match.span(1), message, ("*",))


RULE = Notation(
    code=Code.MISSING_OPERATOR,
    summary="An `x` stands between a count of things and a number.",
    example="nights = 3\n4 nights x 120",
    mended="nights = 3\n4 nights * 120",
    find=_find,
)
