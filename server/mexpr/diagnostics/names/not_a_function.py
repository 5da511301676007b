"""`pi(1 + 2)`"""

from mexpr.diagnostics.rule import Rule
from mexpr.syntax.mistakes.wording import certain
from mexpr.syntax.problems import Code, Problem, quote, replacing
from mexpr.syntax.tree import Call, Statement


def not_a_function(statement: Statement, call: Call) -> Problem:
    name = call.callee
    written, opener = statement.source(name), statement.text.find("(", name.end, call.end)
    message = f"{quote(written)} is a value, not a function."
    if len(call.arguments) == 1:
        message += " To multiply, write `*` before the bracket."
        fix = replacing(
            "Multiply with `*`", name.end, max(opener, name.end), " * ", "multiply with `*`"
        )
    elif not call.arguments:
        fix = certain(replacing("Remove the brackets", name.end, call.end, "", "remove brackets"))
    else:
        return Problem(Code.NOT_A_FUNCTION, message, name.start, name.end)
    return Problem(Code.NOT_A_FUNCTION, message, name.start, name.end, (fix,))


RULE = Rule(
    code=Code.NOT_A_FUNCTION,
    summary="A value is called.",
    example="pi(1 + 2)",
    mended="pi * (1 + 2)",
)
