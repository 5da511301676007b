"""The words of a plain statement, and the terms that they are read into."""

from typing import Any, TypeAlias

# A name, a number as written, the sign of an infix operator, or else one of the tuples below.
Term: TypeAlias = str | tuple[Any, ...]
# Each unit's name with the numerator and the denominator of its power.
Run: TypeAlias = tuple[tuple[str, int, int], ...]

INFIX = frozenset("+-*/^")
SIGNS: dict[str, Term] = {sign: ("sign", sign) for sign in "+-"}
PERCENT: Term = ("percent",)
GROUP: Term = ("group",)
# With the callee and the number of arguments.
CALL = "call"
# With a `Run`. That of an amount of money starts with its sign.
MEASURE, CONVERT = "measure", "convert"

_SPACED = tuple((sign, f" {sign} ") for sign in "()*/+-,^=%$")


def words_of(text: str) -> list[str]:
    """Only the signs of plain statements stand apart. It is three times as quick as a pattern."""
    for sign, spaced in _SPACED:
        if sign in text:
            text = text.replace(sign, spaced)
    return (text.replace(" - >", " -> ") if ">" in text else text).split()


class Unusual(Exception):
    """The statement needs the full parser."""
