"""`rent 2027 = 500` and `speed [km/h] = 5`"""

import re
from collections.abc import Iterator

from mexpr.advice.pasted.notation import Draft, Found, Notation
from mexpr.syntax.problems import Code, quote
from mexpr.values.builtins.table import find_builtin
from mexpr.values.units.currencies import SIGNS

_WITH_UNIT = re.compile(
    r"([^\W\d]\w*) *(?:\(([^()=]{1,20})\)|\[([^\[\]=]{1,20})\]) *= *(-?[0-9._]+)"
)
_WITH_NUMBER = re.compile(r"[^\W\d]\w{2,}(?: [^\W\d]\w*)* [0-9]+(?: [^\W\d]\w+)*(?= *=[^=])")


def _find(draft: Draft) -> Iterator[Found]:
    if match := _WITH_UNIT.fullmatch(draft.text, draft.start):
        name, unit, amount = match[1], match[2] or match[3], match[4]
        value = unit + amount if unit in SIGNS.values() else f"{amount} {unit}".replace(" %", "%")
        if not draft.defines(name) and not draft.defines(unit) and not unit[0].isdigit():
            meant = f"{name} = {value}"
            if draft.value(value) is not None:
                yield Found(*match.span(), f"A unit goes with the value: {quote(meant)}.", (meant,))
    elif match := _WITH_NUMBER.match(draft.text, draft.start):
        words = match[0].split()
        if not draft.defines(words[0]) and not find_builtin(words[0]):
            message = f"{quote(match[0])} cannot be a name, because it has a space in it."
            yield Found(*match.span(), message, ("_".join(words),))


RULE = Notation(
    code=Code.MISSING_OPERATOR,
    summary="A name has a number apart from it, or a unit in brackets.",
    example="rent 2027 = 500",
    mended="rent_2027 = 500",
    find=_find,
)
