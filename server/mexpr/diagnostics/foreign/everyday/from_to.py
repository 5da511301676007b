"""`2-3 cups`, `3 to 5 kg` and `$10-15`"""

import re
from collections.abc import Iterator

from mexpr.diagnostics.foreign.notation import Draft, Found, Notation
from mexpr.syntax.problems import Code

_NUMBER = r"[0-9]{1,9}(?:\.[0-9]{1,9})?"
_FROM_TO = re.compile(
    rf"(?<![\w.^/-])([$€£¥₹]?)({_NUMBER})(?:[-–]| to )({_NUMBER})(?![0-9./-])( ?[^\W\d]+| ?[€£])?"
)


def _find(draft: Draft) -> Iterator[Found]:
    for match in draft.matches(_FROM_TO):
        sign, low, high, unit = match.groups("")
        if bool(sign) != bool(unit) and float(low) < float(high):
            first, last = sign + low + unit, sign + high + unit
            message = "A formula has one value. Of an estimate, take the middle, or list both ends."
            yield Found(*match.span(), message, (f"mean({first}, {last})", f"[{first}, {last}]"))


RULE = Notation(
    code=Code.DIMENSION_MISMATCH,
    summary="An estimate from one amount to another.",
    example="2-3 cups",
    mended="mean(2 cups, 3 cups)",
    find=_find,
)
