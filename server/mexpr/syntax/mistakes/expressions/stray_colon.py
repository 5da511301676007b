"""`10 : 2`"""

import re

from mexpr.syntax.mistakes.declaration import Declaration
from mexpr.syntax.mistakes.wording import problem_at
from mexpr.syntax.problems import Code, Problem, quote, replacing
from mexpr.syntax.tokens import Token

_CELL = re.compile("[A-Z]{1,3}[0-9]+")


def stray_colon(before: Token, colon: Token, after: Token) -> Problem:
    if _CELL.fullmatch(before.text) and _CELL.fullmatch(after.text):
        cells = quote(f"{before.text}:{after.text}")
        message = f"{cells} is a range of cells, and a sheet has none. List the values instead."
        return Problem(Code.UNEXPECTED_TOKEN, message, before.start, after.end)
    fix = replacing("Divide with `/`", colon.start, colon.end, "/", "divide with `/`")
    return problem_at(Code.UNEXPECTED_TOKEN, "This `:` has no `?` before it.", colon, fix)


RULE = Declaration(
    code=Code.UNEXPECTED_TOKEN, summary="A `:` has no `?`.", example="10 : 2", mended="10 / 2"
)
