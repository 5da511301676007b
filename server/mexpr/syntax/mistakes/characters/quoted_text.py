"""`"5" + 1`"""

import re

from mexpr.syntax.mistakes.declaration import Declaration
from mexpr.syntax.problems import Code, Problem, quote, removing, replacing

_REMARK = re.compile(r".[^\W\d]+(?:[ ,-]+[^\W\d]+)*.")
_VALUE_BEFORE = re.compile(r"[\w)\]%] +\Z")
_QUOTED_NUMBER = re.compile(r".-?[0-9][0-9.]*.")


def quoted_text(text: str, start: int, end: int) -> Problem:
    written = quote(text[start:end])
    message = f"{written} is text, and a formula holds only numbers. Comments start with `#`."
    fixes = []
    if _QUOTED_NUMBER.fullmatch(text, start, end):
        number = text[start + 1 : end - 1]
        fixes.append(replacing("Remove the quotes", start, end, number, "remove the quotes"))
    elif _REMARK.fullmatch(text, start, end) and _VALUE_BEFORE.search(
        text, max(start - 9, 0), start
    ):
        fixes.append(removing(f"Remove {written}", text, start, end, "remove the text"))
    return Problem(Code.UNEXPECTED_CHARACTER, message, start, end, tuple(fixes))


RULE = Declaration(
    code=Code.UNEXPECTED_CHARACTER,
    summary="Text stands in quotes.",
    example='"5" + 1',
    mended="5 + 1",
)
