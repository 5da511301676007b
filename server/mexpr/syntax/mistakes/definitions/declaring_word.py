"""`let y = 3`"""

from mexpr.syntax.mistakes.declaration import Declaration
from mexpr.syntax.mistakes.wording import certain
from mexpr.syntax.problems import Code, Problem, replacing
from mexpr.syntax.tokens import Token


def declaring_word(word: Token, name: Token) -> Problem:
    fix = replacing(f"Remove `{word.text}`", word.start, name.start, "", f"remove `{word.text}`")
    # `int` also rounds, and `double room` or `local tax` may be one name.
    fix = certain(fix, word.text not in ("int", "double", "local", "float", "val"))
    message = f"A definition needs no `{word.text}`: it starts with the name."
    return Problem(Code.UNEXPECTED_TOKEN, message, word.start, word.end, (fix,))


RULE = Declaration(
    code=Code.UNEXPECTED_TOKEN,
    summary="A definition starts with `let`, `const` or the like.",
    example="let y = 3",
    mended="y = 3",
)
