"""A value with the form that it was written in, and the rules by which operations hand that on.

No arithmetic sees a form. `Formed` takes the forms off an operation's operands, and the rule for
that operation says which notation and sense the result has. Here too an amount grows by a
percentage, and `form_cautions.py` is asked for a warning.
"""

from collections.abc import Callable, Hashable, Sequence
from typing import TypeAlias

from flint import fmpq

from mexpr.values import kinds
from mexpr.values.form_cautions import CHECKS
from mexpr.values.kinds import Kind, Operation, Rank, Value
from mexpr.values.real.arithmetic import divide
from mexpr.values.real.display import MOST_BITS_IN_NOTATION
from mexpr.values.real.numbers import TWO, Real
from mexpr.values.real.pi_multiples import PiMultiple, times_pi
from mexpr.values.senses import ANGULAR, CYCLIC, PaceInHours, Sense
from mexpr.values.shown import Details, Shown
from mexpr.values.style import BASES, EXPONENTIAL, NO_FORM, Form, Notation, Style
from mexpr.values.work import Work

PERCENT, DEGREES, CLOCK = Notation.PERCENT, Notation.DEGREES, Notation.CLOCK
_FORMLESS = (Rank.UNKNOWN, Rank.DATE, Rank.LIST, Rank.TABLE, Rank.PLOT)

# A quantity needs to know if its other operand is an angle.
_SEEING_ANGLES = ("*", "/", "+", "-", "order", "==")
_DIVIDE = Operation("/", divide)


class Formed(Kind):
    """It holds a number, with or without a unit. A list's items have their own forms."""

    __slots__ = ("form", "value")
    rank = Rank.FORM

    def __init__(self, value: Value, form: Form) -> None:
        self.value = value
        self.form = form

    @property
    def noun(self) -> str:  # type: ignore[override]
        return kinds.noun_of(self.value)

    def apply(self, work: Work, operation: Operation, arguments: Sequence[Value]) -> Value:
        for each in () if operation.takes_any else arguments:
            if isinstance(each, Kind) and kinds.is_list(each):
                return each.apply(work, operation, arguments)
        result = _computed(work, operation, arguments)
        for each in arguments:
            if type(each) is Formed and each.form.span:
                result = each.form.span.after(work, operation, arguments, result)
                break
        rule = _RULES.get(operation.name)
        if rule is None or isinstance(result, Formed):
            return result
        return with_form(result, rule(arguments, result))

    def display(self, work: Work, style: Style) -> Shown:
        value = self.form.span.as_shown(work, self.value) if self.form.span else self.value
        if not (style.is_readable or self.form.is_asked or value is not self.value):
            return kinds.display(work, value, style)
        if self.form.sense is Sense.TURNS and not (self.form.notation or self.form.has_precision):
            return _in_turns(work, value, style)
        form = self.form._replace(digits=None, decimals=None) if style.is_precise else self.form
        shown = kinds.display(work, value, style._replace(form=form))
        if style.is_readable:
            return shown
        # A form never reaches the value that programs get.
        plain = kinds.display(work, self.value, style)
        details = shown.details or Details("number", "")
        details = details._replace(value=plain.value, is_text_exact=shown.is_text_exact)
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

    @property
    def estimate(self) -> Real | None:
        return kinds.estimate_of(self.value)

    def remarks(self, work: Work, style: Style) -> list[str]:
        if isinstance(self.value, Kind):
            return self.value.remarks(work, style)
        is_shown = style.is_readable or self.form.is_asked
        is_angle = self.form.counts in (Sense.DEGREES, Sense.TURNS)
        if not is_shown or (self.form.notation in (None, *EXPONENTIAL) and not is_angle):
            return []
        lead = "In radians" if is_angle else "As a decimal"
        return [f"{lead}: `{kinds.display(work, self.value, style).marked}`"]


