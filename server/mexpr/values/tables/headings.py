"""How the unit in a heading bears on the cells. A unit is given as one of it: `1 kg`, `1%`."""

from mexpr.values import kinds
from mexpr.values.builtins.operators import MULTIPLY
from mexpr.values.faults import Fault
from mexpr.values.forms import Formed, bare, form_of, with_form
from mexpr.values.kinds import Value
from mexpr.values.quantities.quantity import Quantity, amount_and_unit, amount_in, with_unit
from mexpr.values.style import Notation
from mexpr.values.work import Work


def with_amount(work: Work, unit: Value, amount: Value) -> Value:
    if type(unit) is Formed:
        return with_form(with_amount(work, bare(unit), amount), form_of(unit))
    if type(unit) is Quantity and unit.amount == 1:
        return Quantity(amount, unit.unit)
    work.spend(2)
    return kinds.apply(work, MULTIPLY, unit, amount)


def under_heading(work: Work, value: Value, unit: Value | None) -> Value | None:
    """A value with a unit of its own, in that of the heading. None if it does not fit there."""
    if unit is None:
        return value
    wanted = amount_and_unit(unit)[1]
    try:
        amount = (
            amount_in(work, bare(value), wanted) if kinds.estimate_of(value) is not None else None
        )
    except Fault:
        return None
    form = form_of(value if form_of(value).notation is Notation.CLOCK else unit)
    return None if amount is None else with_form(with_unit(amount, wanted), form)
