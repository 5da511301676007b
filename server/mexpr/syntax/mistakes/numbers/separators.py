"""`1.234,56`"""

from mexpr.syntax.mistakes.declaration import Declaration
from mexpr.syntax.problems import Code

RULE = Declaration(
    code=Code.INVALID_NUMBER,
    summary="A number has separators that can be read in two ways, or in none.",
    example="1.234,56",
    mended="1_234.56",
)
