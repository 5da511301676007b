"""A displayed value with the decimal comma, as in `1.289,50 €`, and back again."""

import re

from mexpr.values.shown import Details, Shown

_NUMBER = r"[0-9](?:[.,_\u202f]?[0-9])*(?:e-?[0-9]+)?"
_SWAPPED = str.maketrans(".,", ",.")


def with_decimal_comma(shown: Shown, is_readable: bool) -> Shown:
    """The value that programs get stays as it is."""
    details = shown.details or Details("number", shown.text)
    parts = shown.text.split(details.quoted, 1) if details.quoted else [shown.text]
    text = details.quoted.join(_respelt(each, is_readable) for each in parts)
    return Shown(text, shown.exact, shown.assumed, details)


def _respelt(text: str, is_readable: bool) -> str:
    text = re.sub(f"€({_NUMBER})", r"\1 €", _swapped(text)).replace(", ", "; ")
    if is_readable:
        text = re.sub(r"\b([0-9]{4})-([0-9]{2})-([0-9]{2})\b", r"\3.\2.\1", text)
    return text


def with_decimal_point(text: str) -> str:
    text = re.sub(r"\b([0-9]{2})\.([0-9]{2})\.([0-9]{4})\b", r"\3-\2-\1", text)
    return re.sub(f"({_NUMBER}) €", r"€\1", _swapped(text)).replace("; ", ", ")


def _swapped(text: str) -> str:
    return re.sub(_NUMBER, lambda number: number[0].translate(_SWAPPED), text)
