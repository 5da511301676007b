"""`solve(x^2 == 4, x, -5, 5)`"""

from mexpr.diagnostics.rule import Rule
from mexpr.syntax.problems import Code

RULE = Rule(
    code=Code.SEVERAL_SOLUTIONS,
    is_warning=True,
    summary="More than one root lies between the bounds. The lowest that was found is given.",
    example="solve(x^2 == 4, x, -5, 5)",
)
