"""What each name in a statement stands for."""

from typing import TypeAlias

from mexpr.evaluation.results import Result
from mexpr.syntax.tree import (
    Call,
    ColumnOf,
    Comprehension,
    Conditional,
    ListOf,
    Name,
    Node,
    Nothing,
    Setting,
    Statement,
    TableOf,
    Use,
)
from mexpr.syntax.tree_queries import is_operation, name_of, walk
from mexpr.values.builtins.declaration import Builtin
from mexpr.values.builtins.table import BINDERS, BUILTINS, find_builtin
from mexpr.values.kinds import Kind, Rank, Value

ANS, TOTAL = "ans", "total"
# Stands for all the user's units, on which every statement below them depends. It is no name.
UNITS = "unit:"
# Stands for the unknown names that a broken `use` line above may have been meant to bring.
MISSING = "missing:"
# Before a path, it stands for that file.
FILE = "file:"
TOTAL_DOCUMENTATION = "The sum of the numbers above, back to a blank line, heading or lone label."

# A `Name` is a parameter, as it stands in the function's head.
Meaning: TypeAlias = Name | Result | Builtin | None


def own_names(statement: Statement) -> tuple[str, ...]:
    """The names that a function's head gives to its body."""
    if statement.parameters is None:
        return ()
    return (statement.targets[0].name, *statement.parameter_names)


def free_names(statement: Statement) -> tuple[str, ...]:
    """The names that the sheet above must supply, in order of appearance."""
    names: dict[str, None] = {}
    for each in statement.references:
        names[each.name if isinstance(each, Name) else each.callee.name] = None
    if statement.parameters is not None:
        for own in own_names(statement):
            names.pop(own, None)
    for path in statement.paths:
        names[FILE + path.text] = None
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
    return BUILTINS.get(name) or find_builtin(name)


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


def is_collection(value: Value | None) -> bool:
    """Whether square brackets pick from it: a list or a table."""
    return isinstance(value, Kind) and value.rank in (Rank.LIST, Rank.TABLE)


def may_give_list(result: Result) -> bool:
    """Whether a touching `[n]` after its name, or after a call of it, picks an item."""
    if result.statement.parameters is None:
        return is_collection(result.value)
    body = result.statement.body
    return any(
        isinstance(node, ListOf | Comprehension | ColumnOf | TableOf)
        or is_operation(node, "..")
        or (isinstance(node, Name | Call) and _names_list(result, name_of(node).name))
        for node in walk(body)
    )


def _names_list(owner: Result, name: str) -> bool:
    meaning = meaning_of(owner, name)
    if isinstance(meaning, Builtin):
        return meaning.gives_list
    return isinstance(meaning, Result) and meaning is not owner and meaning.is_list


def is_label_alone(statement: Statement) -> bool:
    return not statement.token_count and isinstance(statement.body, Nothing)


def is_use(statement: Statement) -> bool:
    return type(statement.body) is Use


def has_value(statement: Statement) -> bool:
    """Whether it would, if all were well. A function, a unit, `use` or a label alone has none."""
    is_definition = statement.parameters is not None or bool(statement.units)
    return (
        not is_definition
        and not is_label_alone(statement)
        and type(statement.body) not in (Use, Setting)
    )


def binds_unknown(statement: Statement) -> bool:
    """Whether it may call `solve` or the like."""
    for reference in statement.references:
        if type(reference) is Call and reference.callee.name.lower() in BINDERS:
            return True
    return False
