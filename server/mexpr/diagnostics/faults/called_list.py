"""`xs(2)`"""

from dataclasses import replace

from mexpr.diagnostics.place import Place
from mexpr.diagnostics.rule import Rule, reading
from mexpr.syntax.problems import Code, Edit, Problem, quote
from mexpr.syntax.tree import Call


def _with_square_brackets(place: Place, problem: Problem) -> Problem:
    statement = place.result.statement
    call = next((each for each in statement.references if each.start == problem.start), None)
    if not isinstance(call, Call) or len(call.arguments) != 1:
        return problem
    source = place.result.inputs.get(call.callee.name)
    opener = statement.text.find("(", call.callee.end, call.end)
    if source is None or not source.is_list or opener < 0:
        return problem
    edits = (Edit(call.callee.end, opener + 1, "["), Edit(call.end - 1, call.end, "]"))
    fix = reading(statement, call, "pick an item with `[…]`", *edits)
    written = quote(statement.source(call.callee))
    message = f"{written} is a list, not a function. Square brackets pick an item."
    return replace(problem, message=message, fixes=(fix, *problem.fixes))


RULE = Rule(
    code=Code.NOT_A_FUNCTION,
    summary="An item of a list is picked with round brackets.",
    example="xs = [4, 8]; xs(2)",
    mended="xs = [4, 8]; xs[2]",
    explain=_with_square_brackets,
)
