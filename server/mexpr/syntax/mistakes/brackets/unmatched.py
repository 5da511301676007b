"""`sqrt2*8)`"""

from mexpr.syntax.mistakes.declaration import Declaration
from mexpr.syntax.problems import Code

RULE = Declaration(
    code=Code.UNMATCHED_BRACKET,
    summary="A bracket closes nothing.",
    example="sqrt2*8)",
    mended="sqrt(2*8)",
)
