"""Interpreter settings that the commands choose. The library chooses none."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager


def avoid_full_collections() -> None:
    """For a long-lived process: a full collection walks every tree, and would stall it.

    Sheets break their own reference cycles, so they do not need one.
    """
    gc.freeze()
    gc.set_threshold(10_000, 5, 2**30)
    gc.enable()


@contextmanager
def no_collections() -> Iterator[None]:
    """For a short-lived process: collecting, as it runs and as it exits, is a fifth of its time."""
    gc.disable()
    try:
        yield
    finally:
        gc.freeze()
        gc.enable()
