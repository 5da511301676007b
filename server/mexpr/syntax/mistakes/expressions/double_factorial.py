"""`5!!`"""

import re

from mexpr.syntax.mistakes.declaration import Declaration
from mexpr.syntax.mistakes.wording import problem_at
from mexpr.syntax.problems import Code, Problem, quote, replacing, wrapping
from mexpr.syntax.tokens import Token
from mexpr.syntax.tree import Node


def double_factorial(text: str, operand: Node, last: Token) -> Problem:
    once = text[operand.start : operand.end]
    message = (
        f"{quote(once + '!')} is a double factorial to some and {quote(f'({once})!')} to others."
    )
    twice = wrapping(f"Write {quote(f'({once})!')}", operand.start, operand.end)
    fixes = [twice]
    if re.fullmatch("[1-9][0-9]?!", once):
        product = f"product({', '.join(map(str, range(int(once[:-1]), 0, -2)))})"
        fixes.insert(0, replacing(f"Write {quote(product)}", operand.start, last.end, product))
    return problem_at(Code.UNEXPECTED_TOKEN, message, last, *fixes)


RULE = Declaration(
    code=Code.UNEXPECTED_TOKEN,
    summary="`!!`, which has two readings.",
    example="5!!",
    mended="product(5, 3, 1)",
)
