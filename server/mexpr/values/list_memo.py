"""Remembers functions of whole lists, so that `[x - mean(xs) for x in xs]` takes linear time."""

from collections.abc import Callable, Sequence

from mexpr.values.kinds import Value, identity_of
from mexpr.values.work import Work

_MOST_ENTRIES = 64


def recalled(
    work: Work, function: object, arguments: Sequence[Value], compute: Callable[[], Value]
) -> Value:
    work.spend(4 + len(arguments))
    key = (function, id(work.units), *map(identity_of, arguments))
    known: Value | None = work.list_results.get(key)
    if known is not None:
        return known
    value = compute()
    # A value alone would not say that it rests on the assumption.
    if not work.assumed:
        if len(work.list_results) >= _MOST_ENTRIES:
            work.list_results.clear()
        work.list_results[key] = value
    return value


def remembered(function: Callable[..., Value]) -> Callable[..., Value]:
    def once(work: Work, *arguments: Value) -> Value:
        return recalled(work, function, arguments, lambda: function(work, *arguments))

    return once