def _computed(work: Work, operation: Operation, arguments: Sequence[Value]) -> Value:
    name, values, forms = operation.name, list(map(bare, arguments)), list(map(form_of, arguments))
    if name in _SEEING_ANGLES and has_unit(values[0]) != has_unit(values[1]):
        at = int(has_unit(values[0]))
        quantity = values[1 - at]
        assert isinstance(quantity, Kind)
        if at and name in ("+", "-") and forms[1].notation is PERCENT:
            return quantity.apply(work, Operation(f"{name}%", operation.implementation), values)
        if forms[at].counts and values[at] != 0:
            values[at] = arguments[at]
            return quantity.apply(work, operation, values)
    result = kinds.apply(work, operation, *values)
    if (check := CHECKS.get(name)) and not any(map(has_unit, values)):
        caution = check(values, forms)
        work.cautions += [caution] if caution else []
    elif name == "/" and forms[0].notation is CLOCK and _is_pace_in_hours(result):
        work.cautions.append(PaceInHours())
    return result


def _is_pace_in_hours(value: Value) -> bool:
    unit = getattr(bare(value), "unit", None)
    return bool(unit and unit.text in ("h/km", "h/mi")) and (kinds.rough_float(value) or 0) >= 2


def _in_turns(work: Work, angle: Value, style: Style) -> Shown:
    turns = kinds.display(work, kinds.apply(work, _DIVIDE, angle, times_pi(TWO)), style)
    text = f"({turns.text})" if turns.details else turns.text
    details = Details("number", turns.text, is_text_exact=turns.is_text_exact, is_compound=True)
    return Shown(f"{text} rev", turns.exact, turns.assumed, details)


def bare(value: Value) -> Value:
    return value.value if type(value) is Formed else value


def form_of(value: Value | None) -> Form:
    return value.form if type(value) is Formed else NO_FORM


def with_form(value: Value, form: Form) -> Value:
    """In place of the form that it has. A notation that cannot write the value is left out."""
    value = bare(value)
    if isinstance(value, bool):
        return value
    if isinstance(value, Kind) and value.rank in _FORMLESS:
        # `price + x%` grows the price while `x` is being solved for, too.
        is_share = value.rank is Rank.UNKNOWN and form.notation is PERCENT
        return Formed(value, Form(PERCENT)) if is_share else value
    if form.sense and has_unit(value):
        form = form._replace(sense=None)
    if form.notation and not _can_write(form.notation, value):
        form = form._replace(notation=None)
    says_anything = form.notation or form.has_precision or form.sense or form.span
    return Formed(value, form) if says_anything else value


def has_unit(value: Value | None) -> bool:
    inner = value.value if type(value) is Formed else value
    return isinstance(inner, Kind) and inner.rank is Rank.QUANTITY


def is_percentage(value: Value | None) -> bool:
    return type(value) is Formed and value.form.notation is PERCENT and not has_unit(value)


def implied(form: Form) -> Form:
    """What is left of a form once its value has moved on from the line that asked for it."""
    return form._replace(is_asked=False) if form.is_asked else form


def moved_on(value: Value) -> Value:
    """Into a list or out of one. Digits that were asked for still hold, as in a variable."""
    if type(value) is not Formed or not value.form.is_asked or _asks_for_digits(value.form):
        return value
    return with_form(value, implied(value.form))


def _asks_for_digits(form: Form) -> bool:
    return form.is_asked and (form.has_precision or form.notation in EXPONENTIAL)


def _can_write(notation: Notation, value: Value) -> bool:
    if isinstance(value, Kind) and not value.takes(notation):
        return False
    if notation not in BASES:
        return notation is not CLOCK or has_unit(value)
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

_TRAVELLING = (PERCENT, DEGREES, CLOCK, *BASES)
_IN_NOTATION: dict[Notation | None, Form] = {
    None: NO_FORM,
    **{each: Form(each) for each in _TRAVELLING},
}


def _notation(value: Value) -> Notation | None:
    notation = form_of(value).notation
    return notation if notation in _TRAVELLING else None


def _same_size(operands: Sequence[Value], result: Value) -> Form:
    return implied(form_of(operands[0]))


def _converted(operands: Sequence[Value], result: Value) -> Form:
    """`x -> 3 digits -> mm` is as good as `x -> mm -> 3 digits`."""
    form = form_of(operands[0])
    if _asks_for_digits(form):
        return form
    # `-> h` asks for a number of hours, but a pace in another unit is still read on the clock.
    if form.notation is CLOCK and isinstance(result, Kind) and result.is_duration:
        return NO_FORM
    return _as_first(operands, result)


