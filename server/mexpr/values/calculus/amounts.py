"""Takes the units off a formula and its unknown, so that the methods see only numbers."""

from collections.abc import Sequence
from typing import cast

from flint import arb, fmpq

from mexpr.values import kinds
from mexpr.values.builtins.operators import EQUAL, SUBTRACT
from mexpr.values.calculus.domains.abstract import AbstractValue
from mexpr.values.complex import Complex
from mexpr.values.faults import Fault, MetTolerance, Undecided
from mexpr.values.formula import Formula
from mexpr.values.kinds import Kind, Operation, Rank, Value
from mexpr.values.quantities.faults import Mismatch
from mexpr.values.quantities.quantity import (
    Quantity,
    amount_and_unit,
    amount_in,
    in_one_unit,
    is_plain_zero,
    with_unit,
)
from mexpr.values.real.numbers import ZERO, Real
from mexpr.values.units.conversions import difference_of
from mexpr.values.units.unit import PLAIN, Unit
from mexpr.values.work import Work

# The formula and the name of its unknown come before the places.
_FIRST_PLACE = 2
_ROUGH_DIGITS = 6


def _residual(work: Work, left: Value, right: Value) -> Value:
    """What is 0 just where `left == right`. `left - right` is not: it takes `350 K` for a step."""
    if left is right and not isinstance(left, bool):
        return ZERO
    if any(isinstance(each, Kind) and each.rank > Rank.QUANTITY for each in (left, right)):
        kinds.apply(work, EQUAL, left, right)
    elif any(isinstance(each, Quantity) for each in (left, right)):
        amounts, unit = in_one_unit(work, EQUAL.name, (left, right))
        return with_unit(_residual(work, *amounts), difference_of(unit))
    return kinds.apply(work, SUBTRACT, left, right)


RESIDUAL = Operation("residual", _residual, takes_any=True)


def _certain(work: Work, amount: Value) -> Value:
    """With what stands for any value that has a tolerance."""
    if isinstance(amount, Complex):
        return Complex(_certain(work, amount.real), _certain(work, amount.imaginary))
    if not isinstance(amount, Kind) or amount.rank is not Rank.UNCERTAIN:
        return amount
    if not work.substitute:
        raise MetTolerance
    substitute: Value = work.substitute(amount)
    return substitute


def _certain_quantity(work: Work, value: Value) -> Value:
    amount, unit = amount_and_unit(value)
    return with_unit(_certain(work, amount), unit)


class Unitless:
    """A formula as a function of numbers. `places` are the values given for its unknown."""

    def __init__(self, work: Work, name: str, formula: Formula, places: Sequence[Value]) -> None:
        self._work = work
        self.formula = formula
        first = _FIRST_PLACE if places else _FIRST_PLACE - 1
        if not places and formula.current is not None:
            places = [formula.current]
        if name == "solve" and len(places) == 1:
            # The tolerance of a guess has no bearing on the root.
            amount, unit = amount_and_unit(places[0])
            if isinstance(amount, Kind) and amount.rank is Rank.UNCERTAIN:
                places = [with_unit(cast(Real, amount.estimate), unit)]
        places = [_certain_quantity(work, each) for each in places]
        self.places: list[Value] = []
        self.unknown_unit: Unit = PLAIN
        # That of the first result. Those that follow may come in others of the same dimension.
        self.result_unit: Unit | None = None
        for at, place in enumerate(places, first):
            amount = amount_and_unit(place)[0]
            if not isinstance(amount, fmpq | arb | AbstractValue):
                noun = kinds.noun_of(amount)
                raise Fault("type-error", f"is {noun}, where a real number is needed", at)
        if places and all(map(is_plain_zero, places)) and formula.current is not None:
            self.places, self.unknown_unit = list(places), amount_and_unit(formula.current)[1]
        elif places:
            try:
                self.places, self.unknown_unit = in_one_unit(work, name, places)
            except Mismatch:
                units = (amount_and_unit(places[0])[1], amount_and_unit(places[1])[1])
                raise Mismatch(name, (first, first + 1), units) from None

    def __call__(self, unknown: Value) -> Value:
        work = self._work
        value = _certain_quantity(work, self.formula(with_unit(unknown, self.unknown_unit)))
        amount, unit = amount_and_unit(value)
        if not isinstance(amount, fmpq | arb | AbstractValue | Complex):
            raise Fault("type-error", f"is {kinds.noun_of(amount)}, where a number is needed", 0)
        if unit is self.result_unit or is_plain_zero(value):
            return amount
        if self.result_unit is None:
            self.result_unit = unit
        converted = amount_in(work, value, self.result_unit)
        work.cautions.clear()
        if converted is None:
            raise Fault("dimension-mismatch", "changes its dimension with the unknown", 0)
        return converted

    def warn_at(self, place: Value) -> None:
        if self.formula.is_outermost:
            self.formula.warn_at(with_unit(place, self.unknown_unit))

    def mention_root(self, root: Real) -> str:
        """In full, if it is known that well."""
        try:
            return kinds.mention(self._work, with_unit(root, self.unknown_unit))
        except Undecided:
            return f"about {self.mention(root)}"

    def mention(self, place: Real) -> str:
        """A value of the unknown, roughly, for a message."""
        middle = place.mid().fmpq() if isinstance(place, arb) else place
        return kinds.show(self._work, with_unit(middle, self.unknown_unit), _ROUGH_DIGITS).text
