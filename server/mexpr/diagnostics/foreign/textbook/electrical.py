"""`3 + j4`, `5∠30°` and `R1 || R2`"""

import re
from collections.abc import Iterator

from mexpr.diagnostics.foreign.notation import Draft, Found, Notation
from mexpr.syntax.problems import Code, quote

_NUMBER = r"[0-9]+(?:\.[0-9]+)?"
_LEADING = re.compile(rf"(?<=[-+(=,] )([ij])({_NUMBER})\b|(?<=[-+(])([ij])({_NUMBER})\b")
_BARE = re.compile(r"(?<![\w.])j(?= ?[*·])|(?<=[*·])j\b|(?<=[*·] )j\b|(?<=[-+])j(?= [^\W\d])")
_OPERAND = rf"(?:{_NUMBER} ?[^\W\d]*|[^\W\d]\w*)"
_POLAR = re.compile(rf"(?<![\w.^])({_OPERAND}) ?∠ ?(-?{_NUMBER}(?:°| ?deg\b| ?rad\b)?|[^\W\d]\w*)")
_PARALLEL = re.compile(rf"(?<![\w.^]){_OPERAND}(?: ?(?:\|\||∥) ?{_OPERAND})+(?![\w(^])")
_PRODUCT_SIGNS = ("*", "/", "^")


def _find(draft: Draft) -> Iterator[Found]:
    text = draft.text
    for match in draft.matches(_LEADING):
        letter, number = filter(None, match.groups())
        if letter not in draft.place.names and match[0] not in draft.place.names:
            meant = number + letter
            message = f"The imaginary unit goes after its number: {quote(meant)}."
            yield Found(*match.span(), message, (meant,))
    for match in draft.matches(_BARE) if "j" not in draft.place.names else ():
        message = "`j` is not defined. The imaginary unit is `1j`, or `i`."
        yield Found(*match.span(), message, ("1j",))
    for match in draft.matches(_POLAR):
        angle = match[2] + "°" * bool(re.fullmatch(f"-?{_NUMBER}", match[2]))
        meant = f"{match[1].strip()} * exp(1i * {angle})"
        is_all = match.span() == (draft.body_start, len(text))
        message = "A complex number in polar form is written with `exp`."
        yield Found(*match.span(), message, (meant if is_all else f"({meant})",))
    for match in draft.matches(_PARALLEL):
        parts = [each.strip() for each in re.split(r"\|\||∥", match[0])]
        before, after = text[: match.start()].rstrip(), text[match.end() :].lstrip()
        # Whether a product or the bars bind tighter is anyone's guess.
        if before.endswith((*_PRODUCT_SIGNS, *"<>")) or after.startswith((*_PRODUCT_SIGNS, *"<>=")):
            continue
        if all(not isinstance(draft.value(each), bool | None) for each in parts):
            inverses = (f"1/{each}" if each.isidentifier() else f"1/({each})" for each in parts)
            message = "Values in parallel are written as the inverse of the sum of their inverses."
            end = match.start() + len(match[0].rstrip())
            yield Found(match.start(), end, message, (f"1/({' + '.join(inverses)})",))


RULE = Notation(
    code=Code.UNKNOWN_NAME,
    summary="An electrical engineer's `j`, polar form or parallel bars.",
    example="3 + j4",
    mended="3 + 4j",
    find=_find,
)
