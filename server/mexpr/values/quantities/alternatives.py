"""Other units that are useful for a quantity, for hovers and for offers to convert it."""

from collections.abc import Iterator
from functools import cache
from math import log10

from mexpr.values import kinds
from mexpr.values.faults import Fault
from mexpr.values.kinds import Kind, Rank, Value
from mexpr.values.quantities.converting import converting_to
from mexpr.values.quantities.quantity import Quantity, rates_of
from mexpr.values.quantities.readable_units import in_readable_unit
from mexpr.values.shown import Shown
from mexpr.values.style import Style
from mexpr.values.units.conversions import conversion
from mexpr.values.units.dimensions import PHYSICAL, Dimension
from mexpr.values.units.nouns import has_name, noun_for, usual_units
from mexpr.values.units.rates import Rates
from mexpr.values.units.standard import find, named, unit_from
from mexpr.values.units.tidying import in_base_units, ladder, named_units
from mexpr.values.units.unit import PLAIN, Unit, gathered, spelt_out, unit_of
from mexpr.values.work import Work

_MOST = 2
_HIGHEST_POWER = 9
# Families of units, each smallest first. Of each, the one that reads best is offered.
_FAMILIES = (
    "nm, μm, mm, cm, m, km; in, ft, mi",
    "mm^2, cm^2, m^2, ha, km^2; in^2, ft^2, acre, mi^2",
    "μL, mL, L, m^3; tsp, tbsp, floz, cup, gal",
    "mm^4, cm^4, m^4; in^4",
    "μg, mg, g, kg, t; oz, lb",
    "ns, μs, ms, s, min, h, day, year; s",
    "km /h; m /s; mph",
    "m /s^2; gn; ft /s^2",
    "mN, N, kN, MN; lbf, kip",
    "N /m, kN /m; lbf /ft",
    "Pa, kPa, MPa, GPa; psi, ksi; bar",
    "mJ, J, kJ, MJ, GJ; Wh, kWh, MWh, GWh; kcal",
    "μW, mW, W, kW, MW, GW; hp; BTU /h",
    "nC, μC, mC, C; mAh, Ah",
    "Hz, kHz, MHz, GHz; rpm",
    "kg /m^3; g /cm^3; lb /ft^3",
    "L /min; m^3 /h; gpm",
    "B, kB, MB, GB, TB, PB; B, KiB, MiB, GiB, TiB, PiB; bit, kbit, Mbit, Gbit",
    "B /s, kB /s, MB /s, GB /s; bit /s, kbit /s, Mbit /s, Gbit /s",
    "°C; °F; K",
)
# Where the unit as written says more than its dimension does, by the words for it.
_SPECIAL_FAMILIES = {
    "an angle": "rad; °",
    "a temperature difference": "Δ°C; Δ°F; K",
    "a torque or an energy": "N m, kN m; lbf ft, kip ft; J, kJ, MJ",
    "an angular speed": "rpm; rad /s; Hz, kHz; ° /s",
    "a volume per length": "mL /km, L /km; gal /mi",
    "a length per volume": "km /L; mpg",
    "an energy per length": "Wh /km, kWh /km; Wh /mi, kWh /mi",
}
_PERIODS = ("s", "h", "day", "month", "year")


def notes_on(work: Work, quantity: Quantity, style: Style) -> list[str]:
    values = [f"`{shown.marked}`" for _, shown in alternatives(work, quantity, style)]
    noun = noun_for(quantity.unit)
    # "A length times mass per time cubed" and "An amount in USD" tell nobody anything.
    lead = f"{noun[0].upper()}{noun[1:]}" if has_name(quantity.unit) else ""
    others = " or ".join(values)
    notes = [f"{lead or 'In other units'}: {others}." if others else f"{lead}."] * bool(
        lead or others
    )
    amount = quantity.amount
    if isinstance(amount, Kind) and amount.rank is Rank.COMPLEX and amount.magnitude is None:
        from mexpr.values.complex import polar_form

        return [*polar_form(work, quantity, style), *notes]
    return notes


