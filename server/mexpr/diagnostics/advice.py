"""What to do about a common error, for when no rule has a fix or anything closer to say."""

from dataclasses import replace

from mexpr.evaluation.failures import FaultProblem
from mexpr.evaluation.name_errors import UnknownName
from mexpr.problems import Problem
from mexpr.values.list_faults import LengthMismatch
from mexpr.values.quantities.faults import CONVERT, Mismatch, NotPlain


def with_advice(problem: Problem) -> Problem:
    advice = _advice(problem.fault if isinstance(problem, FaultProblem) else problem.cause)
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
    return ""
