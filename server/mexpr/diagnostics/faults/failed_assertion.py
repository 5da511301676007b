"""`assert(1 > 2)`"""

from mexpr.diagnostics.rule import Rule
from mexpr.syntax.problems import Code

RULE = Rule(
    code=Code.ASSERTION_FAILED,
    summary="The condition is false. A comparison's two sides are shown.",
    example="assert(1 > 2)",
)
