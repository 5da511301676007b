"""Compounds of units that every reader takes for units, whatever the sheet's variables are called.

Those that are as likely a length over a height or a spacing, such as `mm/h`, are left out.
"""

from collections.abc import Sequence

from mexpr.syntax.tree import Factor

_FORCES = "N kN MN kgf lbf kip"
# The units above the slash, and those that may stand below it. Money has nothing above.
_QUOTIENTS = {
    "m km cm ft": "s s2 min",
    "km mi kg t L m3 Wh kWh": "h",
    "L mL m3 ft3 gal kg g rad rev": "s min",
    "rad": "s2",
    _FORCES: "m m2 m3 mm mm2 cm2 ft ft2 in2",
    "kg g t": "m m2 m3 cm3 L mL mol",
    "mg mol mmol": "L",
    "W kW kWh lm": "m m2 K",
    "J kJ MJ": "kg g K mol m3",
    "V kV A F H": "m",
    "K": "W",
    "B kB MB GB bit kbit Mbit Gbit": "s",
    "": "h min s m m2 m3 km kg g t L",
}
_PRODUCTS = {_FORCES: "m mm", "W kW MW A mA": "h", "Pa mPa N": "s", "kg": "m2"}


def is_customary(factors: Sequence[Factor]) -> bool:
    if len(factors) > 2 or (len(factors) == 2 and factors[0].exponent < 0):
        return False
    *first, last = (
        each.name + ("" if abs(each.exponent) == 1 else str(abs(each.exponent))) for each in factors
    )
    table = _QUOTIENTS if factors[-1].exponent < 0 else _PRODUCTS
    return any(
        last in below.split() and (first[0] in above.split() if first else not above)
        for above, below in table.items()
    )
