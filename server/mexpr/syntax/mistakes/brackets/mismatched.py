"""`(1 + 2]`"""

from mexpr.syntax.mistakes.declaration import Declaration
from mexpr.syntax.problems import Code

RULE = Declaration(
    code=Code.MISMATCHED_BRACKET,
    summary="A bracket is closed by another kind.",
    example="(1 + 2]",
    mended="(1 + 2)",
)
