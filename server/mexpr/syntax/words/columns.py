"""Tells the point that picks a column, as in `t.mass`, from the other points that people write."""

from mexpr.syntax.errors import UnquotedPath
from mexpr.syntax.tokens import (
    BOOLEAN,
    CLOSE,
    COLUMN,
    JUNK,
    NAME,
    NUMBER,
    OPEN,
    RESERVED,
    TEXT,
    Token,
)
from mexpr.syntax.tree import Word
from mexpr.syntax.words.context import ParseContext

# What other languages put before the point of `math.pi`.
_MODULES = frozenset({"math", "cmath", "np", "numpy", "scipy", "sp", "Math", "Number", "constants"})
_WORDS = RESERVED | {NAME, BOOLEAN}
_LONGEST_UNIT_SYMBOL = 3


def join_columns(context: ParseContext) -> None:
    """Puts one token in place of the point and the name."""
    tokens = context.tokens
    kept, index = tokens[: context.start], context.start
    while index < len(tokens):
        token = tokens[index]
        if token.kind == JUNK and token.text == "." and _picks_column(context, kept, index):
            index += 1
            token = Token(COLUMN, token.start, tokens[index].end, tokens[index].text)
        kept.append(token)
        index += 1
    tokens[:] = kept


def _picks_column(context: ParseContext, earlier: list[Token], point: int) -> bool:
    if len(earlier) == context.start or context.tokens[point + 1].kind not in _WORDS:
        return False
    source, name, after = earlier[-1], *context.tokens[point + 1 : point + 3]
    is_method = after.text == "(" and after.start == name.end
    if is_method or name.error or not (context.touches(point) and context.touches(point + 1)):
        return False
    if source.kind != NAME:
        return source.kind in (CLOSE, COLUMN)
    word = context.word(source)
    if word is Word.LIST:
        return True
    # As in `5 kN.m`.
    is_unit = context.vocabulary.is_unit
    joins_units = (
        len(source.text) <= _LONGEST_UNIT_SYMBOL and is_unit(source.text) and is_unit(name.text)
    )
    follows_number = len(earlier) > 1 and earlier[-2].kind == NUMBER
    if word is Word.DEFINED:
        return not (joins_units and follows_number)
    return not (joins_units or follows_number or source.text in _MODULES)


def fold_unquoted_paths(context: ParseContext) -> None:
    """Makes one broken token of what stands in `read(data/a.csv)`, whose parts are no names."""
    tokens = context.tokens
    for index in reversed(range(context.start, len(tokens) - 3)):
        word, opener, first = tokens[index : index + 3]
        if (word.text, opener.text) != ("read", "(") or first.kind in (TEXT, CLOSE):
            continue
        ends = (at for at in range(index + 2, len(tokens)) if tokens[at].kind in (OPEN, CLOSE))
        closer = next(ends, index + 1)
        if word.kind == NAME and tokens[closer].kind == CLOSE and context.is_free(word):
            start, end = first.start, tokens[closer - 1].end
            tokens[index + 2 : closer] = [Token(NUMBER, start, end, "", UnquotedPath(start, end))]
