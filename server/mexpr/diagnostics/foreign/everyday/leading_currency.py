"""`CHF 12.50` and `US$5`"""

import re
from collections.abc import Iterator

from mexpr.diagnostics.foreign.notation import Draft, Found, Notation
from mexpr.syntax.problems import Code, quote
from mexpr.values.units.currencies import DECIMALS

_DOLLARS = {"US": "USD", "A": "AUD", "AU": "AUD", "C": "CAD", "CA": "CAD", "NZ": "NZD"}
_DOLLARS |= {"HK": "HKD", "S": "SGD", "R": "BRL", "MX": "MXN", "NT": "TWD"}
_LEADING = re.compile(
    rf"(?<![\w$])(?:(?P<code>[A-Z]{{3}}) |(?P<country>{'|'.join(_DOLLARS)})\$ ?)"
    r"(?P<amount>[0-9][0-9_]*(?:,[0-9]{3})*(?:\.[0-9]+)?(?:[kM]| [mb]illion)?)(?![\w,.])"
)


def _find(draft: Draft) -> Iterator[Found]:
    for match in draft.matches(_LEADING):
        code = match["code"] or _DOLLARS[match["country"]]
        # In a spreadsheet, `A$1` is a cell.
        is_cell = draft.text.startswith("=", draft.start) and match["country"]
        if code in DECIMALS and not draft.defines(code) and not is_cell:
            meant = f"{match['amount'].replace(',', '_')} {code}"
            message = f"A currency's code goes after the amount, as in {quote(meant)}."
            yield Found(*match.span(), message, (meant,))


RULE = Notation(
    code=Code.MISSING_OPERATOR,
    summary="A currency's code or country stands before the amount.",
    example="CHF 12.50",
    mended="12.50 CHF",
    find=_find,
)
