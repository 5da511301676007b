"""`2 * (3 + 4 * 5`"""

from mexpr.syntax.mistakes.declaration import Declaration
from mexpr.syntax.problems import Code

RULE = Declaration(
    code=Code.UNCLOSED_BRACKET,
    summary="A bracket is never closed.",
    example="2 * (3 + 4 * 5",
    mended="2 * (3 + 4) * 5",
)
