"""`750-`, as bank statements and till rolls print it."""

import re
from collections.abc import Iterator

from mexpr.diagnostics.foreign.notation import Draft, Found, Notation
from mexpr.syntax.problems import Code

_DEBIT = re.compile(r"[$€£¥₹]?[0-9][0-9_.,]*[-−]")


def _find(draft: Draft) -> Iterator[Found]:
    if draft.text.endswith(("-", "−")) and (
        match := _DEBIT.fullmatch(draft.text, draft.body_start)
    ):
        message = "A minus goes before its number, or else a value must follow it."
        yield Found(*match.span(), message, (f"-{match[0][:-1]}",))


RULE = Notation(
    code=Code.MISSING_OPERAND,
    summary="A minus after its number.",
    example="750-",
    mended="-750",
    find=_find,
)
