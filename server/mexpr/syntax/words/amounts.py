"""What kind of amount ends at a token, which decides whether a unit may follow."""

from mexpr.syntax.tokens import (
    CLOSE,
    CURRENCY,
    IMAGINARY,
    NAME,
    NUMBER,
    PERCENT,
    SCALE,
    SUPERSCRIPT,
    UNIT_KINDS,
)
from mexpr.syntax.words.reading import Reading

_ENDS_AMOUNT = UNIT_KINDS | {NUMBER, CLOSE, SCALE, IMAGINARY, PERCENT, SUPERSCRIPT, "!", "°"}


def is_plain_number(reading: Reading, index: int) -> bool:
    """Whether the number is surely neither money nor a power."""
    tokens = reading.tokens
    before = index - 1 - (tokens[index - 1].kind in ("+", "-"))
    return before < 0 or tokens[before].kind not in ("^", CURRENCY)


def is_money(reading: Reading, index: int) -> bool:
    """Whether an amount with a currency sign before it ends at `index`."""
    kind_at = reading.kind_at
    index -= kind_at(index) == SCALE
    sign = index - 1 - (kind_at(index - 1) in ("+", "-"))
    return kind_at(index) == NUMBER and kind_at(sign) == CURRENCY


def base(reading: Reading, index: int) -> int:
    """The index of the `r` in `r^2` or `r²`, given the last one's."""
    kind_at = reading.kind_at
    if kind_at(index) == SUPERSCRIPT:
        return index - 1
    caret = index - 1 - (kind_at(index - 1) == "-")
    return caret - 1 if kind_at(index) == NUMBER and kind_at(caret) == "^" else index


def ends_amount(reading: Reading, index: int) -> bool:
    """A variable's power is still the variable: in `pi r^2 h` the `h` is no hour."""
    kind_at = reading.kind_at
    return kind_at(index) in _ENDS_AMOUNT and kind_at(base(reading, index)) != NAME


def is_fraction(reading: Reading, slash: int) -> bool:
    """Two whole numbers around a touching slash, as in `3/4 in`."""
    above, below = reading.tokens[slash - 1], reading.tokens[slash + 1]
    return (
        reading.kind_at(slash - 1) == below.kind == NUMBER
        and (above.text + below.text).isdecimal()
        and reading.touches(slash)
        and reading.touches(slash + 1)
        and not is_money(reading, slash - 1)
        and base(reading, slash - 1) == slash - 1
        and not (reading.kind_at(slash - 2) == "/" and reading.touches(slash - 1))
    )
