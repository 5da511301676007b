"""`solve(x^2 == -1, x)`"""

from mexpr.diagnostics.rule import Rule
from mexpr.syntax.problems import Code

RULE = Rule(
    code=Code.NO_SOLUTION,
    summary="No root could be proven. The message says where the search looked.",
    example="solve(x^2 == -1, x)",
)