def _as_first(operands: Sequence[Value], result: Value) -> Form:
    return _IN_NOTATION[_notation(operands[0])]


def _from_any(operands: Sequence[Value], result: Value) -> Form:
    """One operand in hex, binary or octal is enough, and so is one time."""
    found = (each for each in map(_notation, operands) if each in BASES or each is CLOCK)
    return _IN_NOTATION[next(found, None)]


def _among_alike(operands: Sequence[Value], result: Value) -> Form:
    """What is added to degrees is an angle too, but what is added to a percentage need be none."""
    notations = [_notation(each) for each in operands]
    if DEGREES in notations:
        return _IN_NOTATION[DEGREES]
    if counts := next(filter(None, map(_count, operands)), None):
        return Form(sense=counts)
    if PERCENT in notations and CLOCK not in notations:
        others = [each for each in operands if _notation(each) is not PERCENT and each != 0]
        if others and all(each == 1 or form_of(each).sense is Sense.FACTOR for each in others):
            return Form(sense=Sense.FACTOR)
        return _IN_NOTATION[None if others else PERCENT]
    return _from_any(operands, result)


def _count(value: Value) -> Sense | None:
    """What an angle or a count that is not in degrees counts."""
    sense = form_of(value).sense
    return None if sense is Sense.FACTOR else sense


def _scaled_count(count: Value, factor: Value, is_product: bool) -> Form:
    """π turns cycles into radians, and takes any other count out of its unit."""
    sense, other = _count(count), form_of(factor).counts
    if is_product and sense in CYCLIC and (other in ANGULAR or type(bare(factor)) is PiMultiple):
        return Form(sense=other or Sense.RADIANS)
    is_kept = not (_count(factor) or has_unit(factor)) and _scales_degrees(factor)
    return Form(sense=sense) if is_kept else NO_FORM


def _scales_degrees(factor: Value) -> bool:
    """With π in it, a factor converts by hand, as in `angle * 180 / pi`."""
    return _notation(factor) is not DEGREES and type(bare(factor)) is not PiMultiple


def _product(operands: Sequence[Value], result: Value) -> Form:
    first, second = operands
    notations = [_notation(first), _notation(second)]
    if DEGREES in notations:
        factor = second if notations[0] is DEGREES else first
        return _IN_NOTATION[DEGREES if _scales_degrees(factor) else None]
    if _count(first) or _count(second):
        is_second = _count(second) in CYCLIC or not _count(first)
        return (
            _scaled_count(second, first, True) if is_second else _scaled_count(first, second, True)
        )
    if PERCENT in notations and CLOCK not in notations:
        # A share of a number is a number. A share of a share, and `5%/year * 3 months`, are shares.
        is_over_time = has_unit(first) and has_unit(second) and not has_unit(result)
        return _IN_NOTATION[PERCENT if is_over_time or notations[0] is notations[1] else None]
    return _from_any(operands, result)


def _quotient(operands: Sequence[Value], result: Value) -> Form:
    above, below = map(_notation, operands)
    if above is DEGREES:
        return _IN_NOTATION[DEGREES if _scales_degrees(operands[1]) else None]
    if _count(operands[0]):
        return _scaled_count(operands[0], operands[1], False)
    if above is PERCENT:
        return _IN_NOTATION[None if below in (PERCENT, DEGREES) else PERCENT]
    return _from_any(operands, result)


def _whole_units(operands: Sequence[Value], result: Value) -> Form:
    """Rounding works on radians, so it leaves degrees only to a step that is in degrees."""
    notation, sense = _notation(operands[0]), form_of(operands[0]).sense
    if sense in CYCLIC:
        return Form(sense=sense)
    if notation is DEGREES and (len(operands) == 1 or _notation(operands[1]) is not DEGREES):
        return NO_FORM
    return _IN_NOTATION[notation]


_NAMES: dict[_Rule, str] = {
    _same_size: "negate plus abs",
    _converted: "->",
    _as_first: "measure",
    _from_any: "^ pow | xor & ~ << >> gcd lcm",
    _among_alike: "+ - sum min max clamp mean median stdev mod hypot",
    _product: "*",
    _quotient: "/",
    _whole_units: "round floor ceil trunc",
}
_RULES = {name: rule for rule, names in _NAMES.items() for name in names.split()}
