"""`100 JPY = 0.67 USD`, as banks quote a small currency."""

import re

from mexpr.syntax.mistakes.declaration import Declaration
from mexpr.syntax.problems import Code, Edit, Fix, Problem, replacing
from mexpr.syntax.tokens import Token

_QUOTE = re.compile(
    r"([0-9][0-9_]*) [A-Z]{3} *= *(?:[$€£¥₹][0-9._]+|[0-9._]+ ?(?:[A-Z]{3}|[$€£¥₹]))"
)


def rate_for_several(text: str, tokens: list[Token]) -> Problem | None:
    match = _QUOTE.fullmatch(text, tokens[0].start)
    if not match:
        return None
    count, code, equals = tokens[:3]
    edits = (Edit(count.start, count.end, "1"), Edit(len(text), len(text), f" / {match[1]}"))
    fixes = (
        Fix(f"Define `1 {code.text}`", edits, "define one of the currency"),
        replacing("Compare with `==`", equals.start, equals.end, "=="),
    )
    message = f"A rate is defined for one of a currency: `1 {code.text} = …`."
    return Problem(Code.INVALID_ASSIGNMENT, message, count.start, equals.end, fixes)


RULE = Declaration(
    code=Code.INVALID_ASSIGNMENT,
    summary="A rate is given for more than one of a currency.",
    example="100 JPY = 0.67 USD",
    mended="1 JPY = 0.67 USD / 100",
)
