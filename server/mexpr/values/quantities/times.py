"""The operations that make a time of `8:30`, and that ask for the clock form."""

from mexpr.values.faults import DomainError
from mexpr.values.forms import CLOCK, forming, with_form
from mexpr.values.kinds import Value, noun_of
from mexpr.values.quantities.converting import measuring_in
from mexpr.values.quantities.quantity import amount_and_unit
from mexpr.values.style import Form
from mexpr.values.units.standard import named
from mexpr.values.units.unit import alone, clock_unit


def on_asked_clock(value: Value) -> Value:
    if clock_unit(amount_and_unit(value)[1]) is None:
        raise DomainError(f"needs a duration or a pace, not {noun_of(value)}")
    return with_form(value, Form(CLOCK, is_asked=True))


IN_HOURS = measuring_in(alone(named("h")))
ON_CLOCK = forming("clock", lambda work, value: with_form(value, Form(CLOCK)))
