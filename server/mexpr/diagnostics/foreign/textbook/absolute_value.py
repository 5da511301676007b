"""`|x - 1|`"""

import re
from collections.abc import Iterator

from mexpr.diagnostics.foreign.notation import Draft, Found, Notation
from mexpr.syntax.problems import Code

_BAR = re.compile("[|∣]")
_OPERAND_BEFORE = re.compile(r"[\w)\]}!%°] *\Z")


def _find(draft: Draft) -> Iterator[Found]:
    bars = [bar.start() for bar in draft.matches(_BAR)]
    if not bars or len(bars) % 2:
        return
    text, written, depth = draft.text, "", 0
    for before, bar in zip([bars[0] - 1, *bars], bars, strict=False):
        written += text[before + 1 : bar]
        last = (text[: bars[0]] + written)[-40:]
        closes = depth > 0 and _OPERAND_BEFORE.search(last)
        written += ")" if closes else " abs(" if last[-1:].isalpha() else "abs("
        depth += -1 if closes else 1
    if not depth:
        # In `|a|b|c|` the middle bars may open or close.
        is_certain = not re.search(r"\w\|\w", text[bars[0] : bars[-1]])
        message = "The absolute value is written `abs(x)`."
        yield Found(bars[0], bars[-1] + 1, message, (written,), is_certain)


RULE = Notation(
    code=Code.UNEXPECTED_CHARACTER,
    summary="An absolute value between bars.",
    example="2 * |3 - 5|",
    mended="2 * abs(3 - 5)",
    find=_find,
)
