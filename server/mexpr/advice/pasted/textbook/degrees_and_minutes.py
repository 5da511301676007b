"""`48°51′24″`"""

import re
from collections.abc import Iterator

from mexpr.advice.pasted.notation import Draft, Found, Notation
from mexpr.syntax.problems import Code, quote

_ANGLE = re.compile(
    r"""(?<![\w.])([0-9]+)[°º] ?([0-9.]+)['′’](?: ?([0-9.]+)(?:["″”]|['′’]{2}))?"""
)


def _find(draft: Draft) -> Iterator[Found]:
    for match in draft.matches(_ANGLE):
        seconds = f" + {match[3]}/3600" if match[3] else ""
        ours = f"({match[1]} + {match[2]}/60{seconds})°"
        message = "Minutes and seconds of an angle are written as fractions of a degree."
        yield Found(*match.span(), message, (ours,), is_certain=True)


RULE = Notation(
    code=Code.UNEXPECTED_CHARACTER,
    summary='An angle in degrees, minutes and seconds.',
    example='48°51′24″',
    mended='(48 + 51/60 + 24/3600)°',
    find=_find,
)
