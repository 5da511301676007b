"""An invisible character inside a name or a number."""

from mexpr.syntax.characters import INVISIBLE, describe, shape_of
from mexpr.syntax.mistakes.declaration import Declaration
from mexpr.syntax.mistakes.wording import certain
from mexpr.syntax.problems import Code, Problem, quote, replacing


def hidden_in_word(text: str, start: int, end: int) -> Problem:
    """The name or number from `start` to `end` holds invisible characters."""
    word = text[start:end]
    shape = shape_of(word)
    visible = "".join(letter for letter, kind in zip(word, shape, strict=True) if kind != INVISIBLE)
    at = start + shape.index(INVISIBLE)
    message = f"{describe(text[at])} splits {quote(visible)} in two."
    fix = replacing(
        "Remove the invisible character", start, end, visible, "remove invisible characters"
    )
    return Problem(Code.UNEXPECTED_CHARACTER, message, at, at + 1, (certain(fix),))


RULE = Declaration(
    code=Code.UNEXPECTED_CHARACTER,
    summary="An invisible character, here a soft hyphen, splits a word or a number.",
    example="sq\xadrt(4)",
    mended="sqrt(4)",
)
