"""`pv = 1000; pv(10%, 2, 0, 121)`"""

from dataclasses import replace

from mexpr.diagnostics.place import Place
from mexpr.diagnostics.rule import Rule
from mexpr.syntax.problems import Code, Problem, quote, replacing
from mexpr.syntax.tree import Call
from mexpr.values.builtins.table import find_builtin


def _with_other_case(place: Place, problem: Problem) -> Problem:
    references = place.result.statement.references
    call = next((each for each in references if each.start == problem.start), None)
    if not isinstance(call, Call) or len(call.arguments) < 2:
        return problem
    name = call.callee
    builtin, other = find_builtin(name.name), name.name.swapcase()
    if not builtin or len(call.arguments) not in builtin.argument_counts or other in place.names:
        return problem
    fix = replacing(f"Call the built-in as {quote(other)}", name.start, name.end, other)
    message = f"The variable {quote(name.name)} hides the built-in function."
    return replace(problem, message=message, fixes=(fix, *problem.fixes))


RULE = Rule(
    code=Code.NOT_A_FUNCTION,
    summary="A variable hides the built-in that is called. Another letter case still reaches it.",
    example="pv = 1000; pv(10%, 2, 0, 121)",
    mended="pv = 1000; PV(10%, 2, 0, 121)",
    explain=_with_other_case,
)
