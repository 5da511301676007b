"""The words and the fixes for each way to miswrite a list, be it of items or of arguments."""

import re

from mexpr.syntax.characters import BLANKS, shape_of
from mexpr.syntax.problems import Code, Edit, Fix, Problem
from mexpr.syntax.tokens import Token
from mexpr.syntax.tree import Binary, Node

BLANK_LINES_LABEL = "remove blank lines between brackets"
_BLANK_LINES = re.compile(rf"(?:\n[{BLANKS}]*+(?=\n))++")
_SIGNED_LINE = re.compile(r"(?:[ \t]*+(?:#[^\n]*+)?\n)++([ \t]*+)[-−]")


def bare_comprehension(word: Token, comprehension: Node) -> Problem:
    message = "A list built with `for` needs square brackets, unless it is a call's only argument."
    start, end = comprehension.start, comprehension.end
    fix = Fix("Put it in square brackets", (Edit(start, start, "["), Edit(end, end, "]")))
    return Problem(Code.UNEXPECTED_TOKEN, message, word.start, word.end, (fix,))


def blank_line_problem(text: str) -> Problem | None:
    gaps = [match.span() for match in _BLANK_LINES.finditer(shape_of(text))]
    if not gaps:
        return None
    edits = tuple(Edit(start, end, "") for start, end in gaps)
    fix = Fix("Remove the blank line", edits, BLANK_LINES_LABEL, is_certain=True)
    message = "A blank line ends a statement, so it cannot stand between brackets."
    start, end = gaps[0]
    # There is nothing to underline in the blank line itself.
    return Problem(Code.UNEXPECTED_TOKEN, message, len(text[:start].rstrip()) - 1, end, (fix,))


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


def extra_clause(word: Token) -> Problem:
    message = "A list is built with one `for` and at most one `if`: `[x^2 for x in xs if x > 0]`."
    return Problem(Code.UNEXPECTED_TOKEN, message, word.start, word.end)
