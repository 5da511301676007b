"""`ln(0)`"""

from mexpr.diagnostics.rule import Rule
from mexpr.syntax.problems import Code

RULE = Rule(code=Code.DOMAIN_ERROR, summary="A function has no value there.", example="ln(0)")
