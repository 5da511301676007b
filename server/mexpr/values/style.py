"""How values are to be displayed: the reader's style, and the form of one value."""

from enum import Enum
from functools import cache, lru_cache
from typing import Any, NamedTuple

from mexpr.values.senses import Sense

DEFAULT_DIGITS = 12
MAX_DIGITS = 1_000


class Notation(Enum):
    """Each has the word that asks for it after `->`, except degrees, which are a unit there."""

    PERCENT = "%"
    DEGREES = "°"
    HEX = "hex"
    BIN = "bin"
    OCT = "oct"
    FRACTION = "fraction"
    CLOCK = "clock"
    SCI = "sci"
    ENG = "eng"


BASES = (Notation.HEX, Notation.BIN, Notation.OCT)
# The notations that only move the decimal point, and so suit any number.
EXPONENTIAL = (Notation.SCI, Notation.ENG)


class Form(NamedTuple):
    """How one value is written. It never bears on the value's number."""

    notation: Notation | None = None
    # At most one of the two: significant digits, or places after the point.
    digits: int | None = None
    decimals: int | None = None
    # Whether `->` asked for it. Any other form shows in the readable style alone.
    is_asked: bool = False
    # Of a number without a unit.
    sense: Sense | None = None
    # Of the time between two dates, the `spans.Span`, which is loaded with the first date.
    span: Any = None

    @property
    def counts(self) -> Sense | None:
        return Sense.DEGREES if self.notation is Notation.DEGREES else self.sense

    @property
    def has_precision(self) -> bool:
        return self.digits is not None or self.decimals is not None


NO_FORM = Form()


class Style(NamedTuple):
    """The readable style is for people. The full style is for programs, and does not change."""

    is_readable: bool
    # The significant digits of a number that has to be rounded.
    digits: int
    # Digits that someone chose also round exact values, and keep the zeros at their end.
    are_digits_chosen: bool = False
    # Whether `digits` also holds for money, and for a value that has chosen digits of its own.
    is_precise: bool = False
    groups_digits: bool = True
    has_decimal_comma: bool = False
    # A longer list is cut short. None leaves every list whole.
    list_width: int | None = 48
    # Whether the text goes into a list or a call, where a comma in a number could part two items.
    is_among_commas: bool = False
    # Between thousands, in place of the style's own, as money with an uncertainty has commas.
    separator: str | None = None
    # That of the value at hand, on its way down to the numbers in it.
    form: Form = NO_FORM

    def with_digits(self, digits: int | None) -> "Style":
        """With the user's setting or `--digits`, which in the full style rounds no exact value."""
        if digits is None:
            return self
        return self._replace(digits=digits, are_digits_chosen=self.is_readable)

    def with_chosen_digits(self, digits: int | None) -> "Style":
        """With a sheet's own `@digits`, which works alike in both styles."""
        return self if digits is None else self._replace(digits=digits, are_digits_chosen=True)

    def precise(self, digits: int) -> "Style":
        """For a closer look, at any value: `$33.3333`."""
        return self._replace(digits=digits, are_digits_chosen=False, is_precise=True)


READABLE = Style(is_readable=True, digits=6)
FULL = Style(is_readable=False, digits=DEFAULT_DIGITS)


@cache
def for_programs(digits: int) -> Style:
    """The full style with no grouping and whole lists, as the JSON and Copy have it."""
    return Style(False, digits, groups_digits=False, list_width=None)


@lru_cache(64)
def ungrouped(style: Style) -> Style:
    """It gives a number the same digits, with nothing between them."""
    return style._replace(groups_digits=False, list_width=None)


def is_digit_count(value: object) -> bool:
    return type(value) is int and 1 <= value <= MAX_DIGITS
