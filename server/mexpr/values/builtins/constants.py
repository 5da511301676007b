"""The mathematical constants, and the physical ones that the SI fixes exactly."""

from fractions import Fraction

from flint import fmpq

from mexpr.values.builtins import angles, powers
from mexpr.values.builtins.declaration import Builtin
from mexpr.values.forms import DEGREES, with_form
from mexpr.values.kinds import Value
from mexpr.values.style import Form
from mexpr.values.work import Work


def _constant(name: str, documentation: str, example: str, number: str, unit: str) -> Builtin:
    def value(work: Work) -> Value:
        from mexpr.values.quantities.quantity import Quantity
        from mexpr.values.units.standard import unit_from

        return Quantity(fmpq(*Fraction(number).as_integer_ratio()), unit_from(unit))

    return Builtin(name, documentation, example, value)


def _degree(work: Work) -> Value:
    return with_form(angles.degree(work), Form(DEGREES))


# fmt: off
MATHEMATICAL = [
    Builtin("pi", "A circle's circumference over its diameter.", "2 pi", angles.pi, ("π",)),
    Builtin("e", "The base of the natural logarithm.", "e^2", powers.e),
    Builtin("deg", "One degree in radians.", "sin(45 deg)", _degree),
]
PHYSICAL = [
    _constant("speed_of_light", "The speed of light in a vacuum.", "speed_of_light * 1 ns -> cm",
              "299792458", "m /s"),
    _constant("planck", "A photon's energy over its frequency.", "planck * 500 THz -> eV",
              "6.62607015e-34", "J s"),
    _constant("boltzmann", "The thermal energy for each kelvin.", "boltzmann * 300 K -> meV",
              "1.380649e-23", "J /K"),
    _constant("avogadro", "The number of particles in a mole.", "avogadro * 2 mol",
              "6.02214076e23", "/mol"),
    _constant("elementary_charge", "The charge of a proton.", "1 C / elementary_charge",
              "1.602176634e-19", "C"),
    _constant("gas_constant", "`avogadro * boltzmann`.", "1 mol * gas_constant * 300 K / 25 L",
              "8.31446261815324", "J /mol /K"),
    _constant("gravity", "Standard gravity.", "80 kg * gravity", "9.80665", "m /s^2"),
]
# fmt: on
