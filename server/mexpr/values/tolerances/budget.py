"""What each source contributes to a value's uncertainty, for people to read."""

from typing import NamedTuple

from flint import arb

from mexpr.values import kinds
from mexpr.values.faults import Fault
from mexpr.values.forms import form_of, with_form
from mexpr.values.kinds import Value
from mexpr.values.quantities.quantity import amount_and_unit, with_unit
from mexpr.values.quantities.readable_units import in_one_readable_unit
from mexpr.values.real.arithmetic import absolute
from mexpr.values.style import Form, Style
from mexpr.values.tolerances.graph import Source, gradient_of, variance_of
from mexpr.values.tolerances.uncertain import Uncertain
from mexpr.values.units.conversions import difference_of
from mexpr.values.work import Work

HOW_COMBINED = "Independent sources, combined to first order as the root of a sum of squares."
_DIGITS = 2


class Contribution(NamedTuple):
    source: Source
    # How far the source alone moves the value, as text.
    size: str
    # Its part of the sum of squares, as text.
    share: str


def has_budget(value: Value | None) -> bool:
    return value is not None and isinstance(amount_and_unit(value)[0], Uncertain)


def contributions(
    work: Work, value: Value, style: Style, most: int
) -> tuple[list[Contribution], int]:
    """The largest `most`, largest first, and how many more there are."""
    amount, unit = amount_and_unit(
        in_one_readable_unit(work, [value])[0] if style.is_readable else value
    )
    assert isinstance(amount, Uncertain)
    gradient = gradient_of(work, amount)
    squares = {source: (arb(slope).mid() ** 2).mid() for source, slope in gradient.items()}
    total, found = sum(squares.values(), arb(0)), []
    form = Form(form_of(value).notation, _DIGITS, is_asked=True)
    for source in sorted(squares, key=lambda each: -squares[each])[:most]:
        size = with_unit(absolute(work, gradient[source]), difference_of(unit))
        try:
            text = kinds.display(work, with_form(size, form), style).text
        except Fault:
            text = "about 0"
        found.append(Contribution(source, text, _percentage(squares[source], total)))
    return found, len(gradient) - len(found)


def one_uncertainty_off(work: Work, value: Value) -> tuple[Value, Value]:
    """Under and over the nominal value, for drawing."""
    amount, unit = amount_and_unit(value)
    assert isinstance(amount, Uncertain)
    width = abs(arb(variance_of(work, amount)).mid()).sqrt()
    return with_unit(amount.nominal - width, unit), with_unit(amount.nominal + width, unit)


def _percentage(part: arb, total: arb) -> str:
    share = float(100 * part / total) if total > 0 else 0
    return (
        "<1%" if 0 < share < 0.5 else ">99%" if share >= 99.5 and part < total else f"{share:.0f}%"
    )
