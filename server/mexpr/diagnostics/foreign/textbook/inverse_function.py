"""`cos⁻¹(0.5)`"""

import re
from collections.abc import Iterator

from mexpr.diagnostics.foreign.notation import Draft, Found, Notation
from mexpr.syntax.problems import Code, quote

_INVERSE = re.compile(
    r"(?<![^\W\d])(sin|cos|tan)(h?) ?(?:⁻¹|\^(?:[-−]1|[({][-−]1[)}])(?![0-9.])|[-−]1(?=\())", re.I
)


def _find(draft: Draft) -> Iterator[Found]:
    for match in draft.matches(_INVERSE):
        if not draft.defines(match[1] + match[2]) and (operand := draft.operand_at(match.end())):
            name, (argument, end) = f"a{match[1]}{match[2]}".lower(), operand
            message = f"The inverse function {quote(match[0])} is written `{name}`."
            is_certain = draft.text[end - 1] == ")"
            yield Found(match.start(), end, message, (f"{name}({argument})",), is_certain)


RULE = Notation(
    code=Code.NOT_A_VALUE,
    summary="An inverse function, written as a power.",
    example="cos⁻¹(0.5)",
    mended="acos(0.5)",
    find=_find,
)
