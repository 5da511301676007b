"""A blank line between brackets."""

import re

from mexpr.syntax.characters import BLANKS, shape_of
from mexpr.syntax.mistakes.declaration import Declaration
from mexpr.syntax.mistakes.lists import BLANK_LINES_LABEL
from mexpr.syntax.problems import Code, Edit, Fix, Problem

_BLANK_LINES = re.compile(rf"(?:\n[{BLANKS}]*+(?=\n))++")


def blank_line_problem(text: str) -> Problem | None:
    gaps = [match.span() for match in _BLANK_LINES.finditer(shape_of(text))]
    if not gaps:
        return None
    edits = tuple(Edit(start, end, "") for start, end in gaps)
    fix = Fix("Remove the blank line", edits, BLANK_LINES_LABEL, is_certain=True)
    message = "A blank line ends a statement, so it cannot stand between brackets."
    start, end = gaps[0]
    # There is nothing to underline in the blank line itself.
    return Problem(Code.UNEXPECTED_TOKEN, message, len(text[:start].rstrip(" \t")) - 1, end, (fix,))


RULE = Declaration(
    code=Code.UNEXPECTED_TOKEN,
    summary="A blank line stands between brackets.",
    example="[1,\n\n 2]",
    mended="[1,\n 2]",
)
