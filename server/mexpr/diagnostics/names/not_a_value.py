"""`sin pi`"""

from mexpr.diagnostics.names.bare_calls import CALL_LABEL, call_fixes
from mexpr.diagnostics.names.defined_below import defined_below
from mexpr.diagnostics.place import Place
from mexpr.diagnostics.rule import Rule
from mexpr.evaluation.meanings import argument_counts, signature_of
from mexpr.evaluation.results import Result
from mexpr.syntax.problems import Code, Problem, quote, replacing
from mexpr.syntax.tree import Name, Statement
from mexpr.values.builtins.declaration import Builtin


def not_a_value(statement: Statement, name: Name, function: Result | Builtin) -> Problem:
    written = quote(statement.source(name))
    message = (
        f"{written} is a function. Call it with round brackets: {quote(signature_of(function))}."
    )
    fixes = []
    if 0 in argument_counts(function):
        fixes.append(replacing("Call it", name.end, name.end, "()", CALL_LABEL))
    if 1 in argument_counts(function):
        fixes += call_fixes(statement, name)
    return Problem(Code.NOT_A_VALUE, message, name.start, name.end, tuple(fixes))


def _explain(place: Place, problem: Problem) -> Problem:
    return defined_below(place, problem, problem.end) or problem


RULE = Rule(
    code=Code.NOT_A_VALUE,
    summary="A function is not called.",
    example="sin pi",
    mended="sin(pi)",
    explain=_explain,
)
