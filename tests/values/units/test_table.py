"""The table of units, against pint."""

import math
from collections import Counter

import pint
import pytest

from mexpr.values.units import currencies, table
from mexpr.values.units.dimensions import PHYSICAL
from mexpr.values.units.lookup import is_unit, long_name, rows, spellings
from mexpr.values.units.standard import named

PHYSICAL_ROWS = [row for row in rows() if row.heading != "Money"]

# pint has these under another name, or builds them from others.
IN_PINT = {
    "NM": "nautical_mile",
    "sqm": "m**2",
    "sqkm": "km**2",
    "sqin": "sq_in",
    "sqft": "sq_ft",
    "sqyd": "sq_yd",
    "sqmi": "sq_mi",
    "cuft": "cu_ft",
    "imp_gal": "imperial_gallon",
    "imp_qt": "imperial_quart",
    "imp_pint": "imperial_pint",
    "imp_floz": "imperial_fluid_ounce",
    "metric_cup": "250 mL",
    "kgs": "kg",
    "ozt": "troy_ounce",
    "st": "stone",
    "rev": "turn",
    "gon": "grade",
    "ppb": "ppm / 1000",
    "gn": "standard_gravity",
    "gpm": "gal / min",
    "lpm": "L / min",
    "cfm": "ft**3 / min",
    "cfs": "ft**3 / s",
    "mpg": "mi / gal",
    "plf": "lbf / ft",
    "klf": "kip / ft",
    "pcf": "lb / ft**3",
    "dpi": "1 / inch",
    "psf": "lbf / ft**2",
    "ksf": "kip / ft**2",
    "Torr": "torr",
    "Cal": "kcal",
    "MMBtu": "1e6 Btu_it",
    "Nmm": "N * mm",
    "ftlb": "foot_pound",
    "inlb": "inch * lbf",
    "PS": "metric_horsepower",
    "VAR": "VA",
    "°C": "delta_degC",
    "°F": "delta_degF",
    "Δ°C": "delta_degC",
    "Δ°F": "delta_degF",
    "fc": "lm / ft**2",
    "Bps": "B / s",
    "in": "inch",
    "mcg": "microgram",
}

# Where pint reads the same symbol otherwise: what we mean, in its terms.
DELIBERATE_DIFFERENCES = {
    # pint's are those of the US survey, which was retired in 2022.
    "fathom": "6 ft",
    "chain": "66 ft",
    "furlong": "660 ft",
    "acre": "43560 ft**2",
    # The barrel of oil, not of 31.5 gallons.
    "bbl": "oil_barrel",
    # The international BTU, not the one that ISO rounds.
    "BTU": "Btu_it",
    "therm": "1e5 Btu_it",
    # Not the number-metre of textiles.
    "Nm": "N * m",
    # Not the conventional gauss, which has other dimensions.
    "gauss": "1e-4 T",
    # As the IAU has defined it since 2015, without the tangent.
    "pc": "648000 au / pi",
    # Ten years, not a ratio of ten.
    "decade": "10 year",
    # A rate, with no count in it.
    "bpm": "1 / min",
    # Not the tera-gas-constant.
    "TR": "12000 Btu_it / hour",
}


@pytest.fixture(scope="module")
def registry():
    return pint.UnitRegistry()


def agrees(registry, ours, text):
    units = {**PHYSICAL, "information": "bit"}
    base = registry.Quantity(1)
    for name, exponent in ours.dimension:
        base = base * registry.Quantity(1, units[name]) ** exponent
    try:
        theirs = (registry(text) / base).to("dimensionless").magnitude
    except pint.PintError:
        return False
    return math.isclose(theirs, float(ours.size) * math.pi**ours.pi_power, rel_tol=1e-13)


def test_every_factor_agrees_with_pint(registry):
    names = IN_PINT | DELIBERATE_DIFFERENCES
    symbols = [row.symbols[0] for row in PHYSICAL_ROWS]
    assert [s for s in symbols if not agrees(registry, named(s), names.get(s, s))] == []


def test_every_listed_difference_is_one(registry):
    assert [s for s in DELIBERATE_DIFFERENCES if agrees(registry, named(s), s)] == []


def test_every_prefix_agrees_with_pint(registry):
    for row in PHYSICAL_ROWS:
        for prefix in row.prefixes:
            ratio = named(prefix + row.symbols[0]).size / named(row.symbols[0]).size
            theirs = registry(f"{table.PREFIXES[prefix][0]}meter").to("m").magnitude
            assert math.isclose(ratio, theirs), prefix + row.symbols[0]


@pytest.mark.parametrize("scale", table.ZEROS)
def test_the_zeros_of_temperature_agree_with_pint(registry, scale):
    assert math.isclose(named(scale).zero, registry.Quantity(0, scale).to("K").magnitude)


def test_no_spelling_belongs_to_two_rows():
    owners = Counter(
        spelling
        for row in rows()
        for spelling in {
            *(prefix + symbol for prefix in ("", *row.prefixes) for symbol in row.symbols),
            *(name for pair in row.names for name in pair),
        }
    )
    assert [spelling for spelling, count in owners.items() if count > 1] == []
    assert not owners.keys() & table.AMBIGUOUS.keys()


@pytest.mark.parametrize(
    ("spelling", "symbol"),
    [
        ("Mb", "Mbit"),
        ("kilometres", "km"),
        ("feet", "ft"),
        ("uF", "μF"),
        ("kohm", "kΩ"),
        ("mebibytes", "MiB"),
        ("degC", "°C"),
        ("€", "EUR"),
        ("cd", "cd"),
        ("min", "min"),
    ],
)
def test_spellings(spelling, symbol):
    assert named(spelling).symbol == symbol


@pytest.mark.parametrize("name", ["a", "b", "c", "x", "n", "am", "as", "kft", "mh", "e", "pi"])
def test_a_likely_variable_is_no_unit(name):
    assert not is_unit(name)


def test_a_long_name_is_the_same_unit():
    assert long_name("km") == "kilometer"
    for spelling in spellings():
        assert named(long_name(spelling)) is named(spelling)


def test_minor_units():
    assert [currencies.DECIMALS[code] for code in ("USD", "JPY", "KWD", "XAU")] == [2, 0, 3, None]
