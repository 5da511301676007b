"""Dimensions in words."""

from collections.abc import Iterable
from functools import cache

from mexpr.values.units.conversions import has_angle, is_difference
from mexpr.values.units.dimensions import (
    COUNTED,
    PHYSICAL,
    Dimension,
    Exponent,
    combined,
    is_currency,
)
from mexpr.values.units.plurals import has_plural, plural_of
from mexpr.values.units.standard import named, unit_from
from mexpr.values.units.unit import NamedUnit, Unit, dimension_of, raised, spelt_out

# A unit of each dimension that has a name, written as the sizes in the table are.
_NAMES = {
    "m": "length",
    "m^2": "area",
    "m^3": "volume",
    "m^4": "second moment of area",
    "kg": "mass",
    "s": "time",
    "A": "current",
    "K": "temperature",
    "mol": "amount of substance",
    "cd": "luminous intensity",
    "B": "amount of data",
    "B /s": "data rate",
    "Hz": "frequency",
    "m /s": "speed",
    "m /s^2": "acceleration",
    "m^3 /s": "flow rate",
    "kg /s": "mass flow rate",
    "kg /m^3": "density",
    "kg m /s": "momentum",
    "kg m^2": "moment of inertia",
    "N": "force",
    "N /m": "force per length",
    "N /m^3": "force per volume",
    "N m^2": "bending stiffness",
    "Pa": "pressure",
    "Pa s": "viscosity",
    "J": "energy",
    "J s": "angular momentum",
    "J /kg": "energy per mass",
    "J /mol": "energy per mole",
    "J /K": "heat capacity",
    "J /kg /K": "specific heat capacity",
    "J /mol /K": "molar heat capacity",
    "W": "power",
    "W /m": "power per length",
    "W /m^2": "power per area",
    "W /m /K": "thermal conductivity",
    "W /m^2 /K": "heat transfer coefficient",
    "K /W": "thermal resistance",
    "C": "charge",
    "V": "voltage",
    "V /m": "electric field",
    "Ω": "resistance",
    "Ω m": "resistivity",
    "S": "conductance",
    "F": "capacitance",
    "H": "inductance",
    "Wb": "magnetic flux",
    "T": "magnetic field",
    "lx": "illuminance",
    "mol /m^3": "concentration",
    "kg /mol": "molar mass",
}


def noun_for(unit: Unit) -> str:
    """Such as `a force`, `an amount in EUR per mass` or `a plain number`."""
    dimension, dimensions = unit.dimension, [each.dimension for each, _ in spelt_out(unit.factors)]
    if not dimension:
        return "an angle" if has_angle(unit) else "a ratio" if unit.factors else "a plain number"
    if is_difference(unit):
        return "a temperature difference"
    noun = _as_written(unit) or _noun(dimension)
    if noun == "energy" and named("N").dimension in dimensions:
        return "a torque or an energy"
    if noun == "frequency" and "Hz" not in unit.text:
        return "an angular speed" if has_angle(unit) else "a rate"
    return f"{'an' if noun[0] in 'aeiou' else 'a'} {noun}"


def has_name(unit: Unit) -> bool:
    """Whether there is a word for what it measures, and not only a product of words."""
    return not unit.dimension or unit.dimension in _names()


def _as_written(unit: Unit) -> str | None:
    """Nobody thinks of `L/km` as an area, or of `kWh/km` as a force."""
    parts = sorted(
        unit.factors if len(unit.factors) > 1 else spelt_out(unit.factors), key=_is_below
    )
    if len(parts) != 2 or _is_below(parts[0]) or not _is_below(parts[1]):
        return None
    nouns = [
        _noun(dimension_of(raised((part,), sign))) for part, sign in ((parts[0], 1), (parts[1], -1))
    ]
    is_misleading = {"volume", "energy"} & {*nouns} and {"length", "area"} & {*nouns}
    return " per ".join(nouns) if is_misleading else None


def _is_below(factor: tuple[NamedUnit, Exponent]) -> bool:
    return factor[1] < 0


@cache
def usual_units() -> dict[Dimension, str]:
    return {unit_from(unit).dimension: unit for unit in _NAMES}


@cache
def _names() -> dict[Dimension, str]:
    return {dimension: _NAMES[unit] for dimension, unit in usual_units().items()}


def _noun(dimension: Dimension) -> str:
    if dimension in _names():
        return _names()[dimension]
    physical = tuple([each for each in dimension if each[0] in PHYSICAL])
    if physical != dimension:
        # A price per energy is better not spelt out in mass, length and time.
        inverse = combined([(physical, -1)])
        others = [each for each in dimension if each not in physical]
        if inverse in _names() and (physical not in _names() or physical == (("time", -1),)):
            return f"{_quotient(others)} per {_names()[inverse]}"
    return _quotient(dimension)


def _quotient(powers: Iterable[tuple[str, Exponent]]) -> str:
    above = [_power(base, power, True) for base, power in powers if power > 0]
    below = [_power(base, -power, False) for base, power in powers if power < 0]
    return " per ".join([" times ".join(above) or "number", *below])


def _power(base: str, exponent: Exponent, is_above: bool) -> str:
    if name := _names().get(((base, exponent),)):
        return name
    if base in PHYSICAL:
        name = _names()[((base, 1),)]
    elif is_currency(base):
        name = f"amount in {base}" if is_above else base
    else:
        word = base[1:]
        name = f"number of {plural_of(word) if has_plural(word) else word}" if is_above else word
    endings: dict[Exponent, str] = {1: "", 2: " squared", 3: " cubed"}
    return name + endings.get(exponent, f" to the power {exponent}")


def is_sensible(unit: Unit) -> bool:
    """Whether anyone measures it: it has a name, or is one thing per others. `h·m` is neither."""
    above = [(each, power) for each, power in spelt_out(unit.factors) if power > 0]
    if len(above) > 1 and any(each.is_angle for each, _ in above):
        return False
    if has_name(unit):
        return True
    if any(base.startswith(COUNTED) for base, _ in unit.dimension):
        return True
    is_simple = all(power == 1 or each.dimension == named("m").dimension for each, power in above)
    return is_simple and len(above) <= 1
