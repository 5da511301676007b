"""`6'1"` for a length"""

import re
from collections.abc import Iterator

from mexpr.advice.pasted.notation import Draft, Found, Notation
from mexpr.syntax.problems import Code, quote

_NUMBER = r"[0-9]+(?:\.[0-9]+)?(?:(?: [0-9]+)?/[0-9]+| ?[¼-¾⅛-⅞])?"
_INCH_MARK = r"""(?:["″”]|['′’]{2})"""
_LENGTH = re.compile(
    rf"""(?<![\w.'"°])(?:(?P<inches_alone>{_NUMBER}){_INCH_MARK}"""
    rf"""|(?P<feet>{_NUMBER})['′’](?:[ -]?(?P<inches>{_NUMBER}){_INCH_MARK}"""
    r"""|(?P<unmarked>1[01]|[0-9])(?![0-9.]))?)(?![0-9'"]|[^\W\dx])"""
)


def _find(draft: Draft) -> Iterator[Found]:
    foot, inch = ("feet" if draft.defines("ft") else "ft"), ("inch" if draft.defines("in") else "in")
    for match in draft.matches(_LENGTH):
        inches = match["inches_alone"] or match["inches"] or match["unmarked"]
        parts = [(match["feet"], foot), (inches, inch)]
        ours = " ".join(f"{amount} {unit}" for amount, unit in parts if amount)
        is_quoted = not match["feet"] and re.search(r'(?<![0-9])"', draft.text[: match.start()])
        if not is_quoted:
            message = f"Feet and inches are written with their units: {quote(ours)}."
            # One mark alone may also be minutes or seconds.
            yield Found(*match.span(), message, (ours,), is_certain=bool(match["inches"]))


RULE = Notation(
    code=Code.INVALID_NUMBER,
    summary='Feet and inches with their marks.',
    example='6\'1"',
    mended='6 ft 1 in',
    find=_find,
)
