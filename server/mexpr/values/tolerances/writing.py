"""`a ± b` and `between(a, b)`, each of which brings in one source for each item."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from itertools import count

from flint import arb, fmpq

from mexpr.values import kinds
from mexpr.values.calculus.domains.abstract import AbstractValue
from mexpr.values.calculus.domains.composites import is_nil
from mexpr.values.faults import DomainError, Fault, MetTolerance
from mexpr.values.forms import bare, is_percentage, with_form
from mexpr.values.kinds import Value, apply
from mexpr.values.lists import List, item_by_item
from mexpr.values.operands import Operand
from mexpr.values.quantities.arithmetic import refuse_points
from mexpr.values.quantities.faults import Mismatch
from mexpr.values.quantities.quantity import amount_and_unit, amount_in, in_one_unit, with_unit
from mexpr.values.real.numbers import ZERO
from mexpr.values.style import Form
from mexpr.values.tolerances.bounds import SPREAD
from mexpr.values.tolerances.graph import Source
from mexpr.values.tolerances.uncertain import Uncertain, kept_form, nominal_of, recorded
from mexpr.values.units.conversions import difference_of, has_angle
from mexpr.values.units.unit import PLAIN, Unit
from mexpr.values.work import Work

_STEPS_PER_SOURCE = 150


@dataclass(frozen=True, slots=True)
class Site:
    """Where a tolerance is written, and what messages call it."""

    home: object
    start: int
    end: int
    indices: tuple[int, ...]
    name: str
    # The unit that follows it outside its brackets, as in `(5 ± 1) mm`.
    suffix: str


class TwoPercentages(Fault):
    """A warning."""

    def __init__(self) -> None:
        complaint = "is read as so many percentage points either way, not as a share of the value"
        super().__init__("ambiguous-tolerance", complaint)


def plus_or_minus(work: Work, site: Site, centre: Value, width: Value) -> Value:
    return _for_each_item(work, site, _around, centre, width)


def between(work: Work, site: Site, first: Value, last: Value) -> Value:
    return _for_each_item(work, site, _from_ends, first, last)


# From the two operands, a centre and a half-width in one unit.
_Reading = Callable[[Work, Value, Value], tuple[Value, Value, Unit]]


def _for_each_item(work: Work, site: Site, read: _Reading, *operands: Value) -> Value:
    lists, positions = [each for each in operands if isinstance(each, List)], count()
    rows = next((each.names for each in lists if each.names), None)

    def one(first: Value, second: Value) -> Value:
        for at, each in enumerate((first, second)):
            amount = amount_and_unit(each)[0]
            if not isinstance(amount, fmpq | arb | Uncertain | AbstractValue):
                noun = kinds.noun_of(amount)
                raise Fault("type-error", f"is {noun}, where a tolerance needs a real number", at)
        index = next(positions)
        item = f'["{rows[index]}"]' if rows else f"[{index + 1}]" * bool(lists)
        name = f"({site.name}){item}" if item and "±" in site.name else site.name + item
        centre, width, unit = read(work, first, second)
        form = kept_form(first)
        nominals = (nominal_of(centre), nominal_of(width))
        mention = partial(_mention, *nominals, unit, form, site.suffix)
        source = Source(site.home, site.start, site.end, (*site.indices, index), name, mention)
        return with_form(with_unit(_spread(work, centre, width, source), unit), form)

    return item_by_item(work, one, operands, with_forms=True)


def _spread(work: Work, centre: Value, width: Value, source: Source) -> Value:
    if is_nil(width):
        return centre
    operands = (centre, width, Uncertain(ZERO, None, source=source))
    if work.substitute:
        return apply(work, SPREAD, *operands)
    if any(isinstance(each, AbstractValue) for each in operands):
        raise MetTolerance
    work.spend(_STEPS_PER_SOURCE)
    return recorded(work, SPREAD, operands)


def _around(work: Work, first: Value, second: Value) -> tuple[Value, Value, Unit]:
    (centre, unit), (width, own) = amount_and_unit(first), amount_and_unit(second)
    if isinstance(size := nominal_of(width), fmpq | arb) and size < 0:
        raise DomainError(
            f"needs a tolerance that is not negative, not {kinds.mention(work, second)}"
        )
    # As in `10 MHz ± 20 ppm`.
    is_ratio = unit.dimension and own is not PLAIN and not (own.dimension or has_angle(own))
    if is_percentage(first) and is_percentage(second):
        work.cautions.append(TwoPercentages())
    elif is_percentage(second) or is_ratio:
        refuse_points("takes a percentage of", (bare(first),))
        share = amount_in(work, bare(second), PLAIN)
        assert share is not None
        return centre, (Operand(work, centre).call("abs") * share).value, unit
    if unit is PLAIN and not is_percentage(first):
        # A unit after the tolerance covers both.
        return centre, width, own
    converted = amount_in(work, with_unit(width, difference_of(own)), difference_of(unit))
    if converted is None:
        raise Mismatch("±", (0, 1), (unit, own))
    return centre, converted, unit


def _from_ends(work: Work, first: Value, last: Value) -> tuple[Value, Value, Unit]:
    (low, high), unit = in_one_unit(work, "between", (bare(first), bare(last)))
    width = ((Operand(work, high) - low) / 2).call("abs")
    return ((Operand(work, low) + high) / 2).value, width.value, unit


def _mention(
    centre: Value, width: Value, unit: Unit, form: Form, suffix: str, work: Work, setting: fmpq
) -> str:
    value = with_unit(apply(work, SPREAD, centre, width, setting), unit)
    return (
        kinds.mention(work, with_form(value, form._replace(is_asked=bool(form.notation)))) + suffix
    )
