"""Tells whether a `[` after a closer can be an index."""

from mexpr.syntax.tokens import CLOSE, INDEX, NAME, OPEN, Token
from mexpr.syntax.tree import Word
from mexpr.syntax.words.reading import Reading


def has_lists(reading: Reading) -> bool:
    """Whether the statement has a list in it. If it has none, `(a + b)[c]` multiplies."""
    brackets: list[Token] = []
    for index in range(reading.start, len(reading.tokens)):
        token = reading.tokens[index]
        is_in_square = bool(brackets) and brackets[-1].text == "["
        if token.kind in ("..", "for") or (token.kind == "," and is_in_square):
            return True
        if token.kind in (OPEN, INDEX):
            brackets.append(token)
        elif token.kind == CLOSE and brackets:
            if brackets.pop() is reading.tokens[index - 1] and is_in_square:
                return True
        elif token.kind == NAME:
            word = reading.word(token)
            if word is Word.LIST or (
                word is Word.UNDEFINED and reading.vocabulary.gives_list(token.text)
            ):
                return True
    return False
