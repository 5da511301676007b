"""A value with the form that it was written in, and the rules by which operations hand that on.

No arithmetic sees a form. `Formed` takes the forms off an operation's operands, and the rule for
that operation says which notation the result has.
"""

from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass, replace
from typing import TypeAlias

from flint import fmpq

from mexpr.values import kinds
from mexpr.values.kinds import Kind, Operation, Rank, Value
from mexpr.values.real.display import MOST_BITS_IN_NOTATION
from mexpr.values.real.numbers import Real
from mexpr.values.real.pi_multiples import PiMultiple
from mexpr.values.shown import Details, Shown
from mexpr.values.style import BASES, EXPONENTIAL, NO_FORM, Form, Notation, Style
from mexpr.values.work import Work

PERCENT, DEGREES = Notation.PERCENT, Notation.DEGREES
_FORMLESS = (Rank.UNKNOWN, Rank.DATE, Rank.LIST, Rank.TABLE, Rank.PLOT)


@dataclass(frozen=True, slots=True, eq=False)
class Formed(Kind):
    """It holds a number, with or without a unit. A list's items have their own forms."""

    rank = Rank.FORM
    value: Value
    form: Form

    @property
    def noun(self) -> str:  # type: ignore[override]
        return kinds.noun_of(self.value)

    def apply(self, work: Work, operation: Operation, arguments: Sequence[Value]) -> Value:
        for each in () if operation.takes_any else arguments:
            if isinstance(each, Kind) and kinds.is_list(each):
                return each.apply(work, operation, arguments)
        result = kinds.apply(work, operation, *map(bare, arguments))
        rule = _RULES.get(operation.name)
        if rule is None or isinstance(result, Formed):
            return result
        return with_form(result, rule(arguments, result))

    def display(self, work: Work, style: Style) -> Shown:
        if not (style.is_readable or self.form.is_asked):
            return kinds.display(work, self.value, style)
        form = self.form._replace(digits=None, decimals=None) if style.is_precise else self.form
        shown = kinds.display(work, self.value, style._replace(form=form))
        if style.is_readable:
            return shown
        # A form never reaches the value that programs get.
        plain = kinds.display(work, self.value, style)
        details = shown.details or Details("number", "")
        details = replace(details, value=plain.value, is_text_exact=shown.is_text_exact)
        return Shown(shown.text, plain.exact, plain.assumed, details)

    def identity(self) -> Hashable:
        return kinds.identity_of(self.value), self.form

    @property
    def is_exact(self) -> bool:
        return kinds.is_exact(self.value)

    @property
    def bits(self) -> int:
        return kinds.bits_of(self.value)

    @property
    def magnitude(self) -> Real | None:
        return kinds.magnitude_of(self.value)

    def remarks(self, work: Work, style: Style) -> list[str]:
        if isinstance(self.value, Kind):
            return self.value.remarks(work, style)
        is_shown = style.is_readable or self.form.is_asked
        if not is_shown or self.form.notation in (None, *EXPONENTIAL):
            return []
        lead = "In radians" if self.form.notation is DEGREES else "As a decimal"
        return [f"{lead}: `{kinds.display(work, self.value, style).marked}`"]


def bare(value: Value) -> Value:
    return value.value if type(value) is Formed else value


def form_of(value: Value | None) -> Form:
    return value.form if type(value) is Formed else NO_FORM


def with_form(value: Value, form: Form) -> Value:
    """In place of the form that it has. A notation that cannot write the value is left out."""
    value = bare(value)
    if isinstance(value, bool) or (isinstance(value, Kind) and value.rank in _FORMLESS):
        return value
    if form.notation and not _can_write(form.notation, value):
        form = form._replace(notation=None)
    return Formed(value, form) if form.notation or form.has_precision else value


def implied(form: Form) -> Form:
    """What is left of a form once its value has moved on from the line that asked for it."""
    return form._replace(is_asked=False) if form.is_asked else form


def moved_on(value: Value) -> Value:
    is_asked = type(value) is Formed and value.form.is_asked
    return with_form(value, implied(form_of(value))) if is_asked else value


def _can_write(notation: Notation, value: Value) -> bool:
    if isinstance(value, Kind) and not value.takes(notation):
        return False
    if notation not in BASES:
        return True
    number = kinds.magnitude_of(value)
    is_whole = isinstance(number, fmpq) and number.q == 1
    return is_whole and kinds.bits_of(value) <= MOST_BITS_IN_NOTATION


