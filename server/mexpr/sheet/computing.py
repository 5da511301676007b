"""Turns a statement and its inputs into a result, by the short cut if it can."""

from mexpr.diagnostics.catalogue import warnings_of
from mexpr.evaluation.plain_values import plain_result
from mexpr.evaluation.results import Result
from mexpr.syntax.mistakes.merging import first_in_order
from mexpr.syntax.tree import Statement
from mexpr.values.work import Pause, Postponed


def compute(
    home: object,
    statement: Statement,
    inputs: dict[str, Result],
    units: object,
    digits: int,
    pause: Pause | None,
) -> Result:
    if result := plain_result(home, statement, inputs, units, digits):
        add_warnings(result, digits, pause)
        return result
    from mexpr.sheet.full_results import full_result

    return full_result(home, statement, inputs, units, digits, pause)


def add_warnings(result: Result, digits: int, pause: Pause | None) -> None:
    try:
        if warnings := warnings_of(result, digits, pause):
            result.problems = first_in_order(warnings)
    except Postponed:
        result.put_off()
