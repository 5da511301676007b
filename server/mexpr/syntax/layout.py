"""Finds where statements begin and end in a list of lines.

A block is the least run of whole lines that holds whole statements. Where it ends depends only
on the lines from its start on, so layout can resume at the start of any block.
"""

import re
from collections.abc import Sequence
from sys import intern

from mexpr.syntax.block_ends import block_end, last_sure_start
from mexpr.syntax.splitting import Piece, split_statements
from mexpr.syntax.tokens import RESERVED

__all__ = ["last_sure_start", "read_any_block", "read_block"]


def _balanced(depth: int) -> str:
    flat = r"[^()\[\]#]*+"
    if depth == 0:
        return flat
    return rf"{flat}(?:(?:\({_balanced(depth - 1)}\)|\[{flat}\]){flat})*+"


# Most lines are one variable or expression in plain characters, perhaps with a label. Knowing them
# without the lexer lays a large sheet out several times faster, so its visible lines need not wait
# for the rest.
_PLAIN_LINE = re.compile(
    r"((?:[A-Za-z][\w ]{0,200}+(?<! ): ++(?!(?:int|float|double|number|[fiu][0-9]+) *=))?+"
    rf"(?!unit )(?:(?!(?:{'|'.join(RESERVED)})\b)([A-Za-z_]\w*+) *+=(?![<>]))?"
    r"(?=(?:[A-Za-z0-9_ .,+\-*^%!<>$()\[\]]++|/(?![/*×·])|[€£°²³·×→µμΩ])*+(?:#|\Z))"
    rf"{_balanced(5)})(?:#|\Z)",
    re.ASCII,
)


def read_block(lines: Sequence[str], start: int) -> tuple[int, list[Piece]]:
    """The line after the block that starts at line `start`, and the block's statements."""
    line = lines[start]
    following = lines[start + 1][:1] if start + 1 < len(lines) else ""
    if not line or line[0] == "#":
        return start + 1, []
    stands_alone = line[0] != " " and (not following or "#" < following <= "~")
    if stands_alone and (plain := _PLAIN_LINE.match(line)):
        return start + 1, [Piece(0, 0, plain[1].rstrip(), (intern(plain[2]),) if plain[2] else ())]
    return read_any_block(lines, start)


def read_any_block(lines: Sequence[str], start: int) -> tuple[int, list[Piece]]:
    """`read_block` without its short cuts."""
    end = block_end(lines, start)
    return end, split_statements("\n".join(lines[start:end]))
