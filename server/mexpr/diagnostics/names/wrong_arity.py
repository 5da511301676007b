"""`sqrt(2,25)`"""

from mexpr.diagnostics.names.defined_below import defined_below
from mexpr.diagnostics.place import Place
from mexpr.diagnostics.rule import Rule
from mexpr.evaluation.meanings import argument_counts, signature_of
from mexpr.evaluation.results import Result
from mexpr.syntax.problems import Code, Edit, Fix, Problem, quote
from mexpr.syntax.tree import Call, Number, Statement
from mexpr.syntax.tree_queries import name_of
from mexpr.values.builtins.declaration import UNLIMITED, Builtin


def wrong_arity(statement: Statement, call: Call, function: Result | Builtin) -> Problem:
    counts = argument_counts(function)
    if counts[-1] == UNLIMITED:
        wanted = f"at least {_count(counts[0])}"
    elif len(counts) == 1:
        wanted = _count(counts[0])
    else:
        wanted = f"{counts[0]} {'or' if len(counts) == 2 else 'to'} {_count(counts[-1])}"
    message = f"{quote(signature_of(function))} takes {wanted}, not {len(call.arguments)}."
    return Problem(
        Code.WRONG_ARITY, message, call.start, call.end, _comma_fixes(statement, call, counts)
    )


def _count(number: int) -> str:
    return f"{number} argument" + "s" * (number != 1)


def _comma_fixes(statement: Statement, call: Call, counts: range) -> tuple[Fix, ...]:
    """`sqrt(2,25)` has one argument too many because a number was written with a comma."""
    pairs = [
        (left, right)
        for left, right in zip(call.arguments, call.arguments[1:], strict=False)
        if right.start == left.end + 1
        and (statement.text[left.end - 1] + statement.text[right.start]).isdigit()
    ]
    if not pairs or len(call.arguments) - len(pairs) not in counts:
        return ()
    readings = [(".", "the comma as a decimal point")] if len(pairs) == 1 else []
    if all(
        isinstance(right, Number) and len(right.text.partition(".")[0]) == 3 for _, right in pairs
    ):
        readings.insert(0, ("_", "commas as grouping thousands"))
    return tuple(
        Fix(f"Read {reading}", tuple(Edit(left.end, right.start, sign) for left, right in pairs))
        for sign, reading in readings
    )


def _explain(place: Place, problem: Problem) -> Problem:
    references = place.result.statement.references
    call = next((each for each in references if each.start == problem.start), None)
    return (call and defined_below(place, problem, name_of(call).end)) or problem


RULE = Rule(
    code=Code.WRONG_ARITY,
    summary="A call has too many arguments, or too few.",
    example="sqrt(2,25)",
    mended="sqrt(2.25)",
    explain=_explain,
)
