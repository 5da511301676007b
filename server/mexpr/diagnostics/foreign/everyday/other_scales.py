"""`2 dozen`, `1.5 k` and `4k7`"""

import re
from collections.abc import Iterator
from decimal import Decimal

from mexpr.diagnostics.foreign.notation import Draft, Found, Notation
from mexpr.syntax.problems import Code, quote
from mexpr.values.units.currencies import DECIMALS

_SIZES = {"dozen": 12, "hundred": 100, "grand": 1_000, "lakh": 10**5, "crore": 10**7}
_NUMBER = r"(?<![\w.,^])([0-9]{1,12}(?:\.[0-9]{1,9})?)"
_WORDED = re.compile(rf"{_NUMBER} ({'|'.join(_SIZES)})s?\b")
_APART = re.compile(rf"{_NUMBER} k\b(?![€$£])")
# What the financial pages write after an amount of money.
_OF_MONEY = {
    **dict.fromkeys(("MM", "mn", "mln", "mil", "mill", "mio", "Mio"), "million"),
    **dict.fromkeys(("b", "bln", "bil", "Bn"), "billion"),
    **dict.fromkeys(("tn", "trn"), "trillion"),
}
_AFTER_MONEY = re.compile(rf"[$€£¥₹][0-9][0-9_.,]*( ?({'|'.join(_OF_MONEY)}))\b")
_PREFIXES = {"k": "k", "K": "k", "M": "M", "m": "M"}
_BEFORE_CURRENCY = re.compile(rf"(?<=[0-9]) ?([{''.join(_PREFIXES)}])([A-Z]{{3}}\b|(?<=k)[€$£])")
_PER_SCALE = re.compile(r"(?:/ ?|\bper )(thousand|million|billion|[kM](?= [^\W\d]{3}))\b")
_AS_POINT = re.compile(r"(?<![\w.,^])([0-9]{1,3})([kM])([0-9]{1,2})\b")


def _find(draft: Draft) -> Iterator[Found]:
    for match in draft.matches(_WORDED):
        if not draft.defines(match[2]):
            number = f"{(Decimal(match[1]) * _SIZES[match[2]]).normalize():f}"
            message = f"{quote(match[2])} is no scale here. Write the number: {quote(number)}."
            yield Found(*match.span(), message, (number,))
    for match in draft.matches(_AFTER_MONEY):
        if not draft.defines(match[2]):
            word = _OF_MONEY[match[2]]
            message = f"{quote(match[2])} is no scale here. Write {quote(word)}."
            yield Found(*match.span(1), message, (f" {word}",))
    for match in draft.matches(_BEFORE_CURRENCY):
        if len(match[2]) == 1 or match[2] in DECIMALS:
            message = "A currency takes no prefix. The scale goes with the number, as in `5k EUR`."
            yield Found(*match.span(), message, (f"{_PREFIXES[match[1]]} {match[2]}",))
    for match in draft.matches(_PER_SCALE):
        if not draft.defines(match[1]):
            meant = "1" + " " * (len(match[1]) > 1) + match[1]
            yield Found(*match.span(1), f"A scale needs its number: {quote(meant)}.", (meant,))
    for match in draft.matches(_APART) if "k" not in draft.place.names else ():
        message = "`k` means a thousand only where it touches the number. A kelvin is `K`."
        yield Found(*match.span(), message, (f"{match[1]}k", f"{match[1]} K"))
    for match in draft.matches(_AS_POINT):
        if not draft.defines(match[2]) and not draft.defines(match[2] + match[3]):
            meant = f"{match[1]}.{match[3]}{match[2]}"
            yield Found(
                *match.span(), f"A scale goes after the decimals: {quote(meant)}.", (meant,)
            )


RULE = Notation(
    code=Code.UNKNOWN_NAME,
    summary="A scale that we do not have, or one that is out of place.",
    example="2 dozen",
    mended="24",
    find=_find,
)
