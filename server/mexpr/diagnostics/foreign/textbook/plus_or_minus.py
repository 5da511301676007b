"""`12 ± 3`"""

import re
from collections.abc import Iterator

from mexpr.diagnostics.foreign.notation import Draft, Found, Notation
from mexpr.syntax.problems import Code, quote
from mexpr.values.units.lookup import is_unit

_SIGN = re.compile(r"±|∓|\+/[-−]")
# In `10 ± 0.1 mm` the unit belongs to both.
_WITH_ONE_UNIT = re.compile(rf"(-?[0-9.]+) ?(?:{_SIGN.pattern}) ?([0-9.]+) ?((°?[^\W\d]+)\S*)")


def _find(draft: Draft) -> Iterator[Found]:
    for match in draft.matches(_SIGN):
        message = f"{quote(match[0])} stands for two values, and a formula has one. Choose a sign."
        signs = ("-", "+") if match[0] == "∓" else ("+", "-")
        measured = _WITH_ONE_UNIT.fullmatch(draft.text, draft.body_start)
        if measured and is_unit(measured[4]) and not draft.defines(measured[4]):
            readings = tuple(
                f"({measured[1]} {sign} {measured[2]}) {measured[3]}" for sign in signs
            )
            yield Found(*measured.span(), message, readings)
        else:
            yield Found(*match.span(), message, signs)


RULE = Notation(
    code=Code.UNEXPECTED_CHARACTER,
    summary="Plus or minus. Each sign is a fix.",
    example="12 ± 3",
    mended="12 + 3",
    find=_find,
)
