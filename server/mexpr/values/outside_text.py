"""Text from a table or a data file, made safe to show in a line."""

import re
import unicodedata

_WIDEST_IN_MESSAGE = 40
# Control characters could move a terminal's cursor, and the others reverse the text after them.
_UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")


def printable(text: str, widest: int | None = None) -> str:
    line = _UNPRINTABLE.sub("\ufffd", " ".join(text.split()))
    return line if widest is None or len(line) <= widest else line[: widest - 1] + "…"


def quoted(text: str) -> str:
    """For a message, in which backticks mark code."""
    return "`" + printable(text, _WIDEST_IN_MESSAGE).replace("`", "'") + "`"


def comparable(name: str) -> str:
    """The same for names that look the same."""
    return unicodedata.normalize("NFKC", " ".join(name.split()))
