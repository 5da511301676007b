"""`10C3` and `10 choose 3`"""

import re
from collections.abc import Iterator

from mexpr.diagnostics.foreign.notation import Draft, Found, Notation
from mexpr.syntax.problems import Code, quote

_CHOICE = re.compile(r"(?<![\w.])(?:([0-9]+) ?(n?[CP]r?) ?([0-9]+)|(\w+) (choose) (\w+))(?![\w.])")


def _find(draft: Draft) -> Iterator[Found]:
    for match in draft.matches(_CHOICE):
        count, sign, taken = filter(None, match.groups())
        if not draft.defines(sign) and not draft.defines(sign + taken):
            ours = f"{'npr' if 'P' in sign else 'ncr'}({count}, {taken})"
            yield Found(*match.span(), f"{quote(match[0])} is written {quote(ours)}.", (ours,))


RULE = Notation(
    code=Code.UNKNOWN_NAME,
    summary="Combinations and permutations, as on a calculator.",
    example="10C3",
    mended="ncr(10, 3)",
    find=_find,
)
