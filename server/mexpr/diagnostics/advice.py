"""What to do about a common error, for when no rule has a fix or anything closer to say."""

from dataclasses import replace

from mexpr.evaluation.failures import FaultProblem
from mexpr.evaluation.name_errors import UnknownName
from mexpr.problems import Code, Problem
from mexpr.values.faults import Fault
from mexpr.values.list_faults import LengthMismatch
from mexpr.values.quantities.faults import CONVERT, Mismatch, NotPlain


def with_advice(problem: Problem, original: Problem) -> Problem:
    """`original` is the problem before a rule reworked it, which still has the cause."""
    advice = _advice(original.fault if isinstance(original, FaultProblem) else original.cause)
    return replace(problem, message=f"{problem.message} {advice}") if advice else problem


def _advice(cause: object) -> str:
    if isinstance(cause, UnknownName):
        return "Define it on a line above."
    if isinstance(cause, Mismatch) and cause.name == CONVERT:
        return "Choose a unit that measures the same thing."
    if isinstance(cause, Mismatch):
        return "Look for a wrong unit or a missing factor."
    if isinstance(cause, NotPlain):
        return "Divide it by an amount of the same kind."
    if isinstance(cause, LengthMismatch):
        return "Give both the same number of items."
    if isinstance(cause, Fault) and cause.code == Code.DIVISION_BY_ZERO:
        return "Change the divisor, or test it first with `if`."
    return ""
