"""`true == not false`"""

from mexpr.syntax.mistakes.declaration import Declaration
from mexpr.syntax.mistakes.wording import problem_at
from mexpr.syntax.problems import Code, Problem, wrapping
from mexpr.syntax.tokens import Token
from mexpr.syntax.tree import Node


def not_needs_brackets(word: Token, negation: Node) -> Problem:
    message = "`not` binds more loosely than the operator before it, so it needs brackets here."
    return problem_at(
        Code.UNEXPECTED_TOKEN, message, word, wrapping("Add brackets", negation.start, negation.end)
    )


RULE = Declaration(
    code=Code.UNEXPECTED_TOKEN,
    summary="`not` follows an operator that binds more tightly.",
    example="true == not false",
    mended="true == (not false)",
)
