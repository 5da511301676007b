"""Takes a sign out of the formula where it cannot have its meaning: `|x|`, `a ~ b`, `$x$`."""

from mexpr.syntax.errors import ForeignCharacter
from mexpr.syntax.tokens import (
    CURRENCY,
    ENDS_OPERAND,
    JUNK,
    NAME,
    NUMBER,
    STARTS_OPERAND,
    UNIT_SIGN,
)
from mexpr.syntax.words.context import ParseContext


def mark_foreign_dollars(context: ParseContext) -> None:
    """In `$A$1`, `US$5` and `$x^2$` the sign is no unit of what stands before it."""
    tokens = context.tokens
    signs = [at for at in range(context.start, len(tokens)) if tokens[at].kind == UNIT_SIGN]
    if any(context.touches(at + 1) and tokens[at + 1].kind in (NAME, NUMBER, JUNK) for at in signs):
        _mark(context, signs)
        return
    first, last = context.start, len(tokens) - 2
    is_enclosed = signs == [last] and tokens[first].kind == CURRENCY and context.touches(last)
    if is_enclosed and tokens[first].text == tokens[last].text == "$":
        # `$2^{10}$` is LaTeX, and no square dollars.
        _mark(context, [first, last])


def mark_stray_signs(context: ParseContext) -> None:
    bars, stray = [], []
    for index, token in enumerate(context.tokens):
        follows_operand = context.kind_at(index - 1) in ENDS_OPERAND
        if token.kind == "|":
            bars.append(index)
        if (
            (token.kind == UNIT_SIGN and index >= context.start)
            or (token.kind == "~" and follows_operand)
            or (token.kind in ("|", "&") and not follows_operand and not token.error)
        ):
            stray.append(index)
    if bars and len(bars) % 2 == 0 and _enclose(context, bars):
        stray += bars
    _mark(context, stray)


def _mark(context: ParseContext, indices: list[int]) -> None:
    for index in indices:
        token = context.tokens[index]
        token.kind = JUNK
        token.error = ForeignCharacter.at(token)


def _enclose(context: ParseContext, bars: list[int]) -> bool:
    """Whether the bars are those of absolute values, as in `2|x| - 1`."""
    if any(
        context.kind_at(bar - 1) not in ENDS_OPERAND
        or context.kind_at(bar + 1) not in STARTS_OPERAND
        for bar in bars
    ):
        return True
    opener, closer = bars[:2]
    hugs = context.touches(opener + 1) and context.touches(closer)
    return hugs and not context.touches(closer + 1)
