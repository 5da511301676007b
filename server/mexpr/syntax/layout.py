"""Finds where statements begin and end in a list of lines.

A block is the least run of whole lines that holds whole statements. Where it ends depends only
on the lines from its start on, so layout can resume at the start of any block.
"""

import re
from collections.abc import Sequence
from sys import intern

from mexpr.syntax.block_ends import block_end, last_sure_start
from mexpr.syntax.characters import (
    CURRENCY_SIGNS,
    LETTER,
    NAME_PATTERN,
    NAME_TAIL,
    SUPERSCRIPT_DIGITS,
    normal_name,
    normalised,
)
from mexpr.syntax.splitting import Piece, split_statements
from mexpr.syntax.tokens import RESERVED

__all__ = ["last_sure_start", "read_any_block", "read_block"]


def _balanced(depth: int) -> str:
    """To the layout, any closer closes any opener."""
    flat = r"[^()\[\]#]*+"
    if depth == 0:
        return flat
    return rf"{flat}(?:[(\[]{_balanced(depth - 1)}[)\]]{flat})*+"


_SIGNS = rf".,+\-*^%!<>()\[\]√∛∜≠≤≥→°⁺⁻{SUPERSCRIPT_DIGITS}{CURRENCY_SIGNS}"
# After a defined name, a colon ends no label.
_CODE = rf"[\w {LETTER}{NAME_TAIL}{_SIGNS}]++|/(?![/*])|(?<=[^<>=!][<>!])=(?![=<>])|(?(2)[?:]|(?!))"

# Most lines are one definition or expression with no odd characters, perhaps with a label. Knowing
# them without the lexer lays a large sheet out several times faster, so its visible lines need not
# wait for the rest.
_PLAIN_LINE = re.compile(
    r"((?:[A-Za-z][\w ]{0,200}+(?<! ): ++(?!(?:int|float|double|number|[fiu][0-9]+) *=))?+"
    rf"(?!unit )(?:({NAME_PATTERN})(\([\w, ]*+\))?+ *+=(?![<>=])(?! *+lambda))?"
    rf"(?=(?:{_CODE}|(?<= )== )*+(?:#|\Z)){_balanced(5)})(?:#|\Z)",
    re.ASCII,
)


def read_block(lines: Sequence[str], start: int) -> tuple[int, list[Piece]]:
    """The line after the block that starts at line `start`, and the block's statements."""
    line = lines[start]
    following = lines[start + 1][:1] if start + 1 < len(lines) else ""
    if not line or line[0] == "#":
        return start + 1, []
    normal = line if line.isascii() else normalised(line)
    is_last = not following or "#" < following <= "~" or following.isalpha()
    if normal[0] == " " or not is_last or not (plain := _PLAIN_LINE.match(normal)):
        return read_any_block(lines, start)
    name, text = plain[2], line[: len(plain[1].rstrip())]
    if text[-1:] in ",=":
        return read_any_block(lines, start)
    if name and not name.isascii():
        name = normal_name(line[plain.start(2) : plain.end(2)])
    if plain[3] or name in RESERVED:
        return start + 1, [Piece(0, 0, text)]
    return start + 1, [Piece(0, 0, text, (intern(name),) if name else ())]


def read_any_block(lines: Sequence[str], start: int) -> tuple[int, list[Piece]]:
    """`read_block` without its short cuts."""
    end = block_end(lines, start)
    return end, split_statements("\n".join(lines[start:end]))
