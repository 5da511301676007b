"""The words and the fixes for each way to miswrite a list."""

from mexpr.syntax.problems import Code, Edit, Fix, Problem
from mexpr.syntax.tokens import Token
from mexpr.syntax.tree import Node


def bare_comprehension(word: Token, comprehension: Node) -> Problem:
    message = "A list built with `for` needs square brackets, unless it is a call's only argument."
    start, end = comprehension.start, comprehension.end
    fix = Fix("Put it in square brackets", (Edit(start, start, "["), Edit(end, end, "]")))
    return Problem(Code.UNEXPECTED_TOKEN, message, word.start, word.end, (fix,))


def extra_clause(word: Token) -> Problem:
    message = "A list is built with one `for` and at most one `if`: `[x^2 for x in xs if x > 0]`."
    return Problem(Code.UNEXPECTED_TOKEN, message, word.start, word.end)
