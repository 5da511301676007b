"""`2 3`"""

import re
from itertools import pairwise

from mexpr.syntax.mistakes.declaration import Declaration
from mexpr.syntax.mistakes.wording import problem_at, quoted
from mexpr.syntax.problems import Code, Edit, Fix, Problem
from mexpr.syntax.tokens import NAME, NUMBER, Token

_NEAR = 12
# Two amounts of money, of time or of mass.
_NEVER_SQUARED = re.compile(
    r"[$€£¥₹][0-9.,_]+\s+[$€£¥₹]|[0-9] ?([€£]|h|min|days?|k?g|lbs?)\s+[0-9.]+ ?\1(?!\w)"
)


def missing_operator(text: str, row: list[Token], in_call: bool) -> Problem:
    """`row` is two or more tokens with nothing between them."""
    before, after = row[:2]
    near = text[max(before.start - _NEAR, 0) : after.end + _NEAR]
    signs = [" + ", " * "] if _NEVER_SQUARED.search(near) else [" * ", " + "]
    fixes = [
        Fix(
            f"Insert `{sign.strip()}`", tuple(_between(text, *pair, sign) for pair in pairwise(row))
        )
        for sign in [", "] * in_call + signs
    ]
    is_pair = (before.kind, after.kind) == (NAME, NUMBER) and before.end < after.start
    if is_pair and before.start == 0 and len(before.text) > 2:
        fixes.append(Fix("Define it with `=`", (_between(text, before, after, " = "),)))
    message = f"An operator is missing between {quoted(text, before)} and {quoted(text, after)}."
    return problem_at(Code.MISSING_OPERATOR, message, after, *fixes)


def _between(text: str, before: Token, after: Token, sign: str) -> Edit:
    if "\n" in text[before.end : after.start]:
        return Edit(before.end, before.end, sign.rstrip())
    return Edit(before.end, after.start, sign)


RULE = Declaration(
    code=Code.MISSING_OPERATOR,
    summary="Two values have nothing between them.",
    example="2 3",
    mended="2 * 3",
)
