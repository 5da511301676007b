"""`units apple, pear` and `EUR/USD = 1.1`"""

import re
from collections.abc import Iterator

from mexpr.diagnostics.foreign.notation import Draft, Found, Notation
from mexpr.syntax.problems import Code, quote
from mexpr.values.units.currencies import DECIMALS

_SEVERAL = re.compile(r"units? ([a-z_]+(?:(?:, ?| and )[a-z_]+)+)")
_PAIR = re.compile(r"([A-Z]{3})/([A-Z]{3}) *= *([0-9.]+)")


def _find(draft: Draft) -> Iterator[Found]:
    if match := _SEVERAL.fullmatch(draft.text, draft.start):
        meant = "unit " + match[1].replace(" and ", ", ")
        yield Found(*match.span(), f"Units are declared with {quote(meant)}.", (meant,))
    if (match := _PAIR.fullmatch(draft.text, draft.start)) and {*match.group(1, 2)} <= {*DECIMALS}:
        first, second, rate = match.groups()
        # Markets quote the price of the first, though as a unit it is the other way round.
        readings = (f"1 {first} = {rate} {second}", f"1 {second} = {rate} {first}")
        yield Found(*match.span(), f"An exchange rate is written {quote(readings[0])}.", readings)


RULE = Notation(
    code=Code.INVALID_ASSIGNMENT,
    summary="Units or an exchange rate are declared in another way.",
    example="EUR/USD = 1.1",
    mended="1 EUR = 1.1 USD",
    find=_find,
)
