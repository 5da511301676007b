"""`1/0`"""

from mexpr.diagnostics.rule import Rule
from mexpr.syntax.problems import Code

RULE = Rule(
    code=Code.DIVISION_BY_ZERO,
    summary="A divisor, or the base of a negative power, is zero.",
    example="1/0",
)
