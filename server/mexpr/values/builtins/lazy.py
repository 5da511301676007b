"""Implementations that are loaded when they are first called, to keep start-up quick."""

from collections.abc import Callable
from functools import cache
from importlib import import_module

from mexpr.values.kinds import Value


def lazily(path: str) -> Callable[..., Value]:
    """`path` is a function's, within `mexpr.values`."""
    module, _, name = path.rpartition(".")

    @cache
    def loaded() -> Callable[..., Value]:
        function: Callable[..., Value] = getattr(import_module(f"mexpr.values.{module}"), name)
        return function

    return lambda *arguments: loaded()(*arguments)
