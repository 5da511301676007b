"""Where the unknown and its formulas stand in a call of `solve`, `sweep`, `plot` and the like."""

from mexpr.syntax.tree import Call, Node


def binding_of(function: str, count: int) -> tuple[int, range]:
    """The index of the unknown among `count` arguments, two or more, and those of the formulas."""
    if function.lower() == "sweep":
        return 0, range(2, count)
    if function.lower() == "plot" and count > 3:
        return count - 3, range(count - 3)
    return 1, range(1)


def unknown_of(call: Call) -> Node | None:
    """What stands in the place of the unknown, if the function is one that has any."""
    count = len(call.arguments)
    return call.arguments[binding_of(call.callee.name, count)[0]] if count > 1 else None
