"""Writes our formulas from their parts, with the brackets that they need."""

import re
from collections.abc import Iterable, Sequence
from enum import Enum, auto
from typing import NamedTuple

from mexpr.problems import quote
from mexpr.syntax.tokens import (
    AND,
    ATOM,
    BIT_AND,
    BIT_OR,
    BIT_XOR,
    COMPARISON,
    COMPARISONS,
    CONDITION,
    NOT,
    OR,
    POSTFIX,
    POWER,
    PRODUCT,
    RANGE,
    SHIFT,
    SIGN,
    SUM,
)

BINDING_POWERS = {
    "or": OR,
    "and": AND,
    **dict.fromkeys(COMPARISONS, COMPARISON),
    "≈": COMPARISON,
    "..": RANGE,
    "|": BIT_OR,
    "xor": BIT_XOR,
    "&": BIT_AND,
    **dict.fromkeys(("<<", ">>"), SHIFT),
    **dict.fromkeys(("+", "-", "±"), SUM),
    **dict.fromkeys(("*", "/", "mod"), PRODUCT),
    "^": POWER,
}
PLAIN_NUMBER = re.compile(r"[0-9.][0-9._]*(?:[eE][-+]?[0-9]+)?")
# Our other functions go item by item, so they give a list if they are given one.
_GIVE_ONE_NUMBER = re.compile(
    "min|max|sum|product|mean|median|stdevp?|variance|hypot|len|gcd|lcm|npv|irr"
    "|percentile|slope|intercept|correl|integrate"
)


class Unreadable(Exception):
    """The text is no formula of that language."""


class Untranslatable(Exception):
    """No formula of ours is known to have the same value. The argument says why, in a sentence."""


class Type(Enum):
    """The type of a value in the language that it is pasted from."""

    NUMBER = auto()
    BOOLEAN = auto()
    # Operators repeat or join it, as in Python.
    LIST = auto()
    # Operators go item by item, as in NumPy and here.
    ARRAY = auto()
    # Python's `k for k in xs`, written in square brackets.
    GENERATOR = auto()
    # `*xs` or `...xs` among arguments.
    UNPACKED = auto()
    # What JavaScript's `toFixed` gives.
    TEXT = auto()
    # A parameter, or a name with no value.
    UNKNOWN = auto()


class Fragment(NamedTuple):
    """A translated part of a formula."""

    text: str
    binding_power: int = ATOM
    type: Type = Type.NUMBER
    # Whether the writer put brackets around all of it.
    is_bracketed: bool = False

    @property
    def bare(self) -> str:
        return self.text[1:-1] if self.is_bracketed else self.text

    @property
    def is_list(self) -> bool:
        return self.type in (Type.LIST, Type.ARRAY, Type.GENERATOR)

    def at_least(self, power: int) -> str:
        """The text, in brackets if it binds more loosely than `power`."""
        return self.text if self.binding_power >= power else f"({self.text})"


ZERO = Fragment("0")


def _item_by_item(operands: Iterable[Fragment]) -> Type:
    return Type.ARRAY if any(each.is_list for each in operands) else Type.NUMBER


def bracketed(inner: Fragment) -> Fragment:
    return Fragment(f"({inner.bare})", ATOM, inner.type, True)


def call(name: str, arguments: Sequence[Fragment], type: Type | None = None) -> Fragment:
    """A call, whose type is that of a numeric built-in unless it is given."""
    if type is None:
        type = Type.NUMBER if _GIVE_ONE_NUMBER.fullmatch(name.lower()) else _item_by_item(arguments)
    return Fragment(f"{name}({', '.join(each.bare for each in arguments)})", ATOM, type)


def as_number(operand: Fragment) -> Fragment:
    """An operand of arithmetic, in which other languages count a true condition as 1."""
    if operand.type is Type.TEXT:
        raise Untranslatable("`toFixed` gives text, and a formula holds only numbers.")
    is_boolean = operand.type is Type.BOOLEAN
    return call("if", (operand, Fragment("1"), ZERO)) if is_boolean else operand


def as_single(operand: Fragment) -> Fragment:
    """A number, where the languages disagree on what a list would mean."""
    if operand.is_list:
        raise Untranslatable(f"{quote(operand.bare)} is a list, which means something else there.")
    return as_number(operand)


def as_condition(operand: Fragment) -> Fragment:
    """An operand of logic, in which other languages count any number but 0 as true."""
    return operand if operand.type is Type.BOOLEAN else binary(operand, "!=", ZERO)


def binary(left: Fragment, operator: str, right: Fragment) -> Fragment:
    power = BINDING_POWERS[operator]
    if power in (OR, AND):
        left, right = as_condition(left), as_condition(right)
    elif power != COMPARISON:
        left, right = as_number(left), as_number(right)
    elif operator not in ("==", "!=") or not left.type is right.type is Type.BOOLEAN:
        left, right = as_single(left), as_single(right)
    type = Type.BOOLEAN if power < RANGE else _item_by_item((left, right))
    if operator == "^":
        is_plain = PLAIN_NUMBER.fullmatch(right.text.removeprefix("-"))
        exponent = right.at_least(SIGN if is_plain else ATOM)
        return Fragment(f"{left.at_least(ATOM)}^{exponent}", POWER, type)
    if operator == "..":
        return Fragment(
            f"{left.at_least(power + 1)}..{right.at_least(power + 1)}", power, Type.ARRAY
        )
    if operator == "*" and right.binding_power == PRODUCT and " mod " not in right.text:
        right = right._replace(binding_power=SIGN)
    first = left.at_least(power + (power == COMPARISON))
    return Fragment(f"{first} {operator} {right.at_least(power + 1)}", power, type)


def chained(comparison: Fragment, operator: str, right: Fragment) -> Fragment:
    """`a < b` and then `< c`, where that means both comparisons."""
    text = f"{comparison.text} {operator} {as_single(right).at_least(COMPARISON + 1)}"
    return Fragment(text, COMPARISON, Type.BOOLEAN)


def prefixed(operator: str, operand: Fragment) -> Fragment:
    if operator == "not":
        return Fragment(f"not {as_condition(operand).at_least(SIGN)}", NOT, Type.BOOLEAN)
    if operator == "+":
        return as_number(operand)
    return Fragment(operator + as_number(operand).at_least(POWER), SIGN, _item_by_item([operand]))


def suffixed(operand: Fragment, sign: str) -> Fragment:
    return Fragment(as_number(operand).at_least(ATOM) + sign, POSTFIX, _item_by_item([operand]))


def branches(then: Fragment, otherwise: Fragment) -> tuple[Fragment, Fragment]:
    """The two results of a choice, brought to one type."""
    if then.type is otherwise.type:
        return then, otherwise
    return as_single(then), as_single(otherwise)


def conditional(condition: Fragment, then: Fragment, otherwise: Fragment) -> Fragment:
    then, otherwise = branches(then, otherwise)
    parts = as_condition(condition).at_least(OR), then.at_least(OR), otherwise.text
    return Fragment("{} ? {} : {}".format(*parts), CONDITION, then.type)
