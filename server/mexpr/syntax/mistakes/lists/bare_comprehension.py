"""`k^2 for k in 1..3`"""

from mexpr.syntax.mistakes.declaration import Declaration
from mexpr.syntax.problems import Code, Edit, Fix, Problem
from mexpr.syntax.tokens import Token
from mexpr.syntax.tree import Node


def bare_comprehension(word: Token, comprehension: Node) -> Problem:
    message = "A list built with `for` needs square brackets, unless it is a call's only argument."
    start, end = comprehension.start, comprehension.end
    fix = Fix("Put it in square brackets", (Edit(start, start, "["), Edit(end, end, "]")))
    return Problem(Code.UNEXPECTED_TOKEN, message, word.start, word.end, (fix,))


RULE = Declaration(
    code=Code.UNEXPECTED_TOKEN,
    summary="A `for` stands outside square brackets.",
    example="k^2 for k in 1..3",
    mended="[k^2 for k in 1..3]",
)
