"""The base of the abstract domains, whose values take the place of an unknown in a formula.

Each domain carries out a few primitives. Every other operation is declared once for all: in
`composites.py`, in `smooth.py`, or here as one that needs whole numbers.
"""

from __future__ import annotations

from collections.abc import Callable, Hashable, Sequence
from enum import IntEnum, auto
from itertools import count
from typing import Any, TypeAlias

from flint import arb, fmpq

from mexpr.values.builtins.operators import SUBTRACT
from mexpr.values.calculus.domains.composites import COMPOSITES, clear_sign
from mexpr.values.calculus.domains.smooth import SMOOTH
from mexpr.values.faults import Fault, Undecided
from mexpr.values.kinds import Kind, Operation, Rank, Value, apply
from mexpr.values.operands import Operand
from mexpr.values.real.numbers import ONE, ZERO, Real
from mexpr.values.shown import Shown
from mexpr.values.style import Style
from mexpr.values.work import Work

_MOST_CHOICES = 5
_STEPS = 8
_SERIALS = count()

Handler: TypeAlias = Callable[[Any, Work, Operation, Sequence[Value]], Value]


class Layer(IntEnum):
    """Among abstract values, the one of the highest layer carries out the operation."""

    INTERVAL = auto()
    ANALYTIC = auto()
    EDGE = auto()
    POLYNOMIAL = auto()
    TRACED = auto()
    # Each derivative inside another is a layer higher still.
    DUAL = auto()


class Entangled(Exception):
    """The formula draws on the unknown of a call that it is nested in."""


class Trial:
    """One run of a formula over a range of its unknown, and the doubts that arose in it.

    A strict one gives up at the first doubt. Only a `mixing` one may meet the values of an older.
    """

    def __init__(self, choices: Sequence[int] = (), strict: bool = False, mixing: bool = False):
        self.may_jump = self.may_lack_value = False
        # Whether the values may be lacking on a stretch, and not just at poles.
        self.may_leave_domain = False
        self.serial = next(_SERIALS)
        self.is_strict = strict
        self.is_mixing = mixing
        self._choices = list(choices)
        self._made = 0
        # The choices that lead down the branches that this run did not take.
        self.other_ways: list[list[int]] = []

    def note_jump(self) -> None:
        if self.is_strict:
            raise Undecided
        self.may_jump = True

    def note_gap(self, is_pole: bool = False) -> None:
        self.note_jump()
        self.may_lack_value = True
        self.may_leave_domain |= not is_pole

    def newer(self, other: Trial) -> Trial:
        return self if self.serial > other.serial else other

    def choose(self, outcomes: list[int]) -> int:
        self.note_jump()
        if self._made == len(self._choices):
            if self._made == _MOST_CHOICES:
                raise Undecided
            self.other_ways += [[*self._choices, each] for each in outcomes[1:]]
            self._choices.append(outcomes[0])
        self._made += 1
        return self._choices[self._made - 1]


