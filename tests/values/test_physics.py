import pint
import pytest

import mexpr
from mexpr.values.builtins import constants

# Each with pint's name for it, and a unit as both write it.
TWINS = {
    "speed_of_light": ("speed_of_light", "m/s"),
    "planck": ("planck_constant", "J*s"),
    "boltzmann": ("boltzmann_constant", "J/K"),
    "avogadro": ("avogadro_constant", "mol^-1"),
    "elementary_charge": ("elementary_charge", "C"),
    "gas_constant": ("molar_gas_constant", "J/(mol*K)"),
    "gravity": ("standard_gravity", "m/s^2"),
}


def test_each_constant_is_exact_and_agrees_with_pint():
    registry = pint.UnitRegistry()
    for constant in constants.PHYSICAL:
        twin, unit = TWINS[constant.name]
        [statement] = mexpr.evaluate(f"{constant.name} -> {unit}")["statements"]
        expected = registry.Quantity(1, twin).to(unit).magnitude
        assert statement["exact"]
        assert float(statement["value"]) == pytest.approx(expected, rel=1e-14, abs=0)
