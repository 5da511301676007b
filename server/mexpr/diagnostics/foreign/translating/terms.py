"""Writes our formulas from their parts, with the brackets that they need."""

import re
from collections.abc import Iterable
from typing import NamedTuple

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

POWERS = {
    "or": OR,
    "and": AND,
    **dict.fromkeys(COMPARISONS, COMPARISON),
    "≈": COMPARISON,
    "..": RANGE,
    "|": BIT_OR,
    "xor": BIT_XOR,
    "&": BIT_AND,
    **dict.fromkeys(("<<", ">>"), SHIFT),
    **dict.fromkeys(("+", "-", "±", "∓"), SUM),
    **dict.fromkeys(("*", "/", "mod"), PRODUCT),
    "^": POWER,
}
PLAIN_NUMBER = re.compile(r"[0-9.][0-9._]*(?:[eE][-+]?[0-9]+)?")


class Unreadable(Exception):
    """The text is no formula of that language."""


class Untranslatable(Exception):
    """The formula uses what we have no counterpart for. The argument says so in a sentence."""


class Term(NamedTuple):
    text: str
    power: int = ATOM
    # None where only computing would tell.
    is_boolean: bool | None = False
    # Whether the writer put brackets around all of it.
    is_bracketed: bool = False

    @property
    def bare(self) -> str:
        return self.text[1:-1] if self.is_bracketed else self.text

    def at_least(self, power: int) -> str:
        return self.text if self.power >= power else f"({self.text})"


def bracketed(term: Term) -> Term:
    return Term(f"({term.bare})", ATOM, term.is_boolean, True)


def call(name: str, arguments: Iterable[Term], is_boolean: bool | None = False) -> Term:
    return Term(f"{name}({', '.join(each.bare for each in arguments)})", ATOM, is_boolean)


def as_number(term: Term) -> Term:
    """Elsewhere a true condition counts as 1."""
    return call("if", (term, Term("1"), Term("0"))) if term.is_boolean else term


def as_condition(term: Term) -> Term:
    return binary(term, "!=", Term("0")) if term.is_boolean is False else term


def binary(left: Term, operator: str, right: Term) -> Term:
    power = POWERS[operator]
    if power in (OR, AND):
        left, right = as_condition(left), as_condition(right)
    elif operator not in ("==", "!=") or False in (left.is_boolean, right.is_boolean):
        left, right = as_number(left), as_number(right)
    if operator == "^":
        is_plain = PLAIN_NUMBER.fullmatch(right.text.removeprefix("-"))
        return Term(f"{left.at_least(ATOM)}^{right.at_least(SIGN if is_plain else ATOM)}", POWER)
    if operator == "*" and right.power == PRODUCT and " mod " not in right.text:
        right = right._replace(power=SIGN)
    gap = "" if operator == ".." else " "
    first = left.at_least(power + (power == COMPARISON))
    return Term(f"{first}{gap}{operator}{gap}{right.at_least(power + 1)}", power, power < RANGE)


def prefixed(operator: str, operand: Term) -> Term:
    if operator == "not":
        return Term(f"not {as_condition(operand).at_least(SIGN)}", NOT, True)
    if operator == "+":
        return as_number(operand)
    return Term(operator + as_number(operand).at_least(POWER), SIGN)


def suffixed(operand: Term, sign: str) -> Term:
    return Term(operand.at_least(ATOM) + sign, POSTFIX)


def choice(condition: Term, then: Term, otherwise: Term) -> Term:
    parts = as_condition(condition).at_least(OR), then.at_least(OR), otherwise.text
    return Term("{} ? {} : {}".format(*parts), CONDITION, then.is_boolean)
