"""`15% 80`. The lexer finds it."""

from mexpr.syntax.mistakes.declaration import Declaration
from mexpr.syntax.problems import Code

RULE = Declaration(
    code=Code.AMBIGUOUS_PERCENT,
    summary="A `%` may be a percentage or a remainder.",
    example="15% 80",
    mended="15% of 80",
)
