"""Tells the uses of a statement's own locals from its references to the sheet."""

from collections import defaultdict

from mexpr.syntax.tokens import Token
from mexpr.syntax.tree import Call, Comprehension, Local, Name, Node
from mexpr.syntax.tree_queries import name_of


def split_locals(
    references: list[Name | Call], comprehensions: list[Comprehension], binders: dict[Token, Token]
) -> tuple[list[Name | Call], tuple[Local, ...]]:
    """The references that are left, and the locals."""
    binder_at = {token.start: binder.start for token, binder in binders.items()}
    scopes: dict[int, tuple[Name, Node]] = {
        each.variable.start: (each.variable, each) for each in comprehensions
    }
    for call in references:
        unknown = call.arguments[1] if isinstance(call, Call) and call.arguments[1:] else None
        if isinstance(unknown, Name) and binder_at.get(unknown.start) == unknown.start:
            scopes[unknown.start] = (unknown, call)
    uses: dict[int, list[Name]] = defaultdict(list)
    left = []
    for reference in references:
        binder = binder_at.get(reference.start, -1)
        if binder not in scopes:
            left.append(reference)
        elif binder != reference.start:
            uses[binder].append(name_of(reference))
    found = [Local(name, tuple(uses[at]), scope) for at, (name, scope) in sorted(scopes.items())]
    return left, tuple(found)
