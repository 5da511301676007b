"""Dijkstra's shunting yard and an RPN stack machine, for `+ - * / mod ^`, signs and brackets."""

import operator
import re
from fractions import Fraction

from tests.syntax.trees import listed

_TOKEN = re.compile(r"[0-9]+(?:\.[0-9]+)?|\w+|\S")
_SIGNS = {"+": "plus", "-": "minus"}
_PRECEDENCE = {"(": 0, "+": 1, "-": 1, "*": 2, "/": 2, "mod": 2, "juxtapose": 2}
_PRECEDENCE |= {"plus": 3, "minus": 3, "^": 4}
_UNARY = {"plus": operator.pos, "minus": operator.neg, "group": operator.pos}


class NotRational(Exception):
    """The value may be irrational or huge, which this evaluator leaves alone."""


def _power(base, exponent):
    if exponent.denominator != 1 or abs(exponent) > 20 or len(str(base)) > 100:
        raise NotRational
    return base**exponent


_BINARY = {"+": operator.add, "-": operator.sub, "*": operator.mul, "/": operator.truediv}
_BINARY |= {"mod": operator.mod, "juxtapose": operator.mul, "^": _power}


def to_rpn(text):
    """The tokens in reverse Polish order, or None if `text` is no expression."""
    output, stack = [], []
    wants_operand = True

    def shunt(sign):
        # `^` groups to the right, so it lets an equal wait.
        while stack and _PRECEDENCE[stack[-1]] >= _PRECEDENCE[sign] + (sign == "^"):
            output.append(stack.pop())

    for token in _TOKEN.findall(text):
        if token == "(" and not wants_operand:
            shunt("*")
            stack.append("juxtapose")
            wants_operand = True
        if wants_operand and token[0].isdigit():
            output.append(token)
            wants_operand = False
        elif wants_operand and token in ("(", *_SIGNS):
            stack.append(_SIGNS.get(token, token))
        elif not wants_operand and token == ")" and "(" in stack:
            shunt("+")
            stack.pop()
            output.append("group")
        elif not wants_operand and token in _BINARY:
            shunt(token)
            stack.append(token)
            wants_operand = True
        else:
            return None
    return None if wants_operand or "(" in stack else output + stack[::-1]


def _run(rpn, number, unary, binary):
    stack = []
    for item in rpn:
        if item in _UNARY:
            stack.append(unary(item, stack.pop()))
        elif item in _BINARY:
            right = stack.pop()
            stack.append(binary(item, stack.pop(), right))
        else:
            stack.append(number(item))
    [result] = stack
    return result


def rpn_tree(rpn):
    written = {name: sign for sign, name in _SIGNS.items()}
    return _run(rpn, str, lambda name, operand: listed(written.get(name, name), operand), listed)


def rpn_value(rpn):
    return _run(
        rpn,
        Fraction,
        lambda name, operand: _UNARY[name](operand),
        lambda sign, left, right: _BINARY[sign](left, right),
    )
