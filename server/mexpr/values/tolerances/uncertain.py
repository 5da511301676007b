"""A real number that depends on tolerances.

An operation on it computes the nominal value, takes its derivatives with dual numbers, and records
itself. While a formula is run for other settings, `Work.substitute` gives what stands for it.
"""

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass
from functools import reduce

from flint import arb, fmpq

from mexpr.values import kinds
from mexpr.values.builtins.operators import SUBTRACT
from mexpr.values.calculus.domains.abstract import HANDLERS, AbstractValue
from mexpr.values.calculus.domains.composites import COMPOSITES, is_nil
from mexpr.values.calculus.domains.dual import Dual, Perturbation
from mexpr.values.complex import parts_of
from mexpr.values.faults import DomainError, Fault, MetTolerance
from mexpr.values.forms import form_of
from mexpr.values.kinds import Kind, Operation, Rank, Value, apply
from mexpr.values.lists import List
from mexpr.values.operands import Operand
from mexpr.values.quantities.quantity import amount_and_unit
from mexpr.values.real.decisions import sign_of
from mexpr.values.real.numbers import ONE, ZERO, Real, bits_of
from mexpr.values.shown import Shown
from mexpr.values.style import BASES, Form, Notation, Style
from mexpr.values.tolerances.bounds import whole_enclosure
from mexpr.values.tolerances.display import display_uncertain
from mexpr.values.tolerances.extremes import other_signs
from mexpr.values.tolerances.graph import Setting, Step, uncertainty_of
from mexpr.values.work import MOST_DOUBTS, Work

_STEPS = 20
_BITS = 4_000
# Of an operation with more, each would cost as much as all of them.
_MOST_OPERANDS = 3
_EXACT_FORMS = ("-> hex", "-> bin", "-> oct", "-> fraction")
_UNCHANGING = ("plus", "re", "conj", "-> %", "-> sci", "-> eng")


@dataclass(frozen=True, slots=True, eq=False)
class Doubt:
    """A comparison took the nominal values, and the tolerances may give it another outcome."""

    # -1, 0 or 1, each with a setting that is known to give it, if there is one.
    orders: dict[int, Setting | None]


class Uncertain(Step):
    __slots__ = ()
    rank = Rank.UNCERTAIN
    noun = "a number with a tolerance"

    def apply(self, work: Work, operation: Operation, arguments: Sequence[Value]) -> Value:
        name = operation.name
        if substitute := work.substitute:
            values = (
                substitute(each) if isinstance(each, Uncertain) else each for each in arguments
            )
            return apply(work, operation, *values)
        for each in arguments:
            if isinstance(each, AbstractValue):
                raise MetTolerance
            if isinstance(each, Kind) and each.rank is Rank.COMPLEX:
                return each.apply(work, operation, arguments)
        if name in ("order", "=="):
            return _compared(work, operation, arguments)
        if name in _UNCHANGING:
            return self
        if len(arguments) > _MOST_OPERANDS or name in ("sum", "mean", "product"):
            return _decomposed(work, operation, arguments)
        return recorded(work, operation, arguments)

    def display(self, work: Work, style: Style) -> Shown:
        if work.substitute:
            return kinds.display(work, work.substitute(self), style)
        return display_uncertain(work, self.nominal, uncertainty_of(work, self), style)

    def identity(self) -> Hashable:
        return self.key

    @property
    def is_exact(self) -> bool:
        return False

    @property
    def bits(self) -> int:
        return _BITS + bits_of(self.nominal)

    @property
    def estimate(self) -> Real:
        return self.nominal

    def takes(self, notation: Notation) -> bool:
        return notation not in (*BASES, Notation.FRACTION)

    def clear_sign(self, work: Work) -> int:
        """1 or -1 if it is plain to see that no setting takes it across zero; else 0."""
        return 0 if work.substitute else whole_enclosure(work, self).sign


def nominal_of(value: Value) -> Value:
    return value.nominal if isinstance(value, Uncertain) else value


def kept_form(value: Value) -> Form:
    """What a value with a tolerance, and its ends, keep of a form: all but a number of digits."""
    form = form_of(value)
    return Form(form.notation, sense=form.sense)


def uncertain_parts(value: Value | None) -> Iterator[Uncertain]:
    """Of a number with any unit or form, of a complex number, or of a list of those."""
    for item in value.items if isinstance(value, List) else () if value is None else (value,):
        yield from (
            each for each in parts_of(amount_and_unit(item)[0]) if isinstance(each, Uncertain)
        )


def recorded(work: Work, operation: Operation, operands: Sequence[Value]) -> Value:
    """`operands` are real or uncertain."""
    work.spend(_STEPS)
    if operation.name in _EXACT_FORMS or not (operation.name in HANDLERS or operation.takes_any):
        raise _refusal()
    nominals = [nominal_of(each) for each in operands]
    nominal = apply(work, operation, *nominals)
    if not isinstance(nominal, fmpq | arb):
        raise _refusal()
    partials: dict[Step, Real] = {}
    for each in operands:
        if isinstance(each, Uncertain) and each not in partials:
            partials[each] = _partial(work, operation, operands, each)
    cancels = operation is SUBTRACT and operands[0] is operands[1]
    if cancels or (operation.name == "*" and any(map(is_nil, operands))):
        return nominal
    return Uncertain(nominal, operation, operands, partials)  # type: ignore[arg-type]


def _partial(work: Work, operation: Operation, operands: Sequence[Value], varied: Step) -> Real:
    """At a corner, that of the steeper side. An infinite one is left to the test of linearity."""
    side, slopes = Perturbation(), []
    for way in (ONE, -ONE):
        moving = Dual(varied.nominal, way, side)
        values = (moving if each is varied else nominal_of(each) for each in operands)
        try:
            slope = Operand(work, side.parts_of(apply(work, operation, *values))[1]) * way
        except DomainError:
            raise _refusal() from None
        except Fault as fault:
            if fault.code != "domain-error":
                raise
            return ZERO
        assert isinstance(slope.value, fmpq | arb)
        slopes.append(slope.value)
        if not side.has_met_tie:
            break
    return max(slopes, key=lambda each: abs(arb(each).mid()))


def _refusal() -> Fault:
    return DomainError("cannot carry a tolerance: give it the `nominal` value")


def _decomposed(work: Work, operation: Operation, arguments: Sequence[Value]) -> Value:
    terms = [Operand(work, each) for each in arguments]
    if operation.name in ("max", "min"):
        return reduce(lambda first, second: first.call(operation.name, second), terms).value
    if operation.name not in COMPOSITES:
        raise _refusal()
    return COMPOSITES[operation.name](*terms).value


def _compared(work: Work, operation: Operation, sides: Sequence[Value]) -> Value:
    difference = apply(work, SUBTRACT, *sides)
    if isinstance(difference, Uncertain):
        orders = other_signs(work, difference, sign_of(work, difference.nominal))
        if orders:
            work.doubts = (*work.doubts[-MOST_DOUBTS:], Doubt(orders))
    return apply(work, operation, nominal_of(difference), ZERO)
