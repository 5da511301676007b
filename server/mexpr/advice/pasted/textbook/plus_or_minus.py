"""`12 ± 3`"""

import re
from collections.abc import Iterator

from mexpr.advice.pasted.notation import Draft, Found, Notation
from mexpr.syntax.problems import Code, quote

_SIGN = re.compile(r"±|∓|\+/[-−]")


def _find(draft: Draft) -> Iterator[Found]:
    for match in draft.matches(_SIGN):
        message = f"{quote(match[0])} stands for two values, and a formula has one. Choose a sign."
        yield Found(*match.span(), message, ("-", "+") if match[0] == "∓" else ("+", "-"))


RULE = Notation(
    code=Code.UNEXPECTED_CHARACTER,
    summary="Plus or minus. Each sign is a fix.",
    example="12 ± 3",
    mended="12 + 3",
    find=_find,
)
