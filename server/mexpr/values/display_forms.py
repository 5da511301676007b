"""The conversions that only ask for a form, such as `-> hex` and `-> 3 digits`."""

from functools import lru_cache

from flint import fmpq

from mexpr.values import kinds
from mexpr.values.builtins.integers import whole_argument
from mexpr.values.builtins.operators import UNARY
from mexpr.values.faults import DomainError
from mexpr.values.forms import bare, form_of, forming, with_form
from mexpr.values.kinds import Operation, Value, mention
from mexpr.values.real.display import MOST_BITS_IN_NOTATION
from mexpr.values.real.numbers import Real
from mexpr.values.real.pi_multiples import split_pi
from mexpr.values.style import BASES, EXPONENTIAL, MAX_DIGITS, NO_FORM, Form, Notation
from mexpr.values.work import Work

_EXACT = (*BASES, Notation.FRACTION)


def _admitting(notation: Notation) -> Operation:
    """Gives the number that the notation will write, or says why it cannot."""

    def admit(work: Work, number: Real) -> Value:
        if notation in BASES:
            number = fmpq(whole_argument(work, number))
        if notation in _EXACT:
            parts = split_pi(number)
            if parts is None:
                raise DomainError(f"needs an exact number, not {mention(work, number)}")
            if parts[0].height_bits() > MOST_BITS_IN_NOTATION:
                raise DomainError(f"shows numbers of up to {MOST_BITS_IN_NOTATION:,} bits")
        return number

    return UNARY["+"] if notation in EXPONENTIAL else Operation(f"-> {notation.value}", admit)


def _asking_for(notation: Notation) -> Operation:
    admit = _admitting(notation)

    def ask(work: Work, value: Value) -> Value:
        # Digits that were asked for first still hold, as in `x -> 3 digits -> sci`.
        form = form_of(value)
        form = form if form.is_asked and notation not in _EXACT else NO_FORM
        number = kinds.apply(work, admit, bare(value))
        return with_form(number, form._replace(notation=notation, is_asked=True))

    return forming(f"-> {notation.value}", ask)


@lru_cache(256)
def rounding_to(count: int, counts_decimals: bool) -> Operation:
    """`-> 3 digits` or `-> 2 decimals`."""
    fewest, word = (0, "decimals") if counts_decimals else (1, "digits")

    def ask(work: Work, value: Value) -> Value:
        if not fewest <= count <= MAX_DIGITS:
            raise DomainError(f"can show from {fewest} to {MAX_DIGITS:,} {word}")
        notation = form_of(value).notation
        notation = None if notation in _EXACT else notation
        digits, decimals = (None, count) if counts_decimals else (count, None)
        number = kinds.apply(work, UNARY["+"], bare(value))
        return with_form(number, Form(notation, digits, decimals, True, span=form_of(value).span))

    return forming(f"-> {word}", ask)


def _to_clock(work: Work, value: Value) -> Value:
    from mexpr.values.quantities.times import on_asked_clock

    return on_asked_clock(value)


FORMS = {each.value: _asking_for(each) for each in (Notation.PERCENT, *_EXACT, *EXPONENTIAL)}
FORMS["clock"] = forming("-> clock", _to_clock)


def operation_for_form(form: str) -> Operation:
    """`form` is as the parser gives it: `hex`, `%`, `3 digits` or `2 decimals`."""
    count, _, counted = form.partition(" ")
    return rounding_to(int(count), counted == "decimals") if counted else FORMS[form]
