"""Interpreter settings that the entry points choose."""

import gc
import sys
from collections.abc import Iterator
from contextlib import contextmanager

# The language's own limits bound the depth. Calls between Python functions use no C stack, so
# code that recurses over trees must not do so through generators or other C code.
_RECURSION_LIMIT = 100_000_000


@contextmanager
def deep_recursion() -> Iterator[None]:
    previous = sys.getrecursionlimit()
    sys.setrecursionlimit(_RECURSION_LIMIT)
    try:
        yield
    finally:
        sys.setrecursionlimit(previous)


def avoid_full_collections() -> None:
    """A full collection walks every tree of every sheet, which takes a second in a large one.

    Sheets break their own reference cycles, so they do not need it.
    """
    gc.set_threshold(10_000, 5, 2**30)
