"""`mod = 3`"""

from mexpr.syntax.mistakes.declaration import Declaration
from mexpr.syntax.mistakes.definitions.wording import head_problem
from mexpr.syntax.problems import Code, Problem, quote, replacing
from mexpr.syntax.tokens import Token


def reserved_word(text: str, word: Token) -> Problem:
    message = f"{quote(text[word.start : word.end])} is a reserved word, so it cannot be defined."
    fix = replacing(f"Call it `{word.text}_`", word.end, word.end, "_")
    return head_problem(message, word, word, fix)


RULE = Declaration(
    code=Code.INVALID_ASSIGNMENT,
    summary="A reserved word is defined.",
    example="mod = 3",
    mended="mod_ = 3",
)
