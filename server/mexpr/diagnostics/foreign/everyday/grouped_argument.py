"""`max(1,500 m, 2 km)`"""

import re
from collections.abc import Iterator

from mexpr.diagnostics.foreign.notation import Draft, Found, Notation
from mexpr.syntax.problems import Code, Edit, apply_edits, quote
from mexpr.syntax.tree import Call

_GROUPED = re.compile(r"(?<![\w.,])[1-9][0-9]{0,2}(?:,[0-9]{3})+(?![0-9_]|,[0-9])")


def _find(draft: Draft) -> Iterator[Found]:
    statement, text = draft.statement, draft.text
    calls = (each for each in statement.references if isinstance(each, Call))
    ends = {argument.end for call in calls for argument in call.arguments}
    split = [each for each in draft.matches(_GROUPED) if text.index(",", each.start()) in ends]
    if statement.problems or not split:
        return
    mended = apply_edits(text, [Edit(*each.span(), each[0].replace(",", "_")) for each in split])
    if draft.value(mended[draft.body_start :]) is not None:
        start, end = split[0].start(), split[-1].end()
        first = quote(mended[start : split[0].end()])
        message = f"In a call, a comma separates arguments. As one number it is {first}."
        yield Found(start, end, message, (mended[start:end],))


RULE = Notation(
    code=Code.DIMENSION_MISMATCH,
    summary="A comma that groups thousands splits an argument, and the call fails.",
    example="max(1,500 m, 2 km)",
    mended="max(1_500 m, 2 km)",
    find=_find,
)
