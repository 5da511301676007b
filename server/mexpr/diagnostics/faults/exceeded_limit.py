"""`f(n) = f(n + 1); f(0)`"""

from mexpr.diagnostics.rule import Rule
from mexpr.syntax.problems import Code

RULE = Rule(
    code=Code.LIMIT_EXCEEDED,
    summary="Another [limit](language.md#limits) is passed.",
    example="f(n) = f(n + 1); f(0)",
)