def alternatives(work: Work, quantity: Quantity, style: Style) -> list[tuple[Unit, Shown]]:
    """One or two, each with the quantity as it is shown in that unit."""
    if style.is_readable:
        quantity = in_readable_unit(work, quantity)
    found: dict[str, tuple[Unit, Shown]] = {}
    for unit in useful_units(quantity, rates_of(work)):
        if shown := shown_in(work, quantity, unit, style):
            found.setdefault(shown.text, (unit, shown))
        if len(found) == _MOST:
            break
    return list(found.values())


def shown_in(work: Work, value: Value, unit: Unit, style: Style) -> Shown | None:
    """None if the conversion has no value, or would get a warning."""
    cautions, work.cautions = work.cautions, []
    try:
        shown = kinds.display(work, kinds.apply(work, converting_to((unit,)), value), style)
        return None if work.cautions else shown
    except Fault:
        return None
    finally:
        work.cautions = cautions


def useful_units(quantity: Quantity, rates: Rates) -> Iterator[Unit]:
    size = abs(kinds.rough_float(quantity) or 0) or 1
    for family in families_for(quantity.unit, rates):
        best = family[0]
        for unit in family:
            try:
                way = conversion(quantity.unit, unit, rates)
            except Fault:
                return
            if way and log10(size) + way.ratio.logarithm > -1e-9:
                best = unit
        if spelt_out(best.factors) != spelt_out(quantity.unit.factors) or quantity.unit.split:
            yield best


def families_for(unit: Unit, rates: Rates) -> list[tuple[Unit, ...]]:
    dimension = unit.dimension
    noun = noun_for(unit)
    if noun in _SPECIAL_FAMILIES:
        return _parsed(_SPECIAL_FAMILIES[noun])
    if not dimension:
        return [(PLAIN,)]
    if noun == "a rate":
        return [*_per_other_periods(unit), ladder("Hz")[2:]]
    if dimension in _families():
        return _families()[dimension]
    if all(base in PHYSICAL for base, _ in dimension):
        symbol = named_units().get(dimension)
        return [ladder(symbol), (unit_from(symbol),)] if symbol else _in_si(dimension)
    return [*_in_other_currencies(unit, rates), *_per_other_periods(unit)]


@cache
def _parsed(families: str) -> list[tuple[Unit, ...]]:
    return [tuple(map(unit_from, each.split(", "))) for each in families.split("; ")]


@cache
def _families() -> dict[Dimension, list[tuple[Unit, ...]]]:
    return {each[0][0].dimension: each for each in map(_parsed, _FAMILIES)}


def _in_si(dimension: Dimension) -> list[tuple[Unit, ...]]:
    """`J/(kg·K)` says more than `m²/(s²·K)`."""
    if text := usual_units().get(dimension):
        return [(unit_from(text),)]
    is_modest = all(power in range(-_HIGHEST_POWER, _HIGHEST_POWER + 1) for _, power in dimension)
    return [(in_base_units(dimension),)] if is_modest else []


def _in_other_currencies(unit: Unit, rates: Rates) -> Iterator[tuple[Unit, ...]]:
    for old, _ in unit.factors:
        for code in rates.worths if old.symbol in rates.worths else ():
            new = find(code)
            if new and new is not old and rates.worths[code][1] == rates.worths[old.symbol][1]:
                yield (unit_of(gathered((new if a is old else a, b) for a, b in unit.factors)),)


def _per_other_periods(unit: Unit) -> Iterator[tuple[Unit, ...]]:
    """The next longer one and the next shorter."""
    for old, exponent in unit.factors:
        if exponent == -1 and old.dimension == named("s").dimension:
            periods = [named(each) for each in _PERIODS]
            longer = [each for each in periods if each.size > old.size][:1]
            for new in (*longer, *[each for each in periods if each.size < old.size][-1:]):
                yield (unit_of(gathered((new if a is old else a, b) for a, b in unit.factors)),)