def forming(name: str, compute: Callable[..., Value]) -> Operation:
    """An operation that gives its result a form. `compute` gets any value but a list, as it is."""

    def implementation(work: Work, *arguments: Value) -> Value:
        for each in arguments:
            if isinstance(each, Kind) and kinds.is_list(each):
                return each.apply(work, operation, arguments)
        return compute(work, *arguments)

    operation = Operation(name, implementation, takes_any=True, takes_forms=True)
    return operation


# From an operation's operands, with their forms, and its bare result.
_Rule: TypeAlias = Callable[[Sequence[Value], Value], Form]

_TRAVELLING = (PERCENT, DEGREES, *BASES)
_IN_NOTATION: dict[Notation | None, Form] = {
    None: NO_FORM,
    **{each: Form(each) for each in _TRAVELLING},
}


def _notation(value: Value) -> Notation | None:
    notation = form_of(value).notation
    return notation if notation in _TRAVELLING else None


def _has_unit(value: Value) -> bool:
    value = bare(value)
    return isinstance(value, Kind) and value.rank is Rank.QUANTITY


def _same_size(operands: Sequence[Value], result: Value) -> Form:
    return implied(form_of(operands[0]))


def _converted(operands: Sequence[Value], result: Value) -> Form:
    """`x -> 3 digits -> mm` is as good as `x -> mm -> 3 digits`."""
    form = form_of(operands[0])
    if form.is_asked and (form.has_precision or form.notation in EXPONENTIAL):
        return form
    return _as_first(operands, result)


def _as_first(operands: Sequence[Value], result: Value) -> Form:
    return _IN_NOTATION[_notation(operands[0])]


def _in_base(operands: Sequence[Value], result: Value) -> Form:
    """One operand in hex, binary or octal is enough."""
    return _IN_NOTATION[next((each for each in map(_notation, operands) if each in BASES), None)]


def _among_alike(operands: Sequence[Value], result: Value) -> Form:
    """What is added to degrees is an angle too, but what is added to a percentage need be none."""
    notations = [_notation(each) for each in operands]
    if DEGREES in notations:
        return _IN_NOTATION[DEGREES]
    if PERCENT in notations:
        pairs = zip(operands, notations, strict=True)
        are_all = all(notation is PERCENT or each == 0 for each, notation in pairs)
        return _IN_NOTATION[PERCENT if are_all else None]
    return _in_base(operands, result)


def _scales_degrees(factor: Value) -> bool:
    """With π in it, a factor converts by hand, as in `angle * 180 / pi`."""
    return _notation(factor) is not DEGREES and type(bare(factor)) is not PiMultiple


def _product(operands: Sequence[Value], result: Value) -> Form:
    first, second = operands
    notations = [_notation(first), _notation(second)]
    if DEGREES in notations:
        factor = second if notations[0] is DEGREES else first
        return _IN_NOTATION[DEGREES if _scales_degrees(factor) else None]
    if PERCENT in notations:
        # A share of a number is a number. A share of a share, and `5%/year * 3 months`, are shares.
        is_over_time = _has_unit(first) and _has_unit(second) and not _has_unit(result)
        return _IN_NOTATION[PERCENT if is_over_time or notations[0] is notations[1] else None]
    return _in_base(operands, result)


def _quotient(operands: Sequence[Value], result: Value) -> Form:
    above, below = map(_notation, operands)
    if above is DEGREES:
        return _IN_NOTATION[DEGREES if _scales_degrees(operands[1]) else None]
    if above is PERCENT:
        return _IN_NOTATION[None if below in (PERCENT, DEGREES) else PERCENT]
    return _in_base(operands, result)


def _whole_units(operands: Sequence[Value], result: Value) -> Form:
    """Rounding works on radians, so it leaves degrees only to a step that is in degrees."""
    notation = _notation(operands[0])
    if notation is DEGREES and (len(operands) == 1 or _notation(operands[1]) is not DEGREES):
        return NO_FORM
    return _IN_NOTATION[notation]


_NAMES: dict[_Rule, str] = {
    _same_size: "negate plus abs",
    _converted: "->",
    _as_first: "measure",
    _in_base: "^ pow | xor & ~ << >> gcd lcm",
    _among_alike: "+ - +% -% sum min max clamp mean median stdev mod hypot",
    _product: "*",
    _quotient: "/",
    _whole_units: "round floor ceil trunc",
}
_RULES = {name: rule for rule, names in _NAMES.items() for name in names.split()}
