"""Names of several words. Defining one is a mistake, but its uses are still uses of it."""

import re
from itertools import pairwise

from mexpr.syntax.tokens import NAME, NUMBER, Token
from mexpr.syntax.tree import Word
from mexpr.syntax.words.context import Vocabulary

_MOST_TOKENS = 7
_JOINTS = frozenset({NAME, NUMBER, "of", "and", "-"})
HYPHEN_IN_WORD = re.compile(r"-(?<=[^\W\d]-)[^\W\d]{2}")


def is_hyphenated(tokens: list[Token]) -> bool:
    """As `net-price` is. `x-y` and `net - price` are differences."""
    return (
        all(token.kind == (NAME, "-")[at % 2] for at, token in enumerate(tokens))
        and all(before.end == after.start for before, after in pairwise(tokens))
        and all(token.text[1:].isalpha() for token in tokens[::2])
    )


def is_numbering(word: Token, number: Token) -> bool:
    """As in `rent 2027` and `Q1 2027`."""
    is_word = word.kind == NAME and (len(word.text) > 2 or word.text[-1].isdigit())
    return is_word and number.kind == NUMBER and number.text.isdigit()


def is_phrase(tokens: list[Token]) -> bool:
    """As `weekly pay`, `rent 2027` and `Gas and water` are, and `m a` or `a and b` are not."""
    first = tokens[0]
    numbers = [after for before, after in pairwise(tokens) if is_numbering(before, after)]
    tokens = [token for token in tokens if token not in numbers]
    kinds = (NAME, "of", "and") if first.text.istitle() and first.text[1:] else (NAME, "of")
    return (
        first.kind == tokens[-1].kind == NAME
        and all(token.kind in kinds for token in tokens)
        and (bool(numbers) or any(token.kind == NAME and len(token.text) > 2 for token in tokens))
    )


def long_name(tokens: list[Token]) -> str | None:
    if len(tokens) > _MOST_TOKENS or tokens[-1].kind not in (NAME, NUMBER):
        return None
    if is_phrase(tokens):
        return " ".join([token.text for token in tokens])
    return "".join([token.text for token in tokens]) if is_hyphenated(tokens) else None


def join_long_names(text: str, tokens: list[Token], start: int, vocabulary: Vocabulary) -> bool:
    """Makes one token of each long name that the user has defined, and says if there was any."""
    joined = tokens[:start]
    index = start
    while index < len(tokens):
        token, stop = tokens[index], index + 1
        if token.kind == NAME and tokens[stop].kind in _JOINTS:
            for last in range(stop, index + _MOST_TOKENS):
                if tokens[last].kind not in _JOINTS or "\n" in text[token.start : tokens[last].end]:
                    break
                name = long_name(tokens[index : last + 1])
                if name and vocabulary.word(name) != Word.UNDEFINED:
                    token, stop = Token(NAME, token.start, tokens[last].end, name), last + 1
        joined.append(token)
        index = stop
    has_joined = len(joined) < len(tokens)
    tokens[:] = joined
    return has_joined
