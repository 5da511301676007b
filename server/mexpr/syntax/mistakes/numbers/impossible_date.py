"""`2027-02-30`"""

from mexpr.syntax.mistakes.declaration import Declaration
from mexpr.syntax.problems import Code

RULE = Declaration(
    code=Code.INVALID_DATE,
    summary="The calendar has no such day.",
    example="2027-02-30",
    mended="2027-02-28",
)
