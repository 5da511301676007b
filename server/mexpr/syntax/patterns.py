"""Patterns that are compiled when they are first used, since each takes up to a millisecond."""

import re
from typing import cast


class _Deferred:
    def __init__(self, source: str) -> None:
        self._source = source

    def __getattr__(self, name: str) -> object:
        found = getattr(re.compile(self._source), name)
        setattr(self, name, found)
        return found


def deferred(source: str) -> re.Pattern[str]:
    return cast("re.Pattern[str]", _Deferred(source))
