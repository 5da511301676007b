"""The words of a plain statement, and the terms that they are read into."""

import re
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

# Spaces and words take turns, so each word stands at an odd index. A longer word falls into two,
# which is not plain.
split = re.compile(r"([A-Za-z0-9_.]{1,100}+|->|[^ ])").split


class Unusual(Exception):
    """The statement needs the full parser."""
