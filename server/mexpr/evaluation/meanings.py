"""What each name in a statement stands for."""

from typing import TypeAlias

from mexpr.evaluation.results import Result
from mexpr.syntax.tree import (
    Call,
    Conditional,
    Name,
    Node,
    Statement,
    name_of,
)
from mexpr.values.builtins.table import BUILTINS, Builtin, find_builtin

ANS, TOTAL = "ans", "total"
TOTAL_DOCUMENTATION = "The sum of the numbers above, back to a blank line or a heading."

# A `Name` is a parameter, as it stands in the function's head.
Meaning: TypeAlias = Name | Result | Builtin | None


def own_names(statement: Statement) -> tuple[str, ...]:
    """The names that a function's head gives to its body."""
    if statement.parameters is None:
        return ()
    return (statement.targets[0].name, *statement.parameter_names)


def free_names(statement: Statement) -> tuple[str, ...]:
    """The names that the sheet above must supply, in order of appearance."""
    names = {name_of(reference).name: None for reference in statement.references}
    for own in own_names(statement):
        names.pop(own, None)
    return tuple(names)


def meaning_of(owner: Result, name: str) -> Meaning:
    if name in owner.inputs:
        return owner.inputs[name]
    statement = owner.statement
    if statement.parameters is not None:
        for parameter in statement.parameters:
            if parameter.name == name:
                return parameter
        if statement.targets[0].name == name:
            return owner
    return find_builtin(name)


def is_callable(meaning: Meaning) -> bool:
    if isinstance(meaning, Builtin):
        return meaning.parameters is not None
    return isinstance(meaning, Result) and meaning.is_function


def is_choice(owner: Result, node: Node) -> bool:
    """Whether `node` is `c ? a : b` or `if(c, a, b)`, of which only one branch is computed."""
    if isinstance(node, Call):
        return meaning_of(owner, node.callee.name) is BUILTINS["if"] and len(node.arguments) == 3
    return isinstance(node, Conditional)


def signature_of(function: Result | Builtin) -> str:
    if isinstance(function, Builtin):
        return function.signature
    statement = function.statement
    parameters = ", ".join(map(statement.source, statement.parameters or ()))
    return f"{statement.source(statement.targets[0])}({parameters})"


def argument_counts(function: Result | Builtin) -> range:
    if isinstance(function, Builtin):
        return function.argument_counts
    count = len(function.statement.parameters or ())
    return range(count, count + 1)
