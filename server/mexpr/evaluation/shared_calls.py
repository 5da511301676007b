"""Calls whose values one statement leaves for those below it.

Without them, functions that each call the one before would cost the square of their number. A call
that is taken over costs the steps that it first took, so it never lets a statement pass its limit
that would fail without it; one that fails with it is computed again alone.
"""

from collections.abc import Hashable
from typing import NamedTuple

from mexpr.values.kinds import Value

MOST_PER_FUNCTION = 4
MOST_BITS = 4_096


class SharedCall(NamedTuple):
    value: Value
    steps: int
    depth: int


SharedCalls = dict[Hashable, SharedCall]
