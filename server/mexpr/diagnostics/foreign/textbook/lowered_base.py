"""`log₃(81)`"""

import re
from collections.abc import Iterator

from mexpr.diagnostics.foreign.notation import Draft, Found, Notation
from mexpr.syntax.characters import normal_name
from mexpr.syntax.problems import Code

_LOGARITHM = re.compile(r"(?<![^\W\d])log(?:([₀-₉ₑₐₓₙ]+)|_([0-9.]+|[a-z])(?![\w])|([0-9]+)(?=\())")


def _find(draft: Draft) -> Iterator[Found]:
    for match in draft.matches(_LOGARITHM):
        name, base = normal_name(match[0]), normal_name(match[1] or match[2] or match[3])
        operand = draft.operand_at(match.end())
        is_ours = draft.defines(name) or (
            name in ("log2", "log10") and draft.text.startswith("(", match.end())
        )
        if operand and not is_ours:
            argument, end = operand
            message = f"The base of a logarithm is its second argument: `log(x, {base})`."
            is_certain = not match[3] and draft.text[end - 1] == ")"
            yield Found(match.start(), end, message, (f"log({argument}, {base})",), is_certain)


RULE = Notation(
    code=Code.UNKNOWN_NAME,
    summary="A logarithm with its base lowered.",
    example="log₃(81)",
    mended="log(81, 3)",
    find=_find,
)
