"""`solve(x^2 == 4)`: the call does not say which name varies."""

from collections.abc import Collection

from mexpr.evaluation.meanings import signature_of
from mexpr.syntax.mistakes.declaration import Declaration
from mexpr.syntax.problems import Code, Problem, quote, replacing
from mexpr.syntax.tree import Call, Name
from mexpr.syntax.tree_queries import walk
from mexpr.values.builtins.declaration import Builtin


def missing_unknown(
    call: Call, function: Builtin, undefined: Collection[str]
) -> tuple[str, Problem] | None:
    """The one undefined name in the formula, and the message that stands for its own."""
    formula = call.arguments[0]
    names = {node.name for node in walk(formula) if isinstance(node, Name)}.intersection(undefined)
    if len(names) != 1:
        return None
    [name] = names
    message = f"{quote(signature_of(function))} needs the name that varies as its second argument."
    fix = replacing(f"Insert {quote(', ' + name)}", formula.end, formula.end, f", {name}")
    return name, Problem(RULE.code, message, call.start, call.end, (fix,))


RULE = Declaration(
    code=Code.WRONG_ARITY,
    summary="`solve`, `integrate` or `derivative` is not told which name varies.",
    example="integrate(x^2, 0, 3)",
    mended="integrate(x^2, x, 0, 3)",
)
