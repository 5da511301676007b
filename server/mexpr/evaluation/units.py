"""Looks up the units of a statement, and carries out the statements that define units."""

from mexpr.evaluation.results import Result
from mexpr.syntax.problems import Problem
from mexpr.syntax.tree import Conversion, Measure
from mexpr.values.kinds import Operation, Value


def operation_for(owner: Result, node: Measure | Conversion) -> Operation | None:
    """Gives an amount its units, or converts it. None if a mistake is reported elsewhere."""
    return None


def units_after(owner: Result, size: Value | None) -> object | Problem:
    """The units that hold below a `unit` statement, or a definition whose right side is `size`."""
    return owner.units
