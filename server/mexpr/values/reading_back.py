"""Decides whether a text that once displayed a value is still right, to the digits it shows."""

import re
from decimal import MAX_EMAX, MIN_EMIN, ROUND_HALF_UP, Context, Decimal, DecimalException

from mexpr.values.kinds import restyled
from mexpr.values.shown import Shown
from mexpr.values.style import DEFAULT_DIGITS, FULL, MAX_DIGITS, READABLE

_GROUPING = r"(?<=[\dA-F])[_\u202f](?=[\dA-F])|(?<=\d)[, ](?=\d{3}(?![\d/]))"
_NUMBER = r"0x[\dA-F]+|0[bo]\d+|\d+(?:\.\d+)?(?:e[-+]?\d+)?"
_COUNT = r" \(\d+ items\)"
_LATER_ITEMS = r", [^\]]*\]"
_PLURAL = r"(?<=\w{3})s\b"
# Enough that rounding the longer text again gives what rounding the value would.
_MORE_DIGITS = 12
_WIDEST_LIST = 2_000


def is_right(text: str, claims_exact: bool, shown: Shown) -> bool:
    """`shown` is the value as programs get it. `text` may be in either style."""
    text = re.sub(_GROUPING, "", text)
    styles = [each._replace(groups_digits=False) for each in (READABLE, FULL)]
    for style in styles:
        usual = restyled(shown, style)
        if _unsigned(usual) == text and (usual.is_text_exact or not claims_exact):
            return True
    longest = max(map(len, re.findall(_NUMBER, text)), default=0)
    digits = min(max(longest, DEFAULT_DIGITS) + _MORE_DIGITS, MAX_DIGITS + _MORE_DIGITS)
    for style in styles:
        precise = restyled(shown, style.precise(digits)._replace(list_width=_WIDEST_LIST))
        if (precise.is_text_exact or not claims_exact) and _rounds_to(precise, text, claims_exact):
            return True
    return False


def _unsigned(shown: Shown) -> str:
    return shown.with_sign.partition(" ")[2]


def _rounds_to(precise: Shown, text: str, claims_exact: bool) -> bool:
    true_text = _unsigned(precise)
    if count := re.search(_COUNT, text):
        # A list that is cut short answers for its first items and for its length.
        true_count = re.search(_COUNT, re.sub(_GROUPING, "", true_text))
        if count[0] != (true_count[0] if true_count else f" ({true_text.count(', ') + 1} items)"):
            return False
        text, true_text = (re.sub(r" \([\d,]+ items\)", "", each) for each in (text, true_text))
    if _skeleton(text, bool(count)) != _skeleton(true_text, bool(count)):
        return False
    pairs = zip(re.findall(_NUMBER, true_text), re.findall(_NUMBER, text), strict=False)
    return all(_agree(true, written, claims_exact) for true, written in pairs)


def _skeleton(text: str, is_cut: bool) -> str:
    """All but the numbers."""
    text = re.sub(_LATER_ITEMS, "]", text) if is_cut else text
    return re.sub(_PLURAL, "", re.sub(_NUMBER, "0", text))


def _agree(true: str, written: str, claims_exact: bool) -> bool:
    context = Context(2 * MAX_DIGITS, ROUND_HALF_UP, MIN_EMIN, MAX_EMAX)
    try:
        number, rounded = Decimal(true), Decimal(written)
        return rounded == (number if claims_exact else number.quantize(rounded, context=context))
    except DecimalException:
        return true == written