class AbstractValue(Kind):
    """A value of an abstract domain. In its primitives, it is the operand of the highest layer."""

    __slots__ = ()
    rank = Rank.UNKNOWN
    noun = "a number that changes with the unknown"
    layer: int
    # None if it stands for one value and not for a range.
    trial: Trial | None

    def apply(self, work: Work, operation: Operation, arguments: Sequence[Value]) -> Value:
        work.spend(_STEPS)
        leader = self
        for each in arguments:
            if each is leader or not isinstance(each, Kind):
                continue
            if not isinstance(each, AbstractValue):
                # A complex number holds abstract values as its parts.
                return each.apply(work, operation, arguments)
            one, other = leader.trial, each.trial
            if one and other and one is not other and not one.newer(other).is_mixing:
                raise Entangled
            if each.layer > leader.layer:
                leader = each
        if handler := HANDLERS.get(operation.name):
            return handler(leader, work, operation, arguments)
        raise Fault("type-error", "cannot be computed from the unknown")

    def display(self, work: Work, style: Style) -> Shown:
        raise Undecided

    def identity(self) -> Hashable:
        return self

    @property
    def is_exact(self) -> bool:
        return False

    @property
    def bits(self) -> int:
        return 512

    def add(self, work: Work, first: Value, second: Value) -> Value:
        raise NotImplementedError

    def multiply(self, work: Work, first: Value, second: Value) -> Value:
        raise NotImplementedError

    def negated(self, work: Work) -> Value:
        raise NotImplementedError

    def raised(self, work: Work, exponent: Real) -> Value:
        raise NotImplementedError

    def smooth(self, work: Work, operation: Operation) -> Value:
        raise NotImplementedError

    def sign(self, work: Work) -> Value:
        raise NotImplementedError

    def floor(self, work: Work) -> Value:
        raise NotImplementedError

    def clear_sign(self, work: Work) -> int:
        """1 or -1 if it is known to keep away from zero on that side; else 0."""
        return 0

    def subtract(self, work: Work, first: Value, second: Value) -> Value:
        return ZERO if first is second else (Operand(work, first) + -Operand(work, second)).value

    def divide(self, work: Work, first: Value, second: Value) -> Value:
        inverse = second.raised(work, -ONE) if isinstance(second, AbstractValue) else None
        return (Operand(work, first) * (inverse or Operand(work, 1) / second)).value

    def power(self, work: Work, base: Value, exponent: Value) -> Value:
        if isinstance(exponent, fmpq | arb):
            return ONE if exponent == 0 else self if exponent == 1 else self.raised(work, exponent)
        if self.trial and self.trial.may_jump and clear_sign(work, base) <= 0:
            # The exponent may be whole all along, and a negative base then has powers too.
            raise Undecided
        return (Operand(work, base).call("ln") * exponent).call("exp").value

    def order(self, work: Work) -> Value:
        """-1, 0 or 1, for a branch to be taken on."""
        return self.sign(work)

    def absolute(self, work: Work) -> Value:
        return (Operand(work, self) * self.sign(work)).value

    def larger(self, work: Work, first: Value, second: Value) -> Value:
        return first if Operand(work, first).compare(second) >= 0 else second

    def of_whole_numbers(self, work: Work, operation: Operation) -> Value:
        raise Undecided


def _order(
    leader: AbstractValue, work: Work, operation: Operation, arguments: Sequence[Value]
) -> Value:
    difference = apply(work, SUBTRACT, *arguments)
    if isinstance(difference, AbstractValue):
        order = difference.order(work)
        return order == 0 if operation.name == "==" else order
    return apply(work, operation, difference, ZERO)


def _largest(
    leader: AbstractValue, work: Work, operation: Operation, values: Sequence[Value]
) -> Value:
    if len(values) == 2:
        return leader.larger(work, *values)
    largest = values[0]
    for each in values[1:]:
        largest = apply(work, operation, largest, each)
    return largest


def _composite(formula: Callable[..., Operand]) -> Handler:
    return lambda leader, work, _, values: formula(*[Operand(work, each) for each in values]).value


_OF_WHOLE_NUMBERS = "factorial gcd lcm ncr npr isprime | xor & << >> ~"
_FORMS = ("-> hex", "-> bin", "-> oct", "-> %", "-> fraction", "-> clock")

HANDLERS: dict[str, Handler] = {
    **{name: _composite(formula) for name, formula in COMPOSITES.items()},
    **dict.fromkeys(SMOOTH, lambda leader, work, operation, _: leader.smooth(work, operation)),
    **dict.fromkeys(
        _OF_WHOLE_NUMBERS.split(),
        lambda leader, work, operation, _: leader.of_whole_numbers(work, operation),
    ),
    **dict.fromkeys(_FORMS, lambda leader, *_: leader),
    "+": lambda leader, work, _, values: leader.add(work, *values),
    "-": lambda leader, work, _, values: leader.subtract(work, *values),
    "*": lambda leader, work, _, values: leader.multiply(work, *values),
    "/": lambda leader, work, _, values: leader.divide(work, *values),
    "^": lambda leader, work, _, values: leader.power(work, *values),
    "negate": lambda leader, work, *_: leader.negated(work),
    "abs": lambda leader, work, *_: leader.absolute(work),
    "sign": lambda leader, work, *_: leader.sign(work),
    "floor": lambda leader, work, *_: leader.floor(work),
    "order": _order,
    "==": _order,
    "max": _largest,
}
