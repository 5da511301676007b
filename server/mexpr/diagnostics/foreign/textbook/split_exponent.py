"""`9.11 e-31 kg`, `6.626 E-34` and `1.6×10−19 C`"""

import re
from collections.abc import Iterator

from mexpr.diagnostics.foreign.notation import Draft, Found, Notation
from mexpr.syntax.problems import Code, quote

_MANTISSA = r"(?<![\w.^])(?P<mantissa>[0-9]+(?P<decimals>\.[0-9]*)?)"
_POWER = r"(?P<power>[0-9]{1,3})(?![0-9_.(^])"
_SPLIT_E = re.compile(rf"{_MANTISSA} +(?P<letter>[eE])(?P<sign>[-−–+]?){_POWER}")
_FLAT_TEN = re.compile(rf"{_MANTISSA} *(?P<letter>[×x*·]) *10(?P<sign>[-−–]){_POWER}")


def _find(draft: Draft) -> Iterator[Found]:
    for match in (*draft.matches(_SPLIT_E), *draft.matches(_FLAT_TEN)):
        letter = match["letter"]
        name = letter if match["sign"] else letter + match["power"]
        if draft.defines(name) or (letter == "*" and not match["decimals"]):
            continue
        number = f"{match['mantissa']}e{'-' * (match['sign'] not in '+')}{match['power']}"
        message = f"{quote(match[0])} is not read as one number. Write {quote(number)}."
        yield Found(*match.span(), message, (number,))


RULE = Notation(
    code=Code.DIMENSION_MISMATCH,
    summary="An exponent that is set apart, or pasted without its height, causes an error.",
    example="9.11 e-31 kg",
    mended="9.11e-31 kg",
    find=_find,
)
