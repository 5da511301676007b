"""`12 500`"""

from mexpr.syntax.mistakes.declaration import Declaration
from mexpr.syntax.problems import Code

RULE = Declaration(
    code=Code.MISSING_OPERATOR,
    summary="Thousands are grouped with spaces.",
    example="12 500",
    mended="12_500",
)
