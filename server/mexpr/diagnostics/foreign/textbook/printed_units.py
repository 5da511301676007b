"""`150 ft-lb`, `3 N.m` and `998 kg m-3`"""

import re
from collections.abc import Iterator

from mexpr.diagnostics.foreign.notation import Draft, Found, Notation
from mexpr.syntax.problems import Code
from mexpr.values.units.lookup import is_unit

_UNIT = r"(°?[^\W\d²³]+)"
_JOINED = re.compile(rf"(?:[0-9] ?|[/·]){_UNIT}(?:\^[0-9]|[²³])?(?=([-.]){_UNIT}\b(?!\())")
_BELOW_SLASH = re.compile(r"/[^\s()]*\Z")
_LOWERED = re.compile(rf"(?:(?<=[^\W\d] )|(?<=[0-9] )|(?<=[0-9])){_UNIT}(-[1-4])\b(?![.,][0-9])")
_AFTER_UNIT = re.compile(r"[0-9] ?(?:[^\W\d]+(?:\^?-?[0-9])? )+\Z")
# Alone and to the power -1, these are units in their own right.
_INVERTED = ("s", "ms", "min", "cm", "mol", "K")


def _find(draft: Draft) -> Iterator[Found]:
    def is_free_unit(name: str) -> bool:
        return is_unit(name) and not draft.defines(name)

    for match in draft.matches(_JOINED):
        first, second = match[1], match[3]
        if not is_free_unit(first) or not is_free_unit(second):
            continue
        message = "Units are multiplied with a space or `·`, and divided with `/`."
        if _BELOW_SLASH.search(draft.text, 0, match.end()):
            yield Found(*match.span(2), message, ("/",))
        elif first != second:
            # With a length, the pound is a force.
            force = "·".join(re.sub("^lbs?$", "lbf", each) for each in (first, second))
            has_power = match.end(1) < match.end()
            as_written = draft.text[match.start(1) : match.end()] + "·" + second
            readings = (as_written,) if has_power else (force, as_written)
            yield Found(match.start(1), match.end(3), message, readings)
    for match in draft.matches(_LOWERED):
        unit, power = match.groups()
        is_in_run = _AFTER_UNIT.search(draft.text, 0, match.start())
        if is_free_unit(unit) and (is_in_run or (unit in _INVERTED and power in ("-1", "-2"))):
            meant = f"{'m s' if unit == 'ms' else unit}^{power}"
            yield Found(*match.span(), "The power of a unit is written with `^`.", (meant,))


RULE = Notation(
    code=Code.UNKNOWN_NAME,
    summary="Units are joined with a hyphen or a point, or a power has lost its `^`.",
    example="3 N-m",
    mended="3 N·m",
    find=_find,
)
