"""Computes a plain statement straight from its terms, if all goes well at the first precision.

Most statements are run once, and then building a tree and a program would be most of the work.
Whatever has to be reported, refined or waited for is left to the machine, which starts afresh.
"""

from functools import lru_cache, partial
from typing import Any

from mexpr.evaluation.results import Result
from mexpr.syntax.plain.statement import PlainStatement
from mexpr.syntax.plain.terms import CALL, GROUP, INFIX, MEASURE, PERCENT, SIGNS, Term
from mexpr.syntax.tree import Statement
from mexpr.values.builtins import operators
from mexpr.values.builtins.logic import ASSERT, IF
from mexpr.values.builtins.table import find_builtin
from mexpr.values.faults import Fault
from mexpr.values.kinds import REAL_TYPES, Kind, Operation, Value, apply, is_list, show
from mexpr.values.real.literals import literal_value, short_literal
from mexpr.values.real.numbers import HUNDRED, in_range
from mexpr.values.work import STEPS_BETWEEN_PAUSES, Work, precisions_for

_INFIX = {sign: operators.INFIX[sign] for sign in INFIX}
_UNARY = {term: operators.UNARY[sign] for sign, term in SIGNS.items()}
_STEPS_PER_TERM = 2


class _Declined(Exception):
    """The statement needs the machine."""


def plain_result(
    home: object, statement: Statement, inputs: dict[str, Result], units: object, digits: int
) -> Result | None:
    """With its value but no warnings yet. None if the statement needs the machine."""
    if not isinstance(statement, PlainStatement):
        return None
    terms = statement.terms
    # It gives up where the first pause would be due.
    work = Work(None, STEPS_BETWEEN_PAUSES)
    work.restart(precisions_for(digits)[0])
    work.units = units
    try:
        work.spend(_STEPS_PER_TERM * len(terms))
        value, is_percentage = _value(work, terms, inputs)
        shown = show(work, value, digits)
    except (Fault, _Declined):
        return None
    if work.cautions or shown.assumed:
        return None
    result = Result(home, statement, inputs, units)
    result.value, result.shown, result.precision = value, shown, work.precision
    result.is_percentage, result.is_list = is_percentage, is_list(value)
    return result


def _value(work: Work, terms: tuple[Term, ...], inputs: dict[str, Result]) -> tuple[Value, bool]:
    """With it comes whether it is a percentage."""
    stack: list[Any] = []
    # Each height of the stack at which it has a percentage.
    percentages: list[int] = []
    term: Any
    for term in terms:
        if type(term) is not str:
            if percentages or term is PERCENT:
                _follow_percentages(term, len(stack), percentages)
            if term is GROUP:
                continue
            if term is PERCENT:
                stack[-1] = apply(work, operators.DIVIDE, stack[-1], HUNDRED)
            elif term[0] == MEASURE:
                # Its amount is a literal, so there is no kind to look for.
                stack[-1] = _operation(term, work.units).implementation(work, stack[-1])
            elif term[0] == CALL and term[1] in inputs:
                raise _Declined
            elif term[0] == CALL and term[2] > 1:
                stack[-term[2] :] = [apply(work, _operation(term, None), *stack[-term[2] :])]
            else:
                stack[-1] = apply(work, _operation(term, work.units), stack[-1])
        elif term in inputs:
            source = inputs[term]
            if source.value is None or source.assumed or source.refined:
                raise _Declined
            stack.append(source.value)
            if source.is_percentage:
                percentages.append(len(stack))
        elif term in _INFIX:
            operation = _INFIX[term]
            if percentages and _follow_percentages(term, len(stack), percentages):
                operation = operators.WITH_PERCENTAGE[term]
            right, left = stack.pop(), stack[-1]
            is_right_real = type(right) in REAL_TYPES
            if is_right_real and type(left) in REAL_TYPES:
                real: Any = operation.implementation(work, left, right)
                stack[-1] = in_range(real)
            elif isinstance(left, Kind) and (is_right_real or type(right) is type(left)):
                stack[-1] = left.apply(work, operation, (left, right))
            else:
                stack[-1] = apply(work, operation, left, right)
        elif (number := short_literal(term)) is not None:
            stack.append(number)
        else:
            stack.append(apply(work, _operation(term, None)))
    return stack[0], bool(percentages)


def _follow_percentages(term: Term, height: int, percentages: list[int]) -> bool:
    """Takes off those that the term uses up, and says whether it adds one or takes one away."""
    count = 2 if isinstance(term, str) else term[2] if term[0] == CALL else 1
    used = []
    while percentages and percentages[-1] > height - count:
        used.append(percentages.pop())
    is_sum = term in operators.WITH_PERCENTAGE
    # These may still be percentages, by rules that need the tree.
    if len(used) == count and (is_sum or term is GROUP or term in _UNARY):
        raise _Declined
    if term is PERCENT:
        percentages.append(height)
    return is_sum and height in used


@lru_cache(maxsize=1024)
def _operation(term: Term, units: object) -> Operation:
    if isinstance(term, str):
        if not term.isidentifier():
            return Operation("literal", partial(literal_value, text=term.replace("_", "")))
        if (constant := find_builtin(term)) and not constant.parameters:
            return constant
    elif term in _UNARY:
        return _UNARY[term]
    elif term[0] == CALL:
        function = find_builtin(term[1])
        if function and function.takes(term[2]) and function not in (IF, ASSERT):
            return function
    else:
        from mexpr.evaluation.units import operation_of_run

        return operation_of_run(units, term[1], is_target=term[0] != MEASURE)
    raise _Declined
