"""The forms that an amount takes before its unit."""

import re

from mexpr.syntax.tokens import (
    CLOSE,
    CURRENCY,
    CURRENCY_CODES,
    IMAGINARY,
    JUNK,
    NAME,
    NUMBER,
    PERCENT,
    SCALE,
    SUPERSCRIPT,
    TIME,
    UNIT_KINDS,
    Token,
)
from mexpr.syntax.words.context import ParseContext

_ENDS_AMOUNT = UNIT_KINDS | {NUMBER, TIME, CLOSE, SCALE, IMAGINARY, PERCENT, SUPERSCRIPT, "!", "°"}


GLUED = re.compile(r"[0-9][a-z]{1,3}[0-9]")
_PARTS = re.compile(r"(?:[a-z]{1,3}[0-9]{1,2}){1,3}[a-z]{1,3}")
_PART = re.compile("[a-z]+|[0-9]+")


def is_money(context: ParseContext, index: int) -> bool:
    """Whether an amount with a currency sign before it ends at `index`."""
    kind_at = context.kind_at
    index -= kind_at(index) == SCALE
    sign = index - 1 - (kind_at(index - 1) in ("+", "-"))
    return kind_at(index) == NUMBER and kind_at(sign) == CURRENCY


def base(context: ParseContext, index: int) -> int:
    """The index of the `r` in `r^2` or `r²`, given the last one's."""
    kind_at = context.kind_at
    if kind_at(index) == SUPERSCRIPT:
        return index - 1
    caret = index - 1 - (kind_at(index - 1) == "-")
    return caret - 1 if kind_at(index) == NUMBER and kind_at(caret) == "^" else index


def ends_amount(context: ParseContext, index: int) -> bool:
    """A variable's power is still the variable: in `pi r^2 h` the `h` is no hour."""
    kind_at = context.kind_at
    return kind_at(index) in _ENDS_AMOUNT and kind_at(base(context, index)) != NAME


def is_fraction(context: ParseContext, slash: int) -> bool:
    """Two whole numbers around a touching slash, as in `3/4 in`."""
    above, below = context.tokens[slash - 1], context.tokens[slash + 1]
    return (
        context.kind_at(slash - 1) == below.kind == NUMBER
        and (above.text + below.text).isdecimal()
        and context.touches(slash)
        and context.touches(slash + 1)
        and not is_money(context, slash - 1)
        and base(context, slash - 1) == slash - 1
        and not (context.kind_at(slash - 2) == "/" and context.touches(slash - 1))
    )


def split_glued_parts(context: ParseContext) -> None:
    """Cuts `1h30min` and `5ft11in` into their parts. The lexer reads `h30min` as one name."""
    tokens = context.tokens[: context.start]
    for index in range(context.start, len(context.tokens)):
        token = context.tokens[index]
        follows_number = context.kind_at(index - 1) == NUMBER and context.touches(index)
        tokens += (follows_number and token.kind == NAME and _parts(context, token)) or [token]
    context.tokens[:] = tokens


def _parts(context: ParseContext, token: Token) -> list[Token]:
    written = context.text[token.start : token.end]
    if not _PARTS.fullmatch(written) or not context.is_free(token):
        return []
    parts = [
        Token((NAME, NUMBER)[at % 2], token.start + part.start(), token.start + part.end(), part[0])
        for at, part in enumerate(_PART.finditer(written))
    ]
    are_units = all(context.is_free(p) and context.vocabulary.is_unit(p.text) for p in parts[::2])
    return parts if are_units else []


def mark_prices(context: ParseContext) -> None:
    """`3 @ $4` and `8 h @ 90 €/h` multiply. Before anything but a price, `@` may divide."""
    tokens, kind_at = context.tokens, context.kind_at
    for index, token in enumerate(tokens):
        if token.kind != JUNK or token.text != "@":
            continue
        count = index - 1 - (kind_at(index - 1) == NAME)
        is_sum = is_money(context, count) or re.fullmatch("[A-Z]{3}", tokens[index - 1].text)
        is_count = kind_at(count) in (NUMBER, TIME) and not is_sum
        is_price = kind_at(index + 1) == CURRENCY or (
            kind_at(index + 1) == NUMBER and tokens[index + 2].text in CURRENCY_CODES
        )
        if is_count and is_price:
            token.kind, token.error = "*", None


def end_percentage(token: Token) -> None:
    """A `%` before a keyword is no remainder."""
    if token.kind == "%":
        token.kind, token.error = PERCENT, None
