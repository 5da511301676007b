"""`x //= 2`"""

import re
from collections.abc import Iterator

from mexpr.diagnostics.foreign.notation import Draft, Found, Notation
from mexpr.syntax.problems import Code, quote

_FLOORED = re.compile(r"([^\W\d]\w*) *//= *([^#]*[^#\s])")


def _find(draft: Draft) -> Iterator[Found]:
    if match := _FLOORED.match(draft.text, draft.start):
        name, divisor = match.groups()
        divisor = divisor if re.fullmatch(r"[\w.]+", divisor) else f"({divisor})"
        meant = f"{name} = floor({name} / {divisor})"
        yield Found(*match.span(), f"There is no `//=`. Write {quote(meant)}.", (meant,))


RULE = Notation(
    code=Code.UNEXPECTED_TOKEN,
    summary="Python's `//=`.",
    example="x = 9\nx //= 2",
    mended="x = 9\nx = floor(x / 2)",
    find=_find,
)
