"""`[k^2 for k of 1..3]`. `words/broken_loops.py` finds it."""

from mexpr.syntax.mistakes.declaration import Declaration
from mexpr.syntax.problems import Code

RULE = Declaration(
    code=Code.UNEXPECTED_TOKEN,
    summary="A `for` lacks its name or its `in`.",
    example="[k^2 for k of 1..3]",
    mended="[k^2 for k in 1..3]",
)
