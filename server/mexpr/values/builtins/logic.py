"""Choices and assertions. The compiler knows both, since neither is a plain call."""

from mexpr.values.builtins.declaration import Builtin
from mexpr.values.faults import Fault
from mexpr.values.kinds import Value, mention
from mexpr.values.work import Work


def _choose(work: Work, condition: bool, then: Value, otherwise: Value) -> Value:
    return then if condition else otherwise


def _assert(work: Work, condition: bool, *sides: Value) -> bool:
    """`sides` are those of the comparison that the condition is, if they tell anything."""
    if condition:
        return True
    complaint = "does not hold"
    if sides:
        left, right = (mention(work, side) for side in sides)
        complaint += f": the left side is {left} and the right side is {right}"
    raise Fault("assertion-failed", complaint)


# fmt: off
IF = Builtin("if(condition, then, otherwise)", "Computes only the branch that is chosen.",
             "if(2 > 1, 10, 1/0)", _choose, takes_any=True)
ASSERT = Builtin("assert(condition)", "An error unless `condition` is true.", "assert(2 > 1)",
                 _assert, takes_any=True)
# fmt: on
BUILTINS = [IF, ASSERT]
