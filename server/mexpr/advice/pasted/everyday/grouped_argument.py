"""`max(1,500 m, 2 km)`"""

import re
from collections.abc import Iterator

from mexpr.advice.pasted.notation import Draft, Found, Notation
from mexpr.syntax.problems import Code, quote
from mexpr.syntax.tree import Call

_GROUPED = re.compile(r"(?<![\w.,])[1-9][0-9]{0,2}(?:,[0-9]{3})+(?![0-9_]|,[0-9])")


def _find(draft: Draft) -> Iterator[Found]:
    if draft.statement.problems:
        return
    for match in draft.matches(_GROUPED):
        ends = {
            argument.end
            for call in draft.statement.references
            if isinstance(call, Call)
            for argument in call.arguments
        }
        meant = match[0].replace(",", "_")
        mended = draft.text[draft.body_start : match.start()] + meant + draft.text[match.end() :]
        if match.start() + match[0].index(",") in ends and draft.value(mended) is not None:
            message = f"In a call, a comma separates arguments. As one number it is {quote(meant)}."
            yield Found(*match.span(), message, (meant,))


RULE = Notation(
    code=Code.DIMENSION_MISMATCH,
    summary="A comma that groups thousands splits an argument, and the call fails.",
    example="max(1,500 m, 2 km)",
    mended="max(1_500 m, 2 km)",
    find=_find,
)
