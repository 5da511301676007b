"""A value and its uncertainty as text: two digits of the one, and the other rounded to match."""

from flint import fmpq

from mexpr.values.builtins.powers import power as raised
from mexpr.values.builtins.rounding import round_half_away
from mexpr.values.real.arithmetic import multiply
from mexpr.values.real.display import decimal
from mexpr.values.real.figures import Rounding, figures_of
from mexpr.values.real.numbers import HUNDRED, TEN, Real
from mexpr.values.real.pi_multiples import times_pi
from mexpr.values.shown import Details, Shown
from mexpr.values.style import NO_FORM, Form, Notation, Style, for_programs
from mexpr.values.work import Work

_DIGITS = 2
# Powers of ten between which both numbers are written out.
_SMALLEST, _LARGEST = -6, 15
# An uncertainty that is further under its value than this many digits does not round it.
_MOST_DIGITS = 25


def display_uncertain(work: Work, nominal: Real, uncertainty: Real, style: Style) -> Shown:
    plain = for_programs(style.digits)
    value, spread = (decimal(work, each, plain) for each in (nominal, uncertainty))
    notation = style.form.notation
    if notation in (Notation.PERCENT, Notation.DEGREES):
        factor = HUNDRED if notation is Notation.PERCENT else times_pi(fmpq(180), -1)
        nominal, uncertainty = (multiply(work, each, factor) for each in (nominal, uncertainty))
    # What only the display assumes is no burden on whatever goes on to use the number.
    was_assumed = work.assumed
    first, second = _pair(work, nominal, uncertainty, style)
    assumed, work.assumed = work.assumed or value.assumed or spread.assumed, was_assumed
    text = f"{first.text} ± {second.text}"
    if notation is Notation.PERCENT:
        # Without brackets, the sign would make the uncertainty a share of the value.
        text = f"({text})%"
    elif notation is Notation.DEGREES:
        text += "°"
    details = Details("number", value.text, None, first.exact and second.exact, is_compound=True)
    details = details._replace(uncertainty=spread.text, sides=(first.text, second.text))
    return Shown(text, value.exact and not assumed, assumed, details)


def _pair(work: Work, nominal: Real, uncertainty: Real, style: Style) -> tuple[Shown, Shown]:
    form = style.form
    digits = form.digits if form.digits and form.is_asked else _DIGITS
    _, figures, exponent, _ = figures_of(work, uncertainty, Rounding(digits))
    size = figures_of(work, nominal, Rounding(_DIGITS))
    top = max(exponent, size.exponent) if size.digits else exponent
    if style.is_precise or not figures or top - exponent > _MOST_DIGITS:
        short = NO_FORM if style.is_precise else Form(digits=digits)
        return decimal(work, nominal, style), decimal(work, uncertainty, style._replace(form=short))
    if form.notation is Notation.ENG:
        power = top - top % 3
    else:
        power = 0 if _SMALLEST <= top < _LARGEST and form.notation is not Notation.SCI else top
    places = digits - 1 - exponent + power
    if form.is_asked and form.decimals is not None:
        places = form.decimals
    first, second = (_rounded(work, each, power, places, style) for each in (nominal, uncertainty))
    return first, second


def _rounded(work: Work, number: Real, power: int, places: int, style: Style) -> Shown:
    """As a multiple of ten to the `power`, with so many places, which may be fewer than none."""
    scaled = multiply(work, number, raised(work, TEN, fmpq(-power))) if power else number
    rounded = round_half_away(work, scaled, fmpq(places))
    text = decimal(work, rounded, style._replace(form=Form(decimals=max(places, 0)))).text
    return Shown(text + f"e{power}" * bool(power), bool(rounded == scaled))
