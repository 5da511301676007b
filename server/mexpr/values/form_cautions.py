"""Warns where an operation meets a percentage or an angle, and people expect another answer."""

from collections.abc import Callable, Sequence
from typing import TypeAlias

from flint import arb, fmpq

from mexpr.values.kinds import Value, estimate_of
from mexpr.values.senses import (
    ANGULAR,
    CYCLIC,
    Caution,
    ConvertedTwice,
    PercentageOfOne,
    PlainBesideDegrees,
    RoundedRadians,
    Sense,
    TurnDoubt,
)
from mexpr.values.style import Form, Notation

# Beside an angle in degrees, a smaller number may well be radians.
_FEWEST_DEGREES, _MOST_DEGREES = 7, 400
_WRITTEN_OTHERWISE = (Sense.DEGREES, Sense.TURNS)

# From an operation's bare operands and their forms.
_Check: TypeAlias = Callable[[Sequence[Value], Sequence[Form]], Caution | None]


def plain_beside_degrees(values: Sequence[Value], forms: Sequence[Form]) -> Caution | None:
    """For operands of which one is known to be in degrees."""
    for at, (value, form) in enumerate(zip(values, forms, strict=True)):
        is_plain = not (form.sense or form.notation)
        if is_plain and isinstance(value, fmpq) and _FEWEST_DEGREES <= abs(value) < _MOST_DEGREES:
            return PlainBesideDegrees(at)
    return None


def _among_alike(values: Sequence[Value], forms: Sequence[Form]) -> Caution | None:
    has_degrees = any(each.notation is Notation.DEGREES for each in forms)
    return cycles_beside_angle(forms) or (
        plain_beside_degrees(values, forms) if has_degrees else None
    )


def cycles_beside_angle(forms: Sequence[Form]) -> Caution | None:
    at = next((at for at, each in enumerate(forms) if each.sense in CYCLIC), None)
    has_angle = any(each.counts in ANGULAR for each in forms)
    return TurnDoubt(at, lacks_turn=True) if at is not None and has_angle else None


def _sum(values: Sequence[Value], forms: Sequence[Form]) -> Caution | None:
    whole, part = forms
    if part.notation is not Notation.PERCENT:
        return _among_alike(values, forms)
    number = estimate_of(values[0])
    if number is None or whole.notation is Notation.PERCENT or whole.sense is Sense.FACTOR:
        return None
    return PercentageOfOne() if whole.counts in _WRITTEN_OTHERWISE or abs(arb(number)) > 1 else None


def _rounding(values: Sequence[Value], forms: Sequence[Form]) -> Caution | None:
    counts = forms[0].counts
    if counts not in _WRITTEN_OTHERWISE:
        return None
    return RoundedRadians("deg" if counts is Sense.DEGREES else "rev")


def _from_degrees(values: Sequence[Value], forms: Sequence[Form]) -> Caution | None:
    return ConvertedTwice(0) if forms[0].notation is Notation.DEGREES else None


def _of_angle(values: Sequence[Value], forms: Sequence[Form]) -> Caution | None:
    return TurnDoubt(0, lacks_turn=True) if forms[0].sense in CYCLIC and values[0] != 0 else None


AMONG_ALIKE = ("order", "==", "min", "max", "clamp", "mod", "sum", "mean", "median")
_NAMES: dict[_Check, Sequence[str]] = {
    _sum: ("+", "-"),
    _among_alike: AMONG_ALIKE,
    _rounding: ("round", "floor", "ceil", "trunc"),
    _from_degrees: ("radians",),
    _of_angle: ("sin", "cos", "tan", "sec", "csc", "cot", "degrees", "->"),
}
CHECKS = {name: check for check, names in _NAMES.items() for name in names}
