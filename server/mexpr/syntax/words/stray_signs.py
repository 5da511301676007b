"""Takes a sign out of the formula where it cannot have its meaning: `|x|`, `a ~ b`, `$x$`."""

from mexpr.syntax.tokens import (
    CURRENCY,
    ENDS_OPERAND,
    JUNK,
    NAME,
    NUMBER,
    STARTS_OPERAND,
    UNIT_SIGN,
)
from mexpr.syntax.words.reading import Reading


def mark_foreign_dollars(reading: Reading) -> None:
    """In `$A$1`, `US$5` and `$x^2$` the sign is no unit of what stands before it."""
    tokens = reading.tokens
    signs = [at for at in range(reading.start, len(tokens)) if tokens[at].kind == UNIT_SIGN]
    if any(reading.touches(at + 1) and tokens[at + 1].kind in (NAME, NUMBER, JUNK) for at in signs):
        _mark(reading, signs)
        return
    first, last = reading.start, len(tokens) - 2
    is_enclosed = signs == [last] and tokens[first].kind == CURRENCY and reading.touches(last)
    if is_enclosed and tokens[first].text == tokens[last].text == "$":
        # `$2^{10}$` is LaTeX, and no square dollars.
        _mark(reading, [first, last])


def mark_stray_signs(reading: Reading) -> None:
    bars, stray = [], []
    for index, token in enumerate(reading.tokens):
        follows_operand = reading.kind_at(index - 1) in ENDS_OPERAND
        if token.kind == "|":
            bars.append(index)
        if (
            (token.kind == UNIT_SIGN and index >= reading.start)
            or (token.kind == "~" and follows_operand)
            or (token.kind in ("|", "&") and not follows_operand and not token.problem)
        ):
            stray.append(index)
    if bars and len(bars) % 2 == 0 and _enclose(reading, bars):
        stray += bars
    _mark(reading, stray)


def _mark(reading: Reading, indices: list[int]) -> None:
    for index in indices:
        from mexpr.syntax.mistakes.characters.foreign_character import foreign_characters

        token = reading.tokens[index]
        token.kind = JUNK
        token.problem = foreign_characters(reading.text, token.start, token.end)


def _enclose(reading: Reading, bars: list[int]) -> bool:
    """Whether the bars are those of absolute values, as in `2|x| - 1`."""
    if any(
        reading.kind_at(bar - 1) not in ENDS_OPERAND
        or reading.kind_at(bar + 1) not in STARTS_OPERAND
        for bar in bars
    ):
        return True
    opener, closer = bars[:2]
    hugs = reading.touches(opener + 1) and reading.touches(closer)
    return hugs and not reading.touches(closer + 1)
