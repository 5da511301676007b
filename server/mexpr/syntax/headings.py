"""The heading of a column, in a sheet or a data file: a name, and perhaps a unit in brackets."""

import re

from mexpr.syntax.characters import LETTER, NAME_TAIL, normal_name, normalised

# What people put in the brackets of a plain number.
NO_UNIT = ("", "-", "1")
_WORD = re.compile(rf"[A-Za-z0-9_{LETTER}{NAME_TAIL}]+")


def split_heading(title: str) -> tuple[str, str]:
    """What stands before the brackets at its end, and what stands in them, which may be no unit.

    `%` needs no brackets.
    """
    if title.endswith("%"):
        return title[:-1].rstrip(), "%"
    depth = 0
    normal = normalised(title)
    for at in reversed(range(len(title) if normal.endswith((")", "]")) else 0)):
        depth += (normal[at] in ")]") - (normal[at] in "([")
        if not depth:
            return title[:at].rstrip(), title[at + 1 : -1].strip()
    return title, ""


def column_name(title: str, index: int) -> str:
    """`_` stands for what a name cannot hold, as in `unit_price` and `_2027`."""
    words = [title[slice(*found.span())] for found in _WORD.finditer(normalised(title))]
    name = normal_name("_".join(words))
    if not name:
        return f"column_{index + 1}"
    return f"_{name}" if re.match(f"[0-9{NAME_TAIL}]", normalised(name)) else name
