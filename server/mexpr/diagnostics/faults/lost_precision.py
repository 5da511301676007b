"""`sin(exp(10^6))`"""

from mexpr.diagnostics.rule import Rule
from mexpr.syntax.problems import Code

RULE = Rule(
    code=Code.PRECISION_LOST, summary="The digits cannot be proven.", example="sin(exp(10^6))"
)
