"""`9^9^9^9`"""

from mexpr.diagnostics.rule import Rule
from mexpr.syntax.problems import Code

RULE = Rule(
    code=Code.TOO_LARGE, summary="The magnitude is out of range, large or small.", example="9^9^9^9"
)
