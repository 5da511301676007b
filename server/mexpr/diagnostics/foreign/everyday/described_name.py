"""`speed [km/h] = 5`"""

import re
from collections.abc import Iterator

from mexpr.diagnostics.foreign.notation import Draft, Found, Notation
from mexpr.syntax.problems import Code, quote
from mexpr.values.units.currencies import SIGNS

_WITH_UNIT = re.compile(
    r"([^\W\d]\w*) *(?:\(([^()=]{1,20})\)|\[([^\[\]=]{1,20})\]) *= *(-?[0-9._]+)"
)


def _find(draft: Draft) -> Iterator[Found]:
    if match := _WITH_UNIT.fullmatch(draft.text, draft.start):
        name, unit, amount = match[1], match[2] or match[3], match[4]
        value = unit + amount if unit in SIGNS.values() else f"{amount} {unit}".replace(" %", "%")
        if not draft.defines(name) and not draft.defines(unit) and not unit[0].isdigit():
            meant = f"{name} = {value}"
            if draft.value(value) is not None:
                yield Found(*match.span(), f"A unit goes with the value: {quote(meant)}.", (meant,))


RULE = Notation(
    code=Code.INVALID_ASSIGNMENT,
    summary="A name has its unit in brackets.",
    example="speed [km/h] = 5",
    mended="speed = 5 km/h",
    find=_find,
)
