"""Amounts with units, money, scales and conversions. `words/` has found the runs of units."""

import re
from collections.abc import Container

from mexpr.syntax.errors import LooseConversion, MissingTarget, PartWithoutUnit
from mexpr.syntax.parsing.cursor import Cursor, Step
from mexpr.syntax.tokens import (
    CONVERSION,
    FRACTION_BAR,
    IMAGINARY,
    NAME,
    NUMBER,
    SIGN,
    STARTS_OPERAND,
    UNITS,
)
from mexpr.syntax.tree import (
    Binary,
    Conversion,
    Error,
    Factor,
    Imaginary,
    Measure,
    Mixed,
    Node,
    Prefix,
    Scaled,
)
from mexpr.syntax.words.context import ONE
from mexpr.syntax.words.soft_words import SCALES

# A code or a word after the amount says which currency the sign stands for: `$5 CAD`.
_CURRENCIES_OF_SIGN = {
    "$": "[A-Z]{2}D|MXN|ARS|CLP|COP|dollars?",
    "€": "EUR|euros?",
    "£": "GBP|EGP",
    "¥": "JPY|CNY|yen",
    "₹": "INR|rupees?",
}


_NEXT_SMALLER = {
    **dict.fromkeys(("ft", "foot", "feet"), "in"),
    **dict.fromkeys(("h", "hr", "hrs", "hour", "hours"), "min"),
    **dict.fromkeys(("min", "minute", "minutes"), "s"),
    **dict.fromkeys(("lb", "lbs", "pound", "pounds"), "oz"),
    **dict.fromkeys(("st", "stone"), "lb"),
    **dict.fromkeys(("m", "meter", "meters", "metre", "metres"), "cm"),
}
_BESIDE_MINUTES = ("h", "hr", "hrs", "s", "sec")


def suffixed(cursor: Cursor, operand: Node) -> Node:
    token = cursor.advance()
    if token.kind == IMAGINARY:
        return Imaginary(operand.start, token.end, operand)
    if token.kind == FRACTION_BAR:
        below = cursor.leaf()
        assert below is not None
        return Binary(operand.start, below.end, "/", operand, below)
    return Scaled(operand.start, token.end, operand, SCALES[token.text])


def measure(cursor: Cursor, amount: Node | None) -> Node:
    """Takes the run of units at the cursor, and further parts as in `6 ft 2 in`."""
    first = _with_run(cursor, amount, (amount or cursor.current).start)
    if cursor.tokens[cursor.index].kind != NUMBER or not isinstance(first, Measure) or not amount:
        return first
    # A sign covers all the parts.
    sign = amount if isinstance(amount, Prefix) and amount.operator in "+-" else None
    parts = [Measure(sign.operand.start, first.end, sign.operand, first.factors) if sign else first]
    while _is_next_part(cursor, parts[-1]) and (part_amount := cursor.leaf()):
        if cursor.current.kind == FRACTION_BAR:
            part_amount = suffixed(cursor, part_amount)
        part = _with_run(cursor, part_amount, part_amount.start)
        assert isinstance(part, Measure)
        parts.append(part)
    if lone := _number_without_unit(cursor, parts[-1]):
        return Error(first.start, lone.end, (*parts, lone))
    if len(parts) == 1:
        return first
    if any(part.factors[0].name in _BESIDE_MINUTES for part in parts):
        parts = [*map(_with_m_as_minutes, parts)]
    whole = Mixed(parts[0].start, parts[-1].end, tuple(parts))
    return Prefix(sign.start, whole.end, sign.operator, whole) if sign else whole


def _with_m_as_minutes(part: Measure) -> Measure:
    """As in `3h 20m`."""
    [unit] = part.factors
    if unit.name != "m":
        return part
    return Measure(part.start, part.end, part.amount, (Factor(unit.start, unit.end, "min", ONE),))


def _with_run(cursor: Cursor, amount: Node | None, start: int, *earlier: Factor) -> Node:
    run = cursor.context.runs[cursor.index]
    cursor.index = run.stop
    end = cursor.tokens[run.stop - 1].end
    if run.error:
        cursor.report_if_brackets_are_sound(run.error)
        return Error(start, end, (amount,) if amount else ())
    return Measure(start, end, amount, earlier + run.factors)


def _is_next_part(cursor: Cursor, last: Measure) -> bool:
    index = cursor.index
    if cursor.current.kind != NUMBER or not cursor.context.is_on_same_line(index):
        return False
    units = index + (3 if cursor.tokens[index + 1].kind == FRACTION_BAR else 1)
    if cursor.tokens[units].kind != UNITS:
        return False
    run = cursor.context.runs[units]
    # One unit twice is a row of amounts, with the operators missing.
    return (
        len(last.factors) == len(run.factors) == 1
        and last.factors[0].exponent == run.factors[0].exponent == 1
        and last.factors[0].name != run.factors[0].name
        and not run.error
    )


def _number_without_unit(cursor: Cursor, last: Measure) -> Node | None:
    number = cursor.current
    if number.kind != NUMBER or number.error or not cursor.context.is_on_same_line(cursor.index):
        return None
    if len(last.factors) > 1 or cursor.tokens[cursor.index + 1].kind in (UNITS, NAME, FRACTION_BAR):
        return None
    if unit := _NEXT_SMALLER.get(last.factors[0].name):
        cursor.report(PartWithoutUnit(number.start, number.end, unit))
    return cursor.leaf() if unit else None


def money(cursor: Cursor) -> Step:
    token = cursor.advance()
    amount = yield token, cursor.expression(SIGN)
    sign = Factor(token.start, token.end, token.text, ONE)
    if cursor.current.kind != UNITS:
        return Measure(token.start, amount.end, amount, (sign,))
    first = cursor.context.runs[cursor.index].factors[0]
    if first.exponent == 1 and re.fullmatch(_CURRENCIES_OF_SIGN[sign.name], first.name):
        return _with_run(cursor, amount, token.start)
    return _with_run(cursor, amount, token.start, sign)


def conversion(cursor: Cursor, operand: Node, operators: Container[str]) -> Step:
    destination = cursor.context.destinations[cursor.index]
    arrow = cursor.advance()
    cursor.index = destination.stop
    end = cursor.tokens[destination.stop - 1].end
    if not destination.targets and not destination.form:
        cursor.report(MissingTarget.at(arrow))
        if cursor.current.kind not in STARTS_OPERAND:
            return Error(operand.start, end, (operand,))
        rest = yield from cursor.expression(CONVERSION)
        return Error(operand.start, rest.end, (operand, rest))
    if destination.error:
        cursor.report_if_brackets_are_sound(destination.error)
        return Error(operand.start, end, (operand,))
    node = Conversion(operand.start, end, operand, destination.targets, destination.form)
    following = cursor.current
    if following.kind in operators and following.kind not in ("->", "=") and not following.error:
        cursor.report_if_brackets_are_sound(LooseConversion(following.start, following.end, node))
    return node
