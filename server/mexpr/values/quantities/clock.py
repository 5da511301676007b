"""A duration as a clock shows it: `8:15`, `3:30:20` or `4:59 min/km`."""

from flint import fmpq

from mexpr.values.builtins.rounding import round_half_away
from mexpr.values.kinds import magnitude_of
from mexpr.values.quantities.quantity import Quantity
from mexpr.values.real.arithmetic import multiply
from mexpr.values.real.display import rough_float
from mexpr.values.shown import Details, Shown
from mexpr.values.units.standard import named
from mexpr.values.units.unit import clock_unit, text_of
from mexpr.values.work import Work

# More hours than these cannot be written, and so would not paste back.
_MOST_HOURS = 9_999
_LENGTH = (("length", 1),)


def on_clock(work: Work, quantity: Quantity) -> Shown | None:
    """To the nearest second, or exact to the millisecond. None if it is too short or too long."""
    unit, amount = quantity.unit, magnitude_of(quantity)
    counted = clock_unit(unit)
    if counted is None or amount is None:
        return None
    seconds = multiply(work, amount, fmpq(*counted.size.as_integer_ratio()))
    size = rough_float(seconds)
    if size is None or abs(size) > 3600 * _MOST_HOURS:
        return None
    # What only the display assumes is no burden on whatever goes on to use the amount.
    was_assumed = work.assumed
    is_exact = isinstance(seconds, fmpq) and (1000 * seconds).q == 1
    shown = seconds if is_exact else round_half_away(work, seconds)
    assumed, work.assumed = work.assumed, was_assumed
    if not isinstance(shown, fmpq) or (shown == 0 and not is_exact):
        return None

    below = [factor for factor in unit.factors if factor[1] < 0]
    is_pace = any(each.dimension == _LENGTH for each, _ in below)
    in_minutes = abs(shown) < 3600 and (is_pace or counted.size < 3600)
    text = _digits(int(abs(shown) * 1000), in_minutes, is_exact and counted.size >= 3600)
    if in_minutes or below:
        text += " " + text_of(((named("min" if in_minutes else "h"), 1), *below))
    details = Details("number", text, unit.text, is_exact, is_compound=" " in text)
    return Shown("-" * (shown < 0) + text, is_exact and not assumed, assumed, details)


def _digits(milliseconds: int, in_minutes: bool, may_end_at_minutes: bool) -> str:
    minutes, rest = divmod(milliseconds, 60_000)
    seconds = f":{rest // 1000:02}" + f".{rest % 1000:03}".rstrip("0").rstrip(".")
    if in_minutes:
        return f"{minutes}{seconds}"
    return f"{minutes // 60}:{minutes % 60:02}" + seconds * (rest > 0 or not may_end_at_minutes)
