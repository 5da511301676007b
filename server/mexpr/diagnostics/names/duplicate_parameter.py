"""`f(x, x) = x`"""

from mexpr.diagnostics.rule import Rule
from mexpr.syntax.problems import Code, Problem, quote, replacing
from mexpr.syntax.tree import Statement


def duplicate_parameters(statement: Statement) -> list[Problem]:
    problems, seen, previous = [], set(), statement.targets[0]
    for parameter in statement.parameters or ():
        if parameter.name in seen:
            message = f"The parameter {quote(statement.source(parameter))} is listed twice."
            fix = replacing("Remove the second", previous.end, parameter.end, "")
            problems.append(
                Problem(Code.DUPLICATE_PARAMETER, message, parameter.start, parameter.end, (fix,))
            )
        seen.add(parameter.name)
        previous = parameter
    return problems


RULE = Rule(
    code=Code.DUPLICATE_PARAMETER,
    summary="A parameter is listed twice.",
    example="f(x, x) = x",
    mended="f(x) = x",
)
