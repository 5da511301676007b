"""`sin²(x)` and `cos^2 x`"""

import re
from collections.abc import Iterator

from mexpr.diagnostics.foreign.notation import Draft, Found, Notation
from mexpr.syntax.problems import Code, quote

_RAISED = re.compile(r"(?<![^\W\d])((?:sin|cos|tan)h?|sec|csc|cot|ln)([²³⁴]|\^[0-9](?=[ (]))")


def _find(draft: Draft) -> Iterator[Found]:
    for match in draft.matches(_RAISED):
        if not draft.defines(match[1]) and (operand := draft.operand_at(match.end())):
            argument, end = operand
            ours = f"{match[1]}({argument}){match[2]}"
            message = f"The power of a function follows its brackets: {quote(ours)}."
            yield Found(match.start(), end, message, (ours,), draft.text[end - 1] == ")")


RULE = Notation(
    code=Code.NOT_A_VALUE,
    summary="A power stands between a function and its argument.",
    example="sin²(1) + cos^2(1)",
    mended="sin(1)² + cos(1)^2",
    find=_find,
)
