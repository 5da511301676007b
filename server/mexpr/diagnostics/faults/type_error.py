"""`true + 1`"""

from mexpr.diagnostics.rule import Rule
from mexpr.syntax.problems import Code

RULE = Rule(
    code=Code.TYPE_ERROR,
    summary="A value is of a kind that has no place there.",
    example="true + 1",
)
