"""A comma that is missing before a negative item."""

import re

from mexpr.syntax.mistakes.declaration import Declaration
from mexpr.syntax.problems import Code, Edit, Fix, Problem
from mexpr.syntax.tree import Binary, Node

_SIGNED_LINE = re.compile(r"(?:[ \t]*+(?:#[^\n]*+)?\n)++([ \t]*+)[-−]")


def lost_comma(text: str, item: Node) -> Problem | None:
    """A line of a list that starts with `-3`, set like the item above it, was meant as an item."""
    if not isinstance(item, Binary) or item.operator != "-":
        return None
    line = _SIGNED_LINE.fullmatch(text, item.left.end, item.right.start)
    if not line or not text.endswith("\n" + line[1], 0, item.start):
        return None
    end, sign = item.left.end, item.right.start - 1
    comma = Fix("Insert `,`", (Edit(end, end, ","),))
    subtract = Fix("Subtract it from the line above", (Edit(sign + 1, sign + 1, " "),))
    message = "A comma is missing before this item, or else it is subtracted from the one above."
    return Problem(Code.MISSING_OPERATOR, message, sign, item.end, (comma, subtract))


RULE = Declaration(
    code=Code.MISSING_OPERATOR,
    summary="A negative item starts a line, with no comma before it.",
    example="[\n 1,\n 2\n -3\n]",
    mended="[\n 1,\n 2,\n -3\n]",
)
